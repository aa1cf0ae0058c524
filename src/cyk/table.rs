//! The full table of the textbook, in the user's variables, and the ways a cell of it is filled.

use std::ops::Range;

use super::chart::Chart;
use super::forest::{Forest, LabelledSpan};
use super::sweep::{Filter, Sweep};
use super::{InputToken, Parser};
use crate::budget::{Budget, Limit, Stop};
use crate::grammar::{Groups, RuleId, Variable};

const SHOWN_LENGTH: Limit =
    Limit { what: "the string of a full table", most: 1_000, unit: "tokens" };
const SHOWN_ENTRIES: Limit = Limit { what: "the full table", most: 2_000_000, unit: "entries" };

/// Every variable that derives each substring, useless ones too.
#[derive(Debug, Clone)]
pub struct Table {
    tokens: usize,
    cells: Groups<Variable>,
}

impl Table {
    /// The length of the string.
    pub fn tokens(&self) -> usize {
        self.tokens
    }

    /// The variables that derive `length` tokens from `start`, in the order of their ids.
    pub fn cell(&self, start: usize, length: usize) -> &[Variable] {
        self.cells.get(start * self.tokens + length - 1)
    }
}

/// One rule with one split of a cell's tokens.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Way {
    pub rule: RuleId,
    /// The tokens of each symbol of the body.
    pub parts: Vec<Range<usize>>,
}

#[derive(Debug, Clone, Default)]
pub struct Ways {
    /// In the order of the rules, then of the splits.
    pub ways: Vec<Way>,
    /// Whether some were left out.
    pub more: bool,
}

impl Parser {
    pub fn table(&self, tokens: &[InputToken], budget: &Budget) -> Result<Table, Stop> {
        SHOWN_LENGTH.check(tokens.len())?;
        budget.spend(4 * tokens.len().pow(2))?;
        let chart = self.full_chart(tokens, budget)?;
        let mut entries = Vec::new();
        for end in 1..=tokens.len() {
            for (label, row) in chart.column(end) {
                let Some(variable) = self.binary.variable(label) else { break };
                let cells = row.within(0..end).map(|start| start * tokens.len() + end - start - 1);
                entries.extend(cells.map(|cell| (cell, variable)));
                SHOWN_ENTRIES.check(entries.len())?;
            }
        }
        budget.spend(16 * entries.len())?;
        let cells = Groups::new(tokens.len().pow(2), entries.iter().copied());
        Ok(Table { tokens: tokens.len(), cells })
    }

    /// Up to `most` of the ways in which variables derive `tokens[cell]`, which is not empty. If
    /// not all fit, each variable gets its share.
    pub fn ways(
        &self,
        tokens: &[InputToken],
        cell: Range<usize>,
        most: usize,
        budget: &Budget,
    ) -> Result<Ways, Stop> {
        let tokens = &tokens[cell.clone()];
        let forest = Forest::new(self, self.full_chart(tokens, budget)?, tokens, budget)?;
        let mut ranked = Vec::new();
        for (label, row) in forest.chart.column(tokens.len()) {
            if self.binary.variable(label).is_some() && row.contains(0) {
                let span = LabelledSpan::new(label, 0, tokens.len());
                let ways = forest.ways(span, cell.end, most + 1, budget)?;
                ranked.extend(ways.into_iter().enumerate());
            }
        }
        ranked.sort_by_key(|&(rank, _)| rank);
        let more = ranked.len() > most;
        let mut ways: Vec<Way> = ranked.into_iter().take(most).map(|(_, way)| way).collect();
        ways.sort_by_cached_key(|way| {
            (way.rule, way.parts.iter().map(|part| part.end).collect::<Vec<_>>())
        });
        Ok(Ways { ways, more })
    }

    fn full_chart(&self, tokens: &[InputToken], budget: &Budget) -> Result<Chart, Stop> {
        let mut chart = Chart::default();
        Sweep::run(self, tokens, Filter::Off, Some(&mut chart), budget)?;
        Ok(chart)
    }
}

impl Forest<'_> {
    /// Up to `most` ways to make a variable's `span`, with their parts placed to stop at `end`.
    fn ways(
        &self,
        span: LabelledSpan,
        end: usize,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Way>, Stop> {
        let mut ways = Vec::new();
        // A body is taken apart from the right, by a depth-first search over its prefixes.
        let mut parts: Vec<Range<usize>> = Vec::new();
        for top in self.splits(span, most, budget)? {
            let mut pending = vec![(top, 0)];
            while let Some((split, taken)) = pending.pop().filter(|_| ways.len() < most) {
                parts.truncate(taken);
                let stop = parts.last().map_or(end, |part| part.start);
                parts.extend(split.last.map(|last| stop - last.len()..stop));
                if let Some(prefix) = split.prefix {
                    let splits = self.splits(prefix, most, budget)?;
                    pending.extend(splits.into_iter().map(|split| (split, parts.len())));
                } else {
                    budget.spend(16 * parts.len())?;
                    ways.push(Way { rule: top.rule, parts: parts.iter().rev().cloned().collect() });
                }
            }
        }
        Ok(ways)
    }
}
