//! The next string to practise on: a derivable one, or as often a near miss.

use fastrand::Rng;
use itertools::Itertools;

use super::error::{PRACTICE_LENGTH, PracticeError};
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::cyk::tokens_of;
use crate::grammar::Terminal;
use crate::language;
use crate::syntax::Speller;

const SAMPLES: usize = 8;
const EDITS_PER_SAMPLE: usize = 8;
const SAMPLING_STEPS: u64 = 100_000_000;

/// A string that is as long as `text` and differs from it. The same `seed` gives the same one.
pub fn another_string(
    analysis: &Analysis,
    text: &str,
    seed: u64,
    budget: &Budget,
) -> Result<String, PracticeError> {
    let current = analysis.reading.cut(text).terminals;
    let length = current.len().max(1);
    PRACTICE_LENGTH.check(length)?;
    let mut random = Rng::with_seed(seed);
    let wants_derivable = random.bool();
    let mut fallback = None;
    // A near miss may be one token longer or shorter than the derivable string that it comes from.
    for near in [length, length + 1, length - 1] {
        for string in candidates(analysis, near, length, &mut random, budget)? {
            let tokens = tokens_of(&string);
            if tokens == current {
                continue;
            }
            if analysis.accepts(&tokens, budget)? == wants_derivable {
                return Ok(Speller::new(&analysis.reading).spell(&string));
            }
            fallback.get_or_insert(string);
        }
    }
    let string = fallback.ok_or(PracticeError::NoOtherString(length))?;
    Ok(Speller::new(&analysis.reading).spell(&string))
}

/// Strings of `length` that are at most one edit from a derivable string of the length `near`.
fn candidates(
    analysis: &Analysis,
    near: usize,
    length: usize,
    random: &mut Rng,
    budget: &Budget,
) -> Result<Vec<Vec<Terminal>>, Stop> {
    let (grammar, seed) = (analysis.grammar(), random.u64(..));
    let draw = |share: &Budget| language::samples(grammar, near, SAMPLES, seed, share);
    let samples = budget.attempt(SAMPLING_STEPS, draw)?.map(|it| it.strings).unwrap_or_default();
    let terminals = grammar.terminals().collect_vec();
    let mut all = Vec::new();
    for sample in samples.into_iter().filter(|_| !terminals.is_empty()) {
        all.extend((0..EDITS_PER_SAMPLE).map(|_| edited(&sample, length, &terminals, random)));
        all.extend((near == length).then_some(sample));
    }
    random.shuffle(&mut all);
    Ok(all)
}

/// `string` with one token replaced, removed or inserted, so that it has `length`.
fn edited(
    string: &[Terminal],
    length: usize,
    terminals: &[Terminal],
    random: &mut Rng,
) -> Vec<Terminal> {
    let place = random.usize(..string.len().max(length));
    let removed = usize::from(string.len() >= length);
    let inserted = (string.len() <= length).then(|| terminals[random.usize(..terminals.len())]);
    [&string[..place], inserted.as_slice(), &string[place + removed..]].concat()
}
