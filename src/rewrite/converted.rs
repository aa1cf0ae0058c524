//! The whole file, converted to a normal form.

use super::error::{EditError, check_settings, check_unbroken};
use super::naming::Naming;
use super::rules::for_step;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::{Choices, Conversion, Rewriter};
use crate::syntax::apply_edits;

#[derive(Debug, Clone)]
pub enum NormalForm {
    /// The choices win over the file's settings.
    Chomsky(Choices),
    Greibach,
}

/// Converts the grammar of a file, and calls `then` with the record of that.
pub fn with_conversion<T>(
    analysis: &Analysis,
    form: &NormalForm,
    budget: &Budget,
    then: impl FnOnce(&Conversion) -> Result<T, EditError>,
) -> Result<T, EditError> {
    check_unbroken(analysis)?;
    let naming = Naming::new(analysis);
    let rewriter = Rewriter::new(analysis.grammar(), analysis.convention, &naming, budget);
    match form {
        NormalForm::Chomsky(choices) => {
            check_settings(analysis)?;
            let rewriter = rewriter.weighted(analysis.rule_weights());
            then(&rewriter.following(&choices.clone().or(&analysis.choices)).convert()?)
        }
        NormalForm::Greibach => then(&rewriter.greibach()?),
    }
}

/// The text of the file, with the result of `conversion` as its grammar and all else as it was.
pub fn converted_text(
    analysis: &Analysis,
    conversion: &Conversion,
    budget: &Budget,
) -> Result<String, EditError> {
    let edits = match conversion.passes().next() {
        Some(_) => for_step(analysis, &conversion.to_step(String::new()), budget)?,
        None => Vec::new(),
    };
    Ok(apply_edits(&analysis.document.text(), &edits))
}

/// The text of the file, converted to CNF as its settings say.
pub fn converted(analysis: &Analysis, budget: &Budget) -> Result<String, EditError> {
    with_conversion(analysis, &NormalForm::Chomsky(Choices::default()), budget, |conversion| {
        converted_text(analysis, conversion, budget)
    })
}
