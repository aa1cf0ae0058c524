//! The features, as plain data and byte offsets. The server and the command line both show these.

pub mod actions;
mod analysis;
pub mod colours;
pub mod completion;
pub mod diagnostics;
mod ebnf;
pub mod edit;
pub mod file;
pub mod format;
pub mod hints;
pub mod hover;
mod memo;
mod named;
pub mod navigation;
mod other_cut;
pub mod outline;
pub mod prose;
pub mod questions;
pub mod rename;
pub mod run_cyk;
mod show;
pub mod solution;
pub mod summary;
mod test_comment;
pub mod test_doubts;

pub use analysis::{Analysis, Known, NoGrammar};
