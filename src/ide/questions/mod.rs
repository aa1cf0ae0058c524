//! Answers about a whole language, as data and as plain text, for the terminal and the editors.
//!
//! Each question bounds its own work, so the budget that it is given need only be able to cancel
//! it. Text of the user's that could act on a terminal is spelled out in every report.

mod ambiguity;
mod compare;
mod import;
mod info;
mod pumping;
mod samples;
mod words;

use itertools::Itertools;
use serde::Serialize;

pub use ambiguity::ambiguity;
pub use compare::{Comparison, compare};
pub use import::{ImportError, Imported, import, import_text};
pub use info::info;
pub use pumping::pumping;
pub use samples::{Samples, samples};
pub use words::{Words, random_words, words};

use super::{Analysis, prose};
use crate::budget::Stop;
use crate::export::{self, Format, escape};
use crate::grammar::{Grammar, Symbol, Terminal, Tree};

/// The steps of a search that goes as far as is worth while: about a second.
const USUAL_STEPS: u64 = 150_000_000;

/// The steps of a search for which the user named a bound: about half a minute.
const PATIENT_STEPS: u64 = 5_000_000_000;

/// The width of a report, and the most characters of a string within a sentence.
const COLUMNS: usize = 100;
const SHOWN_CHARACTERS: usize = 400;

/// The most steps of a derivation, and the most rules of a tree, that a report draws.
const SHOWN_STEPS: usize = 200;

/// Serialises as the facts with a `report` beside them.
#[derive(Debug, Serialize)]
pub struct Answer<T> {
    #[serde(flatten)]
    pub facts: T,
    pub report: String,
}

fn steps(bound: Option<usize>) -> u64 {
    if bound.is_some() { PATIENT_STEPS } else { USUAL_STEPS }
}

/// A cancelled search has no answer; any other stop is part of the answer.
fn unless_cancelled(stop: Option<Stop>) -> Result<(), Stop> {
    if stop == Some(Stop::Cancelled) { Err(Stop::Cancelled) } else { Ok(()) }
}

/// Why a search ended early, to follow "stopped there: ".
fn cause(stop: Stop) -> String {
    match stop {
        Stop::TooLarge(limit) => limit.to_string(),
        Stop::OutOfBudget | Stop::Cancelled => "its budget was used up".to_owned(),
    }
}

fn names<'g>(grammar: &'g Grammar, string: &[Terminal]) -> Vec<&'g str> {
    string.iter().map(|&terminal| grammar.name(terminal)).collect()
}

/// A string as one would type it, cut short if it is long.
fn show(analysis: &Analysis, string: &[Terminal]) -> String {
    let shown = analysis.reading.show_string(&string[..string.len().min(SHOWN_CHARACTERS + 1)]);
    escape::terminal(&prose::shorten(&shown, SHOWN_CHARACTERS)).into_owned()
}

/// A string within a sentence.
fn quote(analysis: &Analysis, string: &[Terminal]) -> String {
    match string {
        [] => "the empty string".to_owned(),
        _ => format!("\"{}\"", show(analysis, string)),
    }
}

/// `tree` as an indented drawing.
fn drawing(analysis: &Analysis, tree: &Tree) -> String {
    let drawn = (tree.rules().len() <= SHOWN_STEPS)
        .then(|| export::tree(analysis.grammar(), tree, Format::Text, COLUMNS - 2).ok());
    match drawn.flatten() {
        Some(drawn) => drawn.lines().map(|line| format!("  {line}\n")).collect(),
        None => "  (too large to draw here)\n".to_owned(),
    }
}

/// The leftmost derivation of `tree`, indented: on one line if that fits, else a step on each.
fn derivation(analysis: &Analysis, tree: &Tree) -> String {
    if tree.rules().len() > SHOWN_STEPS {
        return format!("  ({} steps, too many to show here)\n", tree.rules().len());
    }
    let forms = tree.forms(analysis.grammar()).map(|form| analysis.show(&form));
    let forms = forms.map(|form| escape::terminal(&form).into_owned()).collect_vec();
    let fits = forms.iter().map(|form| form.chars().count() + 3).sum::<usize>() <= COLUMNS;
    format!("  {}\n", forms.join(if fits { " ⇒ " } else { "\n⇒ " }))
}

/// The forms of the leftmost derivation of `tree`, unless they are over the limit.
fn named_derivation<'g>(grammar: &'g Grammar, tree: &Tree) -> Option<Vec<Vec<&'g str>>> {
    let named = |form: Vec<Symbol>| form.into_iter().map(|symbol| grammar.name(symbol)).collect();
    Some(tree.derivation(grammar).ok()?.into_iter().map(named).collect())
}
