//! Other people's files, read from `../shared/corpus`.

use std::collections::BTreeSet;
use std::path::PathBuf;

use serde_json::Value;

use crate::corpus_folder::corpus;
use crate::sandbox::{Sandbox, items, rules};

fn labels(path: PathBuf) -> serde_json::Map<String, Value> {
    serde_json::from_slice(&std::fs::read(path).unwrap()).unwrap()
}

/// A folder with `path` as `g.cfg`.
fn copy(path: PathBuf) -> Sandbox {
    let sandbox = Sandbox::with(&[]);
    sandbox.write("g.cfg", std::fs::read(path).unwrap());
    sandbox
}

fn imported(path: PathBuf) -> Sandbox {
    Sandbox::of(&copy(path).run("import g.cfg").exits(0).stdout)
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn imported_automata_have_the_simulated_words() {
    let corpus = corpus();
    for (name, expected) in labels(corpus.join("pda/words.json")) {
        let found = imported(corpus.join("pda").join(&name)).json("words g.cfg --max-length 6");
        let spell =
            |word: &Value| items(word).iter().map(|t| t.as_str().unwrap()).collect::<String>();
        assert_eq!(items(&found["words"]).iter().map(spell).collect::<Value>(), expected, "{name}");
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn imported_grammars_have_the_labelled_rules() {
    let corpus = corpus();
    let mut labels = labels(corpus.join("readings.json"));
    labels.retain(|name, _| name.ends_with(".jff"));
    assert!(!labels.is_empty());
    for (name, expected) in labels {
        let info = imported(corpus.join(&name)).json("info g.cfg");
        let set = |rules: &[Value]| rules.iter().map(Value::to_string).collect::<BTreeSet<_>>();
        assert_eq!(info["start"], expected["start"], "{name}");
        assert_eq!(set(&rules(&info)), set(items(&expected["rules"])), "{name}");
    }
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn the_large_grammars_derive_their_own_words_and_mend_a_long_sentence() {
    let corpus = corpus();
    for name in ["atis.cfg", "commandtalk.cfg"] {
        let sandbox = copy(corpus.join("nltk").join(name));
        let shortest = sandbox.run("words g.cfg --limit 20").exits(0).stdout;
        let long = sandbox.run("words g.cfg --random 2 --length 25 --seed 1").exits(0).stdout;
        let verdicts = sandbox.pipe("cyk g.cfg --strings -", &(shortest + &long)).exits(0);
        assert_eq!(verdicts.stdout.lines().count(), 22, "{name}");

        let (_, rest) = long.lines().next().unwrap().split_once(' ').unwrap();
        let run =
            sandbox.pipe("cyk g.cfg --strings - --why --format json", &format!("xyzzy {rest}"));
        assert_eq!(run.exits(1).json()[0]["why"]["edits"], 1, "{name}");
    }
}
