//! The strings of the language: the shortest ones, or random ones of a length.

use itertools::Itertools;
use serde::Serialize;

use super::wording::{cause, quote};
use super::{Answer, PATIENT_STEPS, USUAL_STEPS, steps, unless_cancelled};
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::export::escape;
use crate::grammar::{Size, Terminal};
use crate::language::{self, End, Samples, StringCount};
use crate::report::caveat::Caveat;
use crate::report::{named, prose};
use crate::syntax::Speller;

/// How many strings are listed when neither a length nor a number is given.
const USUAL_LIMIT: usize = 50;

#[derive(Debug, Serialize)]
pub struct WordsFacts<'a> {
    pub words: Vec<Vec<&'a str>>,
    /// No string within the length was left out.
    pub complete: bool,
    /// Its line opens the report, as a long list is not read to its end.
    pub doubts: Caveat,
    /// The last line of the report, which says what the list covers.
    #[serde(skip)]
    pub note: String,
}

/// The first `limit` strings of at most `max_length` tokens. It fails if it can list none of them.
pub fn words<'a>(
    analysis: &'a Analysis,
    max_length: Option<usize>,
    limit: Option<usize>,
    budget: &Budget,
) -> Result<Answer<WordsFacts<'a>>, Stop> {
    let grammar = analysis.grammar();
    let most = limit.unwrap_or(if max_length.is_some() { usize::MAX } else { USUAL_LIMIT });
    let language::Words { strings, end } = budget.share(steps(max_length.or(limit)), |share| {
        language::words(grammar, grammar.start(), max_length, most, share)
    });
    let listed = prose::count(strings.len(), "string");
    let extent = match end {
        End::Stopped(stop) if stop == Stop::Cancelled || strings.is_empty() => return Err(stop),
        End::Stopped(stop) => {
            format!("The first {listed}; the search stopped there: {}. ", cause(stop))
        }
        End::Limit => format!("The first {listed}; there are more. "),
        End::Length => format!("{listed} of up to length {}. ", max_length.unwrap_or_default()),
        End::Language => String::new(),
    };
    let note =
        format!("{extent}The language is {}.", size(analysis, &string_count(analysis, budget)?));
    Ok(answer(analysis, &strings, matches!(end, End::Language | End::Length), note))
}

/// Up to `count` different strings of `length` tokens, the same ones for the same `seed`.
pub fn random_words<'a>(
    analysis: &'a Analysis,
    count: usize,
    length: usize,
    seed: u64,
    budget: &Budget,
) -> Result<Answer<WordsFacts<'a>>, Stop> {
    let Samples { strings, among } = budget.share(PATIENT_STEPS, |share| {
        language::samples(analysis.grammar(), length, count, seed, share)
    })?;
    let drawn = strings.len();
    let complete = among == Some(drawn.into());
    let note = match among {
        _ if complete && drawn == 0 => format!("The language has no string of length {length}."),
        _ if complete => {
            format!("The language has only {} of length {length}.", prose::count(drawn, "string"))
        }
        Some(among) => format!(
            "{drawn} of the {among} strings of length {length}, each as likely as any other \
             (seed {seed})."
        ),
        None => format!(
            "{} of length {length}, derived by random choices of rules (seed {seed}).",
            prose::count(drawn, "string")
        ),
    };
    Ok(answer(analysis, &strings, complete, note))
}

pub(super) fn string_count(
    analysis: &Analysis,
    budget: &Budget,
) -> Result<Option<StringCount>, Stop> {
    let string_count =
        budget.share(USUAL_STEPS, |share| language::count_strings(analysis.grammar(), share));
    unless_cancelled(
        string_count.as_ref().and_then(|string_count| string_count.counted.as_ref().err().copied()),
    )?;
    Ok(string_count)
}

/// How large the language is, to follow "The language is".
pub(super) fn size(analysis: &Analysis, string_count: &Option<StringCount>) -> String {
    match string_count {
        None if *analysis.grammar().size() == Size::Empty => "empty".to_owned(),
        None => "infinite".to_owned(),
        Some(StringCount { counted: Ok((count, only)), .. }) if *count == 1u8.into() => {
            format!("finite: its one string is {}", quote(analysis, only))
        }
        Some(StringCount { counted: Ok((count, longest)), longest_length }) => format!(
            "finite: {count} strings, none longer than {} ({})",
            quote(analysis, longest),
            prose::count(longest_length, "token")
        ),
        Some(StringCount { counted: Err(_), longest_length }) => format!(
            "finite, but too large to count; its longest string has {}",
            prose::length(*longest_length)
        ),
    }
}

pub(super) fn answer<'a>(
    analysis: &'a Analysis,
    strings: &[Vec<Terminal>],
    complete: bool,
    note: String,
) -> Answer<WordsFacts<'a>> {
    let speller = Speller::new(&analysis.reading);
    let line = |string: &Vec<_>| format!("{}\n", escape::terminal(&speller.spell(string)));
    let doubts = Caveat::of(analysis);
    let note = note + "\n";
    let report = doubts.lines() + &strings.iter().map(line).join("") + &note;
    let words = strings.iter().map(|string| named::symbols(analysis.grammar(), string)).collect();
    Answer { facts: WordsFacts { words, complete, doubts, note }, report }
}
