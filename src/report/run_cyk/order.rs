//! The order of the trees of a string: by probability in a weighted grammar, or else by size.

use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::cyk::{Forest, NthTree, TreeOrder};

pub fn nth_tree(
    analysis: &Analysis,
    forest: &Forest,
    index: usize,
    budget: &Budget,
) -> Result<Option<NthTree>, Stop> {
    match analysis.parser_weights() {
        Some(weights) => forest.probable_tree(weights, index, budget),
        None => forest.tree(index, budget),
    }
}

/// What to say if the trees are not in the order that the user expects.
pub fn order_note(analysis: &Analysis, order: TreeOrder) -> Option<&'static str> {
    match (order, analysis.weights()) {
        (TreeOrder::Probability, _) | (TreeOrder::Size, None) => None,
        (TreeOrder::Deviations, None) => Some(
            "There are too many trees to sort by size, so one with fewer steps than this may exist.",
        ),
        (TreeOrder::Deviations, Some(_)) => Some(
            "There are too many trees to sort by probability, so a more probable one may exist.",
        ),
        (TreeOrder::Size, Some(_)) => Some(
            "No tree is the most probable: a cycle of rules multiplies the weight by more than 1 \
             each time. So the trees are not in order of probability.",
        ),
    }
}
