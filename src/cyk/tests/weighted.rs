//! Probabilities, against brute force and against values that are known in closed form.

use super::*;
use crate::cyk::inside::{fill, fill_portably};
use crate::testing::weighted::{self, is_near, random_weights};
use crate::weights::Weights;

/// The logarithms of the best tree and of the total, and the order of the trees.
fn logarithms(rules: &str, weights: &[f64], text: &str, steps: u64) -> (f64, f64, TreeOrder) {
    let (grammar, budget) = (grammar(rules), Budget::new(steps));
    let weights: Weights = weights.iter().copied().collect();
    let (parser, prepared) = (Parser::new(&grammar), ParserWeights::new(weights.clone()));
    let forest = parser.forest(&spell(&grammar, text), &Budget::unlimited()).unwrap().unwrap();
    let nth = forest.probable_tree(&prepared, 0, &budget).unwrap().unwrap();
    (weights.log_of(&nth.tree), forest.log_total(&prepared, &budget).unwrap(), nth.order)
}

#[test]
fn totals_and_the_order_of_trees_match_brute_force() {
    let (mut coverage, budget) = (Coverage::default(), Budget::unlimited());
    for (seed, grammar) in random_grammars(2500) {
        let (parser, weights) = (Parser::new(&grammar), random_weights(&grammar, seed));
        let prepared = ParserWeights::new(weights.clone());
        for string in testing::oracle::strings(&grammar, 4).into_iter().take(8) {
            let case = format!("seed {seed}, {string:?}");
            let forest = parser.forest(&tokens(&string), &budget).unwrap().unwrap();
            if let Some(expected) = weighted::total(&grammar, &weights, &string) {
                let found = forest.log_total(&prepared, &budget).unwrap().exp();
                assert!(is_near(found, expected), "{case}: {found}, not {expected}");
                coverage
                    .count_if("a cycle is summed", forest.count(&budget) == Ok(Count::Infinite));
                coverage.count_if("probability 0", expected == 0.0);
            }
            let best = weighted::best_trees(&grammar, &weights, &string);
            let mut seen = HashSet::new();
            for (index, &expected) in best.iter().take(6).enumerate() {
                let tree = forest.probable_tree(&prepared, index, &budget).unwrap().unwrap().tree;
                assert_tree_of(&grammar, &tree, &tokens(&string), &case);
                assert!(is_near(weights.log_of(&tree).exp(), expected), "{case}, tree {index}");
                assert!(seen.insert(tree), "{case}");
            }
            let smallest = forest.tree(0, &budget).unwrap().unwrap().tree;
            let is_beaten = |&best: &f64| weights.log_of(&smallest).exp() < 0.99 * best;
            coverage.count_if("the best is not the smallest", best.first().is_some_and(is_beaten));
            coverage.count_if("six trees in order", best.len() >= 6);
        }
    }
    coverage.require(500, &["a cycle is summed", "six trees in order", "probability 0"]);
    coverage.require(100, &["the best is not the smallest"]);
}

#[test]
fn strings_of_several_blocks_match_brute_force_in_any_instructions() {
    let (mut coverage, budget) = (Coverage::default(), Budget::unlimited());
    for (seed, grammar) in random_grammars(300).filter(|(_, g)| g.is_productive(g.start())) {
        let string = long_string(&grammar, 18, &mut fastrand::Rng::with_seed(seed));
        if !(10..24).contains(&string.len()) {
            continue;
        }
        let (parser, weights) = (Parser::new(&grammar), random_weights(&grammar, seed));
        let prepared = ParserWeights::new(weights.clone());
        let forest = parser.forest(&string, &budget).unwrap().unwrap();
        let (table, rules) =
            (forest.table(&forest.chart), prepared.sums(&parser, &budget).unwrap());
        let [found, portable] = [fill(table, rules, &budget), fill_portably(table, rules, &budget)]
            .map(|scores| forest.score(&scores.unwrap(), forest.root()));
        assert_eq!(found, portable, "seed {seed}");
        let terminals = string.iter().copied().flatten().collect_vec();
        let Some(expected) = weighted::total(&grammar, &weights, &terminals) else { continue };
        assert!(is_near(found.to_f64(), expected), "seed {seed}");
        coverage.count_if("compared", expected > 0.0);
    }
    coverage.require(40, &["compared"]);
}

#[test]
fn a_thousand_tokens_do_not_underflow() {
    let (best, total, _) = logarithms("S -> S S | a", &[0.01, 0.99], &"a".repeat(1000), u64::MAX);
    let catalan: f64 = (0..999).map(|n| (f64::from(4 * n + 2) / f64::from(n + 2)).ln()).sum();
    let expected = 999.0 * 0.01f64.ln() + 1000.0 * 0.99f64.ln();
    assert!((best - expected).abs() < 1e-9 && (total - expected - catalan).abs() < 1e-9);
}

