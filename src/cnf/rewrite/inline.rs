//! Putting a variable's bodies in its place.

use itertools::Itertools;

use crate::budget::Limit;
use crate::cnf::step_builder::{STEP_SIZE, StepBuilder};
use crate::cnf::{Refusal, Rewriter, Step};
use crate::grammar::{Rule, RuleId, Symbol, Variable};

/// A body with a variable in several places gets a copy for each choice of bodies.
const INLINED_RULES: Limit = Limit { what: "inlining this variable", most: 100_000, unit: "rules" };

const WHY: &str = "The variable must be replaced by one of its bodies anyway, so there is a rule \
                   for each choice.";

impl Rewriter<'_> {
    pub fn inline_use_title(&self, rule: RuleId, position: usize) -> Option<String> {
        let rule = self.grammar.rule(rule);
        let variable = rule.body.get(position)?.variable()?;
        let applies = self.grammar.has_rules(variable) && rule.unit() != Some(rule.head);
        let name = self.show_variable(variable);
        applies.then(|| format!("Inline {name} in {}", self.show_rule(rule)))
    }

    /// Replaces the variable at `position` in the body of `rule` by each of its bodies.
    pub fn inline_use(&self, rule: RuleId, position: usize) -> Result<Step, Refusal> {
        let title = self.inline_use_title(rule, position).ok_or(Refusal::NothingToDo)?;
        let mut builder = StepBuilder::new(self);
        self.expand(&mut builder, self.grammar.rule(rule), |at, _| at == position)?;
        builder.finish(WHY, |_| title)
    }

    pub fn inline_variable_title(&self, variable: Variable) -> Option<String> {
        let grammar = self.grammar;
        let applies = variable != grammar.start()
            && grammar.has_rules(variable)
            && grammar.uses_of(variable).len() > 0
            && grammar.uses_of(variable).all(|rule| rule.head != variable);
        applies.then(|| format!("Inline {} everywhere and remove it", self.show_variable(variable)))
    }

    /// Replaces every use of `variable` by each of its bodies, and removes its rules.
    pub fn inline_variable(&self, variable: Variable) -> Result<Step, Refusal> {
        let title = self.inline_variable_title(variable).ok_or(Refusal::NothingToDo)?;
        let grammar = self.grammar;
        let users = grammar.uses_of(variable).dedup_by_with_count(|one, other| one.id == other.id);
        let users = users.collect_vec();
        let choices = grammar.rules_of(variable).len() as u64;
        let copies = users.iter().map(|&(uses, _)| choices.saturating_pow(uses as u32));
        INLINED_RULES.check(copies.fold(0, u64::saturating_add))?;

        let mut builder = StepBuilder::new(self);
        grammar.rules_of(variable).for_each(|rule| builder.remove(rule));
        for (_, rule) in users {
            self.expand(&mut builder, rule, |_, used| used == variable)?;
        }
        builder.finish(WHY, |_| title)
    }

    /// Replaces `rule` by a rule for each choice of bodies for the variables that are `picked`.
    fn expand(
        &self,
        builder: &mut StepBuilder,
        rule: Rule,
        picked: impl Fn(usize, Variable) -> bool,
    ) -> Result<(), Refusal> {
        let choices = rule.body.iter().enumerate().map(|(position, symbol)| match *symbol {
            Symbol::Variable(used) if picked(position, used) => {
                self.grammar.rules_of(used).map(|rule| rule.body).collect()
            }
            _ => vec![std::slice::from_ref(symbol)],
        });
        builder.remove(rule);
        for parts in choices.multi_cartesian_product() {
            // One body alone can be quadratic in the grammar, so it is measured before it is made.
            STEP_SIZE.check(parts.iter().map(|part| part.len() as u64).sum::<u64>())?;
            builder.add(rule.head, &parts.concat(), rule.id)?;
        }
        Ok(())
    }
}
