//! The command line: arguments, files and terminal output. `docs/cli.md` is its manual.
//!
//! Answers go to standard output, and everything said about them to standard error.

mod arguments;
mod check;
mod cnf;
mod compare;
mod cyk;
mod excerpt;
mod fmt;
mod folders;
mod help;
mod import;
mod input;
mod output;
mod questions;
mod replace;

use std::fmt::Display;
use std::path::Path;
use std::process::ExitCode;

use arguments::{Arguments, Command};

pub fn run() -> ExitCode {
    let Arguments { command, cnf: convention, .. } = Arguments::of_process();
    let Some(command) = command else {
        output::explain_server();
        return crate::server::serve();
    };
    let outcome = match command {
        Command::Check(arguments) => check::run(&arguments, convention),
        Command::Info(arguments) => questions::info(&arguments, convention),
        Command::Cyk(arguments) => cyk::run(&arguments),
        Command::Cnf(arguments) => cnf::run(&arguments, convention),
        Command::Fmt(arguments) => fmt::run(&arguments),
        Command::Words(arguments) => questions::words(&arguments),
        Command::Compare(arguments) => compare::run(&arguments),
        Command::Ambiguity(arguments) => questions::ambiguity(&arguments),
        Command::Pumping(arguments) => questions::pumping(&arguments),
        Command::Import(arguments) => import::run(&arguments),
        Command::Completions { shell } => {
            output::bytes(&Arguments::completions(shell)).map(|()| Status::Fine)
        }
    };
    ExitCode::from(outcome.unwrap_or_else(|failure| failure.report()) as u8)
}

/// The exit code. Over several files or strings, the worst one counts.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Status {
    Fine = 0,
    /// An error diagnostic, a rejected string, grammars that differ.
    Finding = 1,
    CouldNotRun = 2,
}

impl Status {
    fn finding_if(found: bool) -> Self {
        if found { Self::Finding } else { Self::Fine }
    }
}

/// Why a command could not run.
#[derive(Debug)]
struct Failure {
    /// The file at fault, as messages name it.
    file: Option<String>,
    cause: String,
}

impl Failure {
    fn new(cause: impl Display) -> Self {
        Self { file: None, cause: cause.to_string() }
    }

    fn of(path: &Path, cause: impl Display) -> Self {
        Self { file: Some(input::name(path)), ..Self::new(cause) }
    }

    /// Tells the user.
    fn report(&self) -> Status {
        match &self.file {
            Some(file) => output::error(format!("{file}: {}", self.cause)),
            None => output::error(&self.cause),
        }
        Status::CouldNotRun
    }
}

type Outcome = Result<Status, Failure>;
