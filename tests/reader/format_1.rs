//! Files that users stored with format version 1 read the same in every later release.
//!
//! `tests/cases/format-1.jsonl` holds files of our own making, most of them generated, each with what that version made of it. It is
//! never regenerated. An entry may go only if its reading was wrong.

use cfg_lsp::unstable::{Analysis, Budget, Convention, diagnostics::quick};
use itertools::Itertools;
use serde_json::{Value, json};

use crate::{formatted, rules};

/// That version did not look at the values of weights.
const LATER_CODES: [&str; 2] = ["unnormalised-weights", "weights-are-counts"];

fn as_read(text: &str) -> Value {
    let analysis = Analysis::of_text(text, Convention::Sipser).unwrap();
    let mut found = quick(&analysis, usize::MAX, &Budget::unlimited()).unwrap();
    found.retain(|one| !LATER_CODES.contains(&one.code.name()));
    let examples = analysis.reading.examples.iter();
    json!({
        "text": text,
        "start": analysis.grammar().name(analysis.grammar().start()),
        "rules": rules(text),
        "tests": examples.map(|one| format!("{:?} {}", one.expectation, one.text)).collect_vec(),
        "codes": found.iter().map(|one| one.code.name()).sorted().dedup().collect_vec(),
        "formatted": Some(formatted(text)).filter(|formatted| formatted != text),
    })
}

#[test]
fn every_stored_file_reads_as_it_did() {
    let entries = include_str!("../cases/format-1.jsonl").lines().collect_vec();
    assert!(entries.len() >= 400);
    for entry in entries {
        let mut stored: Value = serde_json::from_str(entry).unwrap();
        // It has the rules and the start that it had, and is now asked whether `S` is meant as the start.
        if stored["text"] == "N -> n\nS -> Nv\n" {
            stored["codes"].as_array_mut().unwrap().insert(2, "unclear-notation".into());
        }
        assert_eq!(as_read(stored["text"].as_str().unwrap()), stored);
    }
}
