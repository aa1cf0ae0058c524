//! A language server and command line for context-free grammars.
//!
//! The product is the `cfg-lsp` binary; this library exports only its entry point.
//! `docs/architecture.md` shows how the layers fit.

mod budget;
mod cli;
mod cnf;
mod cyk;
mod export;
mod grammar;
mod ide;
mod jflap;
mod language;
mod parallel;
mod server;
mod syntax;
#[cfg(test)]
mod testing;

/// Runs `cfg-lsp` with the arguments of this process.
pub fn run() -> std::process::ExitCode {
    cli::run()
}

/// What the project's own tests, benchmarks and fuzz targets need. **Unstable:** anything here may
/// change or vanish in any release.
#[doc(hidden)]
pub mod unstable {
    pub mod budget {
        pub use crate::budget::*;
    }
    pub mod cnf {
        pub use crate::cnf::*;
    }
    pub mod cyk {
        pub use crate::cyk::*;
    }
    pub mod export {
        pub use crate::export::*;
    }
    pub mod grammar {
        pub use crate::grammar::*;
    }
    pub mod ide {
        pub use crate::ide::*;
    }
    pub mod jflap {
        pub use crate::jflap::*;
    }
    pub mod language {
        pub use crate::language::*;
    }
    pub mod syntax {
        pub use crate::syntax::*;
    }
}
