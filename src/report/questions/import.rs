//! A JFLAP file as the text of a `.cfg` file.

use itertools::Itertools;

use super::PATIENT_STEPS;
use crate::budget::Budget;
use crate::jflap::{self, Acceptance};
use crate::rewrite::print_grammar;

#[derive(Debug)]
pub struct Imported {
    pub text: String,
    /// What may not be as the author meant it. The text has these as comments too.
    pub warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    #[error(transparent)]
    Jflap(#[from] jflap::Error),
    #[error("one of its symbols cannot be written in a .cfg file")]
    Unwritable,
}

pub fn import_text(
    xml: &str,
    acceptance: Acceptance,
    budget: &Budget,
) -> Result<Imported, ImportError> {
    let jflap::Import { grammar, legend, warnings } =
        budget.share(PATIENT_STEPS, |share| jflap::import(xml, acceptance, share))?;
    let rules = print_grammar(&grammar).ok_or(ImportError::Unwritable)?;
    let comments = legend.into_iter().chain(warnings.iter().map(|text| format!("Note: {text}.")));
    let text = comments.map(|comment| format!("# {comment}\n")).join("") + &rules;
    Ok(Imported { text, warnings })
}
