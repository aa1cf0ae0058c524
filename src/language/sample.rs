//! Seeded random strings of a given length.
//!
//! Where the set of all strings of that length can be built, each is equally likely. Elsewhere a
//! [`Sampler`] derives strings by random choices.

use fastrand::Rng;
use indexmap::IndexSet;
use num_bigint::BigUint;

use super::alphabet::Alphabet;
use super::graph::ROOT;
use super::sampler::Sampler;
use super::sets::{Set, SetStore};
use super::table::{Cell, LengthTable};
use super::{LIST_SIZE, STRING_LENGTH};
use crate::budget::{Budget, Stop};
use crate::grammar::{Grammar, Terminal};

/// The steps spent on trying to build the set of all strings.
const UNIFORM_STEPS: u64 = 30_000_000;

/// How many strings a [`Sampler`] draws for each one wanted, before it makes do with fewer.
const DRAWS: usize = 20;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Samples {
    /// Each string once.
    pub strings: Vec<Vec<Terminal>>,
    /// How many strings of that length there are. Just when it is known, all were equally likely.
    pub among: Option<BigUint>,
}

/// Up to `count` different strings of the language, each of `length` tokens.
pub fn samples(
    grammar: &Grammar,
    length: usize,
    count: usize,
    seed: u64,
    budget: &Budget,
) -> Result<Samples, Stop> {
    STRING_LENGTH.check(length)?;
    LIST_SIZE.check(count.saturating_mul(length + 1))?;
    let mut random = Rng::with_seed(seed);
    let (alphabet, mut store) = (Alphabet::new(&[grammar]), SetStore::new());
    match budget.share(UNIFORM_STEPS, |share| all(grammar, length, &alphabet, &mut store, share)) {
        Ok(None) => Ok(Samples { strings: Vec::new(), among: Some(BigUint::ZERO) }),
        Ok(Some(set)) => {
            let among = store.count(set);
            let string = |rank| {
                budget.spend(50 * length)?;
                Ok(alphabet.terminals(grammar, &store.nth(set, rank)))
            };
            let strings = ranks(among, count, &mut random).into_iter().map(string);
            Ok(Samples { strings: strings.collect::<Result<_, _>>()?, among: Some(among.clone()) })
        }
        Err(Stop::Cancelled) => Err(Stop::Cancelled),
        Err(_) => derived(grammar, length, count, &mut random, budget),
    }
}

/// The measured set of all strings of `length`.
fn all(
    grammar: &Grammar,
    length: usize,
    alphabet: &Alphabet,
    store: &mut SetStore,
    budget: &Budget,
) -> Result<Option<Set>, Stop> {
    let Some(mut table) = LengthTable::of_strings(grammar, grammar.start(), alphabet, store) else {
        return Ok(None);
    };
    for _ in 0..=length {
        table.advance(store, budget)?;
    }
    store.measure(budget)?;
    Ok(table.get(Cell { node: ROOT, length }))
}

/// Up to `count` different numbers below `bound`, by Floyd's algorithm.
fn ranks(bound: &BigUint, count: usize, random: &mut Rng) -> Vec<BigUint> {
    let mut chosen = IndexSet::new();
    let mut most = bound - bound.min(&count.into());
    while most < *bound {
        // 64 bits to spare make the remainder as good as uniform.
        let digits = (0..most.bits() / 32 + 3).map(|_| random.u32(..)).collect();
        if !chosen.insert(BigUint::new(digits) % (&most + 1u8)) {
            chosen.insert(most.clone());
        }
        most += 1u8;
    }
    chosen.into_iter().collect()
}

fn derived(
    grammar: &Grammar,
    length: usize,
    count: usize,
    random: &mut Rng,
    budget: &Budget,
) -> Result<Samples, Stop> {
    let mut sampler = Sampler::new(grammar);
    let mut strings = IndexSet::new();
    for _ in 0..count * DRAWS {
        match sampler.draw(length, random, budget)? {
            None => return Ok(Samples { strings: Vec::new(), among: Some(BigUint::ZERO) }),
            Some(string) => strings.insert(string),
        };
        if strings.len() == count {
            break;
        }
    }
    Ok(Samples { strings: strings.into_iter().collect(), among: None })
}

#[cfg(test)]
mod tests {
    use itertools::Itertools;

    use super::*;
    use crate::testing::oracle::{self, Strings};
    use crate::testing::{Coverage, grammar, random_grammars};

    fn of_length(grammar: &Grammar, length: usize) -> Strings {
        oracle::strings(grammar, length).into_iter().filter(|s| s.len() == length).collect()
    }

    #[test]
    fn samples_are_different_strings_of_the_language() {
        let mut coverage = Coverage::default();
        for (seed, grammar) in random_grammars(1500) {
            let (language, count) = (oracle::strings(&grammar, 5), 1 + seed as usize % 4);
            for length in 0..=5 {
                let all = language.iter().filter(|string| string.len() == length).collect_vec();
                coverage.count_if("all are taken", (1..=count).contains(&all.len()));
                coverage.count_if("some are left out", all.len() > count);
                let found = samples(&grammar, length, count, seed, &Budget::unlimited()).unwrap();
                let different = found.strings.iter().unique().count();
                assert_eq!(found.among, Some(all.len().into()), "seed {seed}");
                assert_eq!(different, all.len().min(count), "seed {seed}");
                assert!(found.strings.iter().all(|string| all.contains(&string)), "seed {seed}");
            }
        }
        coverage.require(200, &["all are taken", "some are left out"]);
    }

    #[test]
    fn the_sampler_reaches_every_string_and_no_other() {
        let mut coverage = Coverage::default();
        for (seed, grammar) in random_grammars(600) {
            let (mut sampler, mut random) = (Sampler::new(&grammar), Rng::with_seed(seed));
            let budget = Budget::unlimited();
            let drawn = (0..1500).map_while(|_| sampler.draw(3, &mut random, &budget).unwrap());
            let all = of_length(&grammar, 3);
            coverage.count_if("several strings", all.len() > 1);
            assert_eq!(drawn.collect::<Strings>(), all, "seed {seed}");
        }
        coverage.require(40, &["several strings"]);
    }

    #[test]
    fn a_string_with_many_trees_is_no_likelier_than_another() {
        let grammar = grammar("S -> A | b b b b b b\nA -> A A | a");
        let draw = |seed| samples(&grammar, 6, 1, seed, &Budget::unlimited()).unwrap().strings;
        let counts = (0..1000).map(draw).counts();
        assert!(counts.values().all(|count| (440..560).contains(count)), "{counts:?}");
    }

    #[test]
    fn long_palindromes_are_derived_when_their_set_is_too_large() {
        let grammar = grammar("S -> a S a | b S b | ");
        let found = samples(&grammar, 200, 5, 1, &Budget::unlimited()).unwrap();
        assert_eq!((found.strings.len(), found.among), (5, None));
        assert!(found.strings.iter().all(|s| s.len() == 200 && s.iter().eq(s.iter().rev())));
    }
}
