//! Steps keep the total probability of each string, or say why they cannot.

use itertools::Itertools;

use super::tests::{Plain, grammars_to_convert};
use super::*;
use crate::testing::weighted::{self, is_near, random_weights};
use crate::testing::{Coverage, oracle, show};

/// Probabilities for two seeds in three. The third gets other weights, whose sums may diverge.
fn weights_for(grammar: &Grammar, seed: u64) -> Weights {
    let factor = [1.0, 1.0, 1.0, 1.0, 0.7, 2.5][seed as usize % 6];
    random_weights(grammar, seed).iter().map(|weight| weight * factor).collect()
}

/// Applies `step`, and checks what it promises of the weights.
fn checked(
    before: &Grammar,
    weights: &Weights,
    step: &Step,
    coverage: &mut Coverage,
) -> (Grammar, Weights) {
    let (after, origins) = step.apply_traced(before);
    let new = step.weights.as_ref().expect("every step carries weights").of(&origins);
    let context = format!(
        "{}\n{}\n{weights:?}\n=>\n{}\n{new:?}",
        step.full_title(),
        show(before),
        show(&after)
    );
    assert!(new.iter().all(|weight| (0.0..f64::MAX).contains(&weight)), "{context}");
    if weights.are_normalised(before) || step.normalising().is_some() {
        let is_whole = |head| (new.sum(&after, head) - 1.0).abs() < 1e-8;
        assert!(after.heads().into_iter().all(is_whole), "{context}");
    }
    let totals = oracle::strings(&after, 3).into_iter().take(5).filter_map(|string| {
        weighted::total(before, weights, &string).zip(weighted::total(&after, &new, &string))
    });
    let totals = totals.collect_vec();
    let largest = totals.iter().copied().max_by(|one, other| one.0.total_cmp(&other.0));
    let factor = match (step.normalising(), largest.filter(|&(old, _)| old > 0.0)) {
        (None, _) => 1.0,
        (Some(Normalising::Divergence), _) | (_, None) => {
            coverage
                .count_if("a sum diverges", step.normalising() == Some(Normalising::Divergence));
            return (after, new);
        }
        (Some(_), Some((old, new))) => new / old,
    };
    assert!(totals.iter().all(|&(old, new)| is_near(factor * old, new)), "{context}\n{totals:?}");
    coverage.count(match step.normalising() {
        None if weights.are_normalised(before) => "probabilities are kept",
        None => "other weights are kept",
        Some(Normalising::EmptyString) => "ε is lost",
        Some(_) => "weight is lost",
    });
    (after, new)
}

const CASES: [&str; 5] = [
    "probabilities are kept",
    "other weights are kept",
    "ε is lost",
    "weight is lost",
    "a sum diverges",
];

#[test]
fn single_steps_in_any_order_keep_the_totals() {
    let (mut coverage, budget) = (Coverage::default(), Budget::unlimited());
    for (seed, mut grammar) in grammars_to_convert(900) {
        let convention = Convention::ALL[seed as usize / 6 % Convention::ALL.len()];
        let (mut weights, mut random) =
            (weights_for(&grammar, seed), fastrand::Rng::with_seed(seed));
        for _ in 0..5 {
            let rewriter =
                Rewriter::new(&grammar, convention, &Plain, &budget).weighted(Some(&weights));
            let useless = grammar.useless_variables().next().filter(|_| random.u8(..4) == 0);
            let step =
                match (useless, random.choice(violations(&grammar, convention).collect_vec())) {
                    (Some(variable), _) => rewriter.remove_useless_variable(variable),
                    (_, Some((rule, violation))) => rewriter.fix(rule, violation),
                    (None, None) => break,
                };
            let Ok(step) = step else { break };
            (grammar, weights) = checked(&grammar, &weights, &step, &mut coverage);
        }
    }
    coverage.require(15, &CASES);
}

#[test]
fn stages_and_whole_conversions_keep_the_totals() {
    let (mut coverage, budget) = (Coverage::default(), Budget::unlimited());
    for (seed, grammar) in grammars_to_convert(700) {
        let convention = Convention::ALL[seed as usize / 6 % Convention::ALL.len()];
        let weights = weights_for(&grammar, seed);
        let rewriter =
            Rewriter::new(&grammar, convention, &Plain, &budget).weighted(Some(&weights));
        let whole = rewriter.convert().map(|conversion| conversion.to_step("Convert".into()));
        for step in
            Stage::ALL.map(|stage| rewriter.stage(stage)).into_iter().chain([whole]).flatten()
        {
            checked(&grammar, &weights, &step, &mut coverage);
            // The title of a large grammar's stage relies on this.
            let is_foreseen =
                rewriter.may_normalise() || weights.iter().any(|weight| weight == 0.0);
            assert!(step.normalising().is_none() || is_foreseen, "seed {seed}");
        }
    }
    coverage.require(15, &CASES);
}
