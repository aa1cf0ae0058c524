//! How many trees a string has.
//!
//! A count in floating point comes first. It tells whether the number is infinite or too large, and
//! is exact if the number is small. The arithmetic of large numbers costs far more.

use std::f64::consts::LOG10_E;
use std::fmt;

use num_bigint::BigUint;

use super::forest::Forest;
use crate::budget::{Budget, Limit, Stop};
use crate::weights::{Natural, Real, Semiring};

/// Below this, whole numbers are added and multiplied in floating point with no rounding.
const EXACT: f64 = (1u64 << f64::MANTISSA_DIGITS) as f64;

/// A few rules can give ε a number of trees that would not fit in any memory.
const COUNT_SIZE: Limit =
    Limit { what: "the number of trees", most: Natural::MOST_DIGITS, unit: "digits" };

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Count {
    Finite(BigUint),
    Infinite,
}

/// A decimal number, or `infinite`.
impl fmt::Display for Count {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Count::Finite(number) => number.fmt(formatter),
            Count::Infinite => formatter.write_str("infinite"),
        }
    }
}

impl Forest<'_> {
    pub fn count(&self, budget: &Budget) -> Result<Count, Stop> {
        let (parser, binary) = (self.parser, self.binary);
        let rough = self.sum(parser.rough_counts.get(binary, |_| Real::one(), budget)?, budget)?;
        if rough.is_infinite() {
            return Ok(Count::Infinite);
        }
        if rough.to_f64() < EXACT {
            return Ok(Count::Finite((rough.to_f64() as u64).into()));
        }
        COUNT_SIZE.check((rough.ln() * LOG10_E) as u64)?;
        let exact = self.sum(parser.counts.get(binary, |_| Natural::one(), budget)?, budget)?;
        Ok(Count::Finite(exact.to_biguint()))
    }
}
