use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

use expect_test::expect;
use serde_json::{Value, json, to_value};

use super::*;
use crate::cnf::Convention;
use crate::syntax::{Span, decode};
use crate::testing::corpus;

fn analyse(text: &str) -> Analysis {
    Analysis::of_text(text, Convention::Sipser).unwrap()
}

fn answer<'a>(analysis: &'a Analysis, input: &str, request: Value) -> CykResult<'a> {
    run(analysis, input, &serde_json::from_value(request).unwrap(), &Budget::unlimited()).unwrap()
}

#[test]
fn a_result_has_the_fields_of_the_contract() {
    let analysis = analyse("S -> AB\nA -> a\nB -> b\n");
    let mut result = to_value(answer(&analysis, "ab", json!({}))).unwrap();
    let tree = result["tree"].take();
    let expected = json!({
        "input": "ab", "tokens": ["a", "b"], "accepted": true, "unknown": [], "trees": "1",
        "depth": 2, "derivation": [["S"], ["A", "B"], ["a", "B"], ["a", "b"]],
        "table": [[["A"], ["S"]], [["B"]]], "tree": null, "why": null, "skipped": [], "doubts": [],
        "logProbability": null, "logTotal": null, "probabilityNote": null,
    });
    assert_eq!(result, expected);
    assert_eq!((&tree["hasNext"], &tree["height"]), (&json!(false), &json!(128)));
    let node = json!({
        "label": "B", "kind": "variable", "parent": 0, "start": 1, "length": 1, "line": 2, "x": 47, "y": 64,
    });
    assert_eq!(tree["nodes"][3], node);
}

#[test]
fn only_the_parts_that_are_asked_for_are_filled() {
    let analysis = analyse("S -> SS | a\n");
    let filled = |input, parts: Value| {
        let result = to_value(answer(&analysis, input, json!({"parts": parts}))).unwrap();
        let fields = ["trees", "depth", "derivation", "tree", "table", "why"];
        fields.iter().filter(|&field| !result[field].is_null()).join(" ")
    };
    assert_eq!(filled("aa", json!([])), "");
    assert_eq!(filled("aa", json!(["tree", "why"])), "depth derivation tree");
    assert_eq!(filled("", json!(["count", "tree", "table", "why"])), "trees table why");
    assert!(serde_json::from_value::<Request>(json!({"parts": ["forest"]})).is_err());
}

