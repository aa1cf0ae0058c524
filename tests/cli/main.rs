//! The command line, tested through the real binary.

mod answers;
mod books;
mod check;
mod compare;
mod corpus;
#[path = "../../src/testing/corpus.rs"]
mod corpus_folder;
mod cyk;
mod docs;
mod doubts;
mod examples;
mod export;
mod greibach;
mod import;
mod language;
#[cfg(unix)]
mod limits;
mod proofs;
mod questions;
mod sandbox;
mod stages;
mod start;
mod table;
mod terminal;
mod weights;
mod writing;
