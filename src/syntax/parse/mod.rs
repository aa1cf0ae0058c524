//! Stage 4: statements and their alternatives. This is the only place where lines are grouped.
//!
//! A block is parsed on its own, as no statement runs from one block into the next. Its `nodes` are
//! placed within it. The `tree` of all blocks hands them out as views with their places in the text.

mod block;
mod nodes;
mod parser;
mod tree;
mod views;
mod words;

pub use block::Block;
pub use nodes::ParsedBlock;
pub use parser::{parse, starts_statement};
pub use tree::SyntaxTree;
pub use views::{AlternativeSyntax, LooseLine, StatementSyntax};
pub use words::split_at_commas;
