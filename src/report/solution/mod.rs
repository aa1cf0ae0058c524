//! The conversion to CNF as a worked solution, in four formats.

mod json;
mod latex;
mod markdown;
mod outline;
mod text;

use std::str::FromStr;

use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::Rewriter;
use crate::rewrite::{self, Naming, Refusal};
use outline::Outline;

/// The conversion stage by stage, as a teacher would write it out.
pub fn worked(analysis: &Analysis, format: Format, budget: &Budget) -> Result<String, Refusal> {
    rewrite::check_unbroken(analysis)?;
    let (grammar, convention) = (analysis.grammar(), analysis.convention);
    let naming = Naming::new(analysis);
    let conversion = Rewriter::new(grammar, convention, &naming, budget).convert()?;
    let outline = Outline::new(grammar, &conversion, convention, &naming, budget)?;
    Ok(match format {
        Format::Text => text::render(&outline),
        Format::Markdown => markdown::render(&outline),
        Format::Latex => latex::render(&outline),
        Format::Json => json::render(&outline),
    })
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Markdown,
    Latex,
    Json,
}

#[derive(Debug, thiserror::Error)]
#[error("`{0}` is no format of a worked solution; choose text, markdown, latex or json")]
pub struct UnknownFormat(String);

impl FromStr for Format {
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
