//! `check`: every diagnostic of every file.

use std::path::Path;

use itertools::Itertools;
use serde::Serialize;
use url::Url;

use super::arguments::{AnswerFormat, CheckArgs};
use super::excerpt::Excerpts;
use super::folders::{self, FolderContents};
use super::input::{GrammarFile, Unreadable};
use super::outcome::{Failure, Outcome, Status};
use super::paths::{self, is_standard_input};
use super::stdout;
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::cnf::Convention;
use crate::disk::{self, Folders};
use crate::report::diagnostics::json::JsonDiagnostic;
use crate::report::diagnostics::{Diagnostic, Severity, thorough};
use crate::report::prose;
use crate::syntax::{DecodeError, Document};

/// The budget of the test strings of one file, and again of its other checks: a few minutes.
const STEPS: u64 = 20_000_000_000;

/// How many excerpts are printed at a time.
const BATCH: usize = 200;

#[derive(Serialize)]
struct CheckedFile {
    path: String,
    diagnostics: Vec<JsonDiagnostic>,
    /// Why the file could not be checked.
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

pub fn run(arguments: &CheckArgs, convention: Convention) -> Outcome {
    let (mut entries, mut severities) = (Vec::new(), Vec::new());
    let (mut worst, mut checked) = (Status::Fine, 0);
    for (path, source) in folders::sources(&arguments.files, FolderContents::Anything, convention) {
        let (document, diagnostics, error) = match check(&path, source) {
            Ok((document, diagnostics)) => (document, diagnostics, None),
            Err(failure) => {
                worst = failure.report();
                (Document::new(""), Vec::new(), Some(failure.cause))
            }
        };
        checked += usize::from(error.is_none());
        severities.extend(diagnostics.iter().map(|diagnostic| diagnostic.code.severity()));
        match arguments.format {
            AnswerFormat::Text => print(&path, &document, &diagnostics)?,
            AnswerFormat::Json => {
                let diagnostics = to_json(&path, &document, diagnostics);
                entries.push(CheckedFile { path: path.display().to_string(), diagnostics, error });
            }
        }
    }
    match arguments.format {
        AnswerFormat::Text if checked == 0 => {}
        AnswerFormat::Text => stdout::line(&summary(checked, &severities))?,
        AnswerFormat::Json => stdout::json(&entries)?,
    }
    Ok(worst.max(Status::finding_if(severities.contains(&Severity::Error))))
}

fn check(
    path: &Path,
    source: Result<GrammarFile, Unreadable>,
) -> Result<(Document, Vec<Diagnostic>), Failure> {
    let analysis = match source {
        Ok(source) => source.analysis,
        Err(Unreadable::File(disk::ReadError::Decode(DecodeError::TooLarge(_)))) => {
            return Ok((Document::new(""), vec![Diagnostic::file_too_large()]));
        }
        Err(cause) => return Err(Failure::of(path, cause)),
    };
    run_test_strings(&analysis, &Budget::new(STEPS)).map_err(|cause| Failure::of(path, cause))?;
    let diagnostics = thorough(&analysis, &same_as_folders(path), usize::MAX, &Budget::new(STEPS));
    Ok((analysis.document, diagnostics.map_err(|stop| Failure::of(path, stop))?))
}

/// The diagnostics pass over a test string that their budget does not cover, and a script would
/// take that for a pass. So the verdicts are reached first, and the diagnostics recall them.
fn run_test_strings(analysis: &Analysis, budget: &Budget) -> Result<(), String> {
    let Analysis { reading, document, .. } = analysis;
    for example in &reading.examples {
        let verdict = analysis.accepts(&reading.cut(&example.text).terminals, budget);
        if verdict == Err(Stop::OutOfBudget) {
            let line = document.line_of(example.span.start) + 1;
            return Err(format!(
                "the test strings up to line {line} need more work than the budget of a check \
                 allows; `cfg-lsp cyk` runs them however long they take"
            ));
        }
    }
    Ok(())
}

/// Where `same-as` may lead. The current folder stands for an editor's workspace.
fn same_as_folders(path: &Path) -> Folders {
    let current = std::env::current_dir().ok();
    let document = match is_standard_input(path) {
        true => current.clone(),
        false => std::path::absolute(path).ok().and_then(|path| Some(path.parent()?.to_owned())),
    };
    Folders { document, workspace: current.into_iter().collect() }
}

fn to_json(path: &Path, document: &Document, diagnostics: Vec<Diagnostic>) -> Vec<JsonDiagnostic> {
    let uri = std::path::absolute(path).ok().and_then(|path| Url::from_file_path(path).ok());
    let uri = uri.as_ref().map(Url::as_str);
    diagnostics.into_iter().map(|found| JsonDiagnostic::new(found, document, uri)).collect()
}

fn print(path: &Path, document: &Document, diagnostics: &[Diagnostic]) -> Result<(), Failure> {
    let excerpts = Excerpts::new(&paths::name(path), document);
    diagnostics.chunks(BATCH).try_for_each(|batch| {
        stdout::text(&batch.iter().map(|diagnostic| excerpts.render(diagnostic)).join(""))
    })
}

fn summary(files: usize, severities: &[Severity]) -> String {
    let kinds = [
        (Severity::Error, "error"),
        (Severity::Warning, "warning"),
        (Severity::Information, "note"),
    ];
    let counts = kinds.map(|(severity, noun)| {
        prose::count(severities.iter().filter(|&&found| found == severity).count(), noun)
    });
    format!("Checked {}: {}.", prose::count(files, "file"), counts.join(", "))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_test_string_that_is_over_budget_does_not_pass() {
        let text = format!("S -> SS | a\n# accept: a\n# reject: {}\n", "a".repeat(1000));
        let analysis = Analysis::of_text(&text, Convention::Sipser).unwrap();
        let refusal = run_test_strings(&analysis, &Budget::new(1000)).unwrap_err();
        assert!(refusal.starts_with("the test strings up to line 3 need more work"), "{refusal}");
        assert_eq!(run_test_strings(&analysis, &Budget::unlimited()), Ok(()));
    }
}
