//! Why there is no exercise.

use crate::budget::{Limit, Stop};

pub const PRACTICE_LENGTH: Limit =
    Limit { what: "a string for practice", most: 20, unit: "tokens" };

/// Its text is for the user.
#[derive(Debug, PartialEq, Eq, thiserror::Error)]
pub enum PracticeError {
    #[error(transparent)]
    Stop(#[from] Stop),
    #[error("the empty string has no table to fill. Type a longer string")]
    EmptyString,
    #[error("no other string of length {0} was found that is derivable or one edit from that")]
    NoOtherString(usize),
    #[error("a worksheet is exported as text, markdown or latex")]
    NoTableFormat,
}
