//! Gives a score to each span of a filled table, column by column as the table was filled.
//!
//! When `C` derives the tokens from `k` to here with score `s`, each `B` that ends at `k` adds its
//! scores times `s` to those of `[B C]`: one vector operation for each block of starts. Within a
//! column the latest starts come first, so a span is complete before it is used.

use std::mem::take;
use std::ops::Range;

use multiversion::multiversion;

use super::rules::ScoredRules;
use super::scores::{Scores, Tile};
use super::tile::OpenTile;
use super::waiting::{Upcoming, WaitingScores};
use crate::budget::{Budget, Stop};
use crate::cyk::InputToken;
use crate::cyk::binary::{BinaryGrammar, Label};
use crate::cyk::chart::Chart;
use crate::cyk::limits::TABLE_MEMORY;
use crate::cyk::lookahead::LookaheadFilter;
use crate::weights::{LANES, Semiring};

/// A string and its table, with the grammar that they belong to.
#[derive(Clone, Copy)]
pub struct FilledTable<'t> {
    pub binary: &'t BinaryGrammar,
    pub lookahead: &'t LookaheadFilter,
    pub chart: &'t Chart,
    pub tokens: &'t [InputToken],
}

/// What is known of a tile of the current column before its turn.
#[derive(Default, Clone)]
struct TileWork {
    /// Each label, with a bit for each of its starts.
    spans: Vec<(Label, u8)>,
    /// The items of a group whose symbol was found, and the place of its score in `found`.
    products: Vec<(Range<u32>, u32)>,
}

struct Filler<'t, 'r, S: Semiring> {
    table: FilledTable<'t>,
    scores: Scores<'r, S>,
    waiting: WaitingScores,
    tile: OpenTile<S>,
    /// By block.
    work: Vec<TileWork>,
    /// The scores of the symbols that end in this column.
    found: Vec<S>,
    bytes: usize,
}

/// The scores of the spans of `table`, in the widest vectors that the processor has.
#[multiversion(targets = "simd")]
pub fn fill<'r, S: Semiring>(
    table: FilledTable,
    rules: &'r ScoredRules<S>,
    budget: &Budget,
) -> Result<Scores<'r, S>, Stop> {
    fill_portably(table, rules, budget)
}

/// All that this calls often is inlined, and so gets the instructions of its caller.
#[inline(always)]
pub fn fill_portably<'r, S: Semiring>(
    table: FilledTable,
    rules: &'r ScoredRules<S>,
    budget: &Budget,
) -> Result<Scores<'r, S>, Stop> {
    let FilledTable { binary, chart, tokens, .. } = table;
    let mut counts = vec![0; tokens.len().div_ceil(LANES)];
    chart.all_rows().for_each(|row| row.for_bytes(|block, _| counts[block] += 1));
    TABLE_MEMORY.check((counts.iter().sum::<usize>() * size_of::<S::Lanes>()) >> 20)?;
    let mut filler = Filler {
        table,
        scores: Scores::with_room(rules, &counts),
        waiting: WaitingScores::new(binary),
        tile: OpenTile::new(binary),
        work: vec![TileWork::default(); counts.len()],
        found: Vec::new(),
        bytes: 0,
    };
    let mut blocks = Vec::new();
    for (token, end) in tokens.iter().flatten().zip(1..) {
        filler.open_column(end, &mut blocks);
        let token = binary.label(*token);
        filler.complete(token, end - 1, S::one(), None);
        while let Some(block) = blocks.pop() {
            filler.fill_tile(token, end, block);
            budget.spend(take(&mut filler.tile.steps))?;
            TABLE_MEMORY.check((filler.bytes + filler.waiting.bytes()) >> 20)?;
        }
        filler.scores.columns.push(filler.scores.tiles.len());
        filler.waiting.finish_column();
        budget.report(end, tokens.len());
    }
    Ok(filler.scores)
}

