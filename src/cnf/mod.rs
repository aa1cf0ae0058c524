//! Chomsky normal form: conventions, violations, and steps as values.
//!
//! A [`Rewriter`] looks at one grammar and answers with a [`Step`]: rules removed, rules added, and
//! why. It keeps no memory of earlier steps; `fix.rs` shows why they end in CNF all the same.

mod convention;
mod conversion;
mod convert;
mod empty;
mod fix;
mod notation;
mod rewrite;
mod split;
mod stage;
mod start;
mod step;
mod step_builder;
mod terminals;
mod title;
mod unit;
mod useless;
mod violation;

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

pub use convention::Convention;
pub use conversion::{Conversion, Pass};
pub use notation::{NamedSymbol, Purpose, StepNotation};
pub use stage::Stage;
pub use step::{NewRule, Refusal, Step};
pub use violation::{Violation, is_cnf, violations};

use crate::budget::Budget;
use crate::grammar::{Components, Grammar, Rule, Symbol, Variable};

/// Makes the steps for one grammar, and shares between them what it has worked out.
pub struct Rewriter<'a> {
    grammar: &'a Grammar,
    convention: Convention,
    notation: &'a dyn StepNotation,
    budget: &'a Budget,
    nullable_cycles: OnceCell<Components>,
    unit_cycles: OnceCell<Components>,
    stand_ins: OnceCell<FxHashMap<Box<[Symbol]>, Variable>>,
}

impl<'a> Rewriter<'a> {
    pub fn new(
        grammar: &'a Grammar,
        convention: Convention,
        notation: &'a dyn StepNotation,
        budget: &'a Budget,
    ) -> Self {
        Self {
            grammar,
            convention,
            notation,
            budget,
            nullable_cycles: OnceCell::new(),
            unit_cycles: OnceCell::new(),
            stand_ins: OnceCell::new(),
        }
    }

    /// The same rewriter, for the grammar that a step has left.
    fn on<'b>(&'b self, grammar: &'b Grammar) -> Rewriter<'b> {
        Rewriter::new(grammar, self.convention, self.notation, self.budget)
    }

    fn rules_with(&self, violation: Violation) -> impl Iterator<Item = Rule<'a>> {
        let grammar = self.grammar;
        let found =
            violations(grammar, self.convention).filter(move |&(_, kind)| kind == violation);
        found.map(|(rule, _)| grammar.rule(rule))
    }

    fn has(&self, violation: Violation) -> bool {
        self.rules_with(violation).next().is_some()
    }

    /// A variable whose sole rule has `body`, and which can therefore stand for it. The start is
    /// never taken, so that no step puts it on a right side.
    fn stand_in(&self, body: &[Symbol]) -> Option<Variable> {
        let grammar = self.grammar;
        let find = || {
            let sole =
                |&head: &Variable| head != grammar.start() && grammar.rules_of(head).len() == 1;
            let mut found = FxHashMap::default();
            for rule in grammar.variables().filter(sole).flat_map(|head| grammar.rules_of(head)) {
                found.entry(rule.body.into()).or_insert(rule.head);
            }
            found
        };
        self.stand_ins.get_or_init(find).get(body).copied()
    }
}

#[cfg(test)]
mod tests;
