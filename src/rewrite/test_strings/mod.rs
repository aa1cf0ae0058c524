//! Adds a few strings of the language, and near misses, as test comments.

mod samples;

use itertools::Itertools;

use self::samples::samples;
use super::error::EditError;
use super::test_comment;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf;
use crate::cyk::tokens_of;
use crate::grammar::Terminal;
use crate::syntax::{Document, TextEdit, apply_edits};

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
    let line_end = &reading.notation.hand.line_end;
    let comment = |&(keyword, string): &(&str, &Vec<Terminal>)| {
        let text = reading.join(string.iter().map(|&terminal| reading.grammar.name(terminal)));
        format!("{line_end}# {keyword}: {}", test_comment::written(&reading.notation, text))
    };
    let blank_line = if reading.examples.is_empty() { line_end } else { "" };
    let comments = blank_line.to_owned() + &tests.iter().map(comment).join("");
    let edits = vec![TextEdit::insert(document.line_span(document.line_of(last)).end, comments)];

    let after = Document::new(&apply_edits(&text, &edits)).read().ok_or(EditError::Unwritable)?;
    let read = after
        .examples
        .iter()
        .skip(reading.examples.len())
        .map(|new| after.cut(&new.text).terminals);
    let meant = tests.iter().map(|(_, string)| tokens_of(string));
    (after.grammar == reading.grammar && read.eq(meant))
        .then_some(edits)
        .ok_or(EditError::Unwritable)
}
