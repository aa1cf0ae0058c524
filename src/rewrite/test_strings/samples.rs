//! A few strings worth keeping as tests: some of the language, and some that just miss it.

use itertools::Itertools;

use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::cyk::tokens_of;
use crate::grammar::Terminal;
use crate::language::{self, End};

const STEPS: u64 = 20_000_000;

/// How many of the shortest strings are taken, and how many near misses.
const SHORTEST: usize = 3;
const MISSES: usize = 3;

/// How much longer than those the one random string is, if the language allows.
const LONGER_BY: std::ops::RangeInclusive<usize> = 3..=6;

/// A longer string makes no test that a person would read.
const LONGEST: usize = 60;

/// How many terminals are tried at each place of a string.
const TRIED_TERMINALS: usize = 4;

#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct NewTests {
    pub accepted: Vec<Vec<Terminal>>,
    /// Each is one edit from an accepted one.
    pub rejected: Vec<Vec<Terminal>>,
}

/// Strings that the file does not test yet, and that are split into the same tokens when typed.
pub fn samples(analysis: &Analysis, budget: &Budget) -> Result<NewTests, Stop> {
    let reading = &analysis.reading;
    let tested =
        reading.examples.iter().map(|test| reading.cut(&test.text).terminals).collect_vec();
    let is_new = |string: &Vec<Terminal>| {
        let tokens = tokens_of(string);
        !tested.contains(&tokens) && reading.cut(&reading.show_string(string)).terminals == tokens
    };
    let mut samples = NewTests::default();
    let search = budget.share(STEPS, |share| {
        add_accepted(analysis, &mut samples.accepted, SHORTEST + tested.len(), is_new, share)?;
        add_rejected(analysis, &mut samples, is_new, share)
    });
    // A search that ran out of budget has still found some.
    if search == Err(Stop::Cancelled) { Err(Stop::Cancelled) } else { Ok(samples) }
}

fn add_accepted(
    analysis: &Analysis,
    accepted: &mut Vec<Vec<Terminal>>,
    candidates: usize,
    is_new: impl Fn(&Vec<Terminal>) -> bool,
    budget: &Budget,
) -> Result<(), Stop> {
    let grammar = analysis.grammar();
    let found = language::words(grammar, grammar.start(), Some(LONGEST), candidates, budget);
    accepted.extend(found.strings.into_iter().filter(&is_new).take(SHORTEST));
    if let End::Stopped(stop) = found.end {
        return Err(stop);
    }
    let length = accepted.last().map_or(0, Vec::len);
    let longer = budget.share(STEPS / 4, |share| {
        let draw =
            |more| language::samples(grammar, length + more, 1, 0, share).ok()?.strings.pop();
        LONGER_BY.filter_map(draw).find(&is_new)
    });
    accepted.extend(longer);
    Ok(())
}

/// Takes a miss of each accepted string in turn, longest first, each by another kind of edit.
fn add_rejected(
    analysis: &Analysis,
    samples: &mut NewTests,
    is_new: impl Fn(&Vec<Terminal>) -> bool,
    budget: &Budget,
) -> Result<(), Stop> {
    let seen = samples.accepted.iter().flatten().copied().chain(analysis.grammar().terminals());
    let terminals = seen.unique().take(TRIED_TERMINALS).collect_vec();
    for (turn, string) in samples.accepted.iter().rev().cycle().take(MISSES).enumerate() {
        let mut kinds = edited(string, &terminals);
        kinds.rotate_left(turn % 3);
        for miss in kinds.into_iter().flatten().filter(&is_new) {
            if !samples.rejected.contains(&miss)
                && !analysis.parser().accepts(&tokens_of(&miss), budget)?
            {
                samples.rejected.push(miss);
                break;
            }
        }
    }
    Ok(())
}

/// `string` with one token deleted, with one replaced, and with one inserted; late places first.
fn edited(string: &[Terminal], terminals: &[Terminal]) -> [Vec<Vec<Terminal>>; 3] {
    let splice = |removed: usize, inserted: &[&[Terminal]]| {
        let places = (removed..=string.len()).rev().cartesian_product(inserted);
        places.map(|(end, new)| [&string[..end - removed], new, &string[end..]].concat()).collect()
    };
    let singles = terminals.chunks(1).collect_vec();
    [splice(1, &[&[]]), splice(1, &singles), splice(0, &singles)]
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::Convention;

    fn samples_of(text: &str) -> [String; 2] {
        let analysis = Analysis::of_text(text, Convention::Sipser).unwrap();
        let NewTests { accepted, rejected } = samples(&analysis, &Budget::unlimited()).unwrap();
        [accepted, rejected]
            .map(|all| all.iter().map(|s| analysis.reading.show_string(s)).join(" "))
    }

    #[test]
    fn samples_are_short_and_miss_by_one_edit() {
        assert_eq!(samples_of("S -> aSb | ε"), ["ε ab aabb aaaabbbb", "aaaabbb aaba aba"]);
    }

    #[test]
    fn what_the_file_already_tests_is_passed_over() {
        assert_eq!(samples_of("S -> a | b\n# accept: a\n# reject: ε"), ["b", "bb ba ab"]);
    }

    #[test]
    fn the_language_of_all_strings_has_no_misses() {
        assert_eq!(samples_of("S -> aS | bS | ε")[1], "");
    }
}
