//! The verdict after each test string.

use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::report::caveat::Caveat;
use crate::report::test_verdict::TestVerdict;
use crate::syntax::{Example, Span};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Hint {
    pub offset: usize,
    pub label: String,
    pub tooltip: String,
}

pub fn hints(analysis: &Analysis, span: Span, budget: &Budget) -> Vec<Hint> {
    let examples = analysis.reading.examples.iter().filter(|example| example.span.touches(span));
    let caveat = Caveat::of(analysis);
    let hint = |example: &Example| {
        let verdict = TestVerdict::of(analysis, example, &caveat, budget);
        Hint { offset: example.span.end, label: verdict.label, tooltip: verdict.explanation }
    };
    examples.map(hint).collect()
}
