//! The probabilities of a string in a weighted grammar.

use super::forest::Forest;
use super::inside::{Prepared, ScoredRules};
use super::parser::Parser;
use super::trees::{NthTree, TreeOrder};
use crate::budget::{Budget, Stop};
use crate::weights::{Real, TreeCost, Weights};

/// The weights of a [`Parser`]'s grammar, and what is prepared from them for every string.
#[derive(Debug)]
pub struct ParserWeights {
    weights: Weights,
    costs: Prepared<TreeCost>,
    sums: Prepared<Real>,
}

impl ParserWeights {
    pub fn new(weights: Weights) -> Self {
        Self { weights, costs: Prepared::default(), sums: Prepared::default() }
    }

    pub(super) fn sums(
        &self,
        parser: &Parser,
        budget: &Budget,
    ) -> Result<&ScoredRules<Real>, Stop> {
        self.sums.get(&parser.binary, |rule| Real::new(self.weights[rule]), budget)
    }
}

impl Forest<'_> {
    /// The natural logarithm of the sum over all trees. It is +∞ if the sum diverges.
    pub fn log_total(&self, weights: &ParserWeights, budget: &Budget) -> Result<f64, Stop> {
        Ok(self.sum(weights.sums(self.parser, budget)?, budget)?.ln())
    }

    /// Tree number `index` in order of probability, or `None` if there are not that many. If each
    /// tree has a more probable one, they come in order of size. If finding the probabilities takes
    /// most of the budget, they come in no order.
    pub fn probable_tree(
        &self,
        ParserWeights { weights, costs, .. }: &ParserWeights,
        index: usize,
        budget: &Budget,
    ) -> Result<Option<NthTree>, Stop> {
        let costs = budget.attempt(budget.left() / 4 * 3, |share| {
            self.scores(
                costs.get(self.binary, |it| TreeCost::of_weight(weights[it]), share)?,
                share,
            )
        })?;
        match &costs {
            None => self.nth_tree(None, TreeOrder::Deviations, index, budget),
            Some(costs) if self.score(costs, self.root()).is_unbounded() => {
                self.tree(index, budget)
            }
            Some(costs) => self.nth_tree(Some(costs), TreeOrder::Probability, index, budget),
        }
    }
}
