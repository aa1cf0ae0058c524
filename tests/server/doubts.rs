//! Every verdict on a file whose reading is in doubt says so.

use serde_json::{Value, json};

use crate::client::{Client, range};

const DOUBTFUL: &str = "S -> aSb | e\n# accept: aab\n";
const SENTENCE: &str = "This depends on how line 1 is read: `e` is read as ε, the empty string, \
                        but it could be a symbol.";

fn first_hint(client: &mut Client) -> Value {
    client.ask("inlayHint", json!({"range": range((0, 0), (9, 0))}))[0].take()
}

#[test]
fn the_hover_has_it_below_the_verdict() {
    let hover = Client::on(DOUBTFUL).hover("aab");
    let paragraphs: Vec<&str> = hover.split("\n\n").collect();
    assert!(paragraphs[0].starts_with("**not derivable**"), "{hover}");
    assert_eq!(paragraphs[1], format!("⚠ {SENTENCE}"));
    assert_eq!(hover.matches("This depends").count(), 1);
}

#[test]
fn the_hint_the_lens_and_a_failed_example_have_it_until_it_is_fixed() {
    let mut client = Client::on(DOUBTFUL);
    let hint = first_hint(&mut client);
    assert_eq!(hint["label"], "✗ TEST FAILS: rejected? (line 1)");
    assert_eq!(hint["tooltip"], format!("not derivable, but it should be. {SENTENCE}"));
    let lens = client.ask("codeLens", json!({}))[0]["command"]["title"].to_string();
    assert_eq!(lens, "\"depends on how line 1 is read\"");
    let failed = client.diagnostic("example-failed")["message"].to_string();
    assert!(failed.contains(&format!("but it is not derivable. {SENTENCE} ")), "{failed}");

    let fix = client.actions(&client.range("e")).remove(0);
    client.take(&fix);
    assert_eq!(first_hint(&mut client)["label"], "✗ TEST FAILS: rejected");
    assert!(!client.diagnostic("example-failed").to_string().contains("depends"));
}

#[test]
fn every_command_lists_the_doubts() {
    let listed = json!([{"line": 1, "code": "unclear-notation", "message": SENTENCE}]);
    let argument = json!({"text": "ab", "start": 0, "length": 2, "what": "tree", "format": "text"});
    for (text, doubts) in [(DOUBTFUL, listed), ("S -> aSb | ε\n", json!([]))] {
        let mut client = Client::on(text);
        for name in ["runCyk", "words", "ambiguity", "pumping"] {
            let result = client.command(&format!("cfg.{name}"), argument.clone());
            assert_eq!(result["doubts"], doubts, "{name}");
            let shown = client.notification("window/showMessage")["message"].to_string();
            assert_eq!(shown.matches(SENTENCE).count(), usize::from(text == DOUBTFUL), "{shown}");
        }
        for name in ["explainCell", "export", "workedConversion", "status"] {
            let result = client.command(&format!("cfg.{name}"), argument.clone());
            assert_eq!(result["doubts"], doubts, "{name}");
            assert!(!result["text"].to_string().contains(SENTENCE), "{name}");
        }
    }
}

#[test]
fn a_comparison_names_the_file_that_is_in_doubt() {
    let mut client = Client::on("S -> aSb | ε\n");
    client.open_at("file:///grammars/other.cfg", DOUBTFUL);
    let result = client
        .command("cfg.compare", json!({"other": "file:///grammars/other.cfg", "maxLength": 4}));
    let message = SENTENCE.replace("line 1", "line 1 of other.cfg");
    assert!(result["report"].as_str().unwrap().contains(&message), "{result}");
    let doubt =
        json!({"line": 1, "code": "unclear-notation", "message": message, "file": "second"});
    assert_eq!(result["doubts"], json!([doubt]));
}

#[test]
fn a_syntax_error_is_among_the_skipped_parts_too() {
    let mut client = Client::on("S -> 'a'\nS -> 'b\n");
    let result = client.command("cfg.runCyk", json!({"text": "b"}));
    let message = "This leaves out text with a syntax error on line 2: expected a closing ' before \
                   the end of the line.";
    assert_eq!(result["doubts"], json!([{"line": 2, "code": "syntax-error", "message": message}]));
    assert_eq!(result["skipped"], json!([message]));
    let shown = client.notification("window/showMessage")["message"].to_string();
    assert_eq!(shown.matches(message).count(), 1, "{shown}");
}
