//! The item sets of Earley's algorithm, kept as bits.
//!
//! An *item* `A → α • B` at position `k` with start `i` says that `α` derives the tokens from `i`
//! up to `k`, and now waits for a `B`. When a `B` from `k` has been found, *completion* takes the
//! items that waited for it.
//!
//! The items of one rule at one position differ only in their starts, so they are one [`Row`] of
//! bits. Positions are taken 64 at a time, as one *word*. An [`ItemGroup`] holds the rows of one
//! rule within one word. The word that is being read has an entry for every variable, and earlier
//! words have one only for the variables that were waited for.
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
use super::rows::{Row, RowId, Rows, below, highest, locate};

const NONE: u32 = u32::MAX;

#[derive(Debug, Default)]
pub struct WaitingItems {
    /// The word of the position that has been reached, and its bit there.
    word: usize,
    bit: u64,
    /// The first group of each variable: in this word, and in earlier ones.
    current: Vec<u32>,
    earlier: FxHashMap<(Label, u32), u32>,
    /// The variables that have a group in this word.
    awaited: Vec<Label>,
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
            current: vec![NONE; binary.variables],
            group_of: vec![NONE; binary.rules.len()],
            ..Self::default()
        }
    }

    /// Forgets everything, for a string of `length` tokens.
    pub fn reset(&mut self, length: usize) {
        self.awaited.drain(..).for_each(|variable| self.current[variable.index()] = NONE);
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
            for variable in self.awaited.drain(..) {
                let first = replace(&mut self.current[variable.index()], NONE);
                self.earlier.insert((variable, self.word as u32), first);
            }
            self.first_group = self.groups.len() as u32;
            self.word += 1;
        }
    }

    /// Adds the items of a prefix that ends here, one for each start in `row`. They wait for the
    /// variable of `extension`.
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

    /// The groups that wait for `variable` in word number `word`.
    #[inline]
    pub fn groups(&self, variable: Label, word: usize) -> impl Iterator<Item = &ItemGroup> {
        let first = if word == self.word {
            self.current[variable.index()]
        } else {
            self.earlier(variable, word)
        };
        let first = self.groups.get(first as usize);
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
        let earlier = self.earlier.capacity() * size_of::<((Label, u32), u32)>();
        earlier + size_of_val(&self.groups[..]) + size_of_val(&self.rows[..])
    }

    #[inline(never)]
    fn earlier(&self, variable: Label, word: usize) -> u32 {
        self.earlier.get(&(variable, word as u32)).copied().unwrap_or(NONE)
    }

    /// Opens this word's group for a binary rule. `holds_last` tells whether its first row holds
    /// the last row of the group before.
    #[inline]
    fn open_group(
        &mut self,
        Extension { binary_rule, last, target, .. }: Extension,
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
        let next = replace(&mut self.current[last.index()], id);
        if next == NONE {
            self.awaited.push(last);
        }
        let first_row = id * self.group_width as u32;
        if self.rows.len() < first_row as usize + self.group_width {
            self.rows.resize(first_row as usize + 64 * self.group_width, RowId::default());
        }
        self.groups.push(ItemGroup { target, ends: 0, breaks: 0, chain, first_row, next });
        id
    }
}
