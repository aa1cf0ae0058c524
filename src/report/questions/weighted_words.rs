//! Random strings, drawn by the weights of the rules.

use fastrand::Rng;

use super::words::{WordsFacts, answer};
use super::{Answer, PATIENT_STEPS};
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::language::LIST_SIZE;
use crate::report::{prose, show};

/// Where no length is given, a string has at most this many tokens.
const LONGEST: usize = 100;

#[derive(Debug, thiserror::Error)]
pub enum DrawError {
    #[error("it has no weights; write one after each rule, as in `S -> 'a' [0.5] | 'b' [0.5]`")]
    NoWeights,
    #[error("the sum of the weights of these strings diverges; normalise the weights first")]
    Diverges,
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// `count` strings, each drawn on its own, so one may come several times.
pub fn weighted_words<'a>(
    analysis: &'a Analysis,
    count: usize,
    length: Option<usize>,
    seed: u64,
    budget: &Budget,
) -> Result<Answer<WordsFacts<'a>>, DrawError> {
    let weights = analysis.parser_weights().ok_or(DrawError::NoWeights)?;
    let (lengths, extent) = match length {
        Some(length) => (length..=length, format!("of length {length}")),
        None => (0..=LONGEST, format!("of up to {LONGEST} tokens")),
    };
    LIST_SIZE.check(count.saturating_mul(length.unwrap_or(0).saturating_add(1)))?;
    budget.share(PATIENT_STEPS, |share| {
        let drawer = analysis.parser().drawer(weights, lengths, share)?;
        let total = match drawer.log_total() {
            f64::INFINITY => return Err(DrawError::Diverges),
            f64::NEG_INFINITY => {
                let note = format!("No string {extent} has a probability above 0.");
                return Ok(answer(analysis, &[], false, note));
            }
            total => show::probability(total),
        };
        let (mut random, mut strings, mut size) = (Rng::with_seed(seed), Vec::new(), 0);
        for _ in 0..count {
            size += 1 + strings.push_mut(drawer.draw(&mut random, share)?).len();
            LIST_SIZE.check(size)?;
        }
        let note = format!(
            "{} {extent}, drawn by their probabilities (seed {seed}). All strings {extent} have \
             probability {total} together.",
            prose::count(count, "string")
        );
        Ok(answer(analysis, &strings, false, note))
    })
}
