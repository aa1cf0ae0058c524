//! The score of each span, as the inside algorithm stores it.
//!
//! Starts are taken [`LANES`] at a time, as one *block*. A *tile* holds the spans of one end and one
//! block of starts: a vector of scores for each label that has any there. So a sparse table takes
//! little room, and a dense one is filled with vector instructions.

use super::rules::ScoredRules;
use crate::cyk::binary::Label;
use crate::weights::{LANES, Semiring};

pub struct Scores<'r, S: Semiring> {
    pub rules: &'r ScoredRules<S>,
    /// The columns end to end, each from its last block to its first.
    pub(super) tiles: Vec<Tile>,
    /// Where the tiles of each end begin, and where the last ones stop.
    pub(super) columns: Vec<usize>,
    /// Those of all tiles, end to end.
    pub(super) labels: Vec<Label>,
    /// By block, as a tile is filled from earlier tiles of its own block alone. In a long string,
    /// having those side by side in memory saves most of the time.
    pub(super) vectors: Vec<Vec<S::Lanes>>,
}

pub struct Tile {
    pub block: usize,
    /// Its places in [`Scores::labels`], where they are sorted.
    pub labels: std::ops::Range<usize>,
    /// The place of its first label's vector in its block. The others follow.
    pub first_vector: usize,
}

impl<'r, S: Semiring> Scores<'r, S> {
    /// No scores yet, with room for so many vectors in each block, and for the sums of their rules.
    pub(super) fn with_room(rules: &'r ScoredRules<S>, counts: &[usize]) -> Self {
        let labels = Vec::with_capacity(counts.iter().sum());
        let vectors = counts.iter().map(|count| Vec::with_capacity(2 * count)).collect();
        Self { rules, tiles: Vec::new(), columns: vec![0, 0], labels, vectors }
    }

    /// The score of a variable or prefix, for a span that is in some tree of the string.
    pub fn get(&self, label: Label, start: usize, end: usize) -> S {
        if start == end {
            return self.rules.empty(label).clone();
        }
        let tiles = &self.tiles[self.columns[end]..self.columns[end + 1]];
        let found = || {
            let tile =
                &tiles[tiles.binary_search_by(|tile| (start / LANES).cmp(&tile.block)).ok()?];
            let place = self.labels[tile.labels.clone()].binary_search(&label).ok()?;
            Some(S::lane(&self.vectors[tile.block][tile.first_vector + place], start % LANES))
        };
        found().unwrap_or(S::ZERO)
    }
}
