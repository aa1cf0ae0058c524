//! The open documents, and the work that is under way on them.

pub mod checks;
mod publisher;
pub mod session;
pub mod snapshot;
pub mod work;
