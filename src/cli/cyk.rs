//! `cyk`: the verdict on each string, and whatever else was asked about it.

use itertools::Itertools;
use serde::Serialize;

use super::arguments::{CykArgs, CykFormat};
use super::input::{self, GrammarFile};
use super::outcome::{Failure, Outcome, Status};
use super::{progress, stderr, stdout};
use crate::budget::{Budget, Stop};
use crate::cnf::Convention;
use crate::export;
use crate::report::run_cyk::{self, CykResult, Exported, Parts, Request};
use crate::report::{prose, test_doubts};
use crate::syntax::{Example, Expectation, strings_in_file};

/// The strings to run, each with its test if it is one of the file's.
struct CykInputs<'a> {
    inputs: Vec<String>,
    tests: Vec<Option<&'a Example>>,
}

/// An entry of the JSON array. A string with no verdict keeps its place.
#[derive(Serialize)]
#[serde(untagged)]
enum CykEntry<'a> {
    Result(&'a CykResult<'a>),
    Error { input: &'a str, error: String },
}

impl<'a> CykEntry<'a> {
    fn of((input, result): (&'a String, &'a Result<CykResult<'a>, Stop>)) -> Self {
        match result {
            Ok(result) => Self::Result(result),
            Err(stop) => Self::Error { input, error: stop.to_string() },
        }
    }
}

pub fn run(arguments: &CykArgs) -> Outcome {
    let source = GrammarFile::open(&arguments.file, Convention::default())?;
    let strings = strings(&source, arguments)?;
    match arguments.format.exported() {
        Some(export::Format::Brackets) => brackets(&source, &strings, arguments),
        Some(format) => export(&source, &strings, format, arguments),
        None => verdicts(&source, &strings, arguments),
    }
}

/// The strings that are given, which should all be derivable, or else the file's test strings.
fn strings<'a>(source: &'a GrammarFile, arguments: &CykArgs) -> Result<CykInputs<'a>, Failure> {
    if !arguments.gives_strings() {
        let examples = &source.analysis.reading.examples;
        if examples.is_empty() {
            let advice = "it has no test strings; give a string after it, or --strings FILE";
            return Err(source.failure(advice));
        }
        let doubts = test_doubts::all(&source.analysis);
        source.warn_of(doubts.map(|doubt| (doubt.span, doubt.message)));
        let (inputs, tests) = examples.iter().map(|test| (test.text.clone(), Some(test))).unzip();
        return Ok(CykInputs { inputs, tests });
    }
    let mut inputs = arguments.inputs.clone();
    if let Some(path) = &arguments.strings {
        let (text, _) = input::text(path).map_err(|cause| Failure::of(path, cause))?;
        inputs.extend(strings_in_file(&text).map(str::to_owned));
    }
    Ok(CykInputs { tests: vec![None; inputs.len()], inputs })
}

fn verdicts(source: &GrammarFile, strings: &CykInputs, arguments: &CykArgs) -> Outcome {
    let (parts, results) =
        (arguments.parts(), run_all(source, strings, arguments, arguments.parts()));
    if parts.probability && source.analysis.weights().is_none() {
        stderr::note(format!(
            "{}: no weights were read, so there are no probabilities; write them as in `S -> a [0.5] | b [0.5]`",
            source.name()
        ));
    }
    if arguments.format == CykFormat::Json {
        stdout::json(&strings.inputs.iter().zip(&results).map(CykEntry::of).collect_vec())?;
    } else {
        let columns = stdout::columns();
        let mut reports =
            results.iter().flatten().map(|result| result.report(&source.analysis, columns));
        stdout::text(&reports.join(if parts.tree || parts.table { "\n" } else { "" }))?;
    }
    Ok(judge_all(source, strings, &results))
}

