//! What is known of a grammar's ambiguity: a string with two trees, a proof, or neither.

use crate::budget::Stop;
use crate::grammar::{RuleId, Terminal, Tree};

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Ambiguity {
    Ambiguous(Witness),
    Unambiguous(Proof),
    /// No string of up to `checked_length` tokens has two trees. `stop` cut the search short.
    Open {
        checked_length: usize,
        stop: Option<Stop>,
    },
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Proof {
    Empty,
    Ll1,
    /// The language is finite, and all of it was searched.
    Finite {
        longest: usize,
    },
    Lr1,
    /// The grammar with each body reversed is LR(1).
    ReversedLr1,
    /// The test of Brabrand, Giegerich and Møller.
    Approximation,
    /// Schmitz's test.
    Noncanonical,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Witness {
    /// A shortest string with two trees.
    pub string: Vec<Terminal>,
    /// Even a short string can have trees too large to build.
    pub divergence: Result<Divergence, Stop>,
}

/// Two trees of one string, and the highest node at which they differ.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Divergence {
    pub trees: [Tree; 2],
    /// The index of that node among the nodes of either tree.
    pub node: usize,
    /// The rule of each tree at that node. If it is one rule, they share out its tokens differently.
    pub rules: [RuleId; 2],
    /// The positions of the tokens below that node.
    pub tokens: std::ops::Range<usize>,
}
