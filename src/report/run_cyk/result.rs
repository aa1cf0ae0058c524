//! What CYK found out about one string.

use itertools::Itertools;
use serde::Serialize;

use super::tree::DrawnTree;
use super::why::Why;
use crate::cyk::Table;
use crate::grammar::{Derivation, Grammar, Tree, Variable};
use crate::report::caveat::Caveat;

/// Opens the sentence in [`CykResult::skipped`] for a tree whose derivation is too long to list.
pub const DERIVATION: &str = "The derivation";

/// A part that was not asked for, does not apply or is over budget is `None`.
#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct CykResult<'a> {
    pub input: String,
    pub tokens: Vec<String>,
    pub accepted: bool,
    /// The tokens that are no terminal, each once.
    pub unknown: Vec<String>,
    /// A decimal number, or `infinite`.
    pub trees: Option<String>,
    /// Natural logarithms, of the tree that is asked for and over all trees. JSON has no infinity, so
    /// it has `null` for a probability of 0.
    pub log_probability: Option<f64>,
    pub log_total: Option<f64>,
    /// Those two in words.
    pub probability_note: Option<String>,
    pub depth: Option<usize>,
    pub(super) derivation: Option<Vec<Vec<&'a str>>>,
    pub(super) table: Option<Vec<Vec<Vec<&'a str>>>>,
    pub tree: Option<DrawnTree<'a>>,
    pub why: Option<Why<'a>>,
    /// A sentence for each part that was given up.
    pub skipped: Vec<String>,
    pub doubts: Caveat,
    #[serde(skip)]
    pub parse_tree: Option<Tree>,
    #[serde(skip)]
    pub(super) side: Derivation,
    #[serde(skip)]
    pub(super) cells: Option<Table>,
}

impl CykResult<'_> {
    /// Those of the table and of the tree, each once.
    pub fn variables(&self, grammar: &Grammar) -> impl Iterator<Item = Variable> {
        let in_table = self.cells.iter().flat_map(|table| {
            let cells = (0..table.tokens()).flat_map(move |start| {
                (1..=table.tokens() - start).map(move |length| table.cell(start, length))
            });
            cells.flatten().copied()
        });
        let rules = self.parse_tree.iter().flat_map(Tree::rules);
        in_table.chain(rules.map(|&rule| grammar.rule(rule).head)).unique()
    }
}
