//! Rewrites that keep the language but do not aim at CNF. Each has a cheap title, which is `None`
//! where it does not apply.

mod inline;
mod left_factor;
mod left_recursion;
