//! The model of a grammar, and the facts about it that take linear time.
//!
//! A [`Grammar`] is immutable and knows nothing of text. Each fact is computed on first use and
//! then shared.

mod builder;
mod facts;
mod graph;
mod ids;
mod recursion;
mod rounds;
mod shortest;
mod tree;
mod usefulness;

use std::sync::Arc;

pub use builder::Builder;
pub use facts::{Cycle, Link, Size};
pub use graph::{Components, Groups, components};
pub use ids::{RuleId, Symbol, Terminal, Variable, VariableSet};
pub use rounds::Rounds;
pub use tree::{Derivation, Node, TREE_SIZE, Tree};

use facts::Facts;

/// Names in the order of their ids.
pub type Names = indexmap::IndexSet<Arc<str>, rustc_hash::FxBuildHasher>;

/// One head and one body.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Rule<'g> {
    pub id: RuleId,
    pub head: Variable,
    pub body: &'g [Symbol],
}

impl<'g> Rule<'g> {
    /// The variables of the body, in order, with repeats.
    pub fn variables(self) -> impl Iterator<Item = Variable> + Clone + 'g {
        self.body.iter().filter_map(|symbol| symbol.variable())
    }

    /// The `B` of a unit rule `A → B`.
    pub fn unit(self) -> Option<Variable> {
        match *self.body {
            [Symbol::Variable(variable)] => Some(variable),
            _ => None,
        }
    }
}

/// A context-free grammar. Its rules are distinct and keep the order in which they were added.
/// A variable may have no rule.
#[derive(Debug, Clone)]
pub struct Grammar {
    variables: Names,
    terminals: Names,
    rules: Rules,
    start: Variable,
    by_head: Groups<RuleId>,
    facts: Facts,
}

/// The rules, with all bodies end to end.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
struct Rules {
    heads: Vec<Variable>,
    body_ends: Vec<u32>,
    symbols: Vec<Symbol>,
}

impl Rules {
    #[inline]
    fn get(&self, id: RuleId) -> Rule<'_> {
        let index = id.index();
        let start = index.checked_sub(1).map_or(0, |before| self.body_ends[before]);
        let body = &self.symbols[start as usize..self.body_ends[index] as usize];
        Rule { id, head: self.heads[index], body }
    }
}

impl Grammar {
    pub fn start(&self) -> Variable {
        self.start
    }

    pub fn variables(&self) -> impl ExactSizeIterator<Item = Variable> + Clone + use<> {
        (0..self.variables.len()).map(Variable::new)
    }

    pub fn terminals(&self) -> impl ExactSizeIterator<Item = Terminal> + Clone + use<> {
        (0..self.terminals.len()).map(Terminal::new)
    }

    pub fn rules(&self) -> impl ExactSizeIterator<Item = Rule<'_>> + Clone {
        (0..self.rules.heads.len()).map(|index| self.rule(RuleId::new(index)))
    }

    pub fn rule(&self, id: RuleId) -> Rule<'_> {
        self.rules.get(id)
    }

    pub fn rules_of(&self, head: Variable) -> impl ExactSizeIterator<Item = Rule<'_>> + Clone {
        self.by_head.get(head.index()).iter().map(|&id| self.rule(id))
    }

    /// The variables that have rules: the start, and then the others as their first rules come.
    pub fn heads(&self) -> Vec<Variable> {
        let mut seen = VariableSet::default();
        let start = self.has_rules(self.start).then_some(self.start);
        let heads = start.into_iter().chain(self.rules.heads.iter().copied());
        heads.filter(|&head| seen.insert(head)).collect()
    }

    pub fn has_rules(&self, variable: Variable) -> bool {
        self.rules_of(variable).len() > 0
    }

    /// The rules with `variable` in their body, once for each time it stands there.
    pub fn uses_of(&self, variable: Variable) -> impl ExactSizeIterator<Item = Rule<'_>> + Clone {
        self.rules_using(variable).iter().map(|&id| self.rule(id))
    }

    fn rules_using(&self, variable: Variable) -> &[RuleId] {
        let uses = self.facts.uses.get_or_init(|| {
            let uses = self
                .rules()
                .flat_map(|rule| rule.variables().map(move |used| (used.index(), rule.id)));
            Groups::new(self.variables.len(), uses)
        });
        uses.get(variable.index())
    }

    /// The name of a variable, or the text of a terminal.
    pub fn name(&self, symbol: impl Into<Symbol>) -> &str {
        match symbol.into() {
            Symbol::Variable(variable) => &self.variables[variable.index()],
            Symbol::Terminal(terminal) => &self.terminals[terminal.index()],
        }
    }

    pub fn variable(&self, name: &str) -> Option<Variable> {
        self.variables.get_index_of(name).map(Variable::new)
    }

    pub fn terminal(&self, text: &str) -> Option<Terminal> {
        self.terminals.get_index_of(text).map(Terminal::new)
    }
}

/// Equal grammars agree on every id, so what was computed for one holds for the other.
impl PartialEq for Grammar {
    fn eq(&self, other: &Self) -> bool {
        self.start == other.start
            && self.rules == other.rules
            && self.variables.iter().eq(&other.variables)
            && self.terminals.iter().eq(&other.terminals)
    }
}

impl Eq for Grammar {}

#[cfg(test)]
mod tests;
