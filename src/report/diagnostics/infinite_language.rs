//! `infinite-language`, with the cycle that makes it so.

use super::{Code, Collector, Diagnostic, Subject};
use crate::analysis::Analysis;
use crate::grammar::{Cycle, Size, Symbol};
use crate::language::pumping;

/// A witness longer than this is not spelled out in terminals.
const READABLE: u64 = 40;

pub fn check(analysis: &Analysis, collector: &mut Collector) {
    let grammar = analysis.grammar();
    let Size::Infinite(cycle) = grammar.size() else { return };
    collector.add(Code::InfiniteLanguage, analysis.start_span(), || {
        let variable = analysis.show_symbol(cycle.variable);
        let form = analysis.show(&witness(analysis, cycle));
        let message = format!("The language is infinite: `{variable} ⇒+ {form}`, and each repeat of that gives a longer string.");
        let first = analysis.reading.map.alternative_of(cycle.links[0].rule);
        Diagnostic::new(message).about(Subject::Variable(cycle.variable)).see(first.span, "the cycle starts with this rule")
    });
}

/// The form `u A v` that the cycle's variable derives, with terminals around `A` where that is short.
fn witness(analysis: &Analysis, cycle: &Cycle) -> Vec<Symbol> {
    let grammar = analysis.grammar();
    let sides = cycle.links.iter().map(|link| grammar.rule(link.rule).body.split_at(link.position));
    let before = sides.clone().flat_map(|(before, _)| before);
    let after = sides.rev().flat_map(|(_, rest)| &rest[1..]);
    let lengths =
        before.clone().chain(after.clone()).filter_map(|&symbol| grammar.shortest_length(symbol));
    let is_short = lengths.fold(0, u64::saturating_add) <= READABLE;
    let pumped = is_short.then(|| pumping(grammar).ok().flatten()).flatten();
    match pumped.filter(|pumped| pumped.variable == cycle.variable) {
        Some(pumped) => {
            let [_, v, _, y, _] = pumped.parts.map(|part| part.into_iter().map(Symbol::from));
            v.chain([cycle.variable.into()]).chain(y).collect()
        }
        None => before.copied().chain([cycle.variable.into()]).chain(after.copied()).collect(),
    }
}
