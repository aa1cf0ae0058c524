//! Random strings, each as likely as its total probability.
//!
//! A table holds, for each length, the sum over all trees of each label that have so many tokens.
//! It is the inside algorithm on a string whose every token fits. A string is then derived from the
//! top, with each rule and split chosen in proportion to the sum below it.

use std::ops::RangeInclusive;

use fastrand::Rng;
use itertools::Itertools;

use super::binary::{BinaryGrammar, BinaryRule, Label};
use super::inside::ScoredRules;
use super::limits::TABLE_MEMORY;
use super::parser::Parser;
use super::weighted::ParserWeights;
use crate::budget::{Budget, Stop};
use crate::grammar::Terminal;
use crate::weights::{Real, Semiring};

/// Draws strings whose lengths lie in one range.
pub struct StringDrawer<'p> {
    binary: &'p BinaryGrammar,
    rules: &'p ScoredRules<Real>,
    lengths: RangeInclusive<usize>,
    /// By length, then by label.
    sums: Vec<Vec<Real>>,
}

impl Parser {
    pub fn drawer<'p>(
        &'p self,
        weights: &'p ParserWeights,
        lengths: RangeInclusive<usize>,
        budget: &Budget,
    ) -> Result<StringDrawer<'p>, Stop> {
        let (binary, rules, longest) = (&self.binary, weights.sums(self, budget)?, *lengths.end());
        TABLE_MEMORY.check(longest.saturating_mul(binary.labels() * size_of::<Real>()) >> 20)?;
        let labels = (0..binary.labels()).map(Label::new);
        let empty = labels.clone().map(|label| *rules.empty(label)).collect();
        let mut drawer = StringDrawer { binary, rules, lengths, sums: vec![empty] };
        // Terminals have no rank, and so come first.
        let order = labels.sorted_by_key(|&label| rules.rank(label)).collect_vec();
        for length in 1..=longest {
            budget.spend(length * binary.rules.len() + 8 * binary.labels())?;
            drawer.sums.push(drawer.next_length(&order));
        }
        Ok(drawer)
    }
}

impl StringDrawer<'_> {
    /// The natural logarithm of the total of all strings that can be drawn.
    pub fn log_total(&self) -> f64 {
        total(self.roots()).ln()
    }

    /// One string. [`Self::log_total`] must be finite.
    pub fn draw(&self, random: &mut Rng, budget: &Budget) -> Result<Vec<Terminal>, Stop> {
        let root = choose(self.roots(), random).map(|length| (self.binary.start.into(), length));
        let (mut string, mut pending) = (Vec::new(), Vec::from_iter(root));
        while let Some((label, length)) = pending.pop() {
            if let Some(terminal) = self.binary.terminal(label) {
                string.push(terminal);
            } else if length > 0 {
                let rules = self.binary.rules_of(label);
                budget.spend(100 + 8 * rules.len() * length)?;
                let splits = rules.iter().copied().cartesian_product(0..=length);
                let weighed = splits.map(|(rule, middle)| {
                    let parts = self.parts(rule, middle, length);
                    ((rule, middle), parts.times(self.rules.weight(rule)))
                });
                let Some((rule, middle)) = choose(weighed, random) else { continue };
                let BinaryRule { prefix, last, .. } = self.binary.rules[rule as usize];
                pending.extend(last.map(|last| (last, length - middle)));
                pending.extend(prefix.map(|prefix| (prefix, middle)));
            }
        }
        Ok(string)
    }

    fn roots(&self) -> impl Iterator<Item = (usize, Real)> + Clone {
        self.lengths.clone().map(|length| (length, self.sums[length][self.binary.start.index()]))
    }

    /// The sum for the parts of a rule, where the prefix takes `middle` of the `length` tokens.
    fn parts(&self, binary_rule: u32, middle: usize, length: usize) -> Real {
        let sum = |part: Option<Label>, length: usize| match part {
            Some(part) => self.sums[length][part.index()],
            None if length == 0 => Real::one(),
            None => Real::ZERO,
        };
        let BinaryRule { prefix, last, .. } = self.binary.rules[binary_rule as usize];
        sum(prefix, middle).times(&sum(last, length - middle))
    }

    fn next_length(&self, order: &[Label]) -> Vec<Real> {
        let (length, mut sums) = (self.sums.len(), vec![Real::ZERO; self.binary.labels()]);
        if length == 1 {
            sums[self.binary.variables..][..self.binary.terminals].fill(Real::one());
        }
        for (rule, number) in self.binary.rules.iter().zip(0..).filter(|it| it.0.prefix.is_some()) {
            let splits = (1..length).map(|middle| ((), self.parts(number, middle, length)));
            sums[rule.target.index()].add_product(&total(splits), self.rules.weight(number));
        }
        for group in order.chunk_by(|&one, &next| self.rules.rank(one) == self.rules.rank(next)) {
            if let Some(cycle) = self.rules.rank(group[0]).and_then(|it| self.rules.cycle(it)) {
                let mut own = cycle.members.iter().map(|it| sums[it.index()]).collect_vec();
                cycle.system.solve(&mut own);
                cycle.members.iter().zip(own).for_each(|(it, sum)| sums[it.index()] = sum);
            }
            for &part in group {
                let sum = sums[part.index()];
                let targets =
                    self.rules.ranked_targets(part).chain(self.rules.unranked_targets(part));
                targets.for_each(|(target, weight)| sums[target.index()].add_product(&sum, weight));
            }
        }
        sums
    }
}

fn total<T>(choices: impl Iterator<Item = (T, Real)>) -> Real {
    let mut total = Real::ZERO;
    choices.for_each(|(_, weight)| total.add(&weight));
    total
}

/// One of `choices`, in proportion to their weights; `None` if all are zero.
fn choose<T>(choices: impl Iterator<Item = (T, Real)> + Clone, random: &mut Rng) -> Option<T> {
    let (total, mut rest) = (total(choices.clone()), random.f64());
    let passes_the_mark = |(_, weight): &(T, Real)| {
        rest -= weight.over(total).to_f64();
        rest < 0.0
    };
    let possible = choices.filter(|(_, weight)| !weight.is_zero());
    possible.find_or_last(passes_the_mark).map(|(choice, _)| choice)
}
