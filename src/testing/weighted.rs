//! Probabilities by brute force, straight from the definition.

use itertools::Itertools;

use crate::grammar::{Grammar, Symbol, Terminal};
use crate::weights::Weights;

/// Probabilities. One rule in twelve gets 0, unless it is the last of its head.
pub fn random_weights(grammar: &Grammar, seed: u64) -> Weights {
    let mut random = fastrand::Rng::with_seed(seed);
    let weight = |_| if random.u8(..12) == 0 { 0.0 } else { 0.1 + random.f64() };
    grammar.rules().map(weight).collect::<Weights>().normalised(grammar)
}

/// The sum over the trees of `string`, or `None` if applying the rules again and again does not settle.
pub fn total(grammar: &Grammar, weights: &Weights, string: &[Terminal]) -> Option<f64> {
    let ends = string.len() + 1;
    let mut table = vec![vec![vec![0.0; ends]; ends]; grammar.variables().len()];
    let spans =
        (0..ends).flat_map(|length| (0..ends - length).map(move |start| (start, start + length)));
    for (start, end) in spans {
        (0..3000).find(|_| {
            let sum = |head| {
                let rules = grammar.rules_of(head);
                rules.map(|it| weights[it.id] * of_body(&table, string, it.body, start, end)).sum()
            };
            let sums: Vec<f64> = grammar.variables().map(sum).collect();
            let changes = sums.iter().zip(&mut table).map(|(&sum, row)| {
                !sum.is_finite() || sum - std::mem::replace(&mut row[start][end], sum) > 1e-14 * sum
            });
            !changes.collect_vec().contains(&true)
        })?;
    }
    Some(table[grammar.start().index()][0][string.len()])
}

fn of_body(
    table: &[Vec<Vec<f64>>],
    string: &[Terminal],
    body: &[Symbol],
    start: usize,
    end: usize,
) -> f64 {
    let Some((&first, rest)) = body.split_first() else { return f64::from(start == end) };
    let with_middle = |middle: usize| {
        let own = match first {
            Symbol::Variable(variable) => table[variable.index()][start][middle],
            Symbol::Terminal(terminal) => f64::from(string[start..middle] == [terminal]),
        };
        if own == 0.0 { 0.0 } else { own * of_body(table, string, rest, middle, end) }
    };
    (start..=end).map(with_middle).sum()
}

/// The probabilities of the best trees of `string`, as far as a short search finds them. It always
/// goes on with the most probable unfinished derivation, so it passes over no tree.
pub fn best_trees(grammar: &Grammar, weights: &Weights, string: &[Terminal]) -> Vec<f64> {
    let mut open = std::collections::BinaryHeap::from([(
        1f64.to_bits(),
        0,
        vec![Symbol::from(grammar.start())],
    )]);
    let mut found = Vec::new();
    for _ in 0..400 {
        let Some((bits, read, mut form)) = open.pop() else { break };
        match form.pop() {
            None if read == string.len() => found.push(f64::from_bits(bits)),
            Some(Symbol::Terminal(terminal)) if string.get(read) == Some(&terminal) => {
                open.push((bits, read + 1, form));
            }
            Some(Symbol::Variable(head)) => open.extend(grammar.rules_of(head).map(|rule| {
                let form = form.iter().chain(rule.body.iter().rev()).copied().collect();
                ((f64::from_bits(bits) * weights[rule.id]).to_bits(), read, form)
            })),
            _ => {}
        }
    }
    found
}

pub fn is_near(one: f64, other: f64) -> bool {
    (one - other).abs() <= 1e-9 * one.max(other)
}
