//! A weight for each rule of a grammar.
//!
//! The weight of a tree is the product of those of its rules, and the *total* of a string is the sum
//! over its trees. They are probabilities if the weights of each head sum to 1.

use std::ops::Index;

use super::polynomial::{Term, least_solution};
use super::real::Real;
use super::semiring::Semiring;
use crate::budget::{Budget, Stop};
use crate::grammar::{Grammar, Rule, RuleId, Tree, Variable};

/// The budget of summing the cycles of one grammar, which is some seconds.
pub const SUMMING_STEPS: u64 = 2_000_000_000;

/// By rule. Each is finite, and none is negative.
#[derive(Debug, Clone, PartialEq)]
pub struct Weights(Vec<f64>);

impl FromIterator<f64> for Weights {
    fn from_iter<I: IntoIterator<Item = f64>>(weights: I) -> Self {
        Self(weights.into_iter().map(|weight| weight.min(f64::MAX)).collect())
    }
}

impl Index<RuleId> for Weights {
    type Output = f64;

    fn index(&self, rule: RuleId) -> &f64 {
        &self.0[rule.index()]
    }
}

impl Weights {
    /// How far from 1 a head's weights may sum. It is NLTK's, and lets `0.333` stand for a third.
    pub const TOLERANCE: f64 = 0.01;

    pub fn iter(&self) -> impl Iterator<Item = f64> {
        self.0.iter().copied()
    }

    pub fn sum(&self, grammar: &Grammar, head: Variable) -> f64 {
        grammar.rules_of(head).map(|rule| self[rule.id]).fold(0.0, |sum, weight| sum + weight)
    }

    /// Whether the weights of `head`, if it has any, can pass for probabilities.
    pub fn is_normalised(&self, grammar: &Grammar, head: Variable) -> bool {
        let sum = self.sum(grammar, head);
        let is_near = 1.0 - Self::TOLERANCE < sum && sum < 1.0 + Self::TOLERANCE;
        let is_probability = |rule: Rule| self[rule.id] <= 1.0 + 1e-12;
        !grammar.has_rules(head) || is_near && grammar.rules_of(head).all(is_probability)
    }

    pub fn are_normalised(&self, grammar: &Grammar) -> bool {
        grammar.variables().all(|head| self.is_normalised(grammar, head))
    }

    /// Each weight divided by the sum of its head. Where that is 0, the rules get equal shares.
    pub fn normalised(&self, grammar: &Grammar) -> Self {
        let sums: Vec<f64> = grammar.variables().map(|head| self.sum(grammar, head)).collect();
        let share = |rule: Rule| match sums[rule.head.index()] {
            0.0 => 1.0 / grammar.rules_of(rule.head).len() as f64,
            sum => self[rule.id] / sum,
        };
        grammar.rules().map(share).collect()
    }

    /// Normalised weights that divide the totals of all strings by one and the same number, and
    /// that number: the sum of those totals. `None` if the sum is 0 or infinite.
    pub fn normalised_in_proportion(
        &self,
        grammar: &Grammar,
        budget: &Budget,
    ) -> Result<Option<(Self, f64)>, Stop> {
        let totals = self.totals(grammar, |_| true, budget)?;
        let whole = totals[grammar.start().index()];
        let is_usable = |total: Real| !total.is_zero() && !total.is_infinite();
        // A rule's new weight is its share of the trees of its head.
        let share = |rule: Rule| match totals[rule.head.index()] {
            total if is_usable(total) => {
                let below = rule.variables().map(|used| &totals[used.index()]);
                below.fold(Real::new(self[rule.id]), |it, used| it.times(used)).over(total).to_f64()
            }
            _ => self[rule.id],
        };
        let shares = || grammar.rules().map(share).collect::<Self>().normalised(grammar);
        Ok(is_usable(whole).then(|| (shares(), whole.to_f64())))
    }

    /// For each variable, the sum over those of its trees that have only `allowed` rules.
    pub fn totals(
        &self,
        grammar: &Grammar,
        allowed: impl Fn(Rule) -> bool,
        budget: &Budget,
    ) -> Result<Vec<Real>, Stop> {
        let term = |rule: Rule| Term {
            unknown: rule.head.index(),
            weight: Real::new(self[rule.id]),
            factors: rule.variables().map(Variable::index).collect(),
        };
        let terms: Vec<_> = grammar.rules().filter(|&rule| allowed(rule)).map(term).collect();
        let unknowns = grammar.variables().len();
        budget.share(SUMMING_STEPS, |share| least_solution(unknowns, &terms, share))
    }

    /// The natural logarithm of the weight of `tree`.
    pub fn log_of(&self, tree: &Tree) -> f64 {
        let weights = tree.rules().iter().map(|&rule| Real::new(self[rule]));
        weights.fold(Real::one(), |product, weight| product.times(&weight)).ln()
    }
}
