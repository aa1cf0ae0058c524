use itertools::Itertools;
use num_bigint::BigUint;

use super::*;
use crate::budget::Budget;
use crate::testing::weighted::is_near;
use crate::testing::{Coverage, grammar};

/// The sum over the trees of the start, where the rules have `weights` in their order.
fn total(rules: &str, weights: &[f64]) -> f64 {
    let weights: Weights = weights.iter().copied().collect();
    weights.totals(&grammar(rules), |_| true, &Budget::unlimited()).unwrap()[0].to_f64()
}

#[test]
fn reals_agree_with_floating_point_and_go_on_where_that_ends() {
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..10_000 {
        let [a, b, c] = [(); 3].map(|()| (random.f64() * 200.0 - 100.0).exp());
        let mut sum = Real::new(a);
        sum.add_product(&Real::new(b), &Real::new(c));
        assert_eq!(sum.to_f64(), a + b * c);
    }
    let tiny = (0..1000).fold(Real::one(), |product, _| product.times(&Real::new(5e-324)));
    assert!(is_near(-tiny.ln(), -1000.0 * 5e-324f64.ln()));
    assert!(Real::ZERO.times(&Real::INFINITY).is_zero());
    assert!(tiny.times(&Real::INFINITY).is_infinite());
    assert!(TreeCost::ZERO.times(&TreeCost(-1.0).star()).is_zero());
}

#[test]
fn naturals_agree_with_the_library() {
    let mut random = fastrand::Rng::with_seed(1);
    let mut known = vec![(Natural::ZERO, BigUint::ZERO), (Natural::one(), BigUint::from(1u8))];
    // All ones, for the longest carries.
    for _ in 0..200 {
        let (mut number, expected) = known[known.len() - 1].clone();
        number.add(&number.clone());
        number.add(&Natural::one());
        known.push((number, 2u8 * expected + 1u8));
    }
    for _ in 0..5000 {
        let [mut sum, left, right] = [(); 3].map(|()| random.choice(&known).unwrap().clone());
        sum.0.add_product(&left.0, &right.0);
        sum.1 += left.1 * right.1;
        assert_eq!(sum.0.to_biguint(), sum.1);
        known.extend((sum.1.bits() < 1000).then_some(sum));
    }
}

#[test]
fn a_linear_system_sums_all_paths() {
    let mut coverage = Coverage::default();
    for seed in 0..500 {
        let mut random = fastrand::Rng::with_seed(seed);
        let nodes = random.usize(1..8);
        let edge = |_| (random.usize(..nodes), random.usize(..nodes), 0.6 * random.f64());
        let edges = (0..3 * nodes).map(edge).collect_vec();
        let mut expected = vec![0.0; nodes];
        for _ in 0..3000 {
            let before = std::mem::replace(&mut expected, vec![1.0; nodes]);
            edges.iter().for_each(|&(from, to, weight)| expected[to] += before[from] * weight);
        }
        let edges =
            edges.iter().map(|&(from, to, it)| WeightedEdge { from, to, weight: Real::new(it) });
        let mut values = vec![Real::one(); nodes];
        LinearSystem::new(nodes, edges, &Budget::unlimited()).unwrap().solve(&mut values);
        for (value, expected) in values.into_iter().zip(expected) {
            if expected < 10.0 {
                assert!(is_near(value.to_f64(), expected), "seed {seed}");
                coverage.count("finite");
            } else if expected > 1e12 {
                assert!(value.is_infinite(), "seed {seed}");
                coverage.count("infinite");
            }
        }
    }
    coverage.require(200, &["finite", "infinite"]);
}

#[test]
fn the_least_root_is_found_even_where_it_is_a_double_one() {
    for (rules, weights, expected) in [
        ("S -> S S | ", &[0.6, 0.4][..], 2.0 / 3.0),
        ("S -> S S | ", &[0.5, 0.5], 1.0),
        ("S -> S S | ", &[0.5001, 0.4999], 0.4999 / 0.5001),
        ("S -> S S | ", &[0.1, 2.5], 5.0),
        ("S -> S S | ", &[1.5, 1.0 / 6.0], 1.0 / 3.0),
        ("S -> S S | S | ", &[0.1, 0.8, 0.1], 1.0),
        ("S -> S S S | ", &[1.0 / 3.0, 2.0 / 3.0], 1.0),
        ("S -> A A | \nA -> S | A", &[0.5, 0.5, 0.3, 0.7], 1.0),
        ("S -> A B | \nA -> S S | \nB -> S | ", &[0.8, 0.2, 0.5, 0.5, 0.25, 0.75], 1.0),
        ("S -> S S | A\nA -> A A | B\nB -> B B | ", &[0.5; 6], 1.0),
        ("S -> S | ", &[1.0, 0.0], 0.0),
        ("S -> S | ", &[0.999_999, 0.000_001], 1.0),
    ] {
        let found = total(rules, weights);
        assert!(is_near(found, expected), "{rules} {weights:?}: {found}");
    }
}

#[test]
fn a_sum_with_no_root_is_infinite() {
    assert_eq!(total("S -> S S | ", &[0.5, 0.500_001]), f64::INFINITY);
    assert_eq!(total("S -> S | ", &[1.0, 0.5]), f64::INFINITY);
    assert_eq!(
        total("S -> A | B | C | \nA -> S\nB -> S\nC -> S", &[0.7, 0.2, 0.1, 0.1, 1., 1., 1.]),
        f64::INFINITY
    );
    assert_eq!(total("S -> A | \nA -> A | ", &[0.0, 0.5, 2.0, 1.0]), 0.5);
}
