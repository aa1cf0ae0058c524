//! Every field of every case in `tests/cases/answers.json`.

use itertools::Itertools;
use serde_json::{Value, json};

use crate::sandbox::{BINARY, Run, Sandbox, items, rules};

fn cases() -> impl Iterator<Item = (Value, Sandbox)> {
    let cases: Vec<Value> = serde_json::from_str(include_str!("../cases/answers.json")).unwrap();
    cases.into_iter().map(|case| {
        let sandbox = Sandbox::of(case["text"].as_str().unwrap());
        (case, sandbox)
    })
}

fn cyk(sandbox: &Sandbox, file: &str, string: &Value, flag: &str) -> (Option<i32>, Value) {
    let arguments = ["cyk", file, string.as_str().unwrap(), flag, "--format", "json"];
    let run = Run::of(sandbox.command(BINARY).args(arguments), "");
    (run.code, run.json()[0].take())
}

fn assert_verdicts(case: &Value, sandbox: &Sandbox, file: &str) {
    for (field, accepted, code) in [("accept", true, 0), ("reject", false, 1)] {
        for string in items(&case[field]) {
            let (exit, result) = cyk(sandbox, file, string, "--why");
            let found = (exit, &result["accepted"], result["why"].is_null());
            assert_eq!(
                found,
                (Some(code), &json!(accepted), accepted),
                "{}: {string}",
                case["name"]
            );
        }
    }
}

#[test]
fn every_field_of_every_case_holds() {
    for (case, sandbox) in cases() {
        let (name, info) = (&case["name"], sandbox.run("info g.cfg --format json").exits(0).json());
        assert_verdicts(&case, &sandbox, "g.cfg");
        for (field, expected) in case.as_object().unwrap() {
            match field.as_str() {
                "name" | "text" | "note" | "accept" | "reject" => {}
                "rules" => assert_eq!(rules(&info), items(expected), "{name}"),
                "cnf" => assert_conventions(&sandbox, expected, name),
                "table" => assert_table(&sandbox, expected, name),
                "derivation" => assert_derivation(&sandbox, expected, name),
                "trees" => {
                    for (string, trees) in expected.as_object().unwrap() {
                        let (_, result) = cyk(&sandbox, "g.cfg", &json!(string), "--count");
                        assert_eq!(&result["trees"], trees, "{name}");
                    }
                }
                _ => assert_eq!(&info[field], expected, "{name}: {field}"),
            }
        }
    }
}

fn assert_conventions(sandbox: &Sandbox, expected: &Value, name: &Value) {
    for (convention, is_cnf) in expected.as_object().unwrap() {
        let info = sandbox.json(&format!("info g.cfg --cnf {convention}"));
        assert_eq!(&info["cnf"], is_cnf, "{name}: {convention}");
        let check = sandbox.run(&format!("check g.cfg --cnf {convention}")).exits(0);
        assert_eq!(&json!(!check.stdout.contains("[cnf-")), is_cnf, "{name}: {convention}");
    }
}

fn assert_table(sandbox: &Sandbox, expected: &Value, name: &Value) {
    let (_, result) = cyk(sandbox, "g.cfg", &expected["string"], "--table");
    let sorted =
        |cell: &Value| items(cell).iter().cloned().sorted_by_key(Value::to_string).collect();
    let row = |row: &Value| items(row).iter().map(sorted).collect::<Vec<Value>>();
    assert_eq!(
        items(&result["table"]).iter().map(row).collect::<Value>(),
        expected["cells"],
        "{name}"
    );
}

fn assert_derivation(sandbox: &Sandbox, expected: &Value, name: &Value) {
    let (_, result) = cyk(sandbox, "g.cfg", &expected["string"], "--tree");
    let forms = items(&result["derivation"]);
    assert_eq!(forms.len() - 1, expected["steps"], "{name}");
    assert_eq!(forms.last(), Some(&result["tokens"]), "{name}");
    assert!(expected["depth"].is_null() || expected["depth"] == result["depth"], "{name}");
}

#[test]
fn every_case_converts_to_cnf_with_the_same_language() {
    for (case, sandbox) in cases() {
        let run = sandbox.run("cnf g.cfg");
        if case["language"] == "empty" {
            assert_eq!(run.exits(1).says("empty").stdout, "");
            continue;
        }
        sandbox.write("cnf.cfg", run.exits(0).stdout);
        assert_eq!(sandbox.json("info cnf.cfg")["cnf"], true, "{}", case["name"]);
        sandbox.run("compare g.cfg cnf.cfg --max-length 10").exits(0);
        assert_verdicts(&case, &sandbox, "cnf.cfg");
    }
}

#[test]
fn a_course_format_takes_its_own_epsilon_as_a_test_string() {
    let sandbox = Sandbox::of("( )\n\nS: E\nS: A B\nA: (\nB: )\n");
    assert_eq!(sandbox.json("cyk g.cfg E")[0]["tokens"], json!([]));
}
