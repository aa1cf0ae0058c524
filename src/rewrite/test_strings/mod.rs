//! Adds a few strings of the language, and near misses, as test comments.

mod samples;

use itertools::Itertools;

use self::samples::samples;
use super::error::EditError;
use super::test_comment;
use super::verify::{Change, Fidelity, Intent};
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf;
use crate::grammar::Terminal;
use crate::syntax::{TextEdit, apply_edits};

/// The comments go below the last test string, or else at the end.
pub fn add_test_strings(analysis: &Analysis, budget: &Budget) -> Result<Vec<TextEdit>, EditError> {
    let Analysis { document, reading, .. } = analysis;
    let samples = samples(analysis, budget)?;
    let accepted = samples.accepted.iter().map(|string| ("accept", string));
    let tests =
        accepted.chain(samples.rejected.iter().map(|string| ("reject", string))).collect_vec();
    if tests.is_empty() {
        return Err(cnf::Refusal::NothingToDo.into());
    }
    let text = document.text();
    let last = reading.examples.last().map_or(text.trim_end().len(), |example| example.span.end);
    let line_end = &reading.notation.habits.line_end;
    let comment = |&(keyword, string): &(&str, &Vec<Terminal>)| {
        let text = reading.join(string.iter().map(|&terminal| reading.grammar.name(terminal)));
        format!("{line_end}# {keyword}: {}", test_comment::written(&reading.notation, text))
    };
    let blank_line = if reading.examples.is_empty() { line_end } else { "" };
    let comments = blank_line.to_owned() + &tests.iter().map(comment).join("");
    let edits = vec![TextEdit::insert(document.line_span(document.line_of(last)).end, comments)];

    let old = reading.examples.iter().map(|_| None);
    let new = tests.iter().map(|&(_, string)| Some(string.clone()));
    let intent = Intent {
        test_strings: Some(old.chain(new).collect()),
        ..Intent::new(Change::Spelling, &reading.grammar, Some(reading))
    };
    match intent.read_back(&apply_edits(&text, &edits)).fidelity {
        Fidelity::Misread => Err(EditError::Unwritable),
        Fidelity::Doubtful | Fidelity::Exact => Ok(edits),
    }
}
