//! Weights of rules, and the sums over infinitely many trees that they call for.
//!
//! The best tree, the total probability and the number of trees are one computation in three kinds
//! of number. So the algorithms here are written once, for any [`Semiring`].

mod cost;
mod linear;
mod natural;
mod polynomial;
mod real;
mod rules;
mod semiring;

pub use cost::TreeCost;
pub use linear::{LinearSystem, WeightedEdge};
pub use natural::Natural;
pub use polynomial::{Term, least_solution};
pub use real::Real;
pub use rules::{SUMMING_STEPS, Weights};
pub use semiring::{LANES, Semiring};

#[cfg(test)]
mod tests;
