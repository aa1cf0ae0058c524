//! The weights after a step. Each string keeps its total probability.
//!
//! A step first moves weight to the rules that now stand for the old trees. Where that leaves
//! probabilities that do not sum to 1, they are normalised, and the step says so.

use rustc_hash::FxHashMap;

use super::Rewriter;
use super::step::{Normalising, Refusal, Step, StepWeights};
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::weights::{Real, Semiring, Weights};

/// Totals and sums that differ by less than this count as the same.
const PRECISION: f64 = 1e-9;
/// A step may multiply the rounding in the sums of a file by this, before it counts as lost weight.
const GROWTH_OF_ROUNDING: f64 = 100.0;

/// A smaller weight is rounded up to this, so that it does not become 0.
const LEAST_WEIGHT: f64 = 1e-300;

/// What a step does to weights beyond giving them to rules.
#[derive(Debug, Default)]
pub struct Rescaling {
    /// The weight of the rules `A → A` that are left out, which `A` may apply any number of times.
    pub loops: FxHashMap<Variable, f64>,
    /// The variables that lose ε, each with its probability of deriving anything else. Its rules are
    /// divided by that, and each use of it is multiplied, so no tree changes.
    pub remainders: FxHashMap<Variable, f64>,
    pub has_diverged: bool,
    pub has_underflowed: bool,
}

impl Rescaling {
    /// `sum` as a number. If it is infinite, 1 stands in and the step must be made again.
    pub fn finite(&mut self, sum: Real) -> f64 {
        self.has_diverged |= sum.is_infinite();
        let is_too_small = !sum.is_zero() && sum.to_f64() < LEAST_WEIGHT;
        self.has_underflowed |= is_too_small;
        match sum.is_infinite() {
            true => 1.0,
            false if is_too_small => LEAST_WEIGHT,
            false => sum.to_f64(),
        }
    }

    /// What the weight of a rule is multiplied by.
    pub fn factor(&mut self, head: Variable, body: &[Symbol]) -> f64 {
        let rounds = self.loops.get(&head).map(|&weight| Real::new(weight).star());
        let rounds = rounds.map_or(1.0, |rounds| self.finite(rounds));
        if self.remainders.is_empty() {
            return rounds;
        }
        let remainder = |variable| self.remainders.get(&variable).copied().unwrap_or(1.0);
        let used: f64 = body.iter().filter_map(|symbol| symbol.variable()).map(remainder).product();
        rounds * used / remainder(head)
    }
}

