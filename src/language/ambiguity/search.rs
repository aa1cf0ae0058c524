//! The search for a shortest string with two trees.
//!
//! Two trees of one string diverge at some node, which then has two ways to the same substring. So
//! the search looks for a cell whose sources, taken one by one, give more strings than it holds.

use std::collections::VecDeque;

use super::answer::{Ambiguity, Divergence, Proof, Witness};
use crate::budget::{Budget, Stop};
use crate::cyk::{Parser, tokens_of};
use crate::grammar::{Grammar, Terminal};
use crate::language::alphabet::{Alphabet, Letter};
use crate::language::graph::{GraphNode, Shape};
use crate::language::sets::SetStore;
use crate::language::table::{Cell, LengthTable};
use crate::lr::Lookahead;

/// Searches the strings of up to `max_length` tokens, or else as far as is worth while. Of the
/// proofs it tries only those that cost next to nothing.
pub fn ambiguity(grammar: &Grammar, max_length: Option<usize>, budget: &Budget) -> Ambiguity {
    let is_ll1 = || Lookahead::new(grammar).is_ok_and(|lookahead| lookahead.is_ll1());
    if grammar.is_productive(grammar.start()) && is_ll1() {
        return Ambiguity::Unambiguous(Proof::Ll1);
    }
    search(grammar, max_length, budget)
}

pub(super) fn search(grammar: &Grammar, max_length: Option<usize>, budget: &Budget) -> Ambiguity {
    let (alphabet, mut store) = (Alphabet::new(&[grammar]), SetStore::new());
    let Some(mut table) = LengthTable::of_strings(grammar, grammar.start(), &alphabet, &mut store)
    else {
        return Ambiguity::Unambiguous(Proof::Empty);
    };
    let longest = table.graph().longest();
    let max_length = max_length.unwrap_or_else(|| table.default_max_length(longest));
    // Length 0 takes linear time, and is free so that every answer has a checked length.
    let free = Budget::unlimited();
    for length in 0..=max_length {
        budget.report(length, max_length);
        match next_length(&mut table, &mut store, if length == 0 { &free } else { budget }) {
            Ok(Some(letters)) => {
                let string = alphabet.terminals(grammar, &letters);
                let divergence = divergence(grammar, &string, budget);
                return Ambiguity::Ambiguous(Witness { string, divergence });
            }
            Ok(None) if length as u64 == longest => {
                return Ambiguity::Unambiguous(Proof::Finite { longest: length });
            }
            Ok(None) => {}
            Err(stop) => {
                return Ambiguity::Open {
                    checked_length: length.saturating_sub(1),
                    stop: Some(stop),
                };
            }
        }
    }
    Ambiguity::Open { checked_length: max_length, stop: None }
}

/// Fills the table's next length, and gives a string of that length with two trees.
fn next_length(
    table: &mut LengthTable,
    store: &mut SetStore,
    budget: &Budget,
) -> Result<Option<Vec<Letter>>, Stop> {
    table.advance(store, budget)?;
    store.measure(budget)?;
    let mut products = Vec::new();
    for (cell, set) in table.newest().filter_map(|cell| Some((cell, table.get(cell)?))) {
        products.clear();
        table.sources(cell, budget, |source| products.push(source.product))?;
        if let Some(substring) = store.overlap(&products, set) {
            return Ok(Some(in_context(table, store, cell.node, substring)));
        }
    }
    Ok(None)
}

/// A shortest string of the root in which `node` derives `substring`.
fn in_context(
    table: &LengthTable,
    store: &SetStore,
    mut node: GraphNode,
    substring: Vec<Letter>,
) -> Vec<Letter> {
    let shortest = |node| {
        let set = table.get(Cell { node, length: table.graph().shortest(node) as usize });
        set.into_iter().flat_map(|set| store.first(set))
    };
    let mut string = VecDeque::from(substring);
    while let Some(parent) = table.context(node).parent {
        match table.graph().shape(parent) {
            Shape::Pair(left, right) if left == node => string.extend(shortest(right)),
            Shape::Pair(left, _) => {
                shortest(left).rev().for_each(|letter| string.push_front(letter))
            }
            _ => {}
        }
        node = parent;
    }
    string.into()
}

