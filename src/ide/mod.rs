//! The features, as plain data and byte offsets.

pub mod actions;
pub mod edit;
pub mod questions;
pub mod run_cyk;
pub mod solution;
