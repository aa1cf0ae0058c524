//! The outline of a file, and what can be folded.

use std::ops::RangeInclusive;

use itertools::Itertools;

use crate::analysis::Analysis;
use crate::report::prose;
use crate::syntax::{Span, TokenKind};

/// The statements of one head that follow each other.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct OutlineEntry {
    pub name: String,
    pub detail: String,
    pub span: Span,
    pub head: Span,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fold {
    pub lines: RangeInclusive<usize>,
    pub is_comment: bool,
}

pub fn entries(analysis: &Analysis) -> Vec<OutlineEntry> {
    let runs = analysis.reading.map.statements.chunk_by(|one, next| one.head == next.head);
    runs.map(|run| {
        let (first, last) = (&run[0], &run[run.len() - 1]);
        let rules = prose::count(last.alternatives.end - first.alternatives.start, "rule");
        OutlineEntry {
            name: analysis.grammar().name(first.head).to_owned(),
            detail: if first.head == analysis.grammar().start() {
                format!("start, {rules}")
            } else {
                rules
            },
            span: first.span.to(last.span),
            head: first.head_span,
        }
    })
    .collect()
}

/// The rules of one head, and runs of comment lines.
pub fn folds(analysis: &Analysis) -> Vec<Fold> {
    let document = &analysis.document;
    let lines = |span: Span| document.line_of(span.start)..=document.line_of(span.end);
    let mut folds = entries(analysis)
        .into_iter()
        .map(|entry| Fold { lines: lines(entry.span), is_comment: false })
        .collect_vec();
    let is_comment = |&line: &usize| {
        analysis.reading.tokens(line).next().is_some_and(|token| token.kind == TokenKind::Comment)
    };
    let comments = (0..document.line_count()).filter(is_comment).collect_vec();
    let runs = comments.chunk_by(|line, next| line + 1 == *next);
    folds.extend(runs.map(|run| Fold { lines: run[0]..=run[run.len() - 1], is_comment: true }));
    folds.retain(|fold| fold.lines.start() < fold.lines.end());
    folds.sort_by_key(|fold| *fold.lines.start());
    folds
}
