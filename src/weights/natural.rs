//! The numbers of an exact count, for a string whose trees are known to be finitely many and
//! within [`Natural::MOST_DIGITS`].
//!
//! A part of the table that is on a cycle, or has more trees than that, is then in no tree of the
//! string. So it counts as zero.

use num_bigint::BigUint;
use smallvec::SmallVec;

use super::semiring::{LANES, Semiring};

/// Digits in base 2⁶⁴, the lowest first, with zeros at the top only until it is tidied. Unlike a `BigUint`, it takes a
/// product into a sum without making the product first, which is most of the work of counting.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Natural(SmallVec<[u64; 3]>);

impl Natural {
    /// In base 10.
    pub const MOST_DIGITS: u64 = 100_000;
    const MOST_WORDS: usize = Self::MOST_DIGITS as usize / 19 + 2;

    /// Adds `left` times `right`, as one multiplies by hand.
    #[inline(always)]
    fn add_words(&mut self, left: &[u64], right: &[u64]) {
        let length = left.len() + right.len();
        if left.is_empty() || right.is_empty() || length > Self::MOST_WORDS {
            return;
        }
        if self.0.len() < length {
            self.0.resize(length, 0);
        }
        let (words, mut overflowed) = (&mut self.0[..length], false);
        for (shift, &factor) in left.iter().enumerate() {
            let (row, mut carry) = (&mut words[shift..][..=right.len()], 0);
            for (word, &other) in row.iter_mut().zip(right) {
                (*word, carry) = factor.carrying_mul_add(other, *word, carry);
            }
            (row[right.len()], overflowed) = row[right.len()].carrying_add(carry, overflowed);
        }
        if overflowed {
            self.carry_into(length);
        }
    }

    fn carry_into(&mut self, place: usize) {
        for word in &mut self.0[place..] {
            *word = word.wrapping_add(1);
            if *word != 0 {
                return;
            }
        }
        self.0.push(1);
    }

    fn trim(&mut self) {
        while self.0.last() == Some(&0) {
            self.0.pop();
        }
    }

    #[inline(always)]
    fn add_to_lanes(sums: &mut [Self; LANES], lefts: &[Self; LANES], right: &[u64]) {
        for (sum, left) in sums.iter_mut().zip(lefts) {
            match left.0[..] {
                [a] => sum.add_words(&[a], right),
                [a, b] => sum.add_words(&[a, b], right),
                [a, b, c] => sum.add_words(&[a, b, c], right),
                [a, b, c, d] => sum.add_words(&[a, b, c, d], right),
                ref longer => sum.add_words(longer, right),
            }
        }
    }

    pub fn to_biguint(&self) -> BigUint {
        BigUint::new(self.0.iter().flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
    }
}

impl Semiring for Natural {
    type Lanes = [Self; LANES];

    const ZERO: Self = Self(SmallVec::new_const());
    const ZEROS: Self::Lanes = [Self::ZERO; LANES];

    fn one() -> Self {
        Self(SmallVec::from_slice(&[1]))
    }

    fn is_zero(&self) -> bool {
        self.0.is_empty()
    }

    #[inline(always)]
    fn add_product(&mut self, left: &Self, right: &Self) {
        self.add_words(&left.0, &right.0);
        self.trim();
    }

    fn star(&self) -> Self {
        if self.is_zero() { Self::one() } else { Self::ZERO }
    }

    fn beyond(&self, _: &Self) -> Self {
        Self::ZERO
    }

    fn lane(lanes: &Self::Lanes, lane: usize) -> Self {
        let mut number = Self(SmallVec::from_slice(&lanes[lane].0));
        number.trim();
        number
    }

    fn set_lane(lanes: &mut Self::Lanes, lane: usize, value: Self) {
        lanes[lane] = value;
    }

    #[inline(always)]
    fn add_products(sums: &mut Self::Lanes, lefts: &Self::Lanes, right: &Self) {
        // Where the lengths are known, here and for each lane, the loops are unrolled.
        match right.0[..] {
            [a] => Self::add_to_lanes(sums, lefts, &[a]),
            [a, b] => Self::add_to_lanes(sums, lefts, &[a, b]),
            [a, b, c] => Self::add_to_lanes(sums, lefts, &[a, b, c]),
            [a, b, c, d] => Self::add_to_lanes(sums, lefts, &[a, b, c, d]),
            ref longer => Self::add_to_lanes(sums, lefts, longer),
        }
    }

    fn tidy(lanes: &mut Self::Lanes) {
        lanes.iter_mut().for_each(Self::trim);
    }

    #[inline(always)]
    fn steps(lefts: &Self::Lanes, right: &Self) -> usize {
        let words: usize = lefts.iter().map(|left| left.0.len()).sum();
        16 + words * (2 + right.0.len() / 2)
    }

    fn bytes(lanes: &Self::Lanes) -> usize {
        size_of_val(lanes) + lanes.iter().map(|number| size_of_val(&number.0[..])).sum::<usize>()
    }
}
