//! The answers that the view of a grammar draws, in an editor or in a web page.
//! `docs/view-protocol.md` lists them.
//!
//! Each part of a tab is a question of its own, so that only what is visible is worked out, and a long
//! search holds up nothing else. No question has state: the view sends all that it needs each time.

mod ambiguity;
mod comparisons;
mod facts;
mod parse;
mod pumping;
mod sets;
mod strings;

use std::error::Error;

use serde::Deserialize;
use serde_json::{Value, json};

pub use comparisons::ViewedFile;

use super::caveat::Caveat;
use super::parsing_table::{self, TableKind};
use super::practice::{self, CellEntry, PracticeTable};
use super::{run_cyk, solution};
use crate::budget::Budget;
use crate::export::Format;
use crate::rewrite::ConversionChoice;

#[derive(Debug, Deserialize)]
#[serde(tag = "ask", rename_all = "camelCase")]
pub enum Question {
    Facts,
    Strings {
        limit: usize,
    },
    Tests,
    Ambiguity,
    Pumping,
    Comparisons {
        language: Option<String>,
    },
    Example,
    Parse {
        text: String,
        #[serde(flatten)]
        request: run_cyk::Request,
    },
    Cell {
        text: String,
        start: usize,
        length: usize,
    },
    Conversion(ConversionChoice),
    ConversionLatex(ConversionChoice),
    Sets,
    Table {
        kind: TableKind,
    },
    Trace {
        kind: TableKind,
        text: String,
    },
    Practice {
        #[serde(flatten)]
        exercise: PracticeTable,
        #[serde(default)]
        entries: Vec<CellEntry>,
    },
    AnotherString {
        text: String,
        seed: u64,
    },
    Worksheet {
        #[serde(flatten)]
        exercise: PracticeTable,
        solved: bool,
        format: Format,
    },
}

/// Each question bounds its own work, so `budget` need only be able to cancel it. The text of an
/// error is for the user.
pub fn answer(
    subject: &ViewedFile,
    question: &Question,
    budget: &Budget,
) -> Result<Value, Box<dyn Error>> {
    let analysis = subject.file.0;
    let mut answer = match question {
        Question::Facts => json!(facts::facts(analysis)),
        Question::Strings { limit } => json!(strings::shortest(analysis, *limit, budget)?),
        Question::Tests => json!(strings::tests(analysis, budget)?),
        Question::Ambiguity => json!(ambiguity::ambiguity(analysis, budget)?),
        Question::Pumping => json!(pumping::pumping(analysis)?),
        Question::Comparisons { language } => {
            json!({ "comparisons": comparisons::comparisons(subject, language.as_deref(), budget)? })
        }
        Question::Example => json!({ "string": strings::example(analysis, budget) }),
        Question::Parse { text, request } => json!(parse::parse(analysis, text, request, budget)?),
        Question::Cell { text, start, length } => {
            json!(
                run_cyk::explain_cell(analysis, text, *start, *length, budget)?
                    .with_places(analysis)
            )
        }
        Question::Conversion(choice) => json!(solution::for_view(analysis, choice, budget)?),
        Question::ConversionLatex(choice) => {
            json!({ "text": solution::as_latex(analysis, choice, budget)? })
        }
        Question::Sets => json!(sets::sets(analysis)?),
        Question::Table { kind } => json!(parsing_table::table_for_view(analysis, *kind, budget)?),
        Question::Trace { kind, text } => {
            json!(parsing_table::trace_for_view(analysis, *kind, text, budget)?)
        }
        Question::Practice { exercise, entries } => {
            json!(exercise.check(analysis, entries, budget)?)
        }
        Question::AnotherString { text, seed } => {
            json!({ "string": practice::another_string(analysis, text, *seed, budget)? })
        }
        Question::Worksheet { exercise, solved, format } => {
            json!({ "text": exercise.worksheet(analysis, *solved, *format, budget)? })
        }
    };
    answer["doubts"] = json!(Caveat::of(analysis));
    Ok(answer)
}

#[cfg(test)]
mod tests;
