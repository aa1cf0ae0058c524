//! What the algorithms need of a kind of number.

/// How many numbers [`Semiring::add_products`] works on at once.
pub const LANES: usize = 8;

/// Numbers with a *sum*, which joins alternatives, and a *product*, which joins the parts of a tree.
/// Zero times anything is zero, even times infinity.
pub trait Semiring: Clone {
    /// [`LANES`] numbers, laid out for vector instructions.
    type Lanes: Clone;

    const ZERO: Self;
    const ZEROS: Self::Lanes;

    fn one() -> Self;

    fn is_zero(&self) -> bool;

    /// Adds `left` times `right`.
    fn add_product(&mut self, left: &Self, right: &Self);

    /// 1 + x + x² + …, the weight of going round a cycle any number of times.
    fn star(&self) -> Self;

    /// What must be added to `other` to give this. It is zero if this is no larger, up to rounding.
    fn beyond(&self, other: &Self) -> Self;

    /// Where a series would end that goes on from here with `step`, `step`/2, `step`/4 and so on.
    /// `None` unless `step` is small, and about half of `last_step`.
    fn limit_of_halving(&self, _step: &Self, _last_step: &Self) -> Option<Self> {
        None
    }

    fn lane(lanes: &Self::Lanes, lane: usize) -> Self;

    fn set_lane(lanes: &mut Self::Lanes, lane: usize, value: Self);

    /// Adds each of `lefts` times `right` to its lane of `sums`. No lane depends on another, so any
    /// width of vector gives the same bits. The sums must be [tidied](Self::tidy) before they are
    /// multiplied again and again.
    fn add_products(sums: &mut Self::Lanes, lefts: &Self::Lanes, right: &Self);

    fn tidy(_lanes: &mut Self::Lanes) {}

    /// The steps of a budget that one [`Self::add_products`] takes.
    fn steps(_lefts: &Self::Lanes, _right: &Self) -> usize {
        2
    }

    fn bytes(_lanes: &Self::Lanes) -> usize {
        size_of::<Self::Lanes>()
    }

    fn times(&self, other: &Self) -> Self {
        let mut product = Self::ZERO;
        product.add_product(self, other);
        product
    }

    fn add(&mut self, other: &Self) {
        self.add_product(other, &Self::one());
    }
}
