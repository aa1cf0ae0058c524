//! Removing unit rules.
//!
//! The whole stage works from the bottom of the unit graph up, so that each variable takes the
//! finished bodies of those below it. A closure for each would be quadratic on a plain chain.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::step_builder::{STEP_SIZE, StepBuilder};
use super::{Refusal, Rewriter, Step};
use crate::budget::Stop;
use crate::grammar::{Components, Rule, Symbol, Variable};

const WHY_ONE: &str = "A unit rule only passes on to another variable, so its head can take that \
                       variable's bodies instead.";
const WHY_ALL: &str = "Each variable takes every body, other than a single variable, of the \
                       variables in its unit closure, so the unit rules are no longer needed.";

impl<'a> Rewriter<'a> {
    /// Replaces `A → B` with the bodies of `B`, and of the rest of its unit cycle if it is on one.
    pub(super) fn remove_unit_rule(&self, rule: Rule) -> Result<Step, Refusal> {
        let target = rule.unit().ok_or(Refusal::NothingToDo)?;
        let cycle = if target == rule.head { &[] } else { self.unit_cycles().around(target) };
        let mut builder = StepBuilder::new(self);
        builder.rely_on(cycle.iter().copied());
        builder.remove(rule);
        for exit in self.exits(cycle) {
            builder.add(rule.head, exit.body, rule.id)?;
        }
        builder.finish(WHY_ONE, |builder| {
            let shown = self.show_rule(rule);
            match (builder.show_added(), cycle.len()) {
                (Some(added), 1) => format!("Replace unit rule {shown} with {added}"),
                (Some(added), _) => {
                    let cycle = self.show_variables(cycle);
                    format!("Replace unit rule {shown} with {added}, going round the cycle {cycle}")
                }
                (None, _) => format!("Remove unit rule {shown}, which adds no string"),
            }
        })
    }

    pub(super) fn remove_unit_rules(&self, title: String) -> Result<Step, Refusal> {
        let bodies = self.bodies_through_units()?;
        let mut builder = StepBuilder::new(self);
        for rule in self.grammar.rules() {
            let Some(target) = rule.unit() else { continue };
            builder.remove(rule);
            for body in &bodies[self.unit_cycles().around(target)[0].index()] {
                builder.add(rule.head, body, rule.id)?;
            }
        }
        builder.finish(WHY_ALL, |_| title)
    }

    /// For the first variable of each unit cycle, the other bodies of its whole unit closure.
    fn bodies_through_units(&self) -> Result<Vec<Vec<&'a [Symbol]>>, Stop> {
        let cycles = self.unit_cycles();
        let mut bodies: Vec<Vec<&[Symbol]>> = vec![Vec::new(); self.grammar.variables().len()];
        let mut total = 0;
        for cycle in cycles.bottom_up() {
            let (mut found, mut seen) = (Vec::new(), FxHashSet::default());
            for exit in self.exits(cycle) {
                let own = [exit.body];
                let below = exit.unit().map(|target| &bodies[cycles.around(target)[0].index()][..]);
                for &body in below.unwrap_or(&own) {
                    self.budget.spend(4 + body.len())?;
                    if seen.insert(body) {
                        found.push(body);
                        total += 1 + body.len();
                    }
                }
            }
            STEP_SIZE.check(total)?;
            bodies[cycle[0].index()] = found;
        }
        Ok(bodies)
    }

    /// The rules of the variables of `cycle`, but for the unit rules that stay within it.
    fn exits(&self, cycle: &[Variable]) -> impl Iterator<Item = Rule<'a>> {
        let stays = |rule: &Rule| {
            rule.unit().is_some_and(|target| self.unit_cycles().together(target, rule.head))
        };
        let rules = cycle.iter().sorted().flat_map(|&head| self.grammar.rules_of(head));
        rules.filter(move |rule| !stays(rule))
    }

    fn unit_cycles(&self) -> &Components {
        self.unit_cycles.get_or_init(|| self.grammar.components(|rule| rule.unit().is_some()))
    }
}
