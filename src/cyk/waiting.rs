//! The item sets of Earley's algorithm, kept as bits.
//!
//! An *item* `A → α • B` at position `k` with start `i` says that `α` derives the tokens from `i`
//! up to `k`, and now waits for a `B`. This file answers Earley's two questions about position `k`:
//!
//! - **Prediction**: may a `B` start here? It may if an item waits for `B`, or if `B` is a *left
//!   corner* of a predicted variable: it can stand first in one of that variable's bodies. This is
//!   the half of the filter that looks left.
//! - **Completion**: when a `B` from `k` has been found, which items waited for it?
//!
//! The items of one rule at one position differ only in their starts, so they are one [`Row`] of
//! bits. Positions are taken 64 at a time, as one *word*. An [`ItemGroup`] holds the rows of one
//! rule within one word. The word that is being read has an entry for every variable, and earlier
//! words have one only for the predicted variables.
//!
//! # Example
//!
//! Take `S → S S | a` and the string `aaaa`. `S` is predicted at positions 0 to 3. Before the last
//! token is read, the group of `S → S • S` holds three rows:
//!
//! | Position | Starts of the first `S` |
//! |---|---|
//! | 1 | {0} |
//! | 2 | {0, 1} |
//! | 3 | {0, 1, 2} |
//!
//! 1. The last `a` is an `S` from 3 to 4. Completion takes the row at 3, and so finds an `S` from
//!    each of 0, 1 and 2 to 4, in one union.
//! 2. These new spans complete the items at 1 and 2. The row at 2 holds all of the row at 1, so
//!    only the row at 2 is taken. It adds nothing, and the column is finished.
//!
//! A row that does *not* hold the row before it is a *break*. Between two breaks, only the last of
//! the rows asked for is taken. A *chain* carries this saving from one word to the next. Plain
//! Earley would complete every item, which takes cubic time on this grammar.

use std::cell::Cell;
use std::mem::replace;

use rustc_hash::FxHashMap;

use super::binary::{BinaryGrammar, Extension, Label};
use super::lookahead::TokenFilter;
use super::rows::{Row, RowId, Rows, below, highest, locate};
use crate::grammar::Variable;

const NONE: u32 = u32::MAX;

#[derive(Debug, Default)]
pub struct WaitingItems {
    /// The word of the position that has been reached, and its bit there.
    word: usize,
    bit: u64,
    /// By variable, for this word.
    current: Vec<Prediction>,
    earlier: FxHashMap<(Variable, u32), Prediction>,
    /// The variables predicted in this word, once for each position.
    marked: Vec<Variable>,
    groups: Vec<ItemGroup>,
    /// The first group of this word.
    first_group: u32,
    /// The last group of each binary rule.
    group_of: Vec<u32>,
    /// The binary rules that have a group.
    binary_rules: Vec<u32>,
    /// A chain is a run of one binary rule's groups, each of which begins with a row that holds all
    /// the rows before it. This is when such a row was last given out (`word` and `bit`), and the
    /// `first_row` of its group.
    chains: Vec<Cell<(usize, u64, u32)>>,
    /// The rows of all groups, `group_width` for each. Only those at its `ends` mean anything.
    rows: Vec<RowId>,
    group_width: usize,
}

/// Where one variable is predicted, within one word of positions.
#[derive(Debug, Clone, Copy)]
struct Prediction {
    positions: u64,
    first_group: u32,
}

const NO_PREDICTION: Prediction = Prediction { positions: 0, first_group: NONE };

/// The items of one binary rule within one word of positions: a row of starts for each position.
#[derive(Debug)]
pub struct ItemGroup {
    pub target: Label,
    /// The positions at which a row ends.
    pub ends: u64,
    /// Those of `ends` whose row does not hold all of the row before it.
    breaks: u64,
    /// Its place in `chains`, if it is in one.
    chain: u32,
    /// Where its rows begin in `rows`.
    first_row: u32,
    /// The next group that waits for the same variable in the same word.
    next: u32,
}

impl WaitingItems {
    pub fn new(binary: &BinaryGrammar) -> Self {
        Self {
            current: vec![NO_PREDICTION; binary.variables],
            group_of: vec![NONE; binary.rules.len()],
            ..Self::default()
        }
    }

    /// Forgets everything, for a string of `length` tokens.
    pub fn reset(&mut self, length: usize) {
        self.marked.drain(..).for_each(|variable| self.current[variable.index()] = NO_PREDICTION);
        self.binary_rules
            .drain(..)
            .for_each(|binary_rule| self.group_of[binary_rule as usize] = NONE);
        self.earlier.clear();
        self.groups.clear();
        self.chains.clear();
        self.first_group = 0;
        self.group_width = (length + 1).min(64);
        (self.word, self.bit) = locate(0);
    }

    /// Moves on to the next position.
    #[inline]
    pub fn advance(&mut self) {
        self.bit = self.bit.rotate_left(1);
        if self.bit == 1 {
            for variable in self.marked.drain(..) {
                let prediction = replace(&mut self.current[variable.index()], NO_PREDICTION);
                if prediction.positions != 0 {
                    self.earlier.insert((variable, self.word as u32), prediction);
                }
            }
            self.first_group = self.groups.len() as u32;
            self.word += 1;
        }
    }

