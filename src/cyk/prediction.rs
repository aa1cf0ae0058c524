//! Where each variable may start: the half of the filter that looks left.
//!
//! As in Earley's algorithm, a variable is *predicted* at a position if an item there waits for it,
//! or if it is a left corner of a predicted variable. Positions are taken 64 at a time, as one
//! *word*. The word that is being read has an entry for every [region](super::regions), and earlier
//! words have one only for those that were predicted.

use std::mem::take;

use multiversion::multiversion;
use rustc_hash::FxHashMap;

use super::lookahead::{LookaheadFilter, TokenFilter};
use super::regions::Region;
use crate::grammar::Variable;

#[derive(Debug, Default)]
pub struct Predictions {
    word: usize,
    /// By region, the positions of this word at which it is predicted.
    current: Vec<u64>,
    earlier: FxHashMap<(Region, u32), u64>,
    /// The regions predicted in this word, once for each position.
    marked: Vec<Region>,
    /// The corners of those before this place in `marked` are predicted too.
    closed: usize,
}

impl Predictions {
    pub fn new(lookahead: &LookaheadFilter) -> Self {
        Self { current: vec![0; lookahead.regions.roots.len()], ..Self::default() }
    }

    /// Forgets everything, and predicts `start` at position 0. Returns the steps taken.
    pub fn reset(&mut self, start: Variable, next: TokenFilter) -> usize {
        self.marked.drain(..).for_each(|region| self.current[region.index()] = 0);
        self.earlier.clear();
        (self.word, self.closed) = (0, 0);
        self.mark(next.region(start.into()), 1);
        self.close(1, next)
    }

    pub fn next_word(&mut self) {
        for region in self.marked.drain(..) {
            if let positions @ 1.. = take(&mut self.current[region.index()]) {
                self.earlier.insert((region, self.word as u32), positions);
            }
        }
        (self.word, self.closed) = (self.word + 1, 0);
    }

    /// Predicts `region` at the position of `bit`. Its left corners wait for [`Self::close`].
    #[inline(always)]
    pub fn mark(&mut self, region: Region, bit: u64) {
        mark(&mut self.current, &mut self.marked, region, bit);
    }

    /// Predicts the left corners that can begin with the next token. Returns the steps taken.
    #[inline(always)]
    pub fn close(&mut self, bit: u64, next: TokenFilter) -> usize {
        if self.closed == self.marked.len() {
            return 0;
        }
        let steps = mark_corners(&mut self.current, &mut self.marked, self.closed, bit, next);
        self.closed = self.marked.len();
        steps
    }

    /// By region, the positions at which it is predicted in the word that is being read.
    pub fn current(&self) -> &[u64] {
        &self.current
    }

    /// The positions in word number `word` at which `region` is predicted.
    #[inline(always)]
    pub fn positions(&self, region: Region, word: usize) -> u64 {
        if word == self.word { self.current[region.index()] } else { self.earlier(region, word) }
    }

    pub fn bytes(&self) -> usize {
        self.earlier.capacity() * size_of::<((Region, u32), u64)>() + size_of_val(&self.marked[..])
    }

    #[inline(never)]
    fn earlier(&self, region: Region, word: usize) -> u64 {
        self.earlier.get(&(region, word as u32)).copied().unwrap_or(0)
    }
}

#[inline(always)]
fn mark(current: &mut [u64], marked: &mut Vec<Region>, region: Region, bit: u64) {
    let positions = &mut current[region.index()];
    if *positions & bit == 0 {
        *positions |= bit;
        marked.push(region);
    }
}

/// Marks the corners of `marked[from..]`, and their corners in turn.
#[multiversion(targets("x86_64+bmi1+bmi2"))]
fn mark_corners(
    current: &mut [u64],
    marked: &mut Vec<Region>,
    mut from: usize,
    bit: u64,
    next: TokenFilter,
) -> usize {
    let mut steps = 0;
    while let Some(&region) = marked.get(from) {
        steps += 2 * next.for_corners(region, |corner| mark(current, marked, corner, bit));
        from += 1;
    }
    steps
}
