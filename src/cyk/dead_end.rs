//! Where a rejected string goes wrong.
//!
//! The filter follows only rules that derive something, so a sweep reads a token exactly when some
//! string of the language begins with the tokens up to it.

use itertools::Itertools;

use super::sweep::{Filter, Sweep};
use super::{InputToken, Parser};
use crate::budget::{Budget, Stop};
use crate::grammar::Terminal;

/// The end of the longest prefix that some string of the language shares.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct DeadEnd {
    /// The first token that cannot stand where it does, or the number of tokens if all can.
    pub position: usize,
    /// The terminals that could stand there, in the order of their ids.
    pub expected: Vec<Terminal>,
    /// Whether the tokens before `position` are a string of the language.
    pub could_end: bool,
}

impl Parser {
    /// The dead end of `tokens`, or `None` if the language is empty.
    pub fn dead_end(
        &self,
        tokens: &[InputToken],
        budget: &Budget,
    ) -> Result<Option<DeadEnd>, Stop> {
        if self.binary.rules_of(self.binary.start.into()).is_empty() {
            return Ok(None);
        }
        let position = Sweep::run(self, tokens, Filter::String, None, budget)?.read;
        let prefix = Sweep::run(self, &tokens[..position], Filter::Prefix, None, budget)?;
        let expected = prefix.expected().sorted_unstable().dedup().collect();
        Ok(Some(DeadEnd { position, expected, could_end: prefix.accepted() }))
    }
}
