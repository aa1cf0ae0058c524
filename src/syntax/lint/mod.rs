//! The problems of a file: what could not be read, and what could be read in two ways.

mod doubts;
mod faults;
mod hidden_settings;
mod lookalikes;
mod loose_lines;
mod numbered_rules;
mod unclear_notation;

use rustc_hash::FxHashSet;

pub use unclear_notation::unclear_notation;

use super::detect::Detected;
use super::lower::Notation;
use super::resolve::ResolvedFile;
use super::text::{MOST_PROBLEMS, Problem, Span};

/// In the order of the text.
pub fn problems(detected: &Detected, file: &ResolvedFile, notation: &Notation) -> Vec<Problem> {
    let unclear = |doubt| unclear_notation(doubt, file.settings);
    let mut problems = Vec::new();
    add(&mut problems, detected.wrong_settings.iter().cloned());
    add(&mut problems, hidden_settings::problems(file));
    add(&mut problems, file.doubts.iter().cloned().map(unclear));
    add(&mut problems, file.broken_lines().map(|line| loose_lines::problem(file, line)));
    add(&mut problems, numbered_rules::problems(file));
    add(
        &mut problems,
        file.faults().map(|(fault, span)| faults::problem(file, notation, fault, span)),
    );

    // One place gets one question.
    let mut reported: FxHashSet<Span> = problems.iter().map(|problem| problem.span).collect();
    let doubts = doubts::all(file).filter(|doubt| reported.insert(doubt.evidence.span));
    problems.extend(doubts.map(unclear));

    let (warnings, doubt) = lookalikes::check(file, notation);
    add(&mut problems, warnings.into_iter().chain(doubt.map(unclear)));
    problems.sort_by_key(|problem| problem.span);
    problems
}

/// Adds the first of `more`. If some are left over, the last one says so.
fn add(problems: &mut Vec<Problem>, mut more: impl Iterator<Item = Problem>) {
    problems.extend(more.by_ref().take(MOST_PROBLEMS));
    if let Some((_, last)) = more.next().zip(problems.last_mut()) {
        last.message += " There are more like this, which are not listed.";
    }
}
