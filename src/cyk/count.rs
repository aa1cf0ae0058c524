//! How many trees a string has.
//!
//! Only spans that take part in some tree are visited, so the number is infinite exactly when one
//! of them is a part of itself. That is decided first, as the arithmetic costs far more.

use std::fmt;

use num_bigint::BigUint;
use num_traits::{One, Zero};
use rustc_hash::FxHashMap;

use super::forest::{FOREST_SIZE, Forest, LabelledSpan};
use super::limits::TABLE_MEMORY;
use crate::budget::{Budget, Limit, Stop};

/// A few rules can give ε a number of trees that would not fit in any memory.
const COUNT_SIZE: Limit = Limit { what: "the number of trees", most: 100_000, unit: "digits" };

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
        let Some(spans) = self.bottom_up(budget)? else { return Ok(Count::Infinite) };
        let one = BigUint::one();
        let mut counts = FxHashMap::<LabelledSpan, BigUint>::default();
        let mut bytes = 0;
        for (done, &span) in spans.iter().enumerate() {
            let count = |part: Option<LabelledSpan>| {
                part.and_then(|part| counts.get(&part)).unwrap_or(&one)
            };
            let mut total = BigUint::zero();
            for split in self.splits(span, usize::MAX, budget)? {
                let (left, right) = (count(split.prefix), count(split.last));
                budget.spend(32 + (left.bits() / 64 * right.bits() / 128) as usize)?;
                total += left * right;
            }
            COUNT_SIZE.check((total.bits() as f64 * std::f64::consts::LOG10_2) as u64)?;
            bytes += total.bits() / 8;
            TABLE_MEMORY.check(bytes >> 20)?;
            counts.insert(span, total);
            budget.report(done, spans.len());
        }
        Ok(Count::Finite(counts.remove(&self.root()).unwrap_or_default()))
    }

    /// The spans of all trees but the terminals, each after its parts; `None` if there is a cycle.
    fn bottom_up(&self, budget: &Budget) -> Result<Option<Vec<LabelledSpan>>, Stop> {
        enum Visit {
            Enter(LabelledSpan),
            Leave(LabelledSpan),
        }
        let mut order = Vec::new();
        let mut finished = FxHashMap::<LabelledSpan, bool>::default();
        let mut pending = vec![Visit::Enter(self.root())];
        while let Some(visit) = pending.pop() {
            match visit {
                Visit::Leave(span) => {
                    finished.insert(span, true);
                    order.push(span);
                }
                Visit::Enter(span) if finished.contains_key(&span) => {}
                Visit::Enter(span) => {
                    finished.insert(span, false);
                    pending.push(Visit::Leave(span));
                    let splits = self.splits(span, usize::MAX, budget)?;
                    budget.spend(16 * splits.len())?;
                    for part in splits.into_iter().flat_map(|split| split.parts()) {
                        match finished.get(&part) {
                            Some(false) => return Ok(None),
                            None if self.binary.terminal(part.label).is_none() => {
                                pending.push(Visit::Enter(part));
                            }
                            _ => {}
                        }
                    }
                    FOREST_SIZE.check(finished.len().max(pending.len()))?;
                }
            }
        }
        Ok(Some(order))
    }
}
