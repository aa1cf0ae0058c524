//! The kinds of parsing table, and what their parsers can do in one step.

use std::fmt;
use std::str::FromStr;

use crate::grammar::{RuleId, Terminal};

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum TableKind {
    Ll1,
    Lr0,
    Slr1,
    Lalr1,
    Lr1,
}

impl TableKind {
    pub const ALL: [Self; 5] = [Self::Ll1, Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    /// A grammar that is in one of these classes is in all later ones.
    pub const LR: [Self; 4] = [Self::Lr0, Self::Slr1, Self::Lalr1, Self::Lr1];

    /// The name in flags and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Ll1 => "ll1",
            Self::Lr0 => "lr0",
            Self::Slr1 => "slr1",
            Self::Lalr1 => "lalr1",
            Self::Lr1 => "lr1",
        }
    }

    pub fn is_lr(self) -> bool {
        self != Self::Ll1
    }
}

impl fmt::Display for TableKind {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(match self {
            Self::Ll1 => "LL(1)",
            Self::Lr0 => "LR(0)",
            Self::Slr1 => "SLR(1)",
            Self::Lalr1 => "LALR(1)",
            Self::Lr1 => "LR(1)",
        })
    }
}

impl FromStr for TableKind {
    type Err = &'static str;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let kind = Self::ALL.into_iter().find(|kind| kind.name() == name);
        kind.ok_or("the kind of table must be ll1, lr0, slr1, lalr1 or lr1")
    }
}

/// In the order in which a parser prefers them in a conflict, as yacc does.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum ParserAction {
    /// Reads a token and goes to this state.
    Shift(usize),
    Accept,
    Reduce(RuleId),
    /// Replaces the variable on top of an LL parser's stack.
    Expand(RuleId),
    /// Reads the terminal on top of an LL parser's stack.
    Match(Terminal),
}

impl ParserAction {
    pub fn rule(self) -> Option<RuleId> {
        match self {
            Self::Reduce(rule) | Self::Expand(rule) => Some(rule),
            Self::Shift(_) | Self::Accept | Self::Match(_) => None,
        }
    }
}
