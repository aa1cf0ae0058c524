//! From a plan to edits that are known to read back as meant.

use super::file_text::FileText;
use super::plan::EditPlan;
use super::{header, settings, statements};
use crate::budget::Budget;
use crate::grammar::Grammar;
use crate::rewrite::EditError;
use crate::syntax::TextEdit;

/// The edits that carry out `plan`, after which the file reads as `expected`.
pub fn write(
    file: &FileText,
    plan: &EditPlan,
    expected: &Grammar,
    budget: &Budget,
) -> Result<Vec<TextEdit>, EditError> {
    let (mut edits, start_setting) = header::edits(file, plan, expected);
    // A weight that was missing goes before whatever else is put after its body.
    edits.extend(plan.weight_edits.iter().cloned());
    edits.extend(statements::edits(file, plan)?);
    let meant = (expected, plan.expected_weights.as_ref());
    settings::with_needed_settings(file, &edits, start_setting, meant, budget)
}
