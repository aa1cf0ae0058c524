//! Other people's grammars, from `../shared/corpus`.

use std::path::Path;

use super::random::{random_step, take_checked};
use super::*;
use crate::cnf::is_cnf;
use crate::rewrite;
use crate::syntax::decode;
use crate::testing::corpus;

fn read(path: &Path) -> Option<String> {
    Some(decode(&std::fs::read(path).ok()?).ok()?.0)
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn random_actions_on_real_files_do_what_they_promise() {
    let corpus = corpus();
    let folders = ["wild", "nltk"].map(|folder| std::fs::read_dir(corpus.join(folder)).unwrap());
    let paths = folders.into_iter().flatten().map(|entry| entry.unwrap().path()).sorted();
    let texts = paths.filter_map(|path| read(&path)).filter(|text| text.len() < 40_000);
    let mut taken = 0;
    for (text, seed) in texts.cartesian_product(0..6) {
        let Ok(mut analysis) = Analysis::of_text(&text, Convention::ALL[seed % 3]) else {
            continue;
        };
        let mut random = fastrand::Rng::with_seed(seed as u64);
        for _ in 0..4 {
            let Some(action) = random_step(&analysis, &mut random) else { break };
            let Some(after) = take_checked(&analysis, &action) else { continue };
            (analysis, taken) = (after, taken + 1);
        }
    }
    assert!(taken > 1000, "{taken}");
}

#[test]
#[ignore = "needs ../shared/corpus"]
fn atis_and_commandtalk_give_the_published_verdicts_once_converted() {
    let corpus = corpus();
    let budget = Budget::unlimited();
    let mut checked = 0;
    for name in ["atis", "commandtalk"] {
        let text = read(&corpus.join(format!("nltk/{name}.cfg"))).unwrap();
        let given = Analysis::of_text(&text, Convention::Kozen).unwrap();
        let converted = analyse(&rewrite::converted(&given, &budget).unwrap());
        assert!(is_cnf(converted.grammar(), Convention::Kozen));
        let sentences = read(&corpus.join(format!("nltk/{name}_sentences.txt"))).unwrap();
        for (trees, sentence) in sentences.lines().filter_map(|line| line.split_once(" : ")) {
            let Ok(trees) = trees.trim().parse::<u64>() else { continue };
            let tokens = converted.reading.cut(sentence).terminals;
            assert_eq!(converted.accepts(&tokens, &budget), Ok(trees > 0), "{sentence}");
            checked += 1;
        }
    }
    assert_eq!(checked, 260);
}
