//! The strings of a variable, shortest first.

use super::LIST_SIZE;
use super::alphabet::Alphabet;
use super::sets::{Product, Set, SetStore};
use super::table::LengthTable;
use crate::budget::{Budget, Stop};
use crate::grammar::{Grammar, Terminal, Variable};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Words {
    /// Shortest first, then in dictionary order. No string that comes before the last is missing.
    pub strings: Vec<Vec<Terminal>>,
    pub end: End,
}

/// Why a list of strings ends where it does.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum End {
    /// There are no more.
    Language,
    /// All others are longer than was asked for.
    Length,
    /// There are more than were asked for.
    Limit,
    Stopped(Stop),
}

/// The first `limit` strings of `variable` that have at most `max_length` tokens.
pub fn words(
    grammar: &Grammar,
    variable: Variable,
    max_length: Option<usize>,
    limit: usize,
    budget: &Budget,
) -> Words {
    let mut strings = Vec::new();
    let max_length = max_length.map_or(u64::MAX, |length| length as u64);
    let end = list(grammar, variable, max_length, limit, budget, &mut strings);
    Words { strings, end: end.unwrap_or_else(End::Stopped) }
}

fn list(
    grammar: &Grammar,
    variable: Variable,
    max_length: u64,
    limit: usize,
    budget: &Budget,
    strings: &mut Vec<Vec<Terminal>>,
) -> Result<End, Stop> {
    let (alphabet, mut store) = (Alphabet::new(&[grammar]), SetStore::new());
    let Some(mut table) = LengthTable::of_strings(grammar, variable, &alphabet, &mut store) else {
        return Ok(End::Language);
    };
    let (mut longest, mut listed) = (None, 0);
    for length in 0..=max_length {
        // One more than the limit, to learn whether there are more.
        let wanted = (limit - strings.len()).saturating_add(1);
        let sum = |products: &_, length| first_of_sum(&mut store, products, length, wanted, budget);
        let Some(set) = table.advance_with(budget, sum)? else { continue };
        for letters in store.strings(set) {
            if strings.len() == limit {
                return Ok(End::Limit);
            }
            listed += letters.len() + 1;
            LIST_SIZE.check(listed)?;
            budget.spend(10 * letters.len())?;
            strings.push(alphabet.terminals(grammar, &letters));
        }
        let longest = *longest.get_or_insert_with(|| table.graph().longest());
        if length == longest {
            return Ok(End::Language);
        } else if strings.len() == limit && longest <= max_length {
            return Ok(End::Limit);
        }
    }
    Ok(End::Length)
}

/// The sum of `products`, or a part of it that holds its first `wanted` strings. The first strings
/// of a sum come from the first strings of its parts, so the others are never missed.
fn first_of_sum(
    store: &mut SetStore,
    products: &[Product],
    length: usize,
    wanted: usize,
    budget: &Budget,
) -> Result<Set, Stop> {
    let before = store.size();
    let set = store.sum(products, budget)?;
    // Cutting walks a whole string, which pays only where the sum cost more than that.
    if store.size() - before <= 2 * length {
        return Ok(set);
    }
    store.measure(budget)?;
    Ok(store.truncate(set, wanted))
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::grammar::Size;
    use crate::language::tests::{doubling, in_order, spell};
    use crate::language::{STRING_LENGTH, StringCount, count_strings};
    use crate::testing::{Coverage, grammar, oracle, random_grammars};

    fn first(grammar: &Grammar, limit: usize) -> Words {
        words(grammar, grammar.start(), None, limit, &Budget::new(200_000_000))
    }

    #[test]
    fn every_variable_lists_what_brute_force_finds() {
        let mut coverage = Coverage::default();
        for (seed, grammar) in random_grammars(1500) {
            let expected = oracle::strings_by_variable(&grammar, 5);
            for (variable, expected) in grammar.variables().zip(expected) {
                let expected = in_order(&grammar, expected);
                coverage.count_if("over every small limit", expected.len() > 7);
                for limit in [0, 1, 3, 7, expected.len(), usize::MAX] {
                    let found = words(&grammar, variable, Some(5), limit, &Budget::unlimited());
                    assert_eq!(found.strings, expected[..limit.min(expected.len())], "seed {seed}");
                    assert_eq!(found.end == End::Limit, limit < expected.len(), "seed {seed}");
                }
            }
        }
        coverage.require(300, &["over every small limit"]);
    }

    #[test]
    fn a_list_ends_by_itself_just_when_the_language_is_finite() {
        let mut coverage = Coverage::default();
        for (seed, grammar) in random_grammars(2000) {
            let found = first(&grammar, 60);
            let counted = count_strings(&grammar, &Budget::unlimited());
            coverage.count_if("infinite", matches!(grammar.size(), Size::Infinite(_)));
            match (grammar.size(), counted) {
                (
                    Size::Finite,
                    Some(StringCount { longest_length, counted: Ok((count, longest)) }),
                ) => {
                    let all = oracle::strings(&grammar, longest_length as usize + 3);
                    coverage.count_if("several strings", all.len() > 1);
                    assert_eq!(count, all.len().into(), "seed {seed}");
                    assert_eq!(all.iter().map(Vec::len).max(), Some(longest.len()), "seed {seed}");
                    assert!(all.contains(&longest), "seed {seed}");
                    assert_eq!(found.end == End::Language, all.len() <= 60, "seed {seed}");
                }
                (Size::Empty, None) => assert_eq!(found.end, End::Language, "seed {seed}"),
                (Size::Infinite(_), None) => assert_eq!(found.end, End::Limit, "seed {seed}"),
                other => panic!("seed {seed}: {other:?}"),
            }
        }
        coverage.require(150, &["several strings", "infinite"]);
    }

    #[test]
    fn the_first_of_exponentially_many_palindromes_come_at_once() {
        let nest = (0..40).map(|n| format!("A{n} -> a A{0} a | b A{0} b", n + 1)).join("\n");
        let grammar = grammar(&format!("{nest}\nA40 -> "));
        let second = spell(&grammar, &first(&grammar, 2).strings[1]);
        assert_eq!(second, format!("{0}bb{0}", "a".repeat(39)));
    }

    #[test]
    fn a_string_too_long_to_write_stops_the_list() {
        let grammar = grammar(&format!("S -> x | A0\n{}", doubling(60, "a")));
        let found = first(&grammar, 5);
        assert_eq!(found.strings.len(), 1);
        assert_eq!(found.end, End::Stopped(Stop::TooLarge(STRING_LENGTH)));
        assert_eq!(count_strings(&grammar, &Budget::unlimited()).unwrap().longest_length, 1 << 60);
    }

    #[test]
    fn a_long_body_and_a_long_chain_are_listed() {
        let body = grammar(&format!("S -> {}\nD -> 0 | 1", "D ".repeat(100_000)));
        assert_eq!(first(&body, 2).strings.iter().map(Vec::len).collect_vec(), [100_000; 2]);
        let chain = (0..200_000).map(|n| format!("A{n} -> A{}", n + 1)).join("\n");
        let chain = grammar(&format!("{chain}\nA200000 -> a A0 | a"));
        assert_eq!(first(&chain, 2).strings.iter().map(Vec::len).collect_vec(), [1, 2]);
    }
}
