//! The command line, tested through the real binary.

mod answers;
mod check;
mod compare;
mod corpus;
mod cyk;
mod docs;
#[cfg(unix)]
mod limits;
mod questions;
mod sandbox;
mod terminal;
mod writing;
