//! `cyk`.

use serde_json::{Value, json};

use crate::sandbox::{ANBN, Sandbox, items};

fn field(results: &Value, name: &str) -> Value {
    items(results).iter().map(|result| result[name].clone()).collect()
}

#[test]
fn a_result_has_only_the_parts_asked_for() {
    let sandbox = Sandbox::of("S -> AB\nA -> a\nB -> b\n");
    let parts = json!({
        "trees": "1",
        "depth": 2,
        "derivation": [["S"], ["A", "B"], ["a", "B"], ["a", "b"]],
        "table": [[["A"], ["S"]], [["B"]]],
    });
    let (bare, full) =
        (sandbox.json("cyk g.cfg ab"), sandbox.json("cyk g.cfg ab --count --tree --table"));
    for (name, value) in parts.as_object().unwrap() {
        assert_eq!((bare[0].get(name), &full[0][name]), (Some(&Value::Null), value));
    }
    assert_eq!(sandbox.json("cyk g.cfg axb")[0]["unknown"], json!(["x"]));
}

#[test]
fn a_string_may_be_empty_or_begin_with_a_hyphen() {
    let sandbox = Sandbox::of("S -> -S | a | ε\n");
    let results = sandbox.run("cyk g.cfg -a  - --format json -- --a").exits(0).json();
    assert_eq!(field(&results, "input"), json!(["-a", "", "-", "--a"]));
    sandbox.run("cyk g.cfg a --tabel").exits(2).says("--table");
}

#[test]
fn a_file_may_begin_with_a_hyphen_or_be_named_like_the_command() {
    let sandbox = Sandbox::with(&[("-g.cfg", ANBN), ("-s.txt", "ab\n"), ("cyk", ANBN)]);
    sandbox.run("cyk --strings -s.txt -- -g.cfg").exits(0).prints("is derivable");
    sandbox.run("compare cyk --max-length 4 -- -g.cfg").exits(0);
}

#[test]
fn strings_come_from_a_file_in_any_encoding_or_from_a_pipe() {
    let sandbox = Sandbox::of(ANBN);
    let utf16 = "\u{feff}ab\r\n\r\nε\r\nba".encode_utf16().flat_map(u16::to_le_bytes);
    sandbox.write("strings.txt", utf16.collect::<Vec<u8>>());
    let results = sandbox.run("cyk g.cfg a --strings strings.txt --format json").exits(1).json();
    assert_eq!(field(&results, "accepted"), json!([false, true, true, false]));
    sandbox.pipe("cyk g.cfg --strings -", &sandbox.run("words g.cfg").stdout).exits(0);
    sandbox.pipe("cyk - --strings -", ANBN).exits(2).says("only once");
}

#[test]
fn without_strings_the_file_gives_its_own() {
    let tests = "# accept: ab\n# reject: a\n# try: b\n";
    assert_eq!(
        Sandbox::of(&format!("{ANBN}{tests}")).run("cyk g.cfg").exits(0).stdout.lines().count(),
        3
    );
    let failed = Sandbox::of("S -> a\n# accept: a\n# reject: a\n").run("cyk g.cfg").exits(1);
    assert_eq!(failed.stderr, "error: g.cfg:3: \"a\" should be rejected, but it is derivable.\n");
    Sandbox::of(ANBN).run("cyk g.cfg").exits(2).says("no test strings");
}

#[test]
fn test_strings_are_judged_alike_in_every_format() {
    for format in ["text", "json", "markdown", "svg"] {
        for (test, code) in [("accept: b", 1), ("reject: a", 1), ("reject: b", 0), ("try: b", 0)] {
            let sandbox = Sandbox::of(&format!("S -> a\n# {test}\n"));
            sandbox.run(&format!("cyk g.cfg --format {format}")).exits(code);
        }
    }
}

#[test]
fn a_rejection_is_explained() {
    let why = &Sandbox::of(ANBN).json("cyk g.cfg aaba --why")[0]["why"];
    assert_eq!((&why["position"], &why["expected"]), (&json!(3), &json!(["b"])));
    assert_eq!((&why["nearest"], &why["edits"]), (&json!(["a", "a", "b", "b"]), &json!(1)));
    assert_eq!(why["nearestText"], "aabb");
}

#[test]
fn each_tree_of_an_ambiguous_string_can_be_had() {
    let sandbox = Sandbox::of("S -> SS | a\n");
    let derivation =
        |nth| sandbox.json(&format!("cyk g.cfg aaa --nth {nth}"))[0]["derivation"].take();
    assert!(derivation(0).is_array() && derivation(1).is_array() && derivation(2).is_null());
    assert_ne!(derivation(0), derivation(1));
}

#[test]
fn trees_and_tables_are_exported() {
    let sandbox = Sandbox::of(ANBN);
    for (arguments, part) in [
        ("ab --format svg", "<svg"),
        ("ab --tree --format dot", "graph"),
        ("ab --table --format latex", "\\begin{document}"),
        ("ab aabb --table --tree --format markdown", "```"),
    ] {
        sandbox.run(&format!("cyk g.cfg {arguments}")).exits(0).prints(part);
    }
    sandbox.run("cyk g.cfg ba --table --format markdown").exits(1).prints("|");
    assert_eq!(sandbox.run("cyk g.cfg ba --format svg").exits(1).says("not derivable").stdout, "");
    sandbox.run("cyk g.cfg ab --table --format svg").exits(2).says("for trees");
    sandbox.run("cyk g.cfg ab aabb --format svg").exits(2).says("one picture");
}
