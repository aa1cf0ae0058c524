use std::collections::BTreeSet;

use itertools::Itertools;

use super::*;
use crate::analysis::{Analysis, Loader};
use crate::cnf::Convention;
use crate::syntax::apply_edits;
use crate::testing::{Coverage, oracle, random_files};

struct NoFiles;

impl Loader for NoFiles {
    fn load(&self, _: &str) -> Result<String, String> {
        Err("there is no such file".into())
    }
}

fn file(text: &str) -> Analysis {
    Analysis::of_text(text, Convention::Sipser).unwrap()
}

fn ask(analysis: &Analysis, question: Value) -> Result<Value, String> {
    let subject = ViewedFile { file: (analysis, "mine.cfg"), loader: &NoFiles, other: None };
    let question = Question::deserialize(question).unwrap();
    answer(&subject, &question, &Budget::unlimited()).map_err(|error| error.to_string())
}

fn each(list: &Value) -> impl Iterator<Item = &Value> {
    list.as_array().unwrap().iter()
}

fn plain(text: &Value) -> String {
    each(text).map(|piece| piece["text"].as_str().unwrap()).collect()
}

/// The text of the file at a place.
fn at(analysis: &Analysis, place: &Value) -> String {
    let [line, start, end] =
        ["line", "start", "end"].map(|it| place[it].as_u64().unwrap() as usize);
    let units = analysis.document.line_text(line).encode_utf16().collect_vec();
    String::from_utf16(&units[start..end]).unwrap()
}

/// The rules of a stage, other than those with the change `without`.
fn rules(stage: &Value, without: &str) -> BTreeSet<(String, String)> {
    let bodies =
        each(&stage["rules"]).flat_map(|it| each(&it["bodies"]).map(move |body| (it, body)));
    let bodies = bodies.filter(|(_, body)| body["change"] != without);
    bodies.map(|(line, body)| (plain(&line["head"]), plain(&body["text"]))).collect()
}

#[test]
fn each_stage_marks_its_difference_and_can_be_applied() {
    let mut coverage = Coverage::default();
    for (seed, analysis) in random_files(240) {
        let book = Convention::ALL[seed as usize % 8];
        let form = if book == Convention::Off { "gnf" } else { "cnf" };
        let question = json!({"ask": "conversion", "form": form, "convention": book.name()});
        let Ok(conversion) = ask(&analysis, question.clone()) else { continue };
        let choice = ConversionChoice::deserialize(question).unwrap();
        let nonempty = |it: &Analysis| {
            oracle::language(it.grammar(), 4).into_iter().filter(|it| !it.is_empty()).collect_vec()
        };
        for (number, (before, stage)) in (1..).zip(each(&conversion["stages"]).tuple_windows()) {
            if !stage["note"].is_null() {
                break;
            }
            let after = rules(stage, "removed");
            assert_eq!(rules(stage, "added"), rules(before, "removed"), "seed {seed}, {number}");
            let edit = choice.edit(&analysis, number, &Budget::unlimited()).unwrap();
            let applied = file(&apply_edits(&analysis.document.text(), edit.as_slice()));
            assert_eq!(applied.grammar().rules().len(), after.len(), "seed {seed}, {number}");
            assert_eq!(nonempty(&applied), nonempty(&analysis), "seed {seed}, {number}");
            assert_eq!(applied.convention, book.book(), "seed {seed}");
            coverage.count_if(form, stage["added"] != 0 && stage["removed"] != 0);
        }
    }
    coverage.require(20, &["cnf", "gnf"]);
}

#[test]
fn a_place_is_in_the_file_as_it_is_and_counts_utf_16() {
    let analysis = file("S -> '𝔞' | A '𝔟' A\nA -> 'c'\n");
    // That book needs a new first line.
    let question = json!({"ask": "conversion", "form": "cnf", "convention": "linz"});
    let given = &ask(&analysis, question).unwrap()["stages"][0]["rules"];
    assert_eq!(at(&analysis, &given[0]["bodies"][1]["text"][0]["place"]), "A '𝔟' A");
    assert_eq!(at(&analysis, &given[1]["head"][0]["place"]), "A");
    let table = ask(&analysis, json!({"ask": "table", "kind": "lr0"})).unwrap();
    let rules = each(&table["rules"]).skip(1).map(|rule| at(&analysis, &rule[0]["place"]));
    assert_eq!(rules.collect_vec(), ["'𝔞'", "A '𝔟' A", "'c'"]);
}

