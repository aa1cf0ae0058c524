//! Removing unit rules.
//!
//! The whole stage works from the bottom of the unit graph up, so that each variable takes the
//! finished bodies of those below it. A closure for each would be quadratic on a plain chain.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::step_builder::{STEP_SIZE, StepBuilder};
use super::unit_weights::Flow;
use super::{Refusal, Rewriter, Step};
use crate::budget::Stop;
use crate::grammar::{Components, Rule, Symbol, Variable};
use crate::weights::{Real, Semiring, Weights};

const WHY_ONE: &str = "A unit rule only passes on to another variable, so its head can take that \
                       variable's bodies instead.";
const WHY_ALL: &str = "Each variable takes every body, other than a single variable, of the \
                       variables in its unit closure, so the unit rules are no longer needed.";

/// The bodies, other than single variables, that the members of a unit cycle reach by unit rules.
#[derive(Clone, Default)]
struct ReachedBodies<'a> {
    bodies: Vec<&'a [Symbol]>,
    /// For each member, the weight of each body. It is empty without weights.
    weights: FxHashMap<Variable, Vec<Real>>,
}

impl<'a> ReachedBodies<'a> {
    fn of(&self, member: Variable) -> impl Iterator<Item = (&'a [Symbol], Real)> {
        let weights = self.weights.get(&member).into_iter().flatten().copied();
        self.bodies.iter().copied().zip(weights.chain(std::iter::repeat(Real::one())))
    }
}

impl<'a> Rewriter<'a> {
    /// Replaces `A → B` with the bodies of `B`, and of the rest of its unit cycle if it is on one.
    pub(super) fn remove_unit_rule(&self, rule: Rule) -> Result<Step, Refusal> {
        self.with_finite_sums(|rewriter| rewriter.replace_unit_rule(rule))
    }

    pub(super) fn remove_unit_rules(&self, title: String) -> Result<Step, Refusal> {
        self.with_finite_sums(|rewriter| rewriter.replace_unit_rules(&title))
    }

    fn replace_unit_rule(&self, rule: Rule) -> Result<Step, Refusal> {
        let target = rule.unit().ok_or(Refusal::NothingToDo)?;
        let cycle = if target == rule.head { &[] } else { self.unit_cycles().around(target) };
        let mut builder = StepBuilder::new(self);
        builder.rely_on(cycle.iter().copied());
        builder.remove(rule);
        if cycle.is_empty() {
            builder.add_weighted(rule.head, rule.body, rule.id, self.weight(rule))?;
        } else {
            let paths = self.unit_paths(cycle, Flow::FromHead)?;
            let flows = paths.map(|it| (it.spread([(target, Real::new(self.weight(rule)))]), it));
            for exit in self.exits(cycle) {
                let flow =
                    flows.as_ref().map_or(Real::one(), |(sums, it)| sums[it.place(exit.head)]);
                let weight = builder.rescaling.finite(flow.times(&Real::new(self.weight(exit))));
                builder.add_weighted(rule.head, exit.body, rule.id, weight)?;
            }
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

    fn replace_unit_rules(&self, title: &str) -> Result<Step, Refusal> {
        let reached = self.bodies_through_units()?;
        let mut builder = StepBuilder::new(self);
        for rule in self.grammar.rules() {
            let Some(target) = rule.unit() else { continue };
            builder.remove(rule);
            for (body, weight) in reached[self.cycle_number(target)].of(target) {
                let weight = builder.rescaling.finite(weight.times(&Real::new(self.weight(rule))));
                builder.add_weighted(rule.head, body, rule.id, weight)?;
            }
        }
        builder.finish(WHY_ALL, |_| title.to_owned())
    }

    /// By [`Self::cycle_number`].
    fn bodies_through_units(&self) -> Result<Vec<ReachedBodies<'a>>, Stop> {
        let mut reached = vec![ReachedBodies::default(); self.grammar.variables().len()];
        let mut total = 0;
        for cycle in self.unit_cycles().bottom_up() {
            // For each body, the members whose own rules lead to it, and with what weight.
            let mut found = IndexMap::<&[Symbol], Vec<_>, FxBuildHasher>::default();
            for exit in self.exits(cycle) {
                let below = exit.unit().map(|target| reached[self.cycle_number(target)].of(target));
                let own = below.is_none().then_some((exit.body, Real::one()));
                for (body, weight) in below.into_iter().flatten().chain(own) {
                    self.budget.spend(4 + body.len())?;
                    let source =
                        |all: &Weights| (exit.head, weight.times(&Real::new(all[exit.id])));
                    found.entry(body).or_default().extend(self.weights.map(source));
                }
            }
            total += found.keys().map(|body| 1 + body.len()).sum::<usize>();
            STEP_SIZE.check(total)?;
            let ReachedBodies { bodies, weights } = &mut reached[cycle[0].index()];
            bodies.extend(found.keys());
            let Some(paths) = self.unit_paths(cycle, Flow::ToHead)? else { continue };
            total += (cycle.len() - 1) * found.len();
            STEP_SIZE.check(total)?;
            for sources in found.into_values() {
                self.budget.spend(paths.steps())?;
                for (&member, weight) in cycle.iter().zip(paths.spread(sources)) {
                    weights.entry(member).or_default().push(weight);
                }
            }
        }
        Ok(reached)
    }

    /// The index of the first variable of the unit cycle that `variable` is on.
    fn cycle_number(&self, variable: Variable) -> usize {
        self.unit_cycles().around(variable)[0].index()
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
