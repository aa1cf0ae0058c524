//! Grammar files from public repositories, against their model-labelled readings.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use cfg_lsp::unstable::budget::Budget;
use cfg_lsp::unstable::grammar::{Grammar, Symbol};
use cfg_lsp::unstable::ide::diagnostics::{Code, diagnostics};
use cfg_lsp::unstable::syntax::decode;
use serde_json::{Value, json};

use crate::analyse;

pub fn corpus() -> Option<PathBuf> {
    let folder = PathBuf::from(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    if !folder.is_dir() {
        eprintln!("skipped: there is no corpus at ../shared/corpus");
    }
    Some(folder).filter(|folder| folder.is_dir())
}

fn rules(grammar: &Grammar) -> BTreeSet<String> {
    let spell = |&symbol: &Symbol| {
        format!("{}:{}", if symbol.variable().is_some() { "v" } else { "t" }, grammar.name(symbol))
    };
    grammar
        .rules()
        .map(|rule| {
            json!([grammar.name(rule.head), rule.body.iter().map(spell).collect::<Vec<_>>()])
                .to_string()
        })
        .collect()
}

#[test]
fn every_labelled_reading_holds() {
    let Some(corpus) = corpus() else { return };
    let labels: Value =
        serde_json::from_slice(&fs::read(corpus.join("readings.json")).unwrap()).unwrap();
    let mut wrong = Vec::new();
    for (path, label) in
        labels.as_object().unwrap().iter().filter(|(path, _)| !path.ends_with(".jff"))
    {
        let analysis =
            decode(&fs::read(corpus.join(path)).unwrap()).ok().and_then(|(text, _)| analyse(&text));
        let (mut exact, mut flagged, mut difference) = (false, analysis.is_none(), Vec::new());
        if let Some(analysis) = &analysis {
            let grammar = analysis.grammar();
            let expected: BTreeSet<String> =
                label["rules"].as_array().into_iter().flatten().map(Value::to_string).collect();
            difference = rules(grammar).symmetric_difference(&expected).take(4).cloned().collect();
            exact = difference.is_empty() && label["start"] == grammar.name(grammar.start());
            let found = diagnostics(analysis, usize::MAX, &Budget::unlimited()).unwrap();
            flagged = found.iter().any(|d| {
                matches!(
                    d.code,
                    Code::SyntaxError | Code::UnclearNotation | Code::UndefinedVariable
                )
            });
            if flagged {
                println!("{path} {} exact={exact}", label["expect"]);
                for d in found
                    .iter()
                    .filter(|d| {
                        matches!(
                            d.code,
                            Code::SyntaxError | Code::UnclearNotation | Code::UndefinedVariable
                        )
                    })
                    .take(3)
                {
                    println!("     {}", d.message);
                }
        }
        let holds = match label["expect"].as_str().unwrap() {
            "exact" => exact && !analysis.unwrap().reading.is_broken(),
            "exact-or-flagged" => exact || flagged,
            _ => flagged,
        };
        if !holds {
            wrong.push(format!("{path}: {difference:?}"));
        }
    }
    assert!(wrong.is_empty(), "{}", wrong.join("\n"));
}
