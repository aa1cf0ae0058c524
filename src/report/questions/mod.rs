//! Answers about a whole language, as data and as plain text, for the terminal and the editors.
//!
//! Each question bounds its own work, so the budget that it is given need only be able to cancel
//! it. Text of the user's that could act on a terminal is spelled out in every report.

mod ambiguity;
mod batch;
mod compare;
mod difference;
mod exercise;
mod import;
mod info;
mod proven;
mod pumping;
mod weighted_words;
mod wording;
mod words;

use serde::Serialize;

pub use ambiguity::{ambiguity, where_trees_part};
pub use batch::compare_all;
pub use compare::{ComparisonFacts, Standard, compare, compare_with_language};
pub use exercise::{Exercise, ExerciseError};
pub use import::{Imported, import_text};
pub use info::{info, info_report};
pub use proven::proven_equalities;
pub use pumping::{nothing_to_pump, pumping, pumping_derivations};
pub use weighted_words::weighted_words;
pub use words::{random_words, words};

use crate::budget::Stop;

/// The steps of a search that goes as far as is worth while: about a second.
pub const USUAL_STEPS: u64 = 150_000_000;

/// The steps of a search for which the user named a bound: about half a minute.
const PATIENT_STEPS: u64 = 5_000_000_000;

/// Serialises as the facts with a `report` beside them.
#[derive(Debug, Serialize)]
pub struct Answer<T> {
    #[serde(flatten)]
    pub facts: T,
    pub report: String,
}

/// The steps of a search to which the user may have given a `bound`.
fn steps(bound: Option<usize>) -> u64 {
    if bound.is_some() { PATIENT_STEPS } else { USUAL_STEPS }
}

/// A cancelled search has no answer; any other stop is part of the answer.
fn unless_cancelled(stop: Option<Stop>) -> Result<(), Stop> {
    if stop == Some(Stop::Cancelled) { Err(Stop::Cancelled) } else { Ok(()) }
}
