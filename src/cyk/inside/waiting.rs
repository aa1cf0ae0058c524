//! The scores of the prefixes that wait for a symbol.
//!
//! The rules `A → α C` of one head that end alike are summed, with their weights, while they wait
//! for the `C`. A treebank grammar has hundreds of such rules, and they then cost as much as one.

use std::ops::Range;

use super::rules::ScoredRules;
use crate::cyk::binary::{BinaryGrammar, Extension, Label};
use crate::cyk::lookahead::TokenFilter;
use crate::weights::Semiring;

/// The scores of a prefix in one block of starts, waiting for a symbol that makes them `target`.
#[derive(Clone, Copy)]
pub struct WaitingVector {
    pub target: Label,
    /// Its place among the vectors of its block.
    pub vector: u32,
}

/// The vectors of one tile that wait for one symbol.
pub struct WaitingGroup {
    symbol: Label,
    pub block: u32,
    pub items: Range<u32>,
}

pub struct WaitingScores {
    items: Vec<WaitingVector>,
    /// The groups of each position in turn, sorted by symbol.
    groups: Vec<WaitingGroup>,
    group_starts: Vec<usize>,
    /// By goal: the vector that holds its sum in the current tile, or 0.
    sums: Vec<u32>,
    /// The extensions that fit the next token, each with the vector of its prefix.
    open: Vec<(Extension, u32)>,
    /// The items that are being grouped: by variable, and last those for the next token.
    buckets: Vec<Vec<WaitingVector>>,
    /// The symbols whose bucket is not empty.
    awaited: Vec<Label>,
}

/// What can come after a column.
#[derive(Clone, Copy)]
pub struct Upcoming<'p> {
    pub filter: TokenFilter<'p>,
    /// The next token, if it can follow a prefix.
    pub token: Option<Label>,
}

impl WaitingScores {
    pub fn new(binary: &BinaryGrammar) -> Self {
        Self {
            items: Vec::new(),
            groups: Vec::new(),
            group_starts: vec![0, 0],
            sums: vec![0; binary.rules.len()],
            open: Vec::new(),
            buckets: vec![Vec::new(); binary.variables + 1],
            awaited: Vec::new(),
        }
    }

    /// Sets the `labels` of a finished tile, whose vectors are the last of `vectors`, to wait. Sums
    /// are added to `vectors`. Returns the steps taken.
    #[inline(always)]
    pub fn add_tile<S: Semiring>(
        &mut self,
        binary: &BinaryGrammar,
        rules: &ScoredRules<S>,
        (block, labels): (usize, &[Label]),
        vectors: &mut Vec<S::Lanes>,
        next: Upcoming,
    ) -> usize {
        let (first_sum, mut steps) = (vectors.len(), 0);
        let mut open = std::mem::take(&mut self.open);
        for (&label, vector) in labels.iter().zip((first_sum - labels.len()) as u32..) {
            binary.for_extensions_by(label, next.token, |it| open.push((it, vector)));
            steps += 4 * next.filter.for_extensions(label, |it| open.push((it, vector)));
        }
        let bucket_of = |symbol: Label| symbol.index().min(binary.variables);
        for (Extension { binary_rule, goal, last, target }, mut vector) in open.iter().copied() {
            if binary.variable(target).is_some() {
                let sum = &mut self.sums[goal as usize];
                let is_new = *sum == 0;
                if is_new {
                    *sum = vectors.len() as u32;
                    vectors.push(S::ZEROS);
                }
                let (parts, sums) = vectors.split_at_mut(first_sum);
                let (scores, weight) = (&parts[vector as usize], rules.weight(binary_rule));
                S::add_products(&mut sums[*sum as usize - first_sum], scores, weight);
                if !is_new {
                    continue;
                }
                vector = *sum;
            }
            let bucket = &mut self.buckets[bucket_of(last)];
            if bucket.is_empty() {
                self.awaited.push(last);
            }
            bucket.push(WaitingVector { target, vector });
        }
        open.drain(..).for_each(|(extension, _)| self.sums[extension.goal as usize] = 0);
        self.open = open;
        vectors[first_sum..].iter_mut().for_each(S::tidy);
        for symbol in self.awaited.drain(..) {
            let first = self.items.len() as u32;
            self.items.append(&mut self.buckets[bucket_of(symbol)]);
            let items = first..self.items.len() as u32;
            self.groups.push(WaitingGroup { symbol, block: block as u32, items });
        }
        steps
    }

    pub fn finish_column(&mut self) {
        let first = self.group_starts[self.group_starts.len() - 1];
        self.groups[first..].sort_unstable_by_key(|group| (group.symbol, group.block));
        self.group_starts.push(self.groups.len());
    }

    #[inline(always)]
    pub fn groups(&self, symbol: Label, position: usize) -> impl Iterator<Item = &WaitingGroup> {
        let all = &self.groups[self.group_starts[position]..self.group_starts[position + 1]];
        let first = all.partition_point(|group| group.symbol < symbol);
        all[first..].iter().take_while(move |group| group.symbol == symbol)
    }

    #[inline(always)]
    pub fn items(&self, places: &Range<u32>) -> &[WaitingVector] {
        &self.items[places.start as usize..places.end as usize]
    }

    pub fn bytes(&self) -> usize {
        size_of_val(&self.items[..]) + size_of_val(&self.groups[..])
    }
}