/// A line for each string. One that has no tree gets `()`, so that the lines still pair off.
fn brackets(source: &GrammarFile, strings: &CykInputs, arguments: &CykArgs) -> Outcome {
    if exported_parts(arguments.parts())? != [Exported::Tree] {
        return Err(Failure::new("--format brackets is for trees, and cannot show --table"));
    }
    let results = run_all(source, strings, arguments, Parts { tree: true, ..Parts::default() });
    let (mut text, mut status) = (String::new(), Status::Fine);
    for result in &results {
        let tree = result.as_ref().ok().and_then(|result| result.parse_tree.as_ref());
        let line =
            tree.map(|it| export::tree(source.analysis.grammar(), it, export::Format::Brackets, 0));
        text += line.transpose().map_err(Failure::new)?.as_deref().unwrap_or("()\n");
        let Ok(result) = result else { continue };
        let remarks = result.skipped.iter().filter(|it| !it.starts_with(run_cyk::DERIVATION));
        match (result.accepted, tree) {
            (false, _) => stderr::remark(result.message()),
            (true, None) => status = Failure::new(result.skipped.join(" ")).report(),
            (true, Some(_)) => remarks.for_each(stderr::remark),
        }
    }
    stdout::file(&text)?;
    Ok(status.max(judge_all(source, strings, &results)))
}

fn run_all<'a>(
    source: &'a GrammarFile,
    strings: &CykInputs,
    &CykArgs { nth, rightmost, .. }: &CykArgs,
    parts: Parts,
) -> Vec<Result<CykResult<'a>, Stop>> {
    let request = Request { tree: nth.unwrap_or(0), rightmost, ..Request::patient(parts) };
    let run = |done: &(dyn Fn() + Sync)| {
        run_cyk::batch(&source.analysis, &strings.inputs, &request, done)
    };
    progress::with_bar(strings.inputs.len(), "strings", run)
}

fn judge_all(
    source: &GrammarFile,
    strings: &CykInputs,
    results: &[Result<CykResult, Stop>],
) -> Status {
    let runs = itertools::izip!(&strings.inputs, &strings.tests, results);
    let statuses = runs.map(|(input, &test, result)| match result {
        Ok(result) => judge(source, result, test),
        Err(stop) => Failure::new(format!("\"{}\": {stop}", prose::shorten(input, 40))).report(),
    });
    statuses.max().unwrap_or(Status::Fine)
}

/// A string that was given should be derivable. A test string that fails is named, with its line.
fn judge(source: &GrammarFile, result: &CykResult, test: Option<&Example>) -> Status {
    let Some(test) = test else { return Status::finding_if(!result.accepted) };
    let fails = match test.expectation {
        Expectation::Accept => !result.accepted,
        Expectation::Reject => result.accepted,
        Expectation::Try => false,
    };
    if fails {
        let finding = run_cyk::unexpected(&result.tokens, result.accepted);
        stderr::error(format!("{}: {finding}", source.place(test.span)));
    }
    Status::finding_if(fails)
}

fn export(
    source: &GrammarFile,
    strings: &CykInputs,
    format: export::Format,
    arguments: &CykArgs,
) -> Outcome {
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
    for (input, &test) in strings.inputs.iter().zip(&strings.tests) {
        let verdict =
            run_cyk::run(analysis, input, &only_verdict, &budget).map_err(Failure::new)?;
        worst = worst.max(judge(source, &verdict, test));
        if !verdict.accepted {
            stderr::remark(verdict.message());
        }
        for &part in wanted.iter().filter(|&&part| verdict.accepted || part == Exported::Table) {
            let piece = run_cyk::export(analysis, input, part, format, nth, None, &budget);
            pieces.push(piece.map_err(Failure::new)?);
        }
    }
    stdout::file(&pieces.join("\n")).map(|()| worst)
}

/// The tree is exported unless only the table is asked for.
fn exported_parts(
    Parts { count, tree, table, why, probability }: Parts,
) -> Result<&'static [Exported], Failure> {
    if probability {
        return Err(Failure::new("--probability needs --format text or json"));
    }
    if count || why {
        return Err(Failure::new("--count and --why need --format text or json"));
    }
    Ok(match (table, tree) {
        (true, true) => &[Exported::Table, Exported::Tree],
        (true, false) => &[Exported::Table],
        (false, _) => &[Exported::Tree],
    })
}
