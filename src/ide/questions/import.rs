//! A JFLAP file as the text of a `.cfg` file.

use std::io::Read;
use std::path::Path;

use itertools::Itertools;
use serde::Serialize;

use super::PATIENT_STEPS;
use crate::budget::Budget;
use crate::jflap::{self, Acceptance};
use crate::syntax::{DecodeError, FILE_SIZE, decode, print_grammar};

#[derive(Debug, Serialize)]
pub struct Imported {
    pub text: String,
    /// What may not be as the author meant it. The text has these as comments too.
    #[serde(skip)]
    pub warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum ImportError {
    #[error("cannot read it: {0}")]
    Read(#[from] std::io::Error),
    #[error("it is not a regular file")]
    NotAFile,
    #[error(transparent)]
    Decode(#[from] DecodeError),
    #[error(transparent)]
    Jflap(#[from] jflap::Error),
    #[error("one of its symbols cannot be written in a .cfg file")]
    Unwritable,
}

/// Imports the file at `path`, which must be a regular one, as a pipe might never end.
pub fn import(
    path: &Path,
    acceptance: Acceptance,
    budget: &Budget,
) -> Result<Imported, ImportError> {
    if !path.metadata()?.is_file() {
        return Err(ImportError::NotAFile);
    }
    let mut bytes = Vec::new();
    std::fs::File::open(path)?.take(FILE_SIZE.most + 1).read_to_end(&mut bytes)?;
    import_text(&decode(&bytes)?.0, acceptance, budget)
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
