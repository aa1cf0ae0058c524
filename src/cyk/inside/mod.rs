//! The inside algorithm: for each span of the table, the sum over its trees of the product of their
//! rules' weights. The kind of number makes that the best tree, the total probability or the count.

mod fill;
mod rules;
mod scores;
mod tile;
mod waiting;

pub use fill::{FilledTable, fill};
pub use rules::{Prepared, ScoredRules};
pub use scores::Scores;

#[cfg(test)]
pub use fill::fill_portably;
