//! What CYK prepares once for a grammar, and uses for every string.

use std::sync::Mutex;

use super::binary::Binary;
use super::column::Column;
use super::lookahead::Lookahead;
use super::rows::Rows;
use super::waiting::Waiting;
use crate::grammar::Grammar;

/// A grammar made ready for CYK. Its size, and the time to make it, are linear in the grammar's.
#[derive(Debug)]
pub struct Parser {
    pub(super) binary: Binary,
    pub(super) lookahead: Lookahead,
    /// Workspaces that no thread is using. They are as large as the grammar, so making one for
    /// each short string would cost more than parsing it.
    pub(super) idle: Mutex<Vec<Workspace>>,
}

impl Parser {
    pub fn new(grammar: &Grammar) -> Self {
        let binary = Binary::new(grammar);
        Self { lookahead: Lookahead::new(&binary), binary, idle: Mutex::default() }
    }
}

/// The memory in which one string is parsed.
#[derive(Debug)]
pub struct Workspace {
    pub column: Column,
    pub waiting: Waiting,
    pub rows: Rows,
}

impl Workspace {
    pub fn new(binary: &Binary) -> Self {
        Self { column: Column::new(binary), waiting: Waiting::new(binary), rows: Rows::default() }
    }
}
