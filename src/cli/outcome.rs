//! How a command ends: with an exit code, or with the reason why it could not run.

use std::fmt::Display;
use std::path::Path;

use super::{paths, stderr};

/// The exit code. Over several files or strings, the worst one counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    /// An error diagnostic, a rejected string, grammars that differ.
    Finding = 1,
    CouldNotRun = 2,
}

impl Status {
    pub fn finding_if(found: bool) -> Self {
        if found { Self::Finding } else { Self::Fine }
    }
}

/// Why a command could not run.
#[derive(Debug)]
pub struct Failure {
    /// The file at fault, as messages name it.
    file: Option<String>,
    pub cause: String,
}

impl Failure {
    pub fn new(cause: impl Display) -> Self {
        Self { file: None, cause: cause.to_string() }
    }

    pub fn of(path: &Path, cause: impl Display) -> Self {
        Self { file: Some(paths::name(path)), ..Self::new(cause) }
    }

    /// Tells the user.
    pub fn report(&self) -> Status {
        match &self.file {
            Some(file) => stderr::error(format!("{file}: {}", self.cause)),
            None => stderr::error(&self.cause),
        }
        Status::CouldNotRun
    }
}

pub type Outcome = Result<Status, Failure>;
