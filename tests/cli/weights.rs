//! Weighted grammars: probabilities, warnings, conversion and random strings.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::corpus_folder::corpus;
use crate::sandbox::{Sandbox, items};

/// The smaller tree of `ab` is the less probable one.
const TWO_TREES: &str = "S -> 'a' 'b' [0.1] | A 'b' [0.9]\nA -> 'a' [0.5] | 'c' [0.5]\n";

#[track_caller]
fn assert_log(found: &Value, expected: f64) {
    assert!((found.as_f64().unwrap() - expected.ln()).abs() < 1e-12, "{found}, not ln {expected}");
}

fn weight_diagnostics(text: &str) -> Vec<String> {
    let run = Sandbox::of(text).run("check g.cfg --cnf off").exits(0);
    let lines = run.stdout.lines().chain(run.stderr.lines());
    lines.filter(|line| line.contains("weights]") || line.contains("counts]")).map_into().collect()
}

#[test]
fn trees_come_in_order_of_probability() {
    let sandbox = Sandbox::of(TWO_TREES);
    sandbox.run("cyk g.cfg ab --format brackets").prints("(S (A a) b)");
    sandbox.run("cyk g.cfg ab --nth 1 --format brackets").prints("(S a b)");
    sandbox.run("cyk g.cfg ab --format dot").prints("\"A\"");
    for (nth, expected) in [("", 0.45), ("--nth 1", 0.1)] {
        let result = &sandbox.json(&format!("cyk g.cfg ab --probability {nth}"))[0];
        assert_log(&result["logProbability"], expected);
        assert_log(&result["logTotal"], 0.55);
    }
    let said = "The most probable tree has probability 0.45, and the string has 0.55 in total.";
    sandbox.run("cyk g.cfg ab --probability").exits(0).prints(said);
}

#[test]
fn there_is_no_probability_without_weights_or_without_a_tree() {
    let plain = Sandbox::of("S -> a").run("cyk g.cfg a --probability --format json");
    let rejected = Sandbox::of(TWO_TREES).run("cyk g.cfg bb --probability --format json");
    for run in [plain.exits(0).says("no weights were read"), rejected.exits(1)] {
        let result = &run.json()[0];
        assert_eq!([result.get("logProbability"), result.get("logTotal")], [Some(&Value::Null); 2]);
    }
}

#[test]
fn a_tiny_probability_is_printed() {
    let sandbox = Sandbox::of("S -> 'a' S [0.001] | [0.999]");
    sandbox.run(&format!("cyk g.cfg {} --probability", "a".repeat(1000))).prints("9.99e-3001");
}

#[test]
fn a_sum_that_diverges_is_reported() {
    let result = &Sandbox::of("S -> S [1.0] | 'a' [0.5]").json("cyk g.cfg a --probability")[0];
    assert_log(&result["logProbability"], 0.5);
    assert_eq!(result["logTotal"], Value::Null);
    assert!(result["skipped"][0].as_str().unwrap().contains("diverges"));
    Sandbox::of("S -> S [1.5] | 'a' [0.5]").run("cyk g.cfg a --tree").prints("No tree is the most");
}

#[test]
fn each_cause_gets_one_diagnostic() {
    let many = "S -> A B [0.5]\nA -> C [0.5]\nB -> D [0.5]\nC -> 'c' [0.5]\nD -> 'd' [0.5]";
    for (text, expected) in [
        (TWO_TREES, None),
        ("S -> 'a' [0.333] | 'b' [0.333] | 'c' [0.333]", None),
        ("S -> A [1]\nA -> 'a' [1]", None),
        (
            "S -> 'a' [0.5] | 'b' [0.4]",
            Some("warning[unnormalised-weights]: The weights of `S` sum to 0.9"),
        ),
        ("S -> 'a' [0.5] | 'b' | 'c'", Some("`S → 'b'` has no weight")),
        ("S -> 'a' [-0.5] | 'b' [0.5]", Some("`S → 'a'` has a negative weight")),
        ("S -> A [3] | 'b' [1]\nA -> 'a' [2] | 'c' [2]", Some("[weights-are-counts]")),
        ("S -> 'a' [-0.30103] | 'b' [-0.30103]", Some("logarithms to base 10")),
        ("0.5 S -> a S | b\n0.5 S -> c", Some("one line has several alternatives")),
        ("TOP ; 0.5\nTOP -> dogs N ; 1.0\nN -> bark ; 1.0", Some("This weight is not used")),
        ("TOP ; 1.0\nTOP -> dogs N ; 1.0\nN -> bark ; 1.0", None),
        ("S -> 'a' [1e-400] | 'b' [1.0]", Some("too small to read")),
        ("2.1 S -> a S\n2.2 S -> b", None),
        (many, Some("4 other variables")),
    ] {
        let found = weight_diagnostics(text);
        assert_eq!(found.len(), expected.iter().len(), "{text}: {found:?}");
        assert!(expected.is_none_or(|part| found[0].contains(part)), "{text}: {found:?}");
    }
}

