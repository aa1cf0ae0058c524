//! Chomsky normal form: conventions, violations, and steps as values.

mod convention;
mod violation;

pub use convention::{Convention, UnknownConvention};
pub use violation::{Violation, is_cnf, violations};
