//! `cnf` and `gnf`: the converted file, printed or written back, and the worked solution.

use super::arguments::{CnfArgs, ConversionArgs, StepsFormat};
use super::input::GrammarFile;
use super::outcome::{Failure, Outcome, Status};
use super::paths::is_standard_input;
use super::replace::replace;
use super::{stderr, stdout};
use crate::budget::Budget;
use crate::cnf::{Choices, Convention, Conversion};
use crate::report::solution::{self, SolutionFormat};
use crate::report::undone::{unasked, undone};
use crate::rewrite::{self, NormalForm};

pub fn chomsky(CnfArgs { conversion, stages, split }: CnfArgs, convention: Convention) -> Outcome {
    run(&conversion, &NormalForm::Chomsky(Choices { stages, split }), convention)
}

pub fn greibach(arguments: &ConversionArgs, convention: Convention) -> Outcome {
    run(arguments, &NormalForm::Greibach, convention)
}

fn run(arguments: &ConversionArgs, form: &NormalForm, convention: Convention) -> Outcome {
    if arguments.write && is_standard_input(&arguments.file) {
        return Err(Failure::new("--write needs a file, not standard input"));
    }
    let source = GrammarFile::open_whole(&arguments.file, convention)?;
    let (analysis, budget) = (&source.analysis, Budget::unlimited());
    let wants_steps = arguments.steps || arguments.format != StepsFormat::Text;
    let wants_file = arguments.write || !wants_steps;
    let format = solution_format(arguments.format);
    let made = rewrite::with_conversion(analysis, form, &budget, |conversion| {
        let steps =
            wants_steps.then(|| solution::render(analysis, conversion, format, None, &budget));
        let converted = wants_file.then(|| rewrite::converted_text(analysis, conversion, &budget));
        let (steps, converted) = (steps.transpose()?, converted.transpose()?);
        if wants_file {
            remark_on(&source, conversion);
        }
        Ok((steps, converted))
    });
    let (steps, converted) = match made {
        Ok(made) => made,
        Err(refusal) => return Ok(source.refuse(&refusal, refusal.is_finding())),
    };
    match converted {
        Some(converted) if !arguments.write => stdout::file(&converted)?,
        Some(converted) if converted != analysis.document.text() => replace(&source, &converted)?,
        _ => {}
    }
    match steps {
        Some(steps) if format == SolutionFormat::Json => stdout::json_text(&steps)?,
        Some(steps) => stdout::file(&steps)?,
        None => {}
    }
    Ok(Status::Fine)
}

fn solution_format(format: StepsFormat) -> SolutionFormat {
    match format {
        StepsFormat::Text => SolutionFormat::Text,
        StepsFormat::Markdown => SolutionFormat::Markdown,
        StepsFormat::Latex => SolutionFormat::Latex,
        StepsFormat::Json => SolutionFormat::Json,
    }
}

/// Says what a worked solution would, and the converted text does not show.
fn remark_on(source: &GrammarFile, conversion: &Conversion) {
    let (name, analysis) = (source.name(), &source.analysis);
    if conversion.loses_empty_string() {
        stderr::warning(format!(
            "{name}: cnf={} allows no ε-rule, so the result derives the language without ε",
            analysis.convention
        ));
    }
    if let Some(cause) = conversion.normalising() {
        stderr::warning(format!(
            "{name}: the weights are normalised, because {cause}; so the probabilities of the strings change"
        ));
    }
    let has_changed = conversion.passes().next().is_some();
    if analysis.reading.notation.has_weights && has_changed && conversion.weights().is_none() {
        let reason = match analysis.weights() {
            Some(_) => "only the steps to Chomsky normal form carry them",
            None => "they cannot be used, and `cfg-lsp check` tells why",
        };
        stderr::warning(format!("{name}: the result has no weights: {reason}"));
    }
    for note in unasked(conversion).map(str::to_owned).chain(solution::construction(conversion)) {
        stderr::note(format!("{name}: {note}"));
    }
    for undone in undone(conversion, |variable| format!("`{variable}`")) {
        stderr::warning(format!("{name}: {}", undone.message));
    }
}