#[test]
fn info_gives_each_rule_the_weight_that_is_used() {
    let weights = |text: &str| {
        let info = Sandbox::of(text).json("info g.cfg");
        json!(items(&info["rules"]).iter().map(|rule| rule.get("weight")).collect_vec())
    };
    assert_eq!(weights("S -> 'a' [3] | 'b' [1]"), json!([0.75, 0.25]));
    assert_eq!(weights("S -> 'a' [0.25] | 'b' [0.5] | 'a' [0.25]"), json!([0.5, 0.5]));
    assert_eq!(
        weights("1. S -> NP bark\n0.75 NP -> dogs\n0.25 NP -> cats"),
        json!([1.0, 0.75, 0.25])
    );
    assert_eq!(weights("S -> dogs [25%] | cats [75%]"), json!([0.25, 0.75]));
    assert_eq!(weights("S -> 'a' | 'b'"), json!([null, null]));
}

#[test]
fn a_conversion_says_what_it_does_to_the_weights() {
    let sandbox = Sandbox::of("S -> 'a' S 'b' [0.4] | [0.6]\n");
    assert_eq!(sandbox.run("cnf g.cfg").prints("V_a V_b [0.24] | [0.6]").stderr, "");
    sandbox
        .run("cnf g.cfg --cnf kozen")
        .prints("V_a V_b [0.6]")
        .says("normalised, because the probability of ε");
    sandbox.run("cnf g.cfg --cnf kozen --steps").prints("normalises the weights").prints("[0.6]");
    let tiny = Sandbox::of("S -> A [1e-200] | 'a' [1.0]\nA -> 'b' [1e-200] | 'a' [1.0]");
    tiny.run("cnf g.cfg").exits(0).says("too small to write");
    sandbox.run("gnf g.cfg").exits(0).says("warning: g.cfg: the result has no weights");
    Sandbox::of("S -> 'a' 'b' [3] | 'c' [1]\n").run("cnf g.cfg").prints("[3]").prints("'b' [1]");
}

#[test]
fn random_strings_can_be_drawn_by_the_weights() {
    let sandbox = Sandbox::of("S -> 'a' [0.72] | 'b' [0.08] | 'c' 'c' [0.2]");
    let share = |options: &str| {
        let drawn = sandbox.json(&format!("words g.cfg --random 2000 --weighted {options}"));
        items(&drawn["words"]).iter().filter(|word| **word == json!(["a"])).count() as f64 / 2000.0
    };
    assert!(
        (share("--seed 1") - 0.72).abs() < 0.03
            && (share("--seed 1 --length 1") - 0.9).abs() < 0.03
    );
    sandbox
        .run("words g.cfg --random 1 --weighted --length 3")
        .exits(0)
        .says("No string of length 3");
    Sandbox::of("S -> a").run("words g.cfg --random 1 --weighted").exits(2).says("no weights");
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn treebank_sentences_have_their_known_probabilities_and_keep_their_totals_in_cnf() {
    let read = |name: &str| std::fs::read_to_string(corpus().join("treebank").join(name)).unwrap();
    let cases: Vec<Value> = serde_json::from_str(&read("sentences.json")).unwrap();
    let sandbox = Sandbox::of(&read("wsj.pcfg"));
    sandbox
        .write("all.txt", cases.iter().map(|case| case["sentence"].as_str().unwrap()).join("\n"));
    sandbox.write("cnf.cfg", sandbox.run("cnf g.cfg").exits(0).stdout);
    for (file, field, known) in [
        ("g.cfg", "logProbability", "best"),
        ("g.cfg", "logTotal", "inside"),
        ("cnf.cfg", "logTotal", "inside"),
    ] {
        let results = sandbox.json(&format!("cyk {file} --strings all.txt --probability"));
        for (result, case) in items(&results).iter().zip_eq(&cases) {
            let difference = result[field].as_f64().unwrap() - case[known].as_f64().unwrap();
            assert!(difference.abs() < 1e-6, "{file}, {field}: {case}");
        }
    }
}
