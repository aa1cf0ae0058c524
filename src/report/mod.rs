//! Typed answers, with their wording and their formats. The terminal and the editors show the same.

pub mod caveat;
pub mod diagnostics;
pub mod exported_grammar;
mod linked;
mod member;
mod named;
pub mod parsing_table;
mod practice;
pub mod prose;
pub mod questions;
pub mod run_cyk;
pub mod show;
pub mod solution;
pub mod start_note;
pub mod summary;
pub mod test_doubts;
pub mod test_verdict;
mod token_mismatch;
pub mod undone;
pub mod view;
