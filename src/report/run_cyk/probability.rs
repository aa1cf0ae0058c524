//! The probabilities of a string, in words.

use crate::analysis::Analysis;
use crate::cyk::TreeOrder;
use crate::report::show;

pub const DIVERGES: &str = "The total probability is left out: the sum over the trees diverges. A \
    cycle of unit rules or ε-rules can repeat for ever, and its weights do not get smaller.";

/// The natural logarithms that are known. That of a tree comes with its number and their order.
pub fn sentence(
    analysis: &Analysis,
    tree: Option<(f64, usize, TreeOrder)>,
    total: Option<f64>,
) -> Option<String> {
    let tree = tree.map(|(logarithm, index, order)| {
        let is_best = index == 0 && order == TreeOrder::Probability;
        let subject = if is_best { "The most probable tree" } else { "This tree" };
        format!("{subject} has probability {}", show::probability(logarithm))
    });
    let text = match (tree, total.map(show::probability)) {
        (Some(tree), Some(total)) => format!("{tree}, and the string has {total} in total."),
        (Some(tree), None) => format!("{tree}."),
        (None, Some(total)) => format!("The string has probability {total} in total."),
        (None, None) => return None,
    };
    Some(text + caveat(analysis, total.is_some_and(|logarithm| logarithm > 1e-6)))
}

fn caveat(analysis: &Analysis, is_over_one: bool) -> &'static str {
    match analysis.weights() {
        Some(weights) if !weights.are_complete() => {
            " Some weights are missing or negative, so these numbers rest on a guess."
        }
        Some(weights) if is_over_one || !weights.rules.are_normalised(analysis.grammar()) => {
            " The weights of some heads do not sum to 1, so these are not true probabilities."
        }
        _ => "",
    }
}