fn divergence(grammar: &Grammar, string: &[Terminal], budget: &Budget) -> Result<Divergence, Stop> {
    const FOUND: &str = "the search found two trees";
    let parser = Parser::new(grammar);
    let forest = parser.forest(&tokens_of(string), budget)?.expect(FOUND);
    let trees =
        [forest.tree(0, budget)?, forest.tree(1, budget)?].map(|nth| nth.expect(FOUND).tree);
    let [one, other] = trees.each_ref().map(|tree| tree.nodes(grammar));
    let mut place = one.iter().zip(&other).position(|(one, other)| one != other).expect(FOUND);
    // A node that covers other tokens was given them by its parent.
    if one[place].tokens != other[place].tokens {
        place = one[place].parent.unwrap_or(place);
    }
    let rules = [&one, &other].map(|nodes| nodes[place].rule.expect(FOUND));
    Ok(Divergence { trees, node: place, rules, tokens: one[place].tokens.clone() })
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use itertools::Itertools;

    use super::*;
    use crate::grammar::{RuleId, Size, Symbol};
    use crate::language::tests::{assert_is_tree, doubling, spell};
    use crate::testing::{Coverage, grammar, random_grammars};

    type Counts = BTreeMap<Vec<Terminal>, u8>;

    /// The number of trees of each short string, up to two: apply every rule until nothing changes.
    fn trees_by_brute_force(grammar: &Grammar, max_length: usize) -> Counts {
        let mut known = vec![Counts::new(); grammar.variables().len()];
        let add = |counts: &mut Counts, string, trees: u8| {
            let count = counts.entry(string).or_default();
            *count = (*count + trees).min(2);
        };
        loop {
            let mut next = vec![Counts::new(); known.len()];
            for rule in grammar.rules() {
                let body = rule.body.iter().fold(Counts::from([(vec![], 1)]), |before, &symbol| {
                    let parts = match symbol {
                        Symbol::Terminal(terminal) => &Counts::from([(vec![terminal], 1)]),
                        Symbol::Variable(variable) => &known[variable.index()],
                    };
                    let mut after = Counts::new();
                    for ((left, m), (right, n)) in before.iter().cartesian_product(parts) {
                        if left.len() + right.len() <= max_length {
                            add(&mut after, [&left[..], right].concat(), m * n);
                        }
                    }
                    after
                });
                body.into_iter().for_each(|(s, trees)| add(&mut next[rule.head.index()], s, trees));
            }
            if next == known {
                return known.swap_remove(grammar.start().index());
            }
            known = next;
        }
    }

    #[test]
    fn the_witness_is_a_shortest_string_with_two_trees() {
        let mut coverage = Coverage::default();
        for (seed, grammar) in random_grammars(3000) {
            let counts = trees_by_brute_force(&grammar, 5);
            let shortest = counts.iter().filter(|(_, n)| **n == 2).map(|(s, _)| s.len()).min();
            let Ambiguity::Ambiguous(found) = ambiguity(&grammar, Some(5), &Budget::unlimited())
            else {
                assert_eq!(shortest, None, "seed {seed}");
                coverage.count_if("no witness", counts.len() > 1);
                continue;
            };
            assert_eq!((Some(found.string.len()), counts[&found.string]), (shortest, 2), "{seed}");
            coverage.count("witness");
            coverage.count_if("long witness", found.string.len() >= 3);
            let Divergence { trees, rules, .. } = found.divergence.unwrap();
            assert_ne!(trees[0], trees[1], "seed {seed}");
            assert_eq!(grammar.rule(rules[0]).head, grammar.rule(rules[1]).head, "seed {seed}");
            trees.iter().for_each(|tree| assert_is_tree(&grammar, tree, &found.string));
        }
        coverage.require(500, &["no witness", "witness"]);
        coverage.require(200, &["long witness"]);
    }

    #[test]
    fn no_search_refutes_a_proof() {
        let mut coverage = Coverage::default();
        for (seed, grammar) in random_grammars(12_000) {
            if let Ambiguity::Unambiguous(proof) =
                ambiguity(&grammar, Some(4), &Budget::unlimited())
            {
                let deeper = search(&grammar, Some(12), &Budget::unlimited());
                assert!(!matches!(deeper, Ambiguity::Ambiguous(_)), "seed {seed}");
                let is_infinite = matches!(grammar.size(), Size::Infinite(_));
                coverage.count_if("LL(1) and infinite", proof == Proof::Ll1 && is_infinite);
                coverage.count_if("finite", matches!(proof, Proof::Finite { .. }));
            }
        }
        coverage.require(150, &["LL(1) and infinite", "finite"]);
    }

    #[test]
    fn the_trees_diverge_at_the_rules_to_blame() {
        let blame = |text| {
            let grammar = grammar(text);
            let Ambiguity::Ambiguous(found) = ambiguity(&grammar, None, &Budget::unlimited())
            else {
                panic!("{text} is ambiguous")
            };
            let rules = found.divergence.unwrap().rules.map(RuleId::index);
            (spell(&grammar, &found.string), rules.into_iter().sorted().collect_vec())
        };
        assert_eq!(blame("S -> [ E ]\nE -> E + E | a"), ("[a+a+a]".into(), vec![1, 1]));
        assert_eq!(blame("S -> i S | i S e S | x"), ("iixex".into(), vec![0, 1]));
        assert_eq!(blame("S -> S | x"), ("x".into(), vec![0, 1]));
    }

    #[test]
    fn running_out_of_budget_is_no_proof() {
        let palindromes = grammar("S -> a S a | b S b | ");
        let found = ambiguity(&palindromes, None, &Budget::new(100_000));
        let stop = Some(Stop::OutOfBudget);
        assert!(matches!(found, Ambiguity::Open { checked_length: 8..30, stop: s } if s == stop));
    }

    #[test]
    fn a_witness_stands_even_if_its_trees_are_too_large() {
        let grammar = grammar(&format!("S -> a A0 | A0 a\n{}", doubling(60, "")));
        let found = ambiguity(&grammar, None, &Budget::unlimited());
        assert!(matches!(found, Ambiguity::Ambiguous(Witness { divergence: Err(_), .. })));
    }
}
