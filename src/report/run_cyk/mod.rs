//! CYK on a test string, in the user's own names: the CYK result of `docs/commands.md`.

mod error;
mod explain_cell;
mod export;
mod order;
mod probability;
mod request;
mod result;
mod tree;
mod why;
mod wording;

use itertools::Itertools;
use rayon::prelude::*;

pub use error::CykError;
pub use explain_cell::explain_cell;
pub use export::{Exported, export};
pub use request::{Parts, Request, string_at};
pub use result::{CykResult, DERIVATION};
pub use tree::DrawnTree;
pub use why::why_not;
pub use wording::unexpected;

use self::order::{nth_tree, order_note};
use super::caveat::Caveat;
use super::named;
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::cyk::{Forest, InputToken, NthTree, SIZING_STEPS, Table};
use crate::grammar::{Derivation, Grammar};

/// Runs CYK on `input`. It fails only if it is cancelled or cannot reach a verdict.
pub fn run<'a>(
    analysis: &'a Analysis,
    input: &str,
    request: &Request,
    budget: &Budget,
) -> Result<CykResult<'a>, Stop> {
    let string = analysis.reading.cut(input);
    let accepted = analysis.accepts(&string.terminals, budget)?;
    let unknown = string.tokens.iter().zip(&string.terminals).filter(|(_, known)| known.is_none());
    let unknown = unknown.map(|(token, _)| token).unique().cloned().collect();
    let (input, doubts) = (input.to_owned(), Caveat::of(analysis));
    let result = CykResult { input, accepted, unknown, doubts, ..CykResult::default() };
    let mut run = Run { analysis, request, budget, result };

    let Parts { count, tree, table, why, .. } = request.parts;
    if accepted && (count || tree || run.wants_probability()) {
        run.add_trees(&string.terminals)?;
    } else if count {
        run.result.trees = Some("0".to_owned());
    }
    if why && !accepted {
        run.result.why = run.part("The reason", |budget| why_not(analysis, &string, budget))?;
    }
    if table {
        let cells =
            run.part("The table", |budget| analysis.parser().table(&string.terminals, budget))?;
        run.result.table = cells.as_ref().map(|cells| named_cells(analysis.grammar(), cells));
        run.result.cells = cells;
    }
    Ok(CykResult { tokens: string.tokens, ..run.result })
}

/// Runs CYK on all `inputs`, on all cores, and calls `finished` after each.
pub fn batch<'a>(
    analysis: &'a Analysis,
    inputs: &[impl AsRef<str> + Sync],
    request: &Request,
    finished: impl Fn() + Sync,
) -> Vec<Result<CykResult<'a>, Stop>> {
    let run = |input: &str| {
        let result = run(analysis, input, request, &Budget::unlimited());
        finished();
        result
    };
    inputs.par_iter().map(|input| run(input.as_ref())).collect()
}

struct Run<'a, 'r> {
    analysis: &'a Analysis,
    request: &'r Request,
    budget: &'r Budget,
    result: CykResult<'a>,
}

impl Run<'_, '_> {
    fn wants_probability(&self) -> bool {
        self.request.parts.probability && self.analysis.weights().is_some()
    }

    fn add_trees(&mut self, tokens: &[InputToken]) -> Result<(), Stop> {
        let (analysis, &Request { parts, tree: index, .. }) = (self.analysis, self.request);
        let wants_tree = parts.tree || self.wants_probability();
        let subject = if wants_tree { "The parse tree" } else { "The number of trees" };
        let forest = self.part(subject, |budget| analysis.parser().forest(tokens, budget))?;
        let Some(forest) = forest.flatten() else { return Ok(()) };
        let mut nth = None;
        if wants_tree {
            let steps = self.request.steps.saturating_add(SIZING_STEPS);
            match self.part_within(steps, subject, |it| nth_tree(analysis, &forest, index, it))? {
                Some(None) => self.skip(subject, CykError::NoSuchTree(index)),
                found => nth = found.flatten(),
            }
            let note = nth.as_ref().and_then(|nth| order_note(analysis, nth.order));
            self.result.skipped.extend(note.map(str::to_owned));
        }
        if parts.probability {
            self.add_probabilities(&forest, nth.as_ref())?;
        }
        if let Some(nth) = nth.filter(|_| parts.tree) {
            self.add_tree(nth)?;
        }
        if parts.count {
            let count = self.part("The number of trees", |budget| forest.count(budget))?;
            self.result.trees = count.map(|count| count.to_string());
        }
        Ok(())
    }

    fn add_probabilities(&mut self, forest: &Forest, nth: Option<&NthTree>) -> Result<(), Stop> {
        let analysis = self.analysis;
        let Some((weights, prepared)) = analysis.rule_weights().zip(analysis.parser_weights())
        else {
            return Ok(());
        };
        let total =
            self.part("The total probability", |budget| forest.log_total(prepared, budget))?;
        let result = &mut self.result;
        result.skipped.extend((total == Some(f64::INFINITY)).then(|| probability::DIVERGES.into()));
        result.log_total = total.filter(|&total| total < f64::INFINITY);
        let tree = nth.map(|nth| (weights.log_of(&nth.tree), self.request.tree, nth.order));
        result.log_probability = tree.map(|(logarithm, ..)| logarithm);
        result.probability_note = probability::sentence(analysis, tree, result.log_total);
        Ok(())
    }

    fn add_tree(&mut self, NthTree { tree, has_next, .. }: NthTree) -> Result<(), Stop> {
        let grammar = self.analysis.grammar();
        let nodes = tree.nodes(grammar);
        let side =
            if self.request.rightmost { Derivation::Rightmost } else { Derivation::Leftmost };
        self.result.side = side;
        self.result.derivation =
            self.part(DERIVATION, |_| named::derivation(grammar, &tree, side))?;
        self.result.depth = nodes.iter().map(|node| node.depth).max();
        self.result.tree = Some(DrawnTree::new(self.analysis, &nodes, self.request.tree, has_next));
        self.result.parse_tree = Some(tree);
        Ok(())
    }

    /// Works out one part on its own share of the budget, or notes why it could not.
    fn part<T>(
        &mut self,
        subject: &str,
        work: impl FnOnce(&Budget) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        self.part_within(self.request.steps, subject, work)
    }

    fn part_within<T>(
        &mut self,
        steps: u64,
        subject: &str,
        work: impl FnOnce(&Budget) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        match self.budget.share(steps, work) {
            Err(Stop::Cancelled) => Err(Stop::Cancelled),
            outcome => Ok(outcome.map_err(|stop| self.skip(subject, stop.into())).ok()),
        }
    }

    fn skip(&mut self, subject: &str, cause: CykError) {
        self.result.skipped.push(format!("{subject} is left out: {cause}."));
    }
}

fn named_cells<'g>(grammar: &'g Grammar, table: &Table) -> Vec<Vec<Vec<&'g str>>> {
    let names = |start, length| named::symbols(grammar, table.cell(start, length));
    let from = |start| (1..=table.tokens() - start).map(|length| names(start, length)).collect();
    (0..table.tokens()).map(from).collect()
}

#[cfg(test)]
mod tests;
