//! The test strings of an `accept:`, `reject:` or `try:` comment.

use itertools::Itertools;

use super::keyword::{Expectation, Keyword};
use super::quotes::quoted_strings;
use crate::syntax::text::{Span, trim};

/// A test string.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Example {
    pub expectation: Expectation,
    pub text: String,
    /// With its quotes, if it has any.
    pub span: Span,
}

impl Example {
    pub fn is_quoted(&self) -> bool {
        self.span.range().len() > self.text.len()
    }
}

/// Several quoted strings, or else one string that is the rest of the line.
pub fn examples(keyword: &Keyword) -> Vec<Example> {
    let Some(expectation) = keyword.expectation else { return Vec::new() };
    let (text, offset) = keyword.argument();
    let quoted = quoted_strings(text);
    let ends = quoted.iter().flat_map(|(span, _)| [span.start, span.end]);
    let mut gaps = [0].into_iter().chain(ends).chain([text.len()]).tuples();
    let only_quoted = gaps.all(|(from, to)| matches!(trim(&text[from..to]), "" | ","));
    let strings = if only_quoted { quoted } else { vec![(Span::new(0, text.len()), text)] };
    let example = |(span, text): (Span, &str)| Example {
        expectation,
        text: text.into(),
        span: span.shifted(offset),
    };
    strings.into_iter().map(example).collect()
}
