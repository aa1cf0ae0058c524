//! The main job, under the capabilities that real editors send.

use std::fs;

use serde_json::{Value, json};

use crate::client::Client;

#[test]
fn every_recorded_client_gets_diagnostics_a_step_a_hover_and_a_verdict() {
    let files: Vec<_> = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/cases/clients"))
        .unwrap()
        .map(|file| file.unwrap().path())
        .collect();
    assert_eq!(files.len(), 6);
    for path in files {
        let capabilities: Value = serde_json::from_slice(&fs::read(&path).unwrap()).unwrap();
        let mut client = Client::with(capabilities.clone());
        client.open("S → ε | U\nU → 0 | 1\n# try: 1\n");
        let diagnostic = client.diagnostic("cnf-unit-rule");
        assert_eq!(diagnostic["range"], client.range("U"), "{path:?}");
        let step = client
            .actions(&diagnostic["range"])
            .into_iter()
            .find(|action| action["isPreferred"] == true)
            .unwrap();
        client.take(&step);
        assert!(client.text.starts_with("S → ε | 0 | 1\n"), "{path:?}: {}", client.text);
        let hover = client.ask("hover", json!({"position": client.range("try: 1")["end"]}));
        assert_eq!(
            hover["contents"]["kind"], capabilities["textDocument"]["hover"]["contentFormat"][0],
            "{path:?}"
        );
        assert_eq!(
            client.command("cfg.runCyk", json!({"text": "0"}))["accepted"],
            true,
            "{path:?}"
        );
        client.request("shutdown", Value::Null);
    }
}
