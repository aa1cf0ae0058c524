//! Long work and extreme grammars. On Unix the server runs under a cap on memory and processor time.

use std::process::Command;

use serde_json::{Value, json};

use crate::client::{Client, codes, command, range};

fn capped(text: &str) -> Client {
    let client = if cfg!(unix) {
        let mut shell = Command::new("sh");
        shell.args([
            "-c",
            "ulimit -d 2000000; ulimit -t 120; exec \"$0\"",
            env!("CARGO_BIN_EXE_cfg-lsp"),
        ]);
        Client::spawn_command(shell)
    } else {
        Client::spawn()
    };
    let actions = json!({"dataSupport": true, "resolveSupport": {"properties": ["edit"]}});
    let mut client =
        client.initialized(json!({"capabilities": {"textDocument": {"codeAction": actions}}}));
    client.open(text);
    client
}

/// Asks all that an editor asks by itself, and gives the hover of the first head.
fn browse(client: &mut Client) -> String {
    client.diagnostics();
    let top = range((0, 0), (0, 8));
    for method in [
        "codeLens",
        "inlayHint",
        "codeAction",
        "semanticTokens/range",
        "completion",
        "documentHighlight",
    ] {
        assert!(!client.ask(method, json!({"range": top, "position": top["start"], "context": {"diagnostics": [], "triggerKind": 1}})).is_null(), "{method}");
    }
    client.ask("hover", json!({"position": top["start"]}))["contents"]["value"]
        .as_str()
        .unwrap()
        .into()
}

fn doubling(last: &str) -> String {
    (0..60).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect::<String>() + last
}

#[test]
fn a_shortest_string_of_2_to_the_60_is_only_measured() {
    assert!(
        browse(&mut capped(&doubling("A60 -> 'a' | 'a' A0\n")))
            .contains("1152921504606846976 tokens")
    );
}

#[test]
fn an_empty_string_with_a_tree_of_2_to_the_60_still_gets_its_verdict() {
    let mut client = capped(&doubling("A60 -> ε\n# try: \"\"\n"));
    assert!(browse(&mut client).contains("nullable"));
    let hover = client.hover("\"\"");
    assert!(hover.starts_with("derivable") && hover.contains("over the limit"), "{hover}");
}

#[test]
fn a_chain_of_200_000_variables_is_analysed() {
    let chain: String = (0..200_000).map(|n| format!("A{n} -> A{}\n", n + 1)).collect();
    let mut client = capped(&format!("{chain}A200000 -> 'a' | 'a' A0\n# try: aa\n"));
    assert!(browse(&mut client).contains("recursive"));
    assert!(client.hover("aa\n").starts_with("derivable"));
}

#[test]
fn a_body_of_100_000_symbols_is_analysed() {
    let string = "ab".repeat(50_000);
    let mut client = capped(&format!("S -> {string}\n"));
    assert!(browse(&mut client).contains("100000 tokens"));
    assert_eq!(
        client.command("cfg.runCyk", json!({"text": string, "parts": ["count"]}))["trees"],
        "1"
    );
}

#[test]
fn a_tree_50_000_deep_is_built() {
    let string = "(".repeat(50_000) + &")".repeat(50_000);
    assert_eq!(
        capped("S -> (S) | ε\n").command("cfg.runCyk", json!({"text": string, "parts": ["tree"]}))
            ["depth"],
        50_001
    );
}

#[test]
fn a_string_or_a_file_past_its_limit_is_refused() {
    let mut client = capped(&format!("S -> aS | a\n# accept: {}\n", "a".repeat(1_000_001)));
    assert!(client.diagnostic("too-large")["message"].as_str().unwrap().contains("1000000 tokens"));
    let comment = format!("# {}\n", "x".repeat(997));
    assert_eq!(
        codes(&capped(&format!("S -> a\n{}", comment.repeat(64_000))).diagnostics()),
        ["too-large"]
    );
}

#[test]
fn long_work_reports_progress_holds_nothing_up_and_stops_when_cancelled() {
    for cancel in ["$/cancelRequest", "window/workDoneProgress/cancel"] {
        let mut client = Client::on("S -> SS | a\n");
        let mut params = command("cfg.runCyk", json!({"text": "a".repeat(40_000)}));
        params["workDoneToken"] = "work".into();
        let id = client.start("workspace/executeCommand", params);
        let progress = |client: &mut Client, kind| {
            client.wait(|message| message["params"]["value"]["kind"] == kind)["params"]["token"]
                .take()
        };
        assert_eq!(progress(&mut client, "report"), "work");
        assert!(client.hover("S").contains("S → SS"));
        client.change(json!([{"text": "S -> ab\n"}]));
        assert_eq!(codes(&client.diagnostics()), ["cnf-mixed-rule"]);
        client.notify(cancel, json!({"id": id, "token": "work"}));
        assert_eq!(client.response(id)["error"]["code"], -32800);
        assert_eq!(progress(&mut client, "end"), "work");
        wait_until_idle(&mut client);
    }
}

/// Waits until no thread of the server runs, where the system tells that.
fn wait_until_idle(client: &mut Client) {
    let path = format!("/proc/{}/task", client.process.id());
    let is_running = || {
        let threads = std::fs::read_dir(&path).into_iter().flatten().flatten();
        threads
            .filter_map(|thread| std::fs::read_to_string(thread.path().join("stat")).ok())
            .any(|stat| stat.contains(") R "))
    };
    let looks = (0..100).map(|_| {
        std::thread::sleep(std::time::Duration::from_millis(50));
        is_running()
    });
    assert!(looks.into_iter().any(|running| !running), "the cancelled work still runs");
    assert_eq!(client.request("shutdown", Value::Null), Value::Null);
}
