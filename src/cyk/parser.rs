//! What CYK prepares once for a grammar, and uses for every string.

use super::binary::BinaryGrammar;
use super::column::Column;
use super::inside::Prepared;
use super::lookahead::LookaheadFilter;
use super::pool::Pool;
use super::prediction::Predictions;
use super::rows::Rows;
use super::short::ShortSweep;
use super::shortcut::Shortcut;
use super::waiting::WaitingItems;
use crate::grammar::Grammar;
use crate::weights::{Natural, Real, TreeCost};

/// A grammar made ready for CYK. Its size, and the time to make it, are linear in the grammar's.
#[derive(Debug)]
pub struct Parser {
    pub(super) binary: BinaryGrammar,
    pub(super) lookahead: LookaheadFilter,
    /// With each rule as one step, for the smallest tree.
    pub(super) sizes: Prepared<TreeCost>,
    /// With each rule as one choice, for the number of trees.
    pub(super) rough_counts: Prepared<Real>,
    pub(super) counts: Prepared<Natural>,
    pub(super) shortcut: Shortcut,
    pub(super) workspaces: Pool<Workspace>,
    pub(super) short_sweeps: Pool<ShortSweep>,
}

impl Parser {
    pub fn new(grammar: &Grammar) -> Self {
        let binary = BinaryGrammar::new(grammar);
        Self {
            lookahead: LookaheadFilter::new(&binary),
            binary,
            sizes: Prepared::default(),
            rough_counts: Prepared::default(),
            counts: Prepared::default(),
            shortcut: Shortcut::new(grammar),
            workspaces: Pool::default(),
            short_sweeps: Pool::default(),
        }
    }
}

/// The memory in which one string is parsed.
#[derive(Debug)]
pub struct Workspace {
    pub column: Column,
    pub waiting: WaitingItems,
    pub predictions: Predictions,
    pub rows: Rows,
}

impl Workspace {
    pub fn new(Parser { binary, lookahead, .. }: &Parser) -> Self {
        Self {
            column: Column::new(binary),
            waiting: WaitingItems::new(binary),
            predictions: Predictions::new(lookahead),
            rows: Rows::default(),
        }
    }
}
