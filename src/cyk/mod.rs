//! CYK over bit sets, for any grammar: verdict, table, tree count, trees and dead end.
//!
//! There is one engine, [`sweep`]. It works on a [`binary`] form of the grammar, and every answer
//! is put back into the user's own variables and rules. `docs/cyk.md` tells how it works.

mod binary;
mod chart;
mod column;
mod count;
mod dead_end;
mod forest;
mod lookahead;
mod rows;
mod sweep;
mod table;
mod trees;
mod waiting;

use std::sync::Mutex;

pub use dead_end::DeadEnd;
pub use table::{Table, Way, Ways};
pub use trees::NthTree;

use crate::budget::{Budget, Limit, Stop};
use crate::grammar::{Grammar, Terminal};
use binary::Binary;
use lookahead::Lookahead;
use sweep::{Filter, Sweep, Workspace};

pub const STRING_LENGTH: Limit = Limit { what: "the string", most: 1_000_000, unit: "tokens" };
const TABLE_MEMORY: Limit = Limit { what: "the CYK table", most: 512, unit: "MB" };

/// A token of a string: `None` if it is no terminal of the grammar.
pub type Token = Option<Terminal>;

pub fn tokens_of(string: &[Terminal]) -> Vec<Token> {
    string.iter().copied().map(Some).collect()
}

/// A grammar made ready for CYK. Its size, and the time to make it, are linear in the grammar's.
#[derive(Debug)]
pub struct Parser {
    binary: Binary,
    lookahead: Lookahead,
    /// Workspaces that no thread is using. They are as large as the grammar, so making one for
    /// each short string would cost more than parsing it.
    idle: Mutex<Vec<Workspace>>,
}

impl Parser {
    pub fn new(grammar: &Grammar) -> Self {
        let binary = Binary::new(grammar);
        Self { lookahead: Lookahead::new(&binary), binary, idle: Mutex::default() }
    }

    /// Whether the start derives `tokens`.
    pub fn accepts(&self, tokens: &[Token], budget: &Budget) -> Result<bool, Stop> {
        Ok(Sweep::run(self, tokens, Filter::String, None, budget)?.accepted())
    }
}

#[cfg(test)]
mod tests;
