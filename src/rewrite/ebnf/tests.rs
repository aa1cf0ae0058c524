use expect_test::expect;
use fastrand::Rng;

use super::*;
use crate::cnf::Convention;
use crate::syntax::TokenKind;

fn analyse(text: &str) -> Analysis {
    Analysis::of_text(text, Convention::Sipser).unwrap()
}

/// The text after each fix of the first syntax error.
fn expansions(text: &str) -> Vec<String> {
    let analysis = analyse(text);
    let span = analysis.reading.errors().next().expect("EBNF is a syntax error").span;
    fixes(&analysis, span).iter().map(|fix| apply_edits(text, &fix.edits)).collect()
}

fn comments(analysis: &Analysis) -> Vec<&str> {
    let tokens = (0..analysis.document.line_count()).flat_map(|line| analysis.tokens(line));
    tokens
        .filter(|token| token.kind == TokenKind::Comment)
        .map(|token| token.text)
        .sorted()
        .collect()
}

#[test]
fn a_comment_in_a_group_moves_above_the_new_rules() {
    let text = "\
S -> 'x' /* before */ ( 'a' # first
   | 'b' /* second */ )* /* between */ [ 'c' // third
   | 'd' ] # after
";
    expect![[r#"
        S -> 'x' /* before */ S_list /* between */ S_opt # after
        # first
        /* second */
        S_list -> 'a' S_list | 'b' S_list |
        // third
        S_opt -> 'c' | 'd' |
    "#]]
    .assert_eq(&expansions(text)[0]);
}

#[test]
fn test_strings_and_settings_in_a_group_still_count() {
    let text =
        "S -> ( 'a' # accept: a b\n  | 'b' # cfg: cnf=off\n  | 'c' # reject: d\n  | 'e' )+\n";
    let after = analyse(&expansions(text)[0]);
    let strings = after.reading.examples.iter().map(|example| &example.text).collect_vec();
    assert_eq!(strings, ["a b", "d"]);
    assert_eq!(after.convention, Convention::Off);
    assert_eq!(after.reading.problems, []);
}

#[test]
fn there_is_no_fix_that_would_let_another_setting_win() {
    let text = "S -> ( 'a' # cfg: cnf=off\n  | 'b' )+ # cfg: cnf=kozen\n";
    assert_eq!(expansions(text), [""; 0]);
}

/// A random group. Its comments are numbered, and each is followed by a bar.
fn group(random: &mut Rng, depth: usize, notes: &mut usize) -> String {
    let [left, right] = [(); 2].map(|()| match random.usize(..=depth) {
        0 => "'a'".to_owned(),
        depth => group(random, depth - 1, notes),
    });
    *notes += 1;
    let comment = match random.u8(..4) {
        0 => format!("# note {notes}\n  "),
        1 => format!("/* note {notes} */"),
        2 => format!("\n  # note {notes}\n  "),
        _ => String::new(),
    };
    let (open, close) = random.choice([("(", ")"), ("(", ")+"), ("[", "]"), ("{", "}")]).unwrap();
    format!("{open} {left} {comment} | 'b' {right} {close}")
}

#[test]
fn random_groups_keep_every_comment() {
    let mut kept = 0;
    for seed in 0..300 {
        let (mut random, mut notes) = (Rng::with_seed(seed), 0);
        let [one, other] = [(); 2].map(|()| group(&mut random, 2, &mut notes));
        let text = format!("S -> T {one} # end\nT -> {other}\n");
        let (before, expanded) = (analyse(&text), expansions(&text));
        assert_eq!(expanded.len(), 2, "{text}");
        for after in &expanded {
            assert_eq!(comments(&analyse(after)), comments(&before), "{text}");
        }
        assert_eq!(analyse(&expanded[1]).reading.problems, [], "{text}");
        kept += comments(&before).len();
    }
    assert!(kept > 1000, "only {kept} comments were tried");
}

/// At this size, work that is quadratic takes many minutes.
#[test]
fn very_many_groups_are_expanded() {
    const MANY: usize = 40_000;
    let own_heads = |end| (0..MANY).map(|index| format!("r{index} -> 'a'*{end}")).join("");
    for text in [
        format!("S -> {}", "'a'* ".repeat(MANY)),
        "S -> 'a'*\n".repeat(MANY),
        own_heads("\n"),
        own_heads("; "),
    ] {
        let after = analyse(expansions(&text).last().unwrap());
        let grammar = after.grammar();
        let lists = grammar.variables().filter(|&one| grammar.name(one).contains("_list"));
        assert_eq!(lists.count(), MANY);
        assert!(!after.reading.is_broken());
    }
}

#[test]
fn there_is_no_fix_that_would_make_the_file_too_large() {
    let groups = "'a'* ".repeat(10_000);
    let [head, indent] = ["S", " "].map(|piece| piece.repeat(100_000));
    assert_eq!(expansions(&format!("{head} -> {groups}")), [""; 0]);
    assert_eq!(expansions(&format!("{indent}S -> {groups}")), [""; 0]);
}
