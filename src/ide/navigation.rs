//! Go to definition, and find references. Variables and terminals are separate namespaces.

use super::Analysis;
use crate::grammar::Symbol;
use crate::syntax::Span;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    pub span: Span,
    pub is_head: bool,
}

/// Each place where the variable at `offset` is a head.
pub fn definitions(analysis: &Analysis, offset: usize) -> Vec<Span> {
    references(analysis, offset)
        .into_iter()
        .filter(|found| found.is_head)
        .map(|found| found.span)
        .collect()
}

/// Each place where the symbol at `offset` stands.
pub fn references(analysis: &Analysis, offset: usize) -> Vec<Occurrence> {
    let mention = analysis.reading.map.mention_at(offset);
    mention.map(|mention| occurrences(analysis, mention.symbol)).unwrap_or_default()
}

/// Each place where `symbol` stands, in the order of the text.
pub fn occurrences(analysis: &Analysis, symbol: Symbol) -> Vec<Occurrence> {
    let map = &analysis.reading.map;
    let heads = symbol.variable().into_iter().flat_map(|variable| map.statements_of(variable));
    let uses = map.uses().iter().chain(&map.others).filter(|mention| mention.symbol == symbol);
    let mut all: Vec<Occurrence> =
        heads.map(|statement| Occurrence { span: statement.head_span, is_head: true }).collect();
    all.extend(uses.map(|mention| Occurrence { span: mention.span, is_head: false }));
    all.sort();
    all
}
