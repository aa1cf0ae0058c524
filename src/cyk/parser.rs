//! What CYK prepares once for a grammar, and uses for every string.

use std::sync::Mutex;

use super::binary::BinaryGrammar;
use super::column::Column;
use super::lookahead::LookaheadFilter;
use super::rows::Rows;
use super::waiting::WaitingItems;
use crate::grammar::Grammar;

/// A grammar made ready for CYK. Its size, and the time to make it, are linear in the grammar's.
#[derive(Debug)]
pub struct Parser {
    pub(super) binary: BinaryGrammar,
    pub(super) lookahead: LookaheadFilter,
    /// Workspaces that no thread is using. They are as large as the grammar, so making one for
    /// each short string would cost more than parsing it.
    pub(super) idle: Mutex<Vec<Workspace>>,
}

impl Parser {
    pub fn new(grammar: &Grammar) -> Self {
        let binary = BinaryGrammar::new(grammar);
        Self { lookahead: LookaheadFilter::new(&binary), binary, idle: Mutex::default() }
    }
}

/// The memory in which one string is parsed.
#[derive(Debug)]
pub struct Workspace {
    pub column: Column,
    pub waiting: WaitingItems,
    pub rows: Rows,
}

impl Workspace {
    pub fn new(binary: &BinaryGrammar) -> Self {
        Self {
            column: Column::new(binary),
            waiting: WaitingItems::new(binary),
            rows: Rows::default(),
        }
    }
}
