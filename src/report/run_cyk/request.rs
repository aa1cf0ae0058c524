//! What is asked: which string, and which parts of the answer.

use serde::Deserialize;

use crate::analysis::Analysis;
use crate::syntax::{Example, Span, TokenKind, quoted_strings};

/// Reads as the `parts`, `tree` and `rightmost` of a command's argument.
#[derive(Debug, Clone, Copy, Deserialize)]
#[serde(default)]
pub struct Request {
    pub parts: Parts,
    /// Which tree, from 0.
    pub tree: usize,
    /// Which derivation of it.
    pub rightmost: bool,
    /// The budget of each part beyond the verdict.
    #[serde(skip)]
    pub steps: u64,
}

/// Every part that takes no more than about a second.
impl Default for Request {
    fn default() -> Self {
        Self { parts: Parts::ALL, tree: 0, rightmost: false, steps: 300_000_000 }
    }
}

impl Request {
    /// For someone who names the parts and will wait about a minute for each.
    pub fn patient(parts: Parts) -> Self {
        Self { parts, tree: 0, rightmost: false, steps: 20_000_000_000 }
    }
}

/// What is wanted beside the verdict. The default is nothing.
#[derive(Debug, Clone, Copy, Default, Deserialize)]
#[serde(from = "Vec<PartName>")]
pub struct Parts {
    pub count: bool,
    pub tree: bool,
    pub table: bool,
    pub why: bool,
    pub probability: bool,
}

impl Parts {
    pub const ALL: Self =
        Self { count: true, tree: true, table: true, why: true, probability: true };
}

#[derive(PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
enum PartName {
    Count,
    Tree,
    Table,
    Why,
    Probability,
}

impl From<Vec<PartName>> for Parts {
    fn from(parts: Vec<PartName>) -> Self {
        use PartName::{Count, Probability, Table, Tree, Why};
        let [count, tree, table, why, probability] =
            [Count, Tree, Table, Why, Probability].map(|part| parts.contains(&part));
        Self { count, tree, table, why, probability }
    }
}

/// The string that a selection means, and where it stands. A cursor means the test string, or the
/// quoted string of a comment, that it touches. So does a selection of just that, with its quotes.
/// A cursor elsewhere on a test line, or a selection of that line, means the nearest test string.
pub fn string_at(analysis: &Analysis, selection: Span) -> Option<(Span, String)> {
    let Analysis { document, reading, .. } = analysis;
    let tokens = analysis.tokens(document.line_of(selection.start));
    let quoted = tokens.filter(|token| token.kind == TokenKind::Comment).flat_map(|comment| {
        let place =
            |span: Span| Span::new(comment.span.start + span.start, comment.span.start + span.end);
        let text = document.slice(comment.span);
        let strings = quoted_strings(&text).into_iter();
        strings.map(|(span, string)| (place(span), string.to_owned())).collect::<Vec<_>>()
    });
    let is_meant =
        |span: Span| span == selection || selection.is_empty() && span.touches(selection);
    let examples = reading.examples.iter().filter(|example| is_meant(example.span));
    let mut strings = examples.map(|example| (example.span, example.text.clone())).chain(quoted);
    let selected =
        || (!selection.is_empty()).then(|| (selection, document.slice(selection).into_owned()));
    let of_line = || test_of_line(analysis, selection).map(|test| (test.span, test.text.clone()));
    strings.find(|&(span, _)| is_meant(span)).or_else(of_line).or_else(selected)
}

fn test_of_line(analysis: &Analysis, selection: Span) -> Option<&Example> {
    let Analysis { document, reading, .. } = analysis;
    let line = document.line_span(document.line_of(selection.start));
    let distance = |test: &&Example| {
        test.span.start.saturating_sub(selection.start)
            + selection.start.saturating_sub(test.span.end)
    };
    let tests = reading.examples.iter().filter(|test| line.contains(test.span));
    let test = tests.min_by_key(distance)?;
    if selection.is_empty() {
        return Some(test);
    }
    // A selected line has the keyword and the string, and perhaps its line end.
    let has_keyword = || document.slice(Span::new(selection.start, test.span.start)).contains(':');
    let beyond = Span::new(line.end, selection.end.max(line.end));
    (selection.contains(test.span) && has_keyword() && document.slice(beyond).trim().is_empty())
        .then_some(test)
}