impl Rewriter<'_> {
    /// The weight of `rule`, or 1 in a grammar without weights.
    pub(super) fn weight(&self, rule: Rule) -> f64 {
        self.weights.map_or(1.0, |weights| weights[rule.id])
    }

    /// For each variable, the probability that it derives ε. `None` without weights.
    pub(super) fn empty_totals(&self) -> Result<Option<&[Real]>, Refusal> {
        let Some(weights) = self.weights else { return Ok(None) };
        let is_nullable = |rule: Rule| self.grammar.is_nullable_rule(rule);
        let totals = || weights.totals(self.grammar, is_nullable, self.budget);
        Ok(Some(self.empty_totals.get_or_init(totals).as_ref().map_err(|&stop| stop)?))
    }

    /// What is left to a variable that loses ε, which it derives with probability `empty`. Any number
    /// keeps the totals, and this one also keeps the sums at 1.
    pub(super) fn remainder(&self, empty: f64) -> f64 {
        if self.has_probabilities() && 1.0 - empty > PRECISION { 1.0 - empty } else { 1.0 }
    }

    /// The step that `make` gives. If it meets a sum that diverges, it starts from normalised weights.
    pub(super) fn with_finite_sums(
        &self,
        make: impl Fn(&Rewriter) -> Result<Step, Refusal>,
    ) -> Result<Step, Refusal> {
        let step = make(self)?;
        let has_diverged = step.weights.as_ref().is_some_and(|weights| weights.has_diverged);
        let Some(weights) = self.weights.filter(|_| has_diverged) else { return Ok(step) };
        let normalised = weights.normalised(self.grammar);
        let mut step = make(&self.on(self.grammar).weighted(Some(&normalised)))?;
        if let Some(after) = step.weights.as_mut().filter(|_| self.rounding() > PRECISION) {
            after.normalising = Some(Normalising::Divergence);
        }
        Ok(step)
    }

    /// Gives `step` its `weights`, normalised if probabilities would no longer sum to 1.
    pub(super) fn weigh(&self, step: &mut Step, weights: StepWeights) -> Result<(), Refusal> {
        let is_sound = !self.has_probabilities() || self.keeps_sums(step, &weights);
        let weights = if is_sound { weights } else { self.normalised(step, weights)? };
        step.weights = Some(weights);
        Ok(())
    }

    /// Whether a stage or a conversion could have to normalise. This takes linear time.
    pub fn may_normalise(&self) -> bool {
        let grammar = self.grammar;
        let loses_weight = || grammar.rules().any(|rule| !grammar.is_productive_rule(rule));
        let loses_empty_string = !self.loss_of_empty_string().is_empty();
        self.rounding() > Weights::TOLERANCE / GROWTH_OF_ROUNDING
            || loses_empty_string
            || loses_weight()
    }

    fn has_probabilities(&self) -> bool {
        self.sums().0
    }

    /// How far from 1 the sum of a head is, at most.
    fn rounding(&self) -> f64 {
        self.sums().1
    }

    fn sums(&self) -> (bool, f64) {
        let Some(weights) = self.weights else { return (false, 0.0) };
        *self.sums.get_or_init(|| {
            let heads = self.grammar.variables().filter(|&head| self.grammar.has_rules(head));
            let errors = heads.map(|head| (weights.sum(self.grammar, head) - 1.0).abs());
            (weights.are_normalised(self.grammar), errors.fold(0.0, f64::max))
        })
    }

    fn keeps_sums(&self, step: &Step, weights: &StepWeights) -> bool {
        let allowed =
            (PRECISION + GROWTH_OF_ROUNDING * self.rounding()).min(0.99 * Weights::TOLERANCE);
        let mut sums = vec![None; self.grammar.variables().len() + step.new_variables.len()];
        let stays = |rule: &Rule| step.removed.binary_search(&rule.id).is_err();
        let kept =
            self.grammar.rules().filter(stays).map(|it| (it.head, weights.kept[it.id.index()]));
        let added = step.added.iter().map(|rule| rule.head).zip(weights.added.iter().copied());
        let mut largest: f64 = 0.0;
        for (head, weight) in kept.chain(added) {
            *sums[head.index()].get_or_insert(0.0) += weight;
            largest = largest.max(weight);
        }
        let allowed = allowed.max(self.rounding() + 1e-12);
        largest <= 1.0 + 1e-13
            && sums.into_iter().flatten().all(|sum: f64| (sum - 1.0).abs() <= allowed)
    }

    /// As far as can be, the totals of all strings are divided by one and the same number.
    fn normalised(&self, step: &Step, weights: StepWeights) -> Result<StepWeights, Refusal> {
        let (after, origins) = step.apply_traced(self.grammar);
        let raw = weights.of(&origins);
        let (normalised, total) = raw
            .normalised_in_proportion(&after, self.budget)?
            .unwrap_or_else(|| (raw.normalised(&after), 0.0));
        let cause = if holds_dead_weight(self.grammar, self.weights) {
            Normalising::DeadWeight
        } else {
            Normalising::Sums
        };
        let normalising =
            weights.normalising.or(((total - 1.0).abs() > PRECISION).then_some(cause));
        Ok(StepWeights { normalising, ..weights.with(&origins, &normalised) })
    }
}

fn holds_dead_weight(grammar: &Grammar, weights: Option<&Weights>) -> bool {
    let is_dead =
        |rule: Rule, weights: &Weights| weights[rule.id] > 0.0 && !grammar.is_productive_rule(rule);
    weights.is_some_and(|weights| grammar.rules().any(|rule| is_dead(rule, weights)))
}
