//! CYK over bit sets, for any grammar: verdict, table, tree count, trees, probabilities and dead end.
//!
//! The [`sweep`] fills the table, and the [`inside`] algorithm gives its spans their scores. Both
//! work on a [`binary`] form of the grammar, and every answer is put back into the user's own
//! variables and rules. `docs/cyk.md` tells how it works.

mod binary;
mod chart;
mod column;
mod count;
mod dead_end;
mod draw;
mod forest;
mod input;
mod inside;
mod limits;
mod lookahead;
mod open;
mod parser;
mod pool;
mod prediction;
mod regions;
mod rows;
mod scoring;
mod short;
mod shortcut;
mod sweep;
mod table;
mod trees;
mod verdict;
mod waiting;
mod weighted;

pub use dead_end::DeadEnd;
pub use forest::Forest;
pub use input::{InputToken, tokens_of};
pub use parser::Parser;
pub use table::{Table, Way, Ways};
pub use trees::{NthTree, SIZING_STEPS, TreeOrder};
pub use weighted::ParserWeights;

#[cfg(test)]
mod tests;
