//! From a plan to edits that are known to read back as meant.

use super::page::Page;
use super::plan::Plan;
use super::{header, reread, statements};
use crate::budget::Budget;
use crate::grammar::Grammar;
use crate::rewrite::Refusal;
use crate::syntax::TextEdit;

/// The edits that carry out `plan`, after which the file reads as `expected`.
pub fn write(
    page: &Page,
    plan: &Plan,
    expected: &Grammar,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    let (mut edits, start_pin) = header::edits(page, plan, expected);
    edits.extend(statements::edits(page, plan)?);
    reread::settle(page, &edits, start_pin, expected, budget)
}
