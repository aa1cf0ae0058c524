//! Strings to parse: the shortest ones of the language, and the file's test strings.

use serde::Serialize;

use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::language;
use crate::report::caveat::Caveat;
use crate::report::linked::Place;
use crate::report::test_verdict::TestVerdict;
use crate::report::{prose, questions};
use crate::syntax::{Expectation, Speller};

const MOST_STRINGS: usize = 1_000;
const SHOWN_TESTS: usize = 200;
const TEST_STEPS: u64 = 1_000_000_000;

/// The lengths to try for an example, as their tables are worth looking at.
const EXAMPLE_LENGTHS: [usize; 6] = [5, 4, 6, 3, 7, 8];
const EXAMPLE_STEPS: u64 = 100_000_000;

#[derive(Serialize)]
pub struct Strings {
    strings: Vec<String>,
    more: bool,
    note: String,
}

#[derive(Serialize)]
pub struct Tests<'a> {
    tests: Vec<Test<'a>>,
    note: String,
}

#[derive(Serialize)]
struct Test<'a> {
    string: &'a str,
    verdict: String,
    holds: Option<bool>,
    place: Place,
}

pub fn shortest(analysis: &Analysis, limit: usize, budget: &Budget) -> Result<Strings, Stop> {
    let limit = limit.min(MOST_STRINGS);
    let found = budget.share(questions::USUAL_STEPS, |share| {
        questions::words(analysis, None, Some(limit), share)
    })?;
    let (facts, speller) = (found.facts, Speller::new(&analysis.reading));
    Ok(Strings {
        strings: facts.words.iter().map(|names| speller.spell_names(names)).collect(),
        more: !facts.complete && facts.words.len() == limit && limit < MOST_STRINGS,
        note: facts.note.trim_end().to_owned(),
    })
}

pub fn tests<'a>(analysis: &'a Analysis, budget: &Budget) -> Result<Tests<'a>, Stop> {
    let (examples, caveat) = (&analysis.reading.examples, Caveat::of(analysis));
    let mut tests: Vec<Test> = budget.share(TEST_STEPS, |share| {
        let test = |example| {
            let TestVerdict { label, holds, .. } =
                TestVerdict::of(analysis, example, &caveat, share);
            let place = Place::of(analysis, example.span);
            Test { string: &example.text, verdict: label, holds, place }
        };
        examples.iter().map(test).collect()
    });
    budget.check_cancelled()?;
    let failing = tests.iter().filter(|test| test.holds == Some(false)).count();
    let mut note = match (tests.len(), failing) {
        (0, _) => {
            "The file has none. Add a comment line such as # accept: ab or # reject: ba.".into()
        }
        (all, 0) => format!("{}; none fails.", prose::count(all, "test string")),
        (all, 1) => format!("{}; 1 fails.", prose::count(all, "test string")),
        (all, _) => format!("{all} test strings; {failing} fail."),
    };
    if tests.len() > SHOWN_TESTS {
        tests.sort_by_key(|test| test.holds != Some(false));
        tests.truncate(SHOWN_TESTS);
        note += &format!(" Only {SHOWN_TESTS} are shown, the failing ones first.");
    }
    Ok(Tests { tests, note })
}

/// A string to show before the user has typed one.
pub fn example(analysis: &Analysis, budget: &Budget) -> String {
    let (grammar, reading) = (analysis.grammar(), &analysis.reading);
    let mut tests = reading.examples.iter().filter(|it| it.expectation != Expectation::Reject);
    if let Some(test) = tests.find(|test| !reading.cut(&test.text).tokens.is_empty()) {
        return test.text.clone();
    }
    let string = budget.share(EXAMPLE_STEPS, |share| {
        let draw = |length| language::samples(grammar, length, 1, 0, share).ok()?.strings.pop();
        let shortest = || language::words(grammar, grammar.start(), None, 2, share).strings.pop();
        EXAMPLE_LENGTHS.into_iter().find_map(draw).or_else(shortest)
    });
    string.map(|string| Speller::new(reading).spell(&string)).unwrap_or_default()
}