impl<S: Semiring> Filler<'_, '_, S> {
    /// Sorts the spans of a column into their tiles, and lists the `blocks` that have any.
    #[inline(always)]
    fn open_column(&mut self, end: usize, blocks: &mut Vec<usize>) {
        for (label, row) in self.table.chart.column(end) {
            row.for_bytes(|block, starts| {
                let spans = &mut self.work[block].spans;
                if spans.is_empty() {
                    blocks.push(block);
                }
                spans.push((label, starts));
            });
        }
        blocks.sort_unstable();
        self.found.clear();
    }

    #[inline(always)]
    fn fill_tile(&mut self, token: Label, end: usize, block: usize) {
        let (rules, mut work) = (self.scores.rules, take(&mut self.work[block]));
        self.tile.open(&work.spans, rules);
        for (items, score) in work.products.drain(..) {
            let (items, score) = (self.waiting.items(&items), &self.found[score as usize]);
            self.tile.add_products(items, &self.scores.vectors[block], score);
        }
        if block == (end - 1) / LANES {
            let targets = rules.ranked_targets(token).chain(rules.unranked_targets(token));
            self.tile.feed(targets, (end - 1) % LANES, &S::one());
        }
        let lanes = self.tile.ranked.iter().fold(0, |lanes, &(.., starts)| lanes | starts);
        for lane in (0..LANES).rev().filter(|lane| lanes >> lane & 1 != 0) {
            self.close_lane(block, lane);
        }
        self.tile.feed_unranked(rules);
        self.store_tile(work.spans.drain(..).map(|(label, _)| label), end, block);
        self.work[block] = work;
    }

    /// Finishes the spans of one start, each before those that it feeds.
    #[inline(always)]
    fn close_lane(&mut self, block: usize, lane: usize) {
        let (rules, mut last_rank) = (self.scores.rules, None);
        for place in 0..self.tile.ranked.len() {
            let (rank, label, starts) = self.tile.ranked[place];
            if starts >> lane & 1 == 0 {
                continue;
            }
            if let Some(cycle) = rules.cycle(rank).filter(|_| last_rank.replace(rank) != Some(rank))
            {
                self.tile.go_round(cycle, lane);
            }
            let score = self.tile.score(label, lane);
            self.tile.feed(rules.ranked_targets(label), lane, &score);
            if self.table.binary.variable(label).is_some() {
                self.complete(label, block * LANES + lane, score, Some(block));
            }
        }
    }

    /// Joins a span of `symbol` to the prefixes that wait for it at `start`: at once in the
    /// `current` tile, and in another when its turn comes.
    #[inline(always)]
    fn complete(&mut self, symbol: Label, start: usize, score: S, current: Option<usize>) {
        self.tile.steps += 8;
        for group in self.waiting.groups(symbol, start) {
            let work = &mut self.work[group.block as usize];
            if current == Some(group.block as usize) {
                self.tile.add_products(
                    self.waiting.items(&group.items),
                    &self.scores.vectors[group.block as usize],
                    &score,
                );
            } else if !work.spans.is_empty() {
                work.products.push((group.items.clone(), self.found.len() as u32));
            }
            self.tile.steps += 4;
        }
        self.found.push(score);
    }

    /// Moves the tile to the scores, and sets its prefixes to wait for the next token.
    #[inline(always)]
    fn store_tile(&mut self, own: impl Iterator<Item = Label>, end: usize, block: usize) {
        let FilledTable { binary, lookahead, tokens, .. } = self.table;
        let Scores { rules, tiles, labels, vectors, .. } = &mut self.scores;
        let vectors = &mut vectors[block];
        let (first_label, first_vector) = (labels.len(), vectors.len());
        labels.extend(own);
        tiles.push(Tile { block, labels: first_label..labels.len(), first_vector });
        self.tile.close(&labels[first_label..], vectors);
        if let Some(next @ &Some(token)) = tokens.get(end) {
            let next =
                Upcoming { filter: lookahead.before(Some(next)), token: binary.continuing(token) };
            let tile = (block, &labels[first_label..]);
            self.tile.steps += self.waiting.add_tile(binary, rules, tile, vectors, next);
        }
        self.bytes += vectors[first_vector..].iter().map(S::bytes).sum::<usize>();
    }
}
