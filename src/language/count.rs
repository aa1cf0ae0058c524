//! The size of a finite language. It costs as much as the sets of its strings, however many those
//! hold.

use num_bigint::BigUint;

use super::STRING_LENGTH;
use super::alphabet::Alphabet;
use super::sets::{Set, SetStore};
use super::table::LengthTable;
use crate::budget::{Budget, Stop};
use crate::grammar::{Grammar, Size, Terminal};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct StringCount {
    /// The length of the longest string, saturating.
    pub longest_length: u64,
    /// The number of strings, and the first of the longest ones.
    pub counted: Result<(BigUint, Vec<Terminal>), Stop>,
}

/// Counts the strings of a finite language, without listing them. `None` for any other language.
pub fn count_strings(grammar: &Grammar, budget: &Budget) -> Option<StringCount> {
    if *grammar.size() != Size::Finite {
        return None;
    }
    let (alphabet, mut store) = (Alphabet::new(&[grammar]), SetStore::new());
    let mut table = LengthTable::of_strings(grammar, grammar.start(), &alphabet, &mut store)?;
    let longest_length = table.graph().longest();
    let counted = STRING_LENGTH.check(longest_length).and_then(|()| {
        let mut sets = Vec::new();
        for _ in 0..=longest_length {
            sets.extend(table.advance(&mut store, budget)?);
        }
        store.measure(budget)?;
        let longest = store.first(sets.last().copied().unwrap_or(Set::EPSILON));
        let count = sets.iter().map(|&set| store.count(set)).sum();
        Ok((count, alphabet.terminals(grammar, &longest)))
    });
    Some(StringCount { longest_length, counted })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::testing::grammar;

    #[test]
    fn a_vast_finite_language_is_counted_exactly() {
        let grammar = grammar(&format!("S -> {}\nD -> 0 | 1 | ", "D ".repeat(100)));
        let (count, _) = count_strings(&grammar, &Budget::unlimited()).unwrap().counted.unwrap();
        assert_eq!(count, (BigUint::from(1u8) << 101) - 1u8);
    }
}
