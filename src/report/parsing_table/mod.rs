//! A parsing table with its item sets, its conflicts and the trace of a string, in each format.

mod content;
mod dot;
mod json;
mod page;
mod view;
mod wording;
mod writer;

use serde::Deserialize;

pub use crate::lr::TableKind;

use self::content::TableContent;
use self::view::{TableViewWriter, ViewTable, ViewTrace};
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::export::TableFormat;

/// The width of text, if the caller names none.
const COLUMNS: usize = 100;

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum ParsingTableFormat {
    #[default]
    Text,
    Markdown,
    Latex,
    Json,
    Dot,
}

#[derive(Debug, Clone, Copy)]
pub struct TableRequest<'a> {
    pub kind: TableKind,
    /// The string to trace.
    pub string: Option<&'a str>,
    pub format: ParsingTableFormat,
    pub columns: Option<usize>,
}

pub struct WrittenTable {
    pub text: String,
    /// The table has a conflict, or its parser does not accept the string.
    pub is_finding: bool,
}

/// Its text is for the user.
#[derive(Debug, thiserror::Error)]
pub enum ParsingTableError {
    #[error("the {0} table of this grammar is over budget: it is too large to build")]
    OverBudget(TableKind),
    #[error("the {0} table of this grammar is over budget: {1}")]
    TooLarge(TableKind, Stop),
    #[error("cancelled")]
    Cancelled,
    #[error("an LL(1) parser has no automaton to draw; dot is for lr0, slr1, lalr1 and lr1")]
    NoAutomaton,
    #[error("dot draws only the automaton; for the trace of a string, choose another format")]
    NoTraceInDot,
    #[error("{0}. Export it to see it")]
    TooLargeToView(Stop),
}

impl ParsingTableError {
    fn of(kind: TableKind, stop: Stop) -> Self {
        match stop {
            Stop::Cancelled => Self::Cancelled,
            Stop::OutOfBudget => Self::OverBudget(kind),
            Stop::TooLarge(_) => Self::TooLarge(kind, stop),
        }
    }
}

/// It bounds its own work, so `budget` need only be able to cancel it.
pub fn parsing_table(
    analysis: &Analysis,
    TableRequest { kind, string, format, columns }: TableRequest,
    budget: &Budget,
) -> Result<WrittenTable, ParsingTableError> {
    match format {
        ParsingTableFormat::Dot if !kind.is_lr() => return Err(ParsingTableError::NoAutomaton),
        ParsingTableFormat::Dot if string.is_some() => return Err(ParsingTableError::NoTraceInDot),
        _ => {}
    }
    let stopped = |stop| ParsingTableError::of(kind, stop);
    let content = TableContent::new(analysis, kind, string, budget).map_err(stopped)?;
    let columns = columns.unwrap_or(COLUMNS);
    let text = match format {
        ParsingTableFormat::Text => page::write(&content, TableFormat::Text { columns }),
        ParsingTableFormat::Markdown => page::write(&content, TableFormat::Markdown),
        ParsingTableFormat::Latex => page::write(&content, TableFormat::Latex),
        ParsingTableFormat::Json => json::write(&content),
        ParsingTableFormat::Dot => dot::write(&content),
    };
    Ok(WrittenTable { text: text.map_err(stopped)?, is_finding: content.is_finding() })
}

pub fn table_for_view(
    analysis: &Analysis,
    kind: TableKind,
    budget: &Budget,
) -> Result<ViewTable, ParsingTableError> {
    let content = TableContent::new(analysis, kind, None, budget);
    let content = content.map_err(|stop| ParsingTableError::of(kind, stop))?;
    TableViewWriter::new(&content).table().map_err(ParsingTableError::TooLargeToView)
}

pub fn trace_for_view(
    analysis: &Analysis,
    kind: TableKind,
    string: &str,
    budget: &Budget,
) -> Result<ViewTrace, ParsingTableError> {
    let content = TableContent::new(analysis, kind, Some(string), budget);
    let content = content.map_err(|stop| ParsingTableError::of(kind, stop))?;
    let parse = content.parse.as_ref().expect("a string was given");
    TableViewWriter::new(&content).trace(parse).map_err(ParsingTableError::TooLargeToView)
}
