//! The grammar against what the user has picked or typed, and against what its settings name.

use serde::Serialize;

use crate::analysis::{Analysis, Loader};
use crate::budget::{Budget, Stop};
use crate::export::escape;
use crate::report::questions::{self, Answer, ComparisonFacts, ExerciseError};
use crate::report::token_mismatch::NamedAnalysis;
use crate::syntax::{Key, Speller};

/// The grammar in the view, and the files with which it can be compared.
pub struct ViewedFile<'a> {
    pub file: NamedAnalysis<'a>,
    pub loader: &'a dyn Loader,
    /// One that the user has picked: its name, and its grammar or why it has none.
    pub other: Option<(&'a str, Result<&'a Analysis, String>)>,
}

#[derive(Serialize)]
pub struct ViewComparison {
    subject: String,
    outcome: &'static str,
    verdict: String,
    details: String,
    string: Option<String>,
}

pub fn comparisons(
    &ViewedFile { file, loader, ref other }: &ViewedFile,
    language: Option<&str>,
    budget: &Budget,
) -> Result<Vec<ViewComparison>, Stop> {
    let settings = &file.0.reading.settings;
    let mut all = Vec::new();
    if let Some((name, other)) = other {
        all.push(with_file(file, name, other.clone(), budget)?);
    }
    for description in language.into_iter().chain(settings.value(Key::Language)) {
        all.push(with_description(file, description, budget)?);
    }
    if let Some(name) = settings.value(Key::SameAs) {
        let other = Analysis::of_other_file(name, loader);
        all.push(with_file(file, name, other.as_ref().map_err(String::clone), budget)?);
    }
    Ok(all)
}

fn with_file(
    file: NamedAnalysis,
    name: &str,
    other: Result<&Analysis, String>,
    budget: &Budget,
) -> Result<ViewComparison, Stop> {
    Ok(match other {
        Ok(other) => found(file.0, name, questions::compare([file, (other, name)], None, budget)?),
        Err(cause) => failed(name, &cause, String::new()),
    })
}

fn with_description(
    file: NamedAnalysis,
    text: &str,
    budget: &Budget,
) -> Result<ViewComparison, Stop> {
    match questions::compare_with_language(file, text, None, budget) {
        Ok(answer) => Ok(found(file.0, text, answer)),
        Err(ExerciseError::Stopped(Stop::Cancelled)) => Err(Stop::Cancelled),
        Err(error) => {
            let excerpt = error.excerpt(text).map(|lines| lines.join("\n"));
            Ok(failed(text, &error.to_string(), excerpt.unwrap_or_default()))
        }
    }
}

fn found(analysis: &Analysis, subject: &str, answer: Answer<ComparisonFacts>) -> ViewComparison {
    let Answer { facts, report } = answer;
    let (verdict, details) = report.split_once("\n\n").unwrap_or((&report, ""));
    ViewComparison {
        subject: escape::terminal(subject).into_owned(),
        outcome: match (&facts.witness, facts.proof) {
            (Some(_), _) => "different",
            (None, Some(_)) => "equal",
            (None, None) => "open",
        },
        verdict: verdict.trim_end().replace('\n', " "),
        details: details.trim_end().to_owned(),
        string: facts.witness.and_then(|tokens| typed(analysis, &tokens)),
    }
}

/// A text that the file's grammar splits into just these `tokens`, if there is one.
fn typed(analysis: &Analysis, tokens: &[String]) -> Option<String> {
    let text = Speller::new(&analysis.reading).spell_names(tokens);
    (analysis.reading.cut(&text).tokens == tokens).then_some(text)
}

fn failed(subject: &str, cause: &str, details: String) -> ViewComparison {
    let verdict = format!("Could not compare: {}.", cause.trim_end_matches('.'));
    let [subject, verdict] = [subject, &verdict].map(|text| escape::terminal(text).into_owned());
    ViewComparison { subject, outcome: "failed", verdict, details, string: None }
}
