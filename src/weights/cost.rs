//! The numbers of the best tree: the sum takes the lower cost, and the product adds costs.

use super::semiring::{LANES, Semiring};

/// Costs are whole numbers, so adding them is exact in any order, and equally good trees tie. This
/// many make a factor of e.
const UNITS: f64 = (1u64 << 32) as f64;

/// A weight of 0 is ordered as if it had this logarithm, so its trees exist but come last.
const LOGARITHM_OF_ZERO: f64 = -65_536.0;

/// +∞ stands for no tree, and −∞ for trees that get cheaper without end.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct TreeCost(pub f64);

impl TreeCost {
    /// What each rule costs when the smallest tree is wanted.
    pub const STEP: Self = Self(1.0);

    /// The negative logarithm of `weight`, rounded up. So a cycle whose weights multiply to 1 costs
    /// a little, and the best tree does not go round it.
    pub fn of_weight(weight: f64) -> Self {
        Self((-weight.ln().max(LOGARITHM_OF_ZERO) * UNITS).ceil() + 1.0)
    }

    pub fn is_unbounded(self) -> bool {
        self.0 == f64::NEG_INFINITY
    }
}

#[derive(Debug, Clone, Copy)]
#[repr(align(64))]
pub struct CostLanes([f64; LANES]);

/// `f64::min` passes over the NaN of ∞ − ∞, so no tree stays no tree.
impl Semiring for TreeCost {
    type Lanes = CostLanes;

    const ZERO: Self = Self(f64::INFINITY);
    const ZEROS: Self::Lanes = CostLanes([f64::INFINITY; LANES]);

    fn one() -> Self {
        Self(0.0)
    }

    fn is_zero(&self) -> bool {
        *self == Self::ZERO
    }

    fn add_product(&mut self, left: &Self, right: &Self) {
        self.0 = self.0.min(left.0 + right.0);
    }

    fn star(&self) -> Self {
        if self.0 < 0.0 { Self(f64::NEG_INFINITY) } else { Self::one() }
    }

    fn beyond(&self, other: &Self) -> Self {
        if self < other { *self } else { Self::ZERO }
    }

    fn lane(lanes: &Self::Lanes, lane: usize) -> Self {
        Self(lanes.0[lane])
    }

    fn set_lane(lanes: &mut Self::Lanes, lane: usize, value: Self) {
        lanes.0[lane] = value.0;
    }

    #[inline(always)]
    fn add_products(sums: &mut Self::Lanes, lefts: &Self::Lanes, right: &Self) {
        sums.0 = std::array::from_fn(|lane| sums.0[lane].min(lefts.0[lane] + right.0));
    }
}
