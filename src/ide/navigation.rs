//! Go to definition, and find references. Variables and terminals are separate namespaces.

use crate::analysis::{Analysis, Occurrence};
use crate::syntax::Span;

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
    mention.map(|mention| analysis.occurrences(mention.symbol)).unwrap_or_default()
}
