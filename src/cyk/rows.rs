//! Rows of the table. A row is a set of start positions, kept as the window of 64-bit words that
//! is not zero, so a span far into a long string costs one word.

use std::ops::Range;

use multiversion::multiversion;

/// Shorter windows are not worth the call that picks the processor's widest instructions.
const VECTOR_WORDS: usize = 8;

/// The word in which `position` lies, and its bit there.
pub fn locate(position: usize) -> (usize, u64) {
    (position / 64, 1 << (position % 64))
}

/// The place of the highest bit of `bits`, which is not zero.
pub fn highest(bits: u64) -> usize {
    63 - (bits | 1).leading_zeros() as usize
}

/// The bits below `place`, which is less than 64.
pub fn below(place: usize) -> u64 {
    (1 << place) - 1
}

/// The positions that `bits` stand for in word number `word`, highest first.
pub fn positions(word: usize, mut bits: u64) -> impl Iterator<Item = usize> {
    std::iter::from_fn(move || {
        let place = (bits != 0).then(|| highest(bits))?;
        bits &= below(place);
        Some(64 * word + place)
    })
}

#[derive(Debug, Clone, Copy, Default)]
pub struct Row<'r> {
    /// The number of the window's first word.
    pub first: usize,
    pub words: &'r [u64],
}

impl<'r> Row<'r> {
    pub fn window(self) -> Range<usize> {
        self.first..self.first + self.words.len()
    }

    pub fn contains(self, position: usize) -> bool {
        let (word, bit) = locate(position);
        self.words.get(word.wrapping_sub(self.first)).is_some_and(|bits| bits & bit != 0)
    }

    /// The positions within `range`, highest first.
    pub fn within(self, range: Range<usize>) -> impl Iterator<Item = usize> + 'r {
        let words = self.first.max(range.start / 64)..self.window().end.min(range.end.div_ceil(64));
        words.rev().flat_map(move |word| {
            let before = |position: usize| match position.saturating_sub(64 * word) {
                place @ ..64 => below(place),
                _ => u64::MAX,
            };
            positions(
                word,
                self.words[word - self.first] & before(range.end) & !before(range.start),
            )
        })
    }

    /// Calls `visit` on each eight positions of which the row has any: their number, and their bits.
    #[inline(always)]
    pub fn for_bytes(self, mut visit: impl FnMut(usize, u8)) {
        for (word, mut bits) in self.window().zip(self.words.iter().copied()) {
            while bits != 0 {
                let byte = bits.trailing_zeros() as usize / 8;
                visit(8 * word + byte, (bits >> (8 * byte)) as u8);
                bits &= !(0xFF << (8 * byte));
            }
        }
    }

    #[inline]
    pub fn is_subset(self, other: Row) -> bool {
        let from = self.first.checked_sub(other.first);
        match from.and_then(|from| other.words.get(from..from + self.words.len())) {
            Some(others) if others.len() < VECTOR_WORDS => lacking(self.words, others) == 0,
            Some(others) => lacking_wide(self.words, others) == 0,
            None => false,
        }
    }

    /// Adds this row to `whole`, whose words start at number 0, and tells whether that grew.
    #[inline]
    pub fn add_to(self, whole: &mut [u64]) -> bool {
        let window = &mut whole[self.window()];
        if window.len() < VECTOR_WORDS {
            union(window, self.words) != 0
        } else {
            union_wide(window, self.words) != 0
        }
    }
}

/// Zero just if `others` hold every bit of `words`.
#[inline(always)]
fn lacking(words: &[u64], others: &[u64]) -> u64 {
    words.iter().zip(others).fold(0, |lacking, (word, other)| lacking | word & !other)
}

/// Adds `others` to `words`. Zero just if no bit was new.
#[inline(always)]
fn union(words: &mut [u64], others: &[u64]) -> u64 {
    words
        .iter_mut()
        .zip(others)
        .fold(0, |new, (word, other)| new | other & !std::mem::replace(word, *word | other))
}

#[multiversion(targets = "simd")]
fn lacking_wide(words: &[u64], others: &[u64]) -> u64 {
    lacking(words, others)
}

#[multiversion(targets = "simd")]
fn union_wide(words: &mut [u64], others: &[u64]) -> u64 {
    union(words, others)
}

#[derive(Debug, Clone, Copy, Default)]
pub struct RowId(u32);

/// Finished rows, end to end, each after one word that holds the place and size of its window.
#[derive(Debug, Default)]
pub struct Rows(Vec<u64>);

impl Rows {
    #[inline(always)]
    pub fn push(&mut self, row: Row) -> RowId {
        let id = RowId(self.0.len() as u32);
        let header = (row.first as u64) << 32 | row.words.len() as u64;
        if let &[word] = row.words {
            self.0.extend_from_slice(&[header, word]);
        } else {
            self.0.push(header);
            self.0.extend_from_slice(row.words);
        }
        id
    }

    #[inline]
    pub fn get(&self, RowId(at): RowId) -> Row<'_> {
        let header = self.0[at as usize];
        let words = &self.0[at as usize + 1..][..header as u32 as usize];
        Row { first: (header >> 32) as usize, words }
    }

    pub fn clear(&mut self) {
        self.0.clear();
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.0[..])
    }
}
