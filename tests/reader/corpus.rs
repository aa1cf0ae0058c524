//! Grammar files from public repositories, against their model-labelled readings.

use std::collections::BTreeSet;
use std::fs;
use std::path::PathBuf;

use cfg_lsp::unstable::{
    Budget, Grammar, Symbol, decode,
    diagnostics::{Code, quick},
};
use serde_json::{Value, json};

use crate::corpus_folder::corpus;
use crate::{analyse, formatted};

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
#[ignore = "needs ../shared/corpus"]
fn every_labelled_reading_holds() {
    let corpus = corpus();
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
            let found = quick(analysis, usize::MAX, &Budget::unlimited()).unwrap();
            flagged = found.iter().any(|d| {
                matches!(
                    d.code,
                    Code::SyntaxError | Code::UnclearNotation | Code::UndefinedVariable
                )
            });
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

fn texts(folder: PathBuf) -> impl Iterator<Item = (PathBuf, String)> {
    let paths = fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path());
    paths.filter_map(|path| Some((path.clone(), decode(&fs::read(path).unwrap()).ok()?.0)))
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn configuration_files_are_no_grammars() {
    let corpus = corpus();
    let verdicts: Vec<_> = texts(corpus.join("not-grammars"))
        .map(|(path, text)| (path, analyse(&text).is_some()))
        .collect();
    assert!(
        !verdicts.is_empty() && verdicts.iter().all(|(_, is_grammar)| !is_grammar),
        "{verdicts:?}"
    );
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn formatting_keeps_every_grammar_and_is_done_after_once() {
    let corpus = corpus();
    for (path, text) in texts(corpus.join("wild")).chain(texts(corpus.join("nltk"))) {
        let Some(before) = analyse(&text) else { continue };
        let once = formatted(&text);
        assert!(analyse(&once).unwrap().grammar() == before.grammar(), "{path:?}");
        assert!(formatted(&once) == once, "{path:?}");
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn commandtalk_has_its_known_useless_variables() {
    let corpus = corpus();
    let analysis =
        analyse(&decode(&fs::read(corpus.join("nltk/commandtalk.cfg")).unwrap()).unwrap().0)
            .unwrap();
    let found = quick(&analysis, usize::MAX, &Budget::unlimited()).unwrap();
    let names = |code| {
        found
            .iter()
            .filter(|d| d.code == code)
            .map(|d| analysis.document.slice(d.span))
            .collect::<BTreeSet<_>>()
            .len()
    };
    let codes = [
        Code::UndefinedVariable,
        Code::NonproductiveVariable,
        Code::UnreachableVariable,
        Code::SyntaxError,
        Code::UnclearNotation,
    ];
    assert_eq!(codes.map(names), [24, 15, 9, 0, 0]);
}
