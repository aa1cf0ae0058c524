//! `cfg.explainCell`: the rules and splits that fill one cell of the table.

use std::ops::Range;

use serde::Serialize;

use super::CykError;
use super::tree::{kind, line_of};
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cyk::{Way, Ways};
use crate::grammar::{RuleId, Symbol};
use crate::report::linked::Place;

const MOST_WAYS: usize = 200;

#[derive(Debug, Serialize)]
pub struct Explanation<'a> {
    ways: Vec<NamedWay<'a>>,
    more: bool,
}

#[derive(Debug, Serialize)]
struct NamedWay<'a> {
    variable: &'a str,
    rule: String,
    line: usize,
    #[serde(skip)]
    id: RuleId,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<Place>,
    parts: Vec<WayPart<'a>>,
}

#[derive(Debug, Serialize)]
struct WayPart<'a> {
    symbol: &'a str,
    kind: &'static str,
    start: usize,
    length: usize,
}

impl Explanation<'_> {
    /// Gives each way the place of its rule.
    pub fn with_places(mut self, analysis: &Analysis) -> Self {
        self.ways.iter_mut().for_each(|way| way.place = Some(Place::of_rule(analysis, way.id)));
        self
    }
}

/// How variables derive the `length` tokens of `input` from position `start`.
pub fn explain_cell<'a>(
    analysis: &'a Analysis,
    input: &str,
    start: usize,
    length: usize,
    budget: &Budget,
) -> Result<Explanation<'a>, CykError> {
    let tokens = analysis.reading.cut(input).terminals;
    let cell = start..start.saturating_add(length);
    if cell.is_empty() || cell.end > tokens.len() {
        return Err(CykError::NoSuchCell);
    }
    let Ways { ways, more } = analysis.parser().ways(&tokens, cell, MOST_WAYS, budget)?;
    Ok(Explanation { ways: ways.into_iter().map(|way| name(analysis, way)).collect(), more })
}

fn name(analysis: &Analysis, way: Way) -> NamedWay<'_> {
    let grammar = analysis.grammar();
    let rule = grammar.rule(way.rule);
    let part = |(&symbol, tokens): (&Symbol, Range<usize>)| WayPart {
        symbol: grammar.name(symbol),
        kind: kind(symbol),
        start: tokens.start,
        length: tokens.len(),
    };
    NamedWay {
        variable: grammar.name(rule.head),
        rule: analysis.show_rule(rule),
        line: line_of(analysis, rule.id),
        id: rule.id,
        place: None,
        parts: rule.body.iter().zip(way.parts).map(part).collect(),
    }
}