#[test]
fn each_step_of_a_trace_points_at_the_cell_that_holds_its_action() {
    let mut coverage = Coverage::default();
    for (seed, analysis) in random_files(500) {
        let Some(string) = oracle::strings(analysis.grammar(), 3).pop_last() else {
            continue;
        };
        let (kind, text) =
            (TableKind::ALL[seed as usize % 5].name(), analysis.reading.show_string(&string));
        let table = ask(&analysis, json!({"ask": "table", "kind": kind})).unwrap();
        let trace = ask(&analysis, json!({"ask": "trace", "kind": kind, "text": text})).unwrap();
        for step in each(&trace["steps"]) {
            let action = plain(&step["action"]);
            let short = match action.split([' ', '(', ')']).collect_vec()[..] {
                ["shift,", .., state] => format!("s{state}"),
                ["reduce", _, _, rule, ..] => format!("r{rule}"),
                ["expand", _, _, rule, ..] => rule.to_owned(),
                _ => continue,
            };
            let row = &table["rows"][step["row"].as_u64().unwrap() as usize];
            let cell = each(&row["cells"]).find(|cell| cell["column"] == step["column"]).unwrap();
            assert!(plain(&cell["text"]).split('/').contains(&*short), "seed {seed}");
            assert_eq!(cell["conflict"], step["conflict"], "seed {seed}");
            coverage.count(kind);
        }
    }
    coverage.require(50, &TableKind::ALL.map(TableKind::name));
}

#[test]
fn the_trees_of_an_ambiguous_string_differ_at_the_marked_node() {
    let analysis = file("S -> xE\nE -> E+E | a\n");
    let found = ask(&analysis, json!({"ask": "ambiguity"})).unwrap();
    assert_eq!((&found["outcome"], &found["string"]), (&json!("ambiguous"), &json!("xa+a+a")));
    let divergence = &found["divergence"];
    let lengths = |tree: &Value| {
        let children = each(&tree["nodes"]).filter(|node| node["parent"] == divergence["node"]);
        children.map(|node| node["length"].as_u64().unwrap()).collect_vec()
    };
    assert_eq!(
        each(&divergence["trees"]).map(lengths).sorted().collect_vec(),
        [[1, 1, 3], [3, 1, 1]]
    );
}

#[test]
fn a_pumped_tree_has_its_repeated_variable_above_v_x_and_y() {
    let analysis = file("S -> lAr\nA -> aB | c\nB -> Abb\n");
    let pumped = &ask(&analysis, json!({"ask": "pumping"})).unwrap()["pumped"][2];
    assert_eq!(
        (&pumped["string"], &pumped["lengths"]),
        (&json!("laacbbbbr"), &json!([1, 2, 1, 4, 1]))
    );
    let span = |index: &Value| {
        let node = &pumped["tree"]["nodes"][index.as_u64().unwrap() as usize];
        json!([node["label"], node["start"], node["length"]])
    };
    let spans: Value = each(&pumped["repeated"]).map(span).collect();
    assert_eq!(spans, json!([["A", 1, 7], ["A", 2, 4], ["A", 3, 1]]));
}

#[test]
fn each_kind_of_useless_variable_has_its_reason() {
    let analysis = file("S -> a | AB\nA -> aA\nB -> b | ε\nU -> b\n");
    let facts = ask(&analysis, json!({"ask": "facts"})).unwrap();
    assert_eq!(
        plain(&facts["rows"][2]["text"]),
        "A (nonproductive: it derives no string); U (unreachable from the start); \
         B (reached only through rules that derive no string)"
    );
}

#[test]
fn a_comparison_that_fails_hinders_no_other() {
    let analysis =
        file("# cfg: same-as=gone.cfg language=\"{ a^n b^n | n >= 0 }\"\nS -> aSb | ε\n");
    let found = ask(&analysis, json!({"ask": "comparisons", "language": "a*"})).unwrap();
    let outcomes: Value =
        each(&found["comparisons"]).map(|it| json!([it["outcome"], it["string"]])).collect();
    assert_eq!(outcomes, json!([["different", "a"], ["equal", null], ["failed", null]]));
}

#[test]
fn the_example_is_a_test_string_or_else_one_with_a_table_to_look_at() {
    let example = |text| ask(&file(text), json!({"ask": "example"})).unwrap()["string"].take();
    assert_eq!(example("S -> aSb | ε\n# reject: a\n# accept: ε\n# accept: ab\n"), "ab");
    assert_eq!(example("S -> aSb | ε\n"), "aabb");
    assert_eq!(example("S -> a\n"), "a");
    assert_eq!(example("S -> aS\n"), "");
}
