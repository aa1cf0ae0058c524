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
    let format = match arguments.format {
        CykFormat::Text | CykFormat::Json => return verdicts(&source, &strings, arguments),
        CykFormat::Markdown => export::Format::Markdown,
        CykFormat::Latex => export::Format::Latex,
        CykFormat::Dot => export::Format::Dot,
        CykFormat::Svg => export::Format::Svg,
    };
    export(&source, &strings.inputs, format, arguments)
}

fn strings(source: &Source, arguments: &Cyk) -> Result<Strings, Failure> {
    let mut inputs = arguments.inputs.clone();
    if let Some(path) = &arguments.strings {
        let (text, _) = input::text(path).map_err(|cause| Failure::of(path, cause))?;
        inputs.extend(strings_in_file(&text).map(str::to_owned));
    } else if inputs.is_empty() {
        let examples = source.analysis.reading.examples.iter();
        let (inputs, expected) = examples.map(|test| (test.text.clone(), test.expectation)).unzip();
        return Some(Strings { inputs, expected }).filter(|own| !own.inputs.is_empty()).ok_or_else(
            || source.failure("it has no test strings; give a string after it, or --strings FILE"),
        );
    }
    Ok(Strings { expected: vec![Expectation::Accept; inputs.len()], inputs })
}

fn verdicts(source: &Source, strings: &Strings, arguments: &Cyk) -> Outcome {
    let &Cyk { count, tree, nth, table, why, .. } = arguments;
    let parts = Parts { count, tree: tree || nth.is_some(), table, why };
    let request = Request { tree: nth.unwrap_or(0), ..Request::patient(parts) };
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
    output::text(&reports.join(if parts.tree || table { "\n" } else { "" }))?;
    if worst == Status::Finding && arguments.inputs.is_empty() && arguments.strings.is_none() {
        output::note("Some test strings have the other answer; `cfg-lsp check` shows which.");
    }
    Ok(worst)
}

fn judge(accepted: bool, expected: Expectation) -> Status {
    Status::finding_if(match expected {
        Expectation::Accept => !accepted,
        Expectation::Reject => accepted,
        Expectation::Try => false,
    })
}

fn export(source: &Source, inputs: &[String], format: export::Format, arguments: &Cyk) -> Outcome {
    let &Cyk { count, tree, nth, table, why, .. } = arguments;
    let wanted = [(Exported::Table, table), (Exported::Tree, tree || nth.is_some() || !table)];
    let wanted =
        wanted.into_iter().filter_map(|(part, wanted)| wanted.then_some(part)).collect_vec();
    if count || why {
        return Err(Failure::new("--count and --why need --format text or json"));
    } else if format != export::Format::Markdown && inputs.len() * wanted.len() != 1 {
        return Err(Failure::new(
            "this format holds one picture: give one string, and --tree or --table",
        ));
    }
    let (analysis, budget) = (&source.analysis, Budget::new(Request::patient(Parts::ALL).steps));
    let (mut pieces, mut worst) = (Vec::new(), Status::Fine);
    for input in inputs {
        let verdict = run_cyk::run(analysis, input, &Request::patient(Parts::default()), &budget);
        let verdict = verdict.map_err(Failure::new)?;
        if !verdict.accepted {
            output::note(verdict.message());
            worst = Status::Finding;
        }
        for &part in wanted.iter().filter(|&&part| verdict.accepted || part == Exported::Table) {
            let piece = run_cyk::export(analysis, input, part, format, nth.unwrap_or(0), &budget);
            pieces.push(piece.map_err(Failure::new)?);
        }
    }
    output::file(&pieces.join("\n")).map(|()| worst)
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