/// One scale for a whole column would lose the `B`, which is 10²⁰⁰⁰ times less likely than the `A`.
#[test]
fn an_unlikely_reading_survives_beside_a_likely_one() {
    let rules = "S -> A a b | B a c\nA -> A a | a\nB -> B a | a";
    let weights = [0.5, 0.5, 0.9, 0.1, 0.009, 0.991];
    let (best, total, _) = logarithms(rules, &weights, &("a".repeat(1002) + "c"), u64::MAX);
    let expected = (0.5f64 * 0.991).ln() + 1000.0 * 0.009f64.ln();
    assert!((best - expected).abs() < 1e-9 && (total - expected).abs() < 1e-9);
}

#[test]
fn few_trees_take_little_work_even_in_a_dense_table() {
    let (length, weights) = (5001, [0.5, 0.5]);
    for (rules, steps) in [("S -> a S | a", 5001.0), ("S -> a S a | a", 2501.0)] {
        let (best, total, _) = logarithms(rules, &weights, &"a".repeat(length), 4_000_000);
        assert!(is_near(-best, steps * 2f64.ln()) && is_near(-total, -best), "{rules}");
    }
}

#[test]
fn over_its_budget_a_string_still_gets_a_tree() {
    let (grammar, budget) = (grammar("S -> S S | a"), Budget::new(1_000_000));
    let (parser, weights) =
        (Parser::new(&grammar), ParserWeights::new([0.5, 0.5].into_iter().collect()));
    let forest = parser.forest(&spell(&grammar, &"a".repeat(400)), &budget).unwrap().unwrap();
    let nth = forest.probable_tree(&weights, 0, &budget).unwrap().unwrap();
    assert_eq!((nth.order, nth.tree.rules().len()), (TreeOrder::Deviations, 799));
}

#[test]
fn only_a_string_that_can_use_a_growing_cycle_has_no_best_tree_or_total() {
    let of = |weight, text| {
        logarithms("S -> A | b\nA -> A | a", &[0.5, 0.5, weight, 0.5], text, u64::MAX)
    };
    assert_eq!(of(1.5, "a"), (0.25f64.ln(), f64::INFINITY, TreeOrder::Size));
    assert_eq!(of(1.0, "a"), (0.25f64.ln(), f64::INFINITY, TreeOrder::Probability));
    assert_eq!(of(1.5, "b"), (0.5f64.ln(), 0.5f64.ln(), TreeOrder::Probability));
    let empty = |weights| logarithms("S -> S S | a | ", weights, "a", u64::MAX);
    assert_eq!(empty(&[2.0, 1.0, 0.9]).2, TreeOrder::Size);
    assert_eq!(empty(&[0.5, 0.1, 0.5]), (0.1f64.ln(), f64::INFINITY, TreeOrder::Probability));
}

#[test]
fn strings_are_drawn_as_often_as_their_totals_say() {
    const DRAWS: usize = 2000;
    let (mut coverage, budget) = (Coverage::default(), Budget::unlimited());
    for (seed, grammar) in random_grammars(300) {
        let (parser, weights) = (Parser::new(&grammar), random_weights(&grammar, seed));
        let strings = testing::oracle::strings(&grammar, 3);
        let totals = strings.iter().map(|string| weighted::total(&grammar, &weights, string));
        let Some(totals) = totals.collect::<Option<Vec<_>>>() else { continue };
        let (prepared, whole) =
            (ParserWeights::new(weights), totals.iter().fold(0.0, |a, b| a + b));
        let drawer = parser.drawer(&prepared, 0..=3, &budget).unwrap();
        assert!(is_near(drawer.log_total().exp(), whole), "seed {seed}");
        if whole == 0.0 {
            continue;
        }
        let mut random = fastrand::Rng::with_seed(seed);
        let mut counts = (0..DRAWS).map(|_| drawer.draw(&mut random, &budget).unwrap()).counts();
        for (string, total) in strings.iter().zip(totals) {
            let (count, expected) =
                (counts.remove(string).unwrap_or(0), DRAWS as f64 * total / whole);
            assert!((count as f64 - expected).abs() <= 5.0 * expected.sqrt() + 1.0, "seed {seed}");
        }
        assert!(counts.is_empty(), "seed {seed}");
        coverage.count_if("several strings", strings.len() > 2);
    }
    coverage.require(40, &["several strings"]);
}
