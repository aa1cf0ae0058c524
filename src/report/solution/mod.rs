//! A conversion as a worked solution, in four formats and for the view.

mod content;
mod facts;
mod json;
mod latex;
mod markdown;
mod text;
mod view;
mod wording;

use std::str::FromStr;

pub use wording::construction;

use self::content::Solution;
use self::view::{StageWriter, ViewConversion};
use super::linked::Linker;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::Conversion;
use crate::rewrite::{self, ConversionChoice, EditError, Naming, NormalForm};

const COLUMNS: usize = 100;

/// The conversion stage by stage, as a teacher would write it out. As text, it fills `columns`.
pub fn render(
    analysis: &Analysis,
    conversion: &Conversion,
    format: SolutionFormat,
    columns: Option<usize>,
    budget: &Budget,
) -> Result<String, EditError> {
    let (solution, naming) = (Solution::new(conversion, budget)?, Naming::new(analysis));
    Ok(match format {
        SolutionFormat::Text => text::render(&solution, &naming, columns.unwrap_or(COLUMNS)),
        SolutionFormat::Markdown => markdown::render(&solution, &naming),
        SolutionFormat::Latex => latex::render(&solution),
        SolutionFormat::Json => json::render(&solution),
    })
}

/// Converts the grammar of a file, and [renders](render) that.
pub fn worked(
    analysis: &Analysis,
    form: &NormalForm,
    format: SolutionFormat,
    columns: Option<usize>,
    budget: &Budget,
) -> Result<String, EditError> {
    rewrite::with_conversion(analysis, form, budget, |conversion| {
        render(analysis, conversion, format, columns, budget)
    })
}

pub fn for_view(
    analysis: &Analysis,
    choice: &ConversionChoice,
    budget: &Budget,
) -> Result<ViewConversion, EditError> {
    choice.convert(analysis, budget, |chosen, conversion| {
        let (solution, style) = (&Solution::new(conversion, budget)?, &Naming::new(chosen));
        // The places are those of the file as it is, which may lack the book's setting.
        Ok(StageWriter { solution, style, linker: Linker::new(analysis) }.render(chosen.convention))
    })
}

pub fn as_latex(
    analysis: &Analysis,
    choice: &ConversionChoice,
    budget: &Budget,
) -> Result<String, EditError> {
    choice.convert(analysis, budget, |chosen, conversion| {
        render(chosen, conversion, SolutionFormat::Latex, None, budget)
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum SolutionFormat {
    Text,
    Markdown,
    Latex,
    Json,
}

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is no format of a worked solution; choose text, markdown, latex or json")]
pub struct UnknownFormat(String);

impl FromStr for SolutionFormat {
    type Err = UnknownFormat;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        match name {
            "text" => Ok(Self::Text),
            "markdown" => Ok(Self::Markdown),
            "latex" => Ok(Self::Latex),
            "json" => Ok(Self::Json),
            _ => Err(UnknownFormat(name.to_owned())),
        }
    }
}

#[cfg(test)]
mod tests;
