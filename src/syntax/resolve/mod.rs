//! Stage 6: the symbols of each statement, with one file for each style.
//!
//! A block is resolved on its own, and only again if it or the lexicon changes. Which spelling is ε
//! is decided last, over the symbols of all blocks.

mod block;
mod body;
mod compact;
mod epsilon;
mod faults;
mod file;
mod piece;
mod quoted;
mod resolution;
mod spaced;
mod word;

pub use body::Body;
pub use faults::Fault;
pub use file::ResolvedFile;
pub use piece::{Piece, Role};
pub use resolution::Resolution;

use super::detect::Detected;

pub fn resolve<'t>(detected: &'t Detected, resolution: &'t Resolution) -> ResolvedFile<'t> {
    let by_the_tables = ResolvedFile::new(detected, resolution);
    let mut doubts = Vec::new();
    let epsilon = epsilon::decide(&by_the_tables).record(&mut doubts);
    by_the_tables.with_epsilon(epsilon, doubts)
}
