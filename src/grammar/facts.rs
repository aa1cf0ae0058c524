//! Where a grammar keeps the facts that it has computed, and the types of those facts.

use std::sync::OnceLock;

use super::{Groups, RuleId, Variable, VariableSet};

/// Each field is filled on first use.
#[derive(Debug, Clone, Default)]
pub struct Facts {
    pub uses: OnceLock<Groups<RuleId>>,
    pub shortest: OnceLock<Vec<Option<Shortest>>>,
    pub productive: OnceLock<VariableSet>,
    pub reachable: OnceLock<VariableSet>,
    pub useful: OnceLock<VariableSet>,
    pub nonempty: OnceLock<VariableSet>,
    pub recursive: OnceLock<VariableSet>,
    pub size: OnceLock<Size>,
}

/// The smallest tree of a shortest string. The sizes saturate.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Shortest {
    pub length: u64,
    pub steps: u64,
    pub rule: RuleId,
}

/// How many strings the language holds.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Size {
    Empty,
    Finite,
    Infinite(Cycle),
}

impl Size {
    /// Its name in JSON and in sentences.
    pub fn name(&self) -> &'static str {
        match self {
            Self::Empty => "empty",
            Self::Finite => "finite",
            Self::Infinite(_) => "infinite",
        }
    }
}

/// A derivation `A ⇒+ u A v` of a useful `A`, in which `uv` can be other than ε.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Cycle {
    pub variable: Variable,
    /// From `A` down to `A`. The first link is one that adds something.
    pub links: Vec<Link>,
}

/// A rule, and the place in its body of the variable that is expanded next.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Link {
    pub rule: RuleId,
    pub position: usize,
}
