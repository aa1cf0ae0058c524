//! The whole file, converted to CNF.

use super::error::{EditError, check_unbroken};
use super::naming::Naming;
use super::rules::for_step;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::Rewriter;
use crate::syntax::apply_edits;

/// The text of the file, with its grammar in CNF and all else as it was.
pub fn converted(analysis: &Analysis, budget: &Budget) -> Result<String, EditError> {
    check_unbroken(analysis)?;
    let naming = Naming::new(analysis);
    let rewriter = Rewriter::new(analysis.grammar(), analysis.convention, &naming, budget);
    let conversion = rewriter.convert()?;
    let edits = match rewriter.conversion_title() {
        Some(title) => for_step(analysis, &conversion.into_step(title), budget)?,
        None => Vec::new(),
    };
    Ok(apply_edits(&analysis.document.text(), &edits))
}
