//! Tables that a student fills in. Each cell is a set, and a wrong one gets hints before its answer.

mod another;
mod cyk;
mod error;
mod lookahead;
mod nullable;
mod sets;
mod sheet;
mod typed;

use serde::Deserialize;

pub use another::another_string;
pub use sheet::CellEntry;

use self::cyk::CykSheet;
use self::error::PracticeError;
use self::sets::SetsSheet;
use self::sheet::{Practice, Sheet};
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::export::{Format, TableFormat};

/// The width of a worksheet as text.
const COLUMNS: usize = 120;

#[derive(Debug, Deserialize)]
#[serde(tag = "exercise", rename_all = "lowercase")]
pub enum PracticeTable {
    /// The CYK table of a string.
    Cyk { text: String },
    /// The nullable set, FIRST and FOLLOW.
    Sets,
}

impl PracticeTable {
    /// Every cell, with a mark for those that have one of `entries`.
    pub fn check(
        &self,
        analysis: &Analysis,
        entries: &[CellEntry],
        budget: &Budget,
    ) -> Result<Practice, PracticeError> {
        Ok(match self {
            Self::Cyk { text } => CykSheet::new(analysis, text, budget)?.check(entries, budget)?,
            Self::Sets => SetsSheet::new(analysis)?.check(entries, budget)?,
        })
    }

    /// The blank table to hand out, or its solution.
    pub fn worksheet(
        &self,
        analysis: &Analysis,
        is_solved: bool,
        format: Format,
        budget: &Budget,
    ) -> Result<String, PracticeError> {
        let format = TableFormat::of(format, COLUMNS).ok_or(PracticeError::NoTableFormat)?;
        Ok(match self {
            Self::Cyk { text } => {
                CykSheet::new(analysis, text, budget)?.write(is_solved, format)?
            }
            Self::Sets => SetsSheet::new(analysis)?.write(is_solved, format)?,
        })
    }
}

#[cfg(test)]
mod tests;
