//! Extreme input, under a cap on memory and processor time: an answer or a clear refusal, and
//! never a crash.

use itertools::Itertools;

use crate::sandbox::{ANBN, Run, Sandbox, items};
use crate::terminal::QUESTIONS;

/// 1.5 GB of memory and a minute of work, which leaves room for a build without optimisation.
fn capped(sandbox: &Sandbox, command: &str) -> Run {
    sandbox.shell(&format!("ulimit -d 1500000; ulimit -t 60; exec cfg-lsp {command}"))
}

fn assert_every_command_survives(text: &str) -> Sandbox {
    let sandbox = Sandbox::with(&[("g.cfg", text), ("other.cfg", ANBN)]);
    let others = ["check g.cfg", "cnf g.cfg", "cnf g.cfg --steps", "fmt --check g.cfg"];
    for command in QUESTIONS.iter().chain(&others).chain(&["compare g.cfg g.cfg"]) {
        let Run { code, stderr, .. } = capped(&sandbox, command);
        let refused = code == Some(2) && (stderr.contains("limit of") || stderr.contains("budget"));
        assert!(refused || matches!(code, Some(0 | 1)), "{command}: {code:?}: {stderr}");
    }
    sandbox
}

fn doubling(last: &str) -> String {
    (0..60).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).join("") + &format!("A60 -> {last}\n")
}

#[test]
fn a_shortest_string_of_2_to_the_60_tokens() {
    let sandbox = assert_every_command_survives(&doubling("'a'"));
    capped(&sandbox, "words g.cfg").exits(2).says("limit of 1000000 tokens");
    capped(&sandbox, "info g.cfg").exits(0).prints("has 1152921504606846976 tokens");
}

#[test]
fn a_tree_of_2_to_the_60_nodes_for_the_empty_string() {
    let sandbox =
        assert_every_command_survives(&format!("S -> 'a' 'b' A0 | S S\n{}", doubling("")));
    capped(&sandbox, "cyk g.cfg ab --tree").exits(0).prints("left out");
    capped(&sandbox, "ambiguity g.cfg").exits(1).prints("\"ababab\"");
}

#[test]
fn a_chain_of_200_000_variables() {
    let chain = (0..200_000).map(|n| format!("A{n} -> A{}\n", n + 1)).join("");
    let sandbox = assert_every_command_survives(&format!("{chain}A200000 -> 'a' 'b' | 'a' A0\n"));
    assert_eq!(capped(&sandbox, "words g.cfg --limit 2").exits(0).stdout, "ab\naab\n");
}

#[test]
fn a_body_of_100_000_symbols() {
    let sandbox = assert_every_command_survives(&format!("S -> {}\n", "'a' 'b' ".repeat(50_000)));
    let word = capped(&sandbox, "words g.cfg").exits(0).stdout;
    sandbox.write("word.txt", word);
    capped(&sandbox, "cyk g.cfg --strings word.txt").exits(0).prints("100000 tokens");
}

#[test]
fn a_tree_50_000_deep() {
    let deep = format!("{}{}", "a".repeat(50_000), "b".repeat(50_000));
    let sandbox = Sandbox::with(&[("g.cfg", ANBN), ("deep.txt", &deep), ("miss.txt", &deep[1..])]);
    let result =
        capped(&sandbox, "cyk g.cfg --strings deep.txt --count --tree --table --format json");
    assert_eq!(result.exits(0).json()[0]["depth"], 50_001);
    capped(&sandbox, "cyk g.cfg --strings deep.txt --tree").exits(0);
    capped(&sandbox, "cyk g.cfg --strings miss.txt --why").exits(1).prints("Token 99999");
}

#[test]
fn a_string_over_the_limit_is_refused_and_the_others_are_answered() {
    let strings = format!("{}\nab\n", "a".repeat(1_000_001));
    let sandbox = Sandbox::with(&[("g.cfg", ANBN), ("strings.txt", &strings)]);
    let run = capped(&sandbox, "cyk g.cfg --strings strings.txt --format json");
    let results = run.exits(2).says("limit of 1000000 tokens").json();
    assert!(results[0]["error"].is_string() && results[1]["accepted"] == true);
}

#[test]
fn a_file_with_no_end_is_refused() {
    let sandbox = Sandbox::with(&[("other.cfg", ANBN)]);
    std::os::unix::fs::symlink("/dev/zero", sandbox.path("g.cfg")).unwrap();
    for command in QUESTIONS.iter().chain(&["cnf g.cfg", "fmt g.cfg", "import g.cfg"]) {
        capped(&sandbox, command).exits(2).says("the file is over the limit");
    }
    capped(&sandbox, "check g.cfg").exits(1).prints("error[too-large]");
}

#[test]
fn a_list_too_long_to_hold_stops_and_says_so() {
    let sandbox = Sandbox::of("S -> aS | bS | cS | ε\n");
    capped(&sandbox, "words g.cfg --max-length 999").exits(0).says("stopped there");
    capped(&sandbox, "words g.cfg --random 999999999999 --length 9").exits(2).says("limit of");
    let long = capped(&sandbox, "words g.cfg --random 1 --length 20000 --format json").exits(0);
    assert_eq!(items(&long.json()["words"][0]).len(), 20_000);
}
