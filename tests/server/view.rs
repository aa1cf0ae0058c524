//! The commands of the view. Their answers have their own tests, beside their code.

use serde_json::json;

use crate::client::{Client, command};

#[test]
fn an_answer_has_the_doubts_and_a_wrong_question_is_refused() {
    let mut client = Client::on("S -> aSb | e\n");
    let strings = client.command("cfg.view", json!({"ask": "strings", "limit": 2}));
    assert_eq!((&strings["strings"], &strings["more"]), (&json!(["ε", "ab"]), &json!(true)));
    assert_eq!(strings["doubts"][0]["code"], "unclear-notation");
    for wrong in [json!({"ask": "what"}), json!({"ask": "table", "kind": "lr9"}), json!({})] {
        let error = client.error("workspace/executeCommand", command("cfg.view", wrong));
        assert_eq!(error["code"], -32602, "{error}");
    }
}

#[test]
fn the_other_file_of_a_comparison_may_be_open_or_missing() {
    let mut client = Client::on("S -> a | b\n");
    client.open_at("untitled:solution", "S -> b | a\n");
    let mut outcome = |other| {
        let answer = client.command("cfg.view", json!({"ask": "comparisons", "other": other}));
        answer["comparisons"][0]["outcome"].clone()
    };
    assert_eq!([outcome("untitled:solution"), outcome("untitled:gone")], ["equal", "failed"]);
}

#[test]
fn a_conversion_is_applied_up_to_a_stage_with_its_book() {
    let mut client = Client::on("S -> aSb | A  # mine\nA -> c | ε\n");
    client
        .command("cfg.applyConversion", json!({"form": "cnf", "convention": "linz", "stages": 1}));
    let edit = client.notification("workspace/applyEdit");
    client.apply(&edit["edit"]);
    assert_eq!(client.text, "# cfg: cnf=linz\nS -> aSb | ab | A  # mine\nA -> c\n");
}

#[test]
fn a_conversion_is_not_applied_to_a_broken_file_or_to_configuration() {
    for (text, cause) in
        [("S -> aSb | ab\nS -\n", "syntax error"), ("a = b c\nb = x\nc = y\n", "configuration")]
    {
        let argument = json!({"form": "cnf", "convention": "linz", "stages": 9});
        let error = Client::on(text)
            .error("workspace/executeCommand", command("cfg.applyConversion", argument));
        assert!(error["message"].as_str().unwrap().contains(cause), "{error}");
    }
}
