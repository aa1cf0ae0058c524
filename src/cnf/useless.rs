//! Removing variables that take part in no derivation of a string.

use super::step_builder::StepBuilder;
use super::{Refusal, Rewriter, Step};
use crate::grammar::{Rule, Variable};

const WHY: &str = "No derivation of a string from the start uses these rules, so the language is \
                   the same without them.";

impl Rewriter<'_> {
    /// Removes the rules of `variable`, which must be useless, and the rules that use it.
    pub fn remove_useless_variable(&self, variable: Variable) -> Result<Step, Refusal> {
        let grammar = self.grammar;
        if grammar.is_useful(variable) {
            return Err(Refusal::NothingToDo);
        }
        let rules = grammar.rules_of(variable).chain(grammar.uses_of(variable));
        self.remove_rules(rules, |builder| {
            let name = self.show_variable(variable);
            match builder.removed_count() {
                1 => format!("Remove useless variable {name} (1 rule)"),
                count => format!("Remove useless variable {name} ({count} rules)"),
            }
        })
    }

    pub(super) fn remove_useless_rules(&self, title: String) -> Result<Step, Refusal> {
        let rules = self.grammar.rules().filter(|&rule| !self.grammar.is_useful_rule(rule));
        self.remove_rules(rules, |_| title)
    }

    fn remove_rules<'r>(
        &self,
        rules: impl Iterator<Item = Rule<'r>>,
        title: impl FnOnce(&StepBuilder) -> String,
    ) -> Result<Step, Refusal> {
        let mut builder = StepBuilder::new(self);
        rules.for_each(|rule| builder.remove(rule));
        builder.finish(WHY, title)
    }
}
