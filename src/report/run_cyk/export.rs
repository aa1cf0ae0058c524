//! `cfg.export`: the tree or the table of a string as a file's text.

use serde::Deserialize;

use super::CykError;
use super::order::nth_tree;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::export::{self, Format, TableFormat};

/// The widest that a drawing in text may be, unless the caller knows better.
const COLUMNS: usize = 120;

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Exported {
    Tree,
    Table,
}

/// Writes the table of `input`, or its tree number `tree`.
pub fn export(
    analysis: &Analysis,
    input: &str,
    what: Exported,
    format: Format,
    tree: usize,
    columns: Option<usize>,
    budget: &Budget,
) -> Result<String, CykError> {
    let (grammar, parser) = (analysis.grammar(), analysis.parser());
    let columns = columns.unwrap_or(COLUMNS);
    let string = analysis.reading.cut(input);
    if what == Exported::Tree {
        let forest = parser.forest(&string.terminals, budget)?.ok_or(CykError::NotDerivable)?;
        let nth = nth_tree(analysis, &forest, tree, budget)?.ok_or(CykError::NoSuchTree(tree))?;
        return Ok(export::tree(grammar, &nth.tree, format, columns)?);
    }
    let format = TableFormat::of(format, columns).ok_or(CykError::TableAsPicture)?;
    Ok(export::table(grammar, &parser.table(&string.terminals, budget)?, &string.tokens, format)?)
}
