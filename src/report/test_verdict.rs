//! The verdict on a test string. The word says what the grammar does with the string, and the mark
//! before it whether the test holds.

use super::caveat::Caveat;
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::syntax::{Example, Expectation};

pub struct TestVerdict {
    pub label: String,
    pub explanation: String,
    /// `None` if nothing is expected of the string, or it was not tested.
    pub holds: Option<bool>,
}

impl TestVerdict {
    pub fn of(analysis: &Analysis, example: &Example, caveat: &Caveat, budget: &Budget) -> Self {
        let not_tested =
            |explanation| Self { label: "not tested".into(), explanation, holds: None };
        let tokens = analysis.reading.cut(&example.text).terminals;
        let (label, explanation, holds) = match analysis.accepts(&tokens, budget) {
            Ok(accepted) => wording(accepted, example.expectation),
            Err(Stop::TooLarge(limit)) => return not_tested(format!("not tested: {limit}")),
            Err(_) => return not_tested("too long to test as you type; run CYK on it".into()),
        };
        match caveat.first() {
            Some(doubt) => Self {
                label: format!("{label}? (line {})", doubt.line),
                explanation: caveat.after(format!("{explanation}.")),
                holds,
            },
            None => Self { label: label.into(), explanation: explanation.into(), holds },
        }
    }
}

fn wording(accepted: bool, expectation: Expectation) -> (&'static str, &'static str, Option<bool>) {
    match (accepted, expectation) {
        (true, Expectation::Accept) => ("✓ accepted", "derivable, as it should be", Some(true)),
        (false, Expectation::Reject) => {
            ("✓ rejected", "not derivable, as it should be", Some(true))
        }
        (true, Expectation::Reject) => {
            ("✗ TEST FAILS: accepted", "derivable, but it should not be", Some(false))
        }
        (false, Expectation::Accept) => {
            ("✗ TEST FAILS: rejected", "not derivable, but it should be", Some(false))
        }
        (true, Expectation::Try) => ("accepted", "derivable", None),
        (false, Expectation::Try) => ("rejected", "not derivable", None),
    }
}
