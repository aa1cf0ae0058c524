//! `cyk`: the verdict on each string, and whatever else was asked about it.

use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};
use itertools::Itertools;
use serde::Serialize;

use super::arguments::{Cyk, CykFormat};
use super::input::{self, Source};
use super::{Failure, Outcome, Status, output};
use crate::budget::Budget;
use crate::cnf::Convention;
use crate::export;
use crate::ide::prose;
use crate::ide::run_cyk::{self, CykResult, Exported, Parts, Request};
use crate::syntax::{Expectation, strings_in_file};

/// A batch that is over sooner shows no progress bar.
const PATIENCE: Duration = Duration::from_millis(500);

/// The strings to run, each with the verdict that is no finding.
struct Strings {
    inputs: Vec<String>,
    expected: Vec<Expectation>,
}

/// An entry of the JSON array. A string with no verdict keeps its place.
#[derive(Serialize)]
#[serde(untagged)]
enum Entry<'a> {
    Result(&'a CykResult<'a>),
    Error { input: &'a str, error: String },
}

pub fn run(arguments: &Cyk) -> Outcome {
    let source = Source::open(&arguments.file, Convention::default())?;
    let strings = strings(&source, arguments)?;
    let status = match arguments.format.exported() {
        Some(format) => export(&source, &strings, format, arguments)?,
        None => verdicts(&source, &strings, arguments)?,
    };
    let is_json = arguments.format == CykFormat::Json;
    if status == Status::Finding && !arguments.gives_strings() && !is_json {
        output::note("Some test strings have the other answer; `cfg-lsp check` shows which.");
    }
    Ok(status)
}

/// The strings that are given, which should all be derivable, or else the file's test strings.
fn strings(source: &Source, arguments: &Cyk) -> Result<Strings, Failure> {
    if !arguments.gives_strings() {
        let examples = &source.analysis.reading.examples;
        if examples.is_empty() {
            let advice = "it has no test strings; give a string after it, or --strings FILE";
            return Err(source.failure(advice));
        }
        let (inputs, expected) =
            examples.iter().map(|example| (example.text.clone(), example.expectation)).unzip();
        return Ok(Strings { inputs, expected });
    }
    let mut inputs = arguments.inputs.clone();
    if let Some(path) = &arguments.strings {
        let (text, _) = input::text(path).map_err(|cause| Failure::of(path, cause))?;
        inputs.extend(strings_in_file(&text).map(str::to_owned));
    }
    Ok(Strings { expected: vec![Expectation::Accept; inputs.len()], inputs })
}

fn verdicts(source: &Source, strings: &Strings, arguments: &Cyk) -> Outcome {
    let parts = arguments.parts();
    let request = Request { tree: arguments.nth.unwrap_or(0), ..Request::patient(parts) };
    let bar = progress_bar(strings.inputs.len());
    let results = run_cyk::batch(&source.analysis, &strings.inputs, &request, || advance(&bar));
    bar.finish_and_clear();

    let mut worst = Status::Fine;
    let mut entries = Vec::new();
    for (input, expected, result) in itertools::izip!(&strings.inputs, &strings.expected, &results)
    {
        let (entry, status) = match result {
            Ok(result) => (Entry::Result(result), judge(result.accepted, *expected)),
            Err(stop) => {
                let failure = Failure::new(format!("\"{}\": {stop}", prose::shorten(input, 40)));
                (Entry::Error { input, error: stop.to_string() }, failure.report())
            }
        };
        entries.push(entry);
        worst = worst.max(status);
    }
    if arguments.format == CykFormat::Json {
        return output::json(&entries).map(|()| worst);
    }
    let columns = output::columns();
    let mut reports =
        results.iter().flatten().map(|result| result.report(&source.analysis, columns));
    output::text(&reports.join(if parts.tree || parts.table { "\n" } else { "" }))?;
    Ok(worst)
}

fn judge(accepted: bool, expected: Expectation) -> Status {
    Status::finding_if(match expected {
        Expectation::Accept => !accepted,
        Expectation::Reject => accepted,
        Expectation::Try => false,
    })
}

fn export(source: &Source, strings: &Strings, format: export::Format, arguments: &Cyk) -> Outcome {
    let wanted = exported_parts(arguments.parts())?;
    if format != export::Format::Markdown && strings.inputs.len() * wanted.len() != 1 {
        return Err(Failure::new(
            "this format holds one picture: give one string, and --tree or --table",
        ));
    }
    let (analysis, nth) = (&source.analysis, arguments.nth.unwrap_or(0));
    let only_verdict = Request::patient(Parts::default());
    let budget = Budget::new(only_verdict.steps);
    let (mut pieces, mut worst) = (Vec::new(), Status::Fine);
    for (input, &expected) in strings.inputs.iter().zip(&strings.expected) {
        let verdict =
            run_cyk::run(analysis, input, &only_verdict, &budget).map_err(Failure::new)?;
        worst = worst.max(judge(verdict.accepted, expected));
        if !verdict.accepted {
            output::note(verdict.message());
        }
        for &part in wanted.iter().filter(|&&part| verdict.accepted || part == Exported::Table) {
            let piece = run_cyk::export(analysis, input, part, format, nth, &budget);
            pieces.push(piece.map_err(Failure::new)?);
        }
    }
    output::file(&pieces.join("\n")).map(|()| worst)
}

/// The tree is exported unless only the table is asked for.
fn exported_parts(
    Parts { count, tree, table, why }: Parts,
) -> Result<&'static [Exported], Failure> {
    if count || why {
        return Err(Failure::new("--count and --why need --format text or json"));
    }
    Ok(match (table, tree) {
        (true, true) => &[Exported::Table, Exported::Tree],
        (true, false) => &[Exported::Table],
        (false, _) => &[Exported::Tree],
    })
}

fn progress_bar(strings: usize) -> ProgressBar {
    let style = ProgressStyle::with_template("{bar:40} {pos}/{len} strings, {eta} left");
    ProgressBar::with_draw_target(Some(strings as u64), ProgressDrawTarget::hidden())
        .with_style(style.unwrap_or_else(|_| ProgressStyle::default_bar()))
}

/// Where standard error is no terminal, the bar stays hidden.
fn advance(bar: &ProgressBar) {
    if bar.is_hidden() && bar.elapsed() > PATIENCE && output::shows_progress() {
        bar.set_draw_target(ProgressDrawTarget::stderr());
    }
    bar.inc(1);
}
