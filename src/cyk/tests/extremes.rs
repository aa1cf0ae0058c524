//! Inputs that are long, deep or past a limit.

use super::*;
use crate::budget::Watch;
use crate::cyk::limits::STRING_LENGTH;

/// The number of trees and the depth of the first, within a budget that is linear in `size`.
fn count_and_depth(rules: &str, text: &str, size: u64) -> (String, usize) {
    let grammar = grammar(rules);
    let (parser, budget) = (Parser::new(&grammar), Budget::new(1000 * size));
    let forest = parser.forest(&spell(&grammar, text), &budget).unwrap().unwrap();
    let tree = forest.tree(0, &budget).unwrap().unwrap().tree;
    (forest.count(&budget).unwrap().to_string(), tree.depth(&grammar))
}

#[test]
fn deep_trees_take_linear_work_whichever_way_they_lean() {
    let letters = "a".repeat(100_000);
    let nested = "a".repeat(50_000) + &"b".repeat(50_000);
    let one = |depth| ("1".to_owned(), depth);
    assert_eq!(count_and_depth("S -> S a | a", &letters, 100_000), one(100_000));
    assert_eq!(count_and_depth("S -> A S | a\nA -> a", &letters, 100_000), one(100_000));
    assert_eq!(count_and_depth("S -> a S b | ", &nested, 100_000), one(50_001));
}

#[test]
fn a_long_chain_and_a_long_body_take_linear_work() {
    let chain: String = (0..200_000).map(|n| format!("A{n} -> A{}\n", n + 1)).collect();
    let cycle = format!("{chain}A200000 -> a | A0");
    assert_eq!(count_and_depth(&cycle, "a", 200_000), ("infinite".into(), 200_001));
    let body = format!("S -> {}\nA -> a", "A ".repeat(100_000));
    assert_eq!(count_and_depth(&body, &"a".repeat(100_000), 100_000), ("1".into(), 2));
}

#[test]
fn counts_across_words_of_a_row_are_catalan_numbers() {
    let catalan =
        (0..139u32).fold(num_bigint::BigUint::from(1u32), |c, n| c * (4 * n + 2) / (n + 2));
    assert_eq!(count_and_depth("S -> S S | a", &"a".repeat(140), 200_000).0, catalan.to_string());
}

#[test]
fn a_forest_too_large_to_measure_still_gives_a_tree_and_says_so() {
    let first = |rules: &str| {
        let (grammar, budget) = (grammar(rules), Budget::new(2 * SIZING_STEPS));
        let (parser, string) = (Parser::new(&grammar), spell(&grammar, &"a".repeat(2000)));
        let nth =
            parser.forest(&string, &budget).unwrap().unwrap().tree(0, &budget).unwrap().unwrap();
        assert_tree_of(&grammar, &nth.tree, &string, rules);
        nth.order == TreeOrder::Size
    };
    assert!(first("S -> S S | a"));
    assert!(!first("S -> S S | a | a a"));
}

#[test]
fn rows_wide_enough_for_vectors_give_the_same_verdicts() {
    let grammar = grammar("S -> S S | a S b | b S a | ");
    let parser = Parser::new(&grammar);
    let mut random = fastrand::Rng::with_seed(1);
    for surplus in [0, 0, 0, 2, 2, 1] {
        let mut string = spell(&grammar, &("ab".repeat(700) + &"a".repeat(surplus)));
        random.shuffle(&mut string);
        assert_eq!(parser.accepts(&string, &Budget::unlimited()), Ok(surplus == 0));
    }
}

#[test]
fn rows_that_hold_one_another_are_joined_once() {
    let grammar = grammar("S -> S S | a");
    let (string, budget) = (spell(&grammar, &"a".repeat(10_000)), Budget::new(10_000 * 10_000 / 8));
    assert_eq!(Parser::new(&grammar).fill(&string, None, &budget), Ok(true));
}

#[test]
fn a_vast_tree_of_the_empty_string_and_a_vast_count_are_refused() {
    let doubling: String = (0..60).map(|n| format!("A{n} -> A{0} A{0}\n", n + 1)).collect();
    let grammar = grammar(&format!("{doubling}A60 -> | B\nB -> "));
    let (parser, budget) = (Parser::new(&grammar), Budget::unlimited());
    let forest = parser.forest(&[], &budget).unwrap().unwrap();
    assert!(matches!(forest.tree(0, &budget), Err(Stop::TooLarge(_))));
    assert!(matches!(forest.count(&budget), Err(Stop::TooLarge(_))));
}

#[test]
fn work_stops_at_a_limit_a_budget_or_a_cancellation_and_the_parser_stays_sound() {
    let grammar = grammar("S -> S S | a a");
    let parser = Parser::new(&grammar);
    let accepts =
        |length, budget| parser.fill(&spell(&grammar, &"a".repeat(length)), None, &budget);
    assert_eq!(accepts(1_000_001, Budget::unlimited()), Err(Stop::TooLarge(STRING_LENGTH)));
    let watch = Watch::default();
    assert_eq!(accepts(2000, watch.budget(20_000)), Err(Stop::OutOfBudget));
    assert!((1..100).contains(&watch.percent()));
    watch.cancel();
    assert_eq!(accepts(2000, watch.budget(u64::MAX)), Err(Stop::Cancelled));
    assert_eq!(accepts(200, Budget::unlimited()), Ok(true));
    assert_eq!(accepts(201, Budget::unlimited()), Ok(false));
}
