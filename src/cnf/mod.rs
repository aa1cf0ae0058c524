//! Chomsky normal form: conventions, violations, and steps as values. Greibach normal form is made
//! of the same steps.
//!
//! A [`Rewriter`] looks at one grammar and answers with a [`Step`]: rules removed, rules added, and
//! why. It keeps no memory of earlier steps; `fix.rs` shows why they end in CNF all the same.

mod choices;
mod convention;
mod conversion;
mod convert;
mod empty;
mod fix;
mod greibach;
mod next;
mod notation;
mod paull;
mod reweigh;
mod rewrite;
mod split;
mod stage;
mod start;
mod step;
mod step_builder;
mod terminals;
mod title;
mod unit;
mod unit_weights;
mod useless;
mod violation;

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

pub use choices::{Choices, Direction, StageList};
pub use convention::Convention;
pub use conversion::{Construction, Conversion, Entry, Goal, Pass, PassKind};
pub use greibach::{TEXTBOOK_SIZE, is_gnf};
pub use next::NextStep;
pub use notation::{NamedSymbol, Purpose, StepNotation};
pub use stage::Stage;
pub use step::{NewRule, Normalising, Origin, Refusal, Step, StepWeights};
pub use violation::{Violation, is_cnf, rules_not_in_cnf, violations};

use crate::budget::{Budget, Stop};
use crate::grammar::{Components, Grammar, Rule, Symbol, Variable};
use crate::weights::{Real, Weights};

/// Makes the steps for one grammar, and shares between them what it has worked out.
pub struct Rewriter<'a> {
    grammar: &'a Grammar,
    weights: Option<&'a Weights>,
    convention: Convention,
    /// The stages that the user wants in place of the convention's.
    chosen: Option<&'a [Stage]>,
    direction: Direction,
    notation: &'a dyn StepNotation,
    budget: &'a Budget,
    nullable_cycles: OnceCell<Components>,
    unit_cycles: OnceCell<Components>,
    stand_ins: OnceCell<FxHashMap<Box<[Symbol]>, Variable>>,
    empty_totals: OnceCell<Result<Vec<Real>, Stop>>,
    /// Whether the weights are probabilities, and how far from 1 the sum of a head is at most.
    sums: OnceCell<(bool, f64)>,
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
            weights: None,
            convention,
            chosen: None,
            direction: convention.direction(),
            notation,
            budget,
            nullable_cycles: OnceCell::new(),
            unit_cycles: OnceCell::new(),
            stand_ins: OnceCell::new(),
            empty_totals: OnceCell::new(),
            sums: OnceCell::new(),
        }
    }

    /// Carries `weights` through the steps towards Chomsky normal form.
    pub fn weighted(self, weights: Option<&'a Weights>) -> Self {
        Self { weights, ..self }
    }

    /// Follows `choices` where they differ from the convention.
    pub fn following(self, choices: &'a Choices) -> Self {
        let chosen = choices.stages.as_ref().map(|list| &list.0[..]);
        Self { chosen, direction: choices.split.unwrap_or(self.direction), ..self }
    }

    /// The stages of a conversion, in their order.
    fn stages(&self) -> &'a [Stage] {
        self.chosen.unwrap_or(self.convention.stages())
    }

    /// The same rewriter, for the grammar and the weights that `conversion` has reached.
    fn after<'b>(&'b self, conversion: &'b Conversion) -> Rewriter<'b> {
        self.on(conversion.result()).weighted(conversion.weights())
    }

    /// The same rewriter, for another grammar and with no weights.
    fn on<'b>(&'b self, grammar: &'b Grammar) -> Rewriter<'b> {
        let fresh = Rewriter::new(grammar, self.convention, self.notation, self.budget);
        Rewriter { chosen: self.chosen, direction: self.direction, ..fresh }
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
    /// never taken, so that no step puts it on a right side. Nor is a rule whose weight is not 1.
    fn stand_in(&self, body: &[Symbol]) -> Option<Variable> {
        let grammar = self.grammar;
        let find = || {
            let sole =
                |&head: &Variable| head != grammar.start() && grammar.rules_of(head).len() == 1;
            let mut found = FxHashMap::default();
            for rule in grammar.variables().filter(sole).flat_map(|head| grammar.rules_of(head)) {
                let is_reused =
                    self.convention.reuses_variables() || self.is_from_earlier_step(rule);
                if is_reused && self.weight(rule) == 1.0 {
                    found.entry(rule.body.into()).or_insert(rule.head);
                }
            }
            found
        };
        self.stand_ins.get_or_init(find).get(body).copied()
    }

    /// Whether the head of `rule` has the name that a step would give a variable with that body.
    fn is_from_earlier_step(&self, rule: Rule) -> bool {
        let purpose = match *rule.body {
            [Symbol::Terminal(terminal)] => Purpose::Terminal(self.grammar.name(terminal)),
            _ => Purpose::Part,
        };
        self.notation.is_name_for(purpose, self.grammar.name(rule.head))
    }
}

#[cfg(test)]
mod tests;
#[cfg(test)]
mod weight_tests;
