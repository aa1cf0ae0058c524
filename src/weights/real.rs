//! The numbers of a total probability: floating point with an exponent that never runs out.
//!
//! A string of 1,000 tokens may have a probability of 10⁻³⁰⁰⁰, which is 0 as an `f64`. Logarithms
//! would hold it too, but adding them takes many times as long.

use std::f64::consts::LN_2;

use super::semiring::{LANES, Semiring};

/// Relative differences below this are taken for rounding.
const ROUNDING: f64 = 8.0 * f64::EPSILON;
/// A cycle whose weight is this near to 1 is taken to have weight 1, as 0.1 + 0.2 + 0.7 does.
const NEAR_ONE: f64 = 1e-12;
/// A halving step this small, relative to its value, leads to within 10⁻¹⁰ of the limit.
const SMALL_STEP: f64 = 4e-6;
/// Finite exponents stay below this, so that their sums are finite too.
const LARGEST_EXPONENT: f64 = 1e290;

/// `fraction` · 2^`exponent`, where `fraction` is from 1 up to 2. Zero has the exponent −∞, and
/// infinity +∞.
#[derive(Debug, Clone, Copy, PartialEq, PartialOrd)]
pub struct Real {
    exponent: f64,
    fraction: f64,
}

/// Until they are tidied, the fractions may be 2 or more.
#[derive(Debug, Clone, Copy)]
#[repr(align(64))]
pub struct RealLanes {
    exponents: [f64; LANES],
    fractions: [f64; LANES],
}

impl Real {
    pub const INFINITY: Self = Self { exponent: f64::INFINITY, fraction: 1.0 };

    /// `number` is finite, and not negative.
    pub fn new(number: f64) -> Self {
        // This lifts the smallest numbers to where they have a leading 1.
        let shift = if number < 1.0 { 64.0 } else { 0.0 };
        if number > 0.0 { Self::tidied(-shift, number * shift.exp2()) } else { Self::ZERO }
    }

    pub fn is_infinite(self) -> bool {
        self.exponent == f64::INFINITY
    }

    pub fn ln(self) -> f64 {
        match self.to_f64() {
            number if number.is_normal() => number.ln(),
            _ => self.fraction.ln() + self.exponent * LN_2,
        }
    }

    /// It is 0 or ∞ if it does not fit.
    pub fn to_f64(self) -> f64 {
        self.fraction * self.exponent.exp2()
    }

    /// This divided by `other`, which is neither zero nor infinite.
    pub fn over(self, other: Self) -> Self {
        Self::tidied(self.exponent - other.exponent, self.fraction / other.fraction)
    }

    /// A round number such as 1, if this differs from it only by the error of a limit.
    fn rounded(self) -> Self {
        let number = self.to_f64();
        let rounded = (number * 1e6).round() / 1e6;
        if (rounded - number).abs() < 5e-10 * number { Self::new(rounded) } else { self }
    }

    /// Moves the fraction's own power of two into the exponent.
    #[inline(always)]
    fn tidied(exponent: f64, fraction: f64) -> Self {
        let bits = fraction.to_bits();
        let own = f64::from_bits(TWO_TO_52.to_bits() | bits >> 52) - (TWO_TO_52 + BIAS);
        let bounded = (exponent + own).clamp(-LARGEST_EXPONENT, LARGEST_EXPONENT);
        Self {
            exponent: if exponent.is_finite() { bounded } else { exponent },
            fraction: f64::from_bits(1f64.to_bits() | bits << 12 >> 12),
        }
    }

    /// This plus `left` times `right`, not tidied. The NaN of zero times infinity adds nothing.
    #[inline(always)]
    fn plus_product(self, left: Self, right: Self) -> Self {
        let product = left.exponent + right.exponent;
        let exponent = if product > self.exponent { product } else { self.exponent };
        let fraction = self.fraction * power_of_two(self.exponent - exponent)
            + left.fraction * right.fraction * power_of_two(product - exponent);
        Self { exponent, fraction }
    }
}

/// Added to this, a small whole number becomes the low bits of an `f64`.
const TWO_TO_52: f64 = (1u64 << 52) as f64;
/// What an `f64` adds to its exponent before it stores it.
const BIAS: f64 = 1023.0;

/// 2^`exponent` for a whole number up to 0; and 0 if that is too small, or NaN.
#[inline(always)]
fn power_of_two(exponent: f64) -> f64 {
    let exponent = if exponent > -BIAS { exponent } else { -BIAS };
    f64::from_bits((exponent + (TWO_TO_52 + BIAS)).to_bits() << 52)
}

impl RealLanes {
    #[inline(always)]
    fn get(&self, lane: usize) -> Real {
        Real { exponent: self.exponents[lane], fraction: self.fractions[lane] }
    }
}

impl Semiring for Real {
    type Lanes = RealLanes;

    const ZERO: Self = Self { exponent: f64::NEG_INFINITY, fraction: 1.0 };
    const ZEROS: RealLanes =
        RealLanes { exponents: [f64::NEG_INFINITY; LANES], fractions: [1.0; LANES] };

    fn one() -> Self {
        Self { exponent: 0.0, fraction: 1.0 }
    }

    fn is_zero(&self) -> bool {
        self.exponent == f64::NEG_INFINITY
    }

    #[inline(always)]
    fn add_product(&mut self, left: &Self, right: &Self) {
        let Self { exponent, fraction } = self.plus_product(*left, *right);
        *self = Self::tidied(exponent, fraction);
    }

    fn star(&self) -> Self {
        let rest = 1.0 - self.to_f64();
        if rest > NEAR_ONE { Self::new(1.0 / rest) } else { Self::INFINITY }
    }

    fn beyond(&self, other: &Self) -> Self {
        if self <= other {
            return Self::ZERO;
        }
        if self.is_infinite() {
            return *self;
        }
        let rest = self.fraction - other.fraction * power_of_two(other.exponent - self.exponent);
        if rest > ROUNDING * self.fraction { Self::tidied(self.exponent, rest) } else { Self::ZERO }
    }

    fn limit_of_halving(&self, step: &Self, last_step: &Self) -> Option<Self> {
        if step.is_zero() {
            return Some(*self);
        }
        let is_halving = (0.45..0.55).contains(&step.over(*last_step).to_f64());
        (is_halving && step.over(*self).to_f64() < SMALL_STEP).then(|| {
            let mut limit = *self;
            limit.add_product(step, &Self::new(2.0));
            limit.rounded()
        })
    }

    #[inline(always)]
    fn lane(lanes: &RealLanes, lane: usize) -> Self {
        Self::tidied(lanes.exponents[lane], lanes.fractions[lane])
    }

    #[inline(always)]
    fn set_lane(lanes: &mut RealLanes, lane: usize, value: Self) {
        (lanes.exponents[lane], lanes.fractions[lane]) = (value.exponent, value.fraction);
    }

    #[inline(always)]
    fn add_products(sums: &mut RealLanes, lefts: &RealLanes, right: &Self) {
        for lane in 0..LANES {
            Self::set_lane(sums, lane, sums.get(lane).plus_product(lefts.get(lane), *right));
        }
    }

    #[inline(always)]
    fn tidy(lanes: &mut RealLanes) {
        for lane in 0..LANES {
            Self::set_lane(lanes, lane, Self::lane(lanes, lane));
        }
    }

    fn steps(_: &RealLanes, _: &Self) -> usize {
        3
    }
}