#[test]
fn a_part_that_is_given_up_says_so_and_leaves_the_others() {
    let analysis = analyse("S -> SS | a\n");
    let request = Request { steps: 3_000_000, ..Request::default() };
    let result = run(&analysis, &"a".repeat(3000), &request, &Budget::unlimited()).unwrap();
    assert_eq!((result.accepted, result.depth, &result.trees), (true, Some(3000), &None));
    expect![[r#"
        The derivation is left out: the derivation is over the limit of 2000000 symbols.
        The number of trees is left out: this needs more work than its budget allows.
        The table is left out: the string of a full table is over the limit of 1000 tokens."#]]
    .assert_eq(&result.skipped.join("\n"));
    expect!["The parse tree is left out: the string has no parse tree number 2, counting from 0."]
        .assert_eq(&answer(&analysis, "aaa", json!({"tree": 2})).skipped.join("\n"));
}

#[test]
fn a_message_shows_the_tokens_and_says_why_not() {
    let letters = analyse("S -> aSb | ab\n");
    let words = analyse("E -> E + E | id | ( E ) | E\n");
    let empty = analyse("S -> aS\n");
    let long = "a".repeat(30) + &"b".repeat(31);
    let cases = ["aabb", "", "aab", "ba", "aba", "aSb", "axby", "a\x1bb", &long]
        .map(|input| (&letters, input));
    let others = [(&words, "id+id"), (&words, "id id"), (&words, "(id+idd)"), (&empty, "a")];
    let mut messages = cases
        .iter()
        .chain(&others)
        .map(|(analysis, input)| answer(analysis, input, json!({})).message());
    expect![[r#"
        "a a b b" is derivable (4 tokens, 1 parse tree).
        The empty string is not derivable. Every string of the language begins with "a". The nearest derivable string is "ab", 2 edits away.
        "a a b" is not derivable (3 tokens). The string ends too early: "b" must come next. The nearest derivable string is "aabb", 1 edit away.
        "b a" is not derivable (2 tokens). Token 1, "b", cannot begin a string of the language: expected "a". The nearest derivable string is "ab", 2 edits away.
        "a b a" is not derivable (3 tokens). Token 3, "a", cannot follow "a b": expected the end of the string. The nearest derivable string is "ab", 1 edit away.
        "a S b" is not derivable (3 tokens). Token 2, "S", is a variable, not a terminal: expected "a" or "b". The nearest derivable string is "ab", 1 edit away.
        "a x b y" is not derivable (4 tokens). "x" and "y" are not terminals of this grammar. Token 2, "x", is not a terminal of this grammar: expected "a" or "b". The nearest derivable string is "aabb", 2 edits away.
        "a \u{1b} b" is not derivable (3 tokens). Token 2, "\u{1b}", is not a terminal of this grammar: expected "a" or "b". The nearest derivable string is "ab", 1 edit away.
        "a a a a a a a a a a a a a a a a a a a a … b b b b b b b b b b b b b b b b b b b b" is not derivable (61 tokens). Token 61, "b", cannot follow "… b b b b b b b b": expected the end of the string. The nearest derivable string is "aaaaaaaaaaaaaaaaaaaaaaaaaaaaaaabbbbbbbbbbbbbbbbbbbbbbbbbbbbbbb", 1 edit away.
        "id + id" is derivable (3 tokens, infinitely many parse trees).
        "id id" is not derivable (2 tokens). Token 2, "id", cannot follow "id": expected the end of the string or "+". The nearest derivable string is "id + id", 1 edit away.
        "( id + idd )" is not derivable (5 tokens). Token 4, "idd", is not a terminal of this grammar: expected "id" or "(". The nearest derivable string is "( id + id )", 1 edit away. It has "id" for "idd": that may be a typo.
        "a" is not derivable (1 token). The language is empty: the start, S, derives no string."#]].assert_eq(&messages.join("\n"));
}

#[test]
fn a_report_draws_the_table_the_tree_and_the_derivation() {
    let analysis = analyse("S -> aSb | ε\n");
    expect![[r#"
        "a a b b" is derivable (4 tokens, 1 parse tree).

          ┌───┐
        4 │ S │
          ├───┼───┐
        3 │ ∅ │ ∅ │
          ├───┼───┼───┐
        2 │ ∅ │ S │ ∅ │
          ├───┼───┼───┼───┐
        1 │ ∅ │ ∅ │ ∅ │ ∅ │
          └───┴───┴───┴───┘
            a   a   b   b

              S
        ┌─────┼─────┐
        a     S     b
           ┌──┼──┐
           a  S  b
              │
              ε

        Leftmost derivation, 3 steps:
          S ⇒ aSb ⇒ aaSbb ⇒ aabb
    "#]]
    .assert_eq(&answer(&analysis, "aabb", json!({})).report(&analysis, 80));
}

#[test]
fn a_cell_is_explained_by_rules_and_splits() {
    let analysis = analyse("S -> a a\na -> 'a' | S 'b'\n");
    let explain =
        |start, length| explain_cell(&analysis, "a a b", start, length, &Budget::unlimited());
    let parts = json!([
        {"symbol": "S", "kind": "variable", "start": 0, "length": 2},
        {"symbol": "b", "kind": "terminal", "start": 2, "length": 1},
    ]);
    let way = json!({"variable": "a", "rule": "a → S 'b'", "line": 1, "parts": parts});
    assert_eq!(to_value(explain(0, 3).unwrap()).unwrap(), json!({"ways": [way], "more": false}));
    for (start, length) in [(0, 0), (1, 3), (usize::MAX, 2)] {
        assert_eq!(explain(start, length).unwrap_err(), CykError::NoSuchCell);
    }
}

#[test]
fn an_export_that_does_not_apply_says_why() {
    use crate::export::Format::{Markdown, Svg};
    let analysis = analyse("S -> SS | a\n");
    let export = |input, what, format, tree| {
        export(&analysis, input, what, format, tree, None, &Budget::unlimited())
    };
    assert_ne!(
        export("aaa", Exported::Tree, Svg, 0).unwrap(),
        export("aaa", Exported::Tree, Svg, 1).unwrap()
    );
    assert_eq!(export("aaa", Exported::Tree, Svg, 2), Err(CykError::NoSuchTree(2)));
    assert_eq!(export("ab", Exported::Tree, Svg, 0), Err(CykError::NotDerivable));
    assert_eq!(export("ab", Exported::Table, Svg, 0), Err(CykError::TableAsPicture));
    assert!(export("ab", Exported::Table, Markdown, 0).unwrap().contains("| 1 | S | ∅ |"));
}

#[test]
fn a_selection_means_its_text_and_a_cursor_the_string_that_it_touches() {
    let text = "S -> 'a' S | 'b' # as in \"a b\"\n# accept: a a b\n";
    let analysis = analyse(text);
    let select = |piece: &str, length: usize| {
        let start = text.find(piece).unwrap();
        string_at(&analysis, Span::new(start, start + length)).map(|(_, string)| string)
    };
    assert_eq!(select("a a b", 0).as_deref(), Some("a a b"));
    assert_eq!(select("a a b", 3).as_deref(), Some("a a"));
    assert_eq!(select("b\"", 0).as_deref(), Some("a b"));
    assert_eq!(select("\"a b", 5).as_deref(), Some("a b"));
    assert_eq!(select("b'", 0), None);
    assert_eq!(select("# accept", 0).as_deref(), Some("a a b"));
    assert_eq!(select("# accept", "# accept: a a b\n".len()).as_deref(), Some("a a b"));
    assert_eq!(select("accept", 6).as_deref(), Some("accept"));
    assert_eq!(select(" a a b", 6).as_deref(), Some(" a a b"));
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn all_260_published_tree_counts_hold() {
    let corpus = corpus().join("nltk");
    let read = |name: String| decode(&std::fs::read(corpus.join(name)).unwrap()).unwrap().0;
    let finished = AtomicUsize::new(0);
    for name in ["atis", "commandtalk"] {
        let analysis = analyse(&read(format!("{name}.cfg")));
        let cases = read(format!("{name}_sentences.txt"));
        let cases = cases.lines().filter(|line| !line.starts_with('#'));
        let (counts, sentences): (Vec<_>, Vec<_>) =
            cases.filter_map(|line| line.split_once(" : ")).unzip();
        let request = Request::patient(Parts { count: true, ..Parts::default() });
        let results = batch(&analysis, &sentences, &request, || _ = finished.fetch_add(1, Relaxed));
        for (result, count) in results.into_iter().zip(counts) {
            let result = result.unwrap();
            assert_eq!(result.trees.as_deref(), Some(count), "{}", result.input);
        }
    }
    assert_eq!(finished.into_inner(), 260);
}
