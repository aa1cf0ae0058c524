//! `cnf` and `fmt`, the commands that may change a file.

use super::arguments::{Cnf, Fmt, StepsFormat};
use super::input::{self, Source, is_standard_input};
use super::replace::{encode, replace};
use super::{Failure, Outcome, Status, output};
use crate::budget::Budget;
use crate::cnf::Convention;
use crate::ide::edit::Refusal;
use crate::ide::{format, solution};
use crate::syntax::apply_edits;

pub fn cnf(arguments: &Cnf, convention: Convention) -> Outcome {
    if arguments.write && is_standard_input(&arguments.file) {
        return Err(Failure::new("--write needs a file, not standard input"));
    }
    let source = Source::read(&arguments.file, convention)
        .map_err(|cause| Failure::of(&arguments.file, cause))?;
    source.warn();
    let (analysis, budget) = (&source.analysis, Budget::unlimited());
    let steps = (arguments.steps || arguments.format != StepsFormat::Text)
        .then(|| solution::worked(analysis, solution_format(arguments.format), &budget));
    let converted =
        (arguments.write || steps.is_none()).then(|| solution::converted(analysis, &budget));
    let (steps, converted) = match (steps.transpose(), converted.transpose()) {
        (Ok(steps), Ok(converted)) => (steps, converted),
        (Err(refusal), _) | (_, Err(refusal)) => return refuse(&source, &refusal),
    };
    if let Some(converted) = converted {
        warn_of_lost_epsilon(&source);
        match arguments.write {
            true if converted == analysis.document.text() => {}
            true => replace(&source, &converted)?,
            false => output::file(&converted)?,
        }
    }
    let print =
        if arguments.format == StepsFormat::Json { output::json_text } else { output::file };
    steps.as_deref().map_or(Ok(()), print)?;
    Ok(Status::Fine)
}

fn solution_format(format: StepsFormat) -> solution::Format {
    match format {
        StepsFormat::Text => solution::Format::Text,
        StepsFormat::Markdown => solution::Format::Markdown,
        StepsFormat::Latex => solution::Format::Latex,
        StepsFormat::Json => solution::Format::Json,
    }
}

fn refuse(source: &Source, refusal: &Refusal) -> Outcome {
    let status = source.failure(refusal).report();
    Ok(if refusal.is_finding() { Status::Finding } else { status })
}

fn warn_of_lost_epsilon(source: &Source) {
    let (grammar, convention) = (source.analysis.grammar(), source.analysis.convention);
    if !convention.keeps_empty_string() && grammar.is_nullable(grammar.start()) {
        output::warning(format!(
            "{}: cnf={convention} allows no ε-rule, so the result derives the language without ε",
            source.name()
        ));
    }
}

pub fn fmt(arguments: &Fmt) -> Outcome {
    let statuses = input::sources(&arguments.files, Convention::default()).map(|(path, source)| {
        let source = source.map_err(|cause| Failure::of(&path, cause));
        let outcome = source.and_then(|source| format_one(&source, arguments.check));
        outcome.unwrap_or_else(|failure| failure.report())
    });
    Ok(statuses.max().unwrap_or(Status::Fine))
}

fn format_one(source: &Source, only_check: bool) -> Outcome {
    if source.analysis.reading.is_broken() {
        output::warning(format!("{}: lines with a syntax error are left alone", source.name()));
    }
    let text = source.analysis.document.text();
    let formatted = apply_edits(&text, &format::edits(&source.analysis));
    let changed = formatted != text;
    match (only_check, is_standard_input(&source.path)) {
        (true, _) if changed => output::line(&format!("{}: not formatted", source.name()))?,
        (false, true) if output::is_terminal() => output::file(&formatted)?,
        (false, true) => output::bytes(&encode(source, &formatted)?)?,
        (false, false) if changed => replace(source, &formatted)?,
        _ => {}
    }
    Ok(Status::finding_if(only_check && changed))
}
