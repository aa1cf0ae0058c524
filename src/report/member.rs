//! The members of the sets that a student works out: a cell of the CYK table, FIRST or FOLLOW.

use itertools::Itertools;

use super::linked::{LinkedText, Linker};
use crate::grammar::{Grammar, Terminal, Variable};
use crate::language::Lookahead;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Member {
    Variable(Variable),
    Terminal(Terminal),
    /// ε.
    Empty,
    /// The end of the string.
    End,
}

impl Member {
    pub fn show(self, linker: &Linker) -> LinkedText {
        match self {
            Self::Variable(variable) => linker.variable(variable),
            Self::Terminal(terminal) => linker.terminal(terminal),
            Self::Empty => linker.form(&[]),
            Self::End => linker.next(None),
        }
    }
}

/// FIRST as textbooks have it, with ε for a nullable variable.
pub fn first(grammar: &Grammar, lookahead: &Lookahead, variable: Variable) -> Vec<Member> {
    let empty = grammar.is_nullable(variable).then_some(Member::Empty);
    in_order(grammar, lookahead.first(variable).map(Member::Terminal).chain(empty))
}

pub fn follow(grammar: &Grammar, lookahead: &Lookahead, variable: Variable) -> Vec<Member> {
    in_order(grammar, lookahead.follow(variable).map(|it| it.map_or(Member::End, Member::Terminal)))
}

/// Terminals in dictionary order, and then the rest.
fn in_order(grammar: &Grammar, members: impl Iterator<Item = Member>) -> Vec<Member> {
    let key = |&member: &Member| match member {
        Member::Terminal(terminal) => Ok(grammar.name(terminal)),
        other => Err(other),
    };
    members.sorted_by_key(key).collect()
}