    /// Notes that `variable` is predicted here, and so is every variable that can begin it with the
    /// next token. Returns the steps taken.
    #[inline]
    pub fn predict(&mut self, variable: Variable, next: TokenFilter) -> usize {
        let is_new = self.current[variable.index()].positions & self.bit == 0;
        if is_new { self.predict_left_corners(variable, next) } else { 0 }
    }

    #[inline(never)]
    fn predict_left_corners(&mut self, variable: Variable, next: TokenFilter) -> usize {
        let Self { current, marked, bit, .. } = self;
        let (current, bit) = (&mut current[..], *bit);
        let mut mark = |variable: Variable, marked: &mut Vec<Variable>| {
            let positions = &mut current[variable.index()].positions;
            if *positions & bit == 0 {
                *positions |= bit;
                marked.push(variable);
            }
        };
        let (mut visited, mut steps) = (marked.len(), 0);
        mark(variable, marked);
        while let Some(&head) = marked.get(visited) {
            visited += 1;
            for corner in next.corners(head) {
                steps += 2;
                mark(corner, marked);
            }
        }
        steps
    }

    /// Adds the items of a prefix that ends here, one for each start in `row`. They wait for the
    /// variable of `extension`, which is already predicted.
    #[inline]
    pub fn add(&mut self, extension: Extension, row: RowId, rows: &Rows) {
        let mut id = self.group_of[extension.binary_rule as usize];
        let holds_last = self.groups.get(id as usize).is_some_and(|group| {
            let last = self.rows[group.first_row as usize + highest(group.ends)];
            rows.get(last).is_subset(rows.get(row))
        });
        if id == NONE || id < self.first_group {
            id = self.open_group(extension, holds_last);
        } else if !holds_last {
            self.groups[id as usize].breaks |= self.bit;
        }
        let group = &mut self.groups[id as usize];
        group.ends |= self.bit;
        self.rows[group.first_row as usize + highest(self.bit)] = row;
    }

    /// The positions in word number `word` at which `variable` is predicted.
    #[inline]
    pub fn predicted(&self, variable: Variable, word: usize) -> u64 {
        self.prediction(variable, word).positions
    }

    /// The groups that wait for `variable` in word number `word`.
    #[inline]
    pub fn groups(&self, variable: Variable, word: usize) -> impl Iterator<Item = &ItemGroup> {
        let first = self.groups.get(self.prediction(variable, word).first_group as usize);
        std::iter::successors(first, |group| self.groups.get(group.next as usize))
    }

    /// Rows whose union is that of the group's rows at `ends`, but for those that lie within a row
    /// already given for this column. That makes `S → SS` quadratic, not cubic.
    #[inline]
    pub fn rows<'r>(
        &self,
        group: &ItemGroup,
        ends: u64,
        rows: &'r Rows,
    ) -> impl Iterator<Item = Row<'r>> {
        let mut to_give = ends & group.ends;
        if let Some(chain) = self.chains.get(group.chain as usize) {
            let now = |first_row| (self.word, self.bit, first_row);
            if chain.get() > now(group.first_row) {
                // A later group of the chain has given a row that holds all of these.
                to_give = 0;
            } else if to_give.trailing_zeros() < group.breaks.trailing_zeros() {
                chain.set(now(group.first_row));
            }
        }
        std::iter::from_fn(move || {
            let place = (to_give != 0).then(|| highest(to_give))?;
            // This row holds those before it, back to the last break.
            to_give &= below(highest(group.breaks & (u64::MAX >> (63 - place))));
            Some(rows.get(self.rows[group.first_row as usize + place]))
        })
    }

    pub fn bytes(&self) -> usize {
        let earlier = self.earlier.capacity() * size_of::<((Variable, u32), Prediction)>();
        earlier
            + size_of_val(&self.marked[..])
            + size_of_val(&self.groups[..])
            + size_of_val(&self.rows[..])
    }

    #[inline(always)]
    fn prediction(&self, variable: Variable, word: usize) -> Prediction {
        if word == self.word {
            self.current[variable.index()]
        } else {
            self.earlier_prediction(variable, word)
        }
    }

    #[inline(never)]
    fn earlier_prediction(&self, variable: Variable, word: usize) -> Prediction {
        *self.earlier.get(&(variable, word as u32)).unwrap_or(&NO_PREDICTION)
    }

    /// Opens this word's group for a binary rule. `holds_last` tells whether its first row holds
    /// the last row of the group before.
    #[inline]
    fn open_group(
        &mut self,
        Extension { binary_rule, last, target }: Extension,
        holds_last: bool,
    ) -> u32 {
        let id = self.groups.len() as u32;
        let mut chain = NONE;
        match self.groups.get_mut(replace(&mut self.group_of[binary_rule as usize], id) as usize) {
            None => self.binary_rules.push(binary_rule),
            Some(before) if holds_last && before.breaks == 0 => {
                if before.chain == NONE {
                    before.chain = self.chains.len() as u32;
                    self.chains.push(Cell::default());
                }
                chain = before.chain;
            }
            Some(_) => {}
        }
        let next = replace(&mut self.current[last.index()].first_group, id);
        let first_row = id * self.group_width as u32;
        if self.rows.len() < first_row as usize + self.group_width {
            self.rows.resize(first_row as usize + 64 * self.group_width, RowId::default());
        }
        self.groups.push(ItemGroup { target, ends: 0, breaks: 0, chain, first_row, next });
        id
    }
}
