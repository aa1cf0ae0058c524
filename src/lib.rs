//! A language server and command line for context-free grammars.
//!
//! The product is the `cfg-lsp` binary; this library exports only its entry point.
//! `docs/architecture.md` shows how the layers fit.

mod analysis;
mod bison;
mod budget;
mod cli;
mod cnf;
mod cyk;
mod description;
mod disk;
mod export;
mod grammar;
mod ide;
mod jflap;
mod language;
mod lr;
mod parallel;
mod report;
mod rewrite;
mod server;
mod syntax;
#[cfg(test)]
mod testing;
mod weights;

/// Runs `cfg-lsp` with the arguments of this process.
pub fn run() -> std::process::ExitCode {
    cli::run()
}

/// What the project's own tests, benchmarks and fuzz targets need. **Unstable:** anything here may
/// change or vanish in any release.
#[doc(hidden)]
pub mod unstable {
    pub use crate::analysis::{Analysis, Loader, NoGrammar};
    pub use crate::budget::Budget;
    pub use crate::cnf::Convention;
    pub use crate::cyk::{InputToken, Parser, ParserWeights};
    pub use crate::description::Description;
    pub use crate::grammar::{Builder, Grammar, Rule, Symbol};
    pub use crate::ide::{actions, colours, completion, hover, outline};
    pub use crate::jflap::Acceptance;
    pub use crate::report::questions::import_text;
    pub use crate::rewrite::{converted, format, rename};
    pub use crate::syntax::{
        Document, Problem, ProblemKind, Reading, Span, TextEdit, TokenKind, apply_edits, decode,
        strings_in_file,
    };
    pub use crate::syntax::{Foreign, looks_like};
    pub use crate::weights::Weights;

    pub mod diagnostics {
        pub use crate::disk::Folders;
        pub use crate::report::diagnostics::*;
    }
}
