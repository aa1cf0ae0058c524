//! Lists whose entries each fit only some next tokens.
//!
//! Most entries do not fit, and which ones is close to random. Testing each would cost a wrongly
//! guessed branch. So each class of tokens has a bit for each entry, and 64 are passed over at once.

use std::ops::Range;

use crate::grammar::Groups;

/// A set of classes has this many words.
pub const CLASS_WORDS: usize = 4;

pub type Classes = [u64; CLASS_WORDS];

#[derive(Debug)]
pub struct OpenLists<T> {
    lists: Groups<T>,
    /// For each class in turn, `words` words with a bit for each entry.
    open: Vec<u64>,
    words: usize,
}

impl<T: Copy + Default> OpenLists<T> {
    /// `fitting` gives those of the `classes` that an entry fits.
    pub fn new(lists: Groups<T>, classes: usize, fitting: impl Fn(&T) -> Classes) -> Self {
        let words = lists.all().len().div_ceil(64);
        let mut open = vec![0; classes.next_multiple_of(64) * words];
        for (word, entries) in lists.all().chunks(64).enumerate() {
            let sets: Vec<Classes> = entries.iter().map(&fitting).collect();
            for plane in 0..classes.div_ceil(64) {
                let square = std::array::from_fn(|at| sets.get(at).map_or(0, |set| set[plane]));
                for (class, bits) in (64 * plane..).zip(transposed(square)) {
                    open[class * words + word] = bits;
                }
            }
        }
        Self { lists, open, words }
    }

    pub fn get(&self, key: usize) -> &[T] {
        self.lists.get(key)
    }

    /// Calls `visit` on the entries of list `key` that fit `class`. Returns the steps taken.
    #[inline(always)]
    pub fn for_open(&self, key: usize, class: usize, mut visit: impl FnMut(T)) -> usize {
        let Range { start: mut at, end } = self.lists.places(key);
        let steps = 1 + (end - at) / 2;
        while at < end {
            let mut bits = self.open[class * self.words + at / 64] >> (at % 64);
            if end - at < 64 {
                bits &= (1 << (end - at)) - 1;
            }
            while bits != 0 {
                visit(self.lists.all()[at + bits.trailing_zeros() as usize]);
                bits &= bits - 1;
            }
            at = (at | 63) + 1;
        }
        steps
    }
}

/// Bit `j` of word `i` becomes bit `i` of word `j`. Each round swaps two quarters of every square.
fn transposed(mut square: [u64; 64]) -> [u64; 64] {
    let mut lower = u64::MAX >> 32;
    for half in [32, 16, 8, 4, 2, 1] {
        for rows in square.chunks_exact_mut(2 * half) {
            let (tops, bottoms) = rows.split_at_mut(half);
            for (top, bottom) in tops.iter_mut().zip(bottoms) {
                let difference = (*top >> half ^ *bottom) & lower;
                (*top, *bottom) = (*top ^ difference << half, *bottom ^ difference);
            }
        }
        lower ^= lower << (half / 2);
    }
    square
}
