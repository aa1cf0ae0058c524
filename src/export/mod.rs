//! Trees and tables in the formats of homework and slides, and grammars in those of other tools.

pub mod escape;
mod layout;
mod page;
mod subscript;
mod table;
mod tools;
mod tree;

use std::borrow::Cow;

use serde::Deserialize;

pub use layout::Drawing;
pub use page::{Page, PageCell};
pub use subscript::Subscripted;
pub use table::{TableFormat, blank_table, table};
pub use tools::{Renamed, Target, ToolError, ToolFile, for_tool, moves_table};
pub use tree::tree;

use crate::budget::Limit;
use crate::grammar::{Grammar, Node, Symbol};

/// An outline is indented by depth, so its size can be quadratic in the tree's.
pub const EXPORT_SIZE: Limit = Limit { what: "the exported text", most: 64, unit: "MB" };

#[derive(Debug, Clone, Copy, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Format {
    Text,
    Markdown,
    Latex,
    Dot,
    Svg,
    Brackets,
}

/// A token or a terminal as it is shown among others: a space in it would pass for a gap, and a
/// terminal `ε` for the empty string.
pub fn token_label(text: &str) -> Cow<'_, str> {
    match text {
        "ε" => "'ε'".into(),
        _ if text.contains(' ') => escape::terminal(text).replace(' ', "␣").into(),
        _ => escape::terminal(text),
    }
}

/// What a drawing shows for a node.
pub fn node_label<'g>(grammar: &'g Grammar, node: &Node) -> Cow<'g, str> {
    match node.symbol {
        Some(Symbol::Terminal(terminal)) => token_label(grammar.name(terminal)),
        Some(Symbol::Variable(variable)) => escape::terminal(grammar.name(variable)),
        None => "ε".into(),
    }
}

/// A LaTeX document whose page is just as large as `body`.
fn latex_document(preamble: &str, body: &str) -> String {
    format!(
        "\\documentclass[border=6pt]{{standalone}}\n{preamble}\
         \\begin{{document}}\n{body}\\end{{document}}\n"
    )
}

#[cfg(test)]
mod tests;
