//! The features, as plain data and byte offsets. The server and the command line both show these.

pub mod actions;
mod analysis;
pub mod colours;
pub mod completion;
mod ebnf;
pub mod format;
pub mod hints;
pub mod hover;
mod memo;
pub mod navigation;
pub mod outline;
pub mod rename;
pub mod summary;

pub mod diagnostics;
pub mod edit;
pub mod prose;
pub mod questions;
pub mod run_cyk;
pub mod solution;

pub use analysis::{Analysis, Known, NoGrammar};
