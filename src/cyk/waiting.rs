//! What the part of the string that has been read is waiting for: the half of the filter that
//! looks left, and the index by which a variable finds the prefixes that it extends.
//!
//! Both are kept for 64 positions at a time, so that a word of a row is handled in one go. The
//! word that is being read has an entry for every variable, and earlier ones only for those wanted.

use std::cell::Cell;
use std::mem::replace;

use rustc_hash::FxHashMap;

use super::binary::{Binary, Extension, Label};
use super::lookahead::Next;
use super::rows::{Row, RowId, Rows, below, highest, locate};
use crate::grammar::Variable;

const NONE: u32 = u32::MAX;

#[derive(Debug, Default)]
pub struct Waiting {
    /// The word of the position that has been reached, and its bit there.
    word: usize,
    bit: u64,
    /// By variable, for this word.
    current: Vec<Demand>,
    earlier: FxHashMap<(Variable, u32), Demand>,
    /// The variables wanted in this word, once for each position.
    marked: Vec<Variable>,
    lanes: Vec<Lane>,
    /// The first lane of this word.
    first_lane: u32,
    /// The last lane of each join.
    lane_of: Vec<u32>,
    /// The joins that have a lane.
    joins: Vec<u32>,
    /// A chain is a run of one join's lanes, each of which begins with a row that holds all the
    /// rows before it. This is when such a row was last given out (`word` and `bit`), and the
    /// `first_row` of its lane.
    chains: Vec<Cell<(usize, u64, u32)>>,
    /// The rows of all lanes, `lane_width` for each. Only those at its `ends` mean anything.
    rows: Vec<RowId>,
    lane_width: usize,
}

/// Where one variable is wanted, within one word of positions.
#[derive(Debug, Clone, Copy)]
struct Demand {
    positions: u64,
    first_lane: u32,
}

const NO_DEMAND: Demand = Demand { positions: 0, first_lane: NONE };

/// The rows of one join's prefix that end within one word of positions.
#[derive(Debug)]
pub struct Lane {
    pub target: Label,
    /// The positions at which a row ends.
    pub ends: u64,
    /// Those of `ends` whose row does not hold all of the row before it.
    breaks: u64,
    /// Its place in `chains`, if it is in one.
    chain: u32,
    /// Where its rows begin in `rows`.
    first_row: u32,
    /// The next lane that waits for the same variable in the same word.
    next: u32,
}

impl Waiting {
    pub fn new(binary: &Binary) -> Self {
        Self {
            current: vec![NO_DEMAND; binary.variables],
            lane_of: vec![NONE; binary.joins.len()],
            ..Self::default()
        }
    }

    /// Forgets everything, for a string of `length` tokens.
    pub fn reset(&mut self, length: usize) {
        self.marked.drain(..).for_each(|variable| self.current[variable.index()] = NO_DEMAND);
        self.joins.drain(..).for_each(|join| self.lane_of[join as usize] = NONE);
        self.earlier.clear();
        self.lanes.clear();
        self.chains.clear();
        self.first_lane = 0;
        self.lane_width = (length + 1).min(64);
        (self.word, self.bit) = locate(0);
    }

    /// Moves on to the next position.
    #[inline]
    pub fn advance(&mut self) {
        self.bit = self.bit.rotate_left(1);
        if self.bit == 1 {
            for variable in self.marked.drain(..) {
                let demand = replace(&mut self.current[variable.index()], NO_DEMAND);
                if demand.positions != 0 {
                    self.earlier.insert((variable, self.word as u32), demand);
                }
            }
            self.first_lane = self.lanes.len() as u32;
            self.word += 1;
        }
    }

    /// Notes that `variable` is wanted here, and so is every variable that can begin it with the
    /// next token. Returns the steps taken.
    #[inline]
    pub fn want(&mut self, variable: Variable, next: Next) -> usize {
        let is_new = self.current[variable.index()].positions & self.bit == 0;
        if is_new { self.predict(variable, next) } else { 0 }
    }

    #[inline(never)]
    fn predict(&mut self, variable: Variable, next: Next) -> usize {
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

    /// Notes that `row`, of a prefix that ends here, waits for the variable of `extension`, which
    /// is already wanted.
    #[inline]
    pub fn wait(&mut self, extension: Extension, row: RowId, rows: &Rows) {
        let mut id = self.lane_of[extension.join as usize];
        let holds_last = self.lanes.get(id as usize).is_some_and(|lane| {
            let last = self.rows[lane.first_row as usize + highest(lane.ends)];
            rows.get(last).is_subset(rows.get(row))
        });
        if id == NONE || id < self.first_lane {
            id = self.open_lane(extension, holds_last);
        } else if !holds_last {
            self.lanes[id as usize].breaks |= self.bit;
        }
        let lane = &mut self.lanes[id as usize];
        lane.ends |= self.bit;
        self.rows[lane.first_row as usize + highest(self.bit)] = row;
    }

    /// The positions in word number `word` at which `variable` is wanted.
    #[inline]
    pub fn wanted(&self, variable: Variable, word: usize) -> u64 {
        self.demand(variable, word).positions
    }

    /// The lanes that wait for `variable` in word number `word`.
    #[inline]
    pub fn lanes(&self, variable: Variable, word: usize) -> impl Iterator<Item = &Lane> {
        let first = self.lanes.get(self.demand(variable, word).first_lane as usize);
        std::iter::successors(first, |lane| self.lanes.get(lane.next as usize))
    }

    /// Rows whose union is that of the lane's rows at `ends`, but for those that lie within a row
    /// already given for this column. That makes `S → SS` quadratic, not cubic.
    #[inline]
    pub fn rows<'r>(
        &self,
        lane: &Lane,
        ends: u64,
        rows: &'r Rows,
    ) -> impl Iterator<Item = Row<'r>> {
        let mut to_give = ends & lane.ends;
        if let Some(chain) = self.chains.get(lane.chain as usize) {
            let now = |first_row| (self.word, self.bit, first_row);
            if chain.get() > now(lane.first_row) {
                // A later lane of the chain has given a row that holds all of these.
                to_give = 0;
            } else if to_give.trailing_zeros() < lane.breaks.trailing_zeros() {
                chain.set(now(lane.first_row));
            }
        }
        std::iter::from_fn(move || {
            let place = (to_give != 0).then(|| highest(to_give))?;
            // This row holds those before it, back to the last break.
            to_give &= below(highest(lane.breaks & (u64::MAX >> (63 - place))));
            Some(rows.get(self.rows[lane.first_row as usize + place]))
        })
    }

    pub fn bytes(&self) -> usize {
        let earlier = self.earlier.capacity() * size_of::<((Variable, u32), Demand)>();
        earlier
            + size_of_val(&self.marked[..])
            + size_of_val(&self.lanes[..])
            + size_of_val(&self.rows[..])
    }

    #[inline(always)]
    fn demand(&self, variable: Variable, word: usize) -> Demand {
        if word == self.word {
            self.current[variable.index()]
        } else {
            self.earlier_demand(variable, word)
        }
    }

    #[inline(never)]
    fn earlier_demand(&self, variable: Variable, word: usize) -> Demand {
        *self.earlier.get(&(variable, word as u32)).unwrap_or(&NO_DEMAND)
    }

    /// Opens this word's lane for a join, whose first row may hold the last of the lane before.
    #[inline]
    fn open_lane(&mut self, Extension { join, last, target }: Extension, holds_last: bool) -> u32 {
        let id = self.lanes.len() as u32;
        let mut chain = NONE;
        match self.lanes.get_mut(replace(&mut self.lane_of[join as usize], id) as usize) {
            None => self.joins.push(join),
            Some(before) if holds_last && before.breaks == 0 => {
                if before.chain == NONE {
                    before.chain = self.chains.len() as u32;
                    self.chains.push(Cell::default());
                }
                chain = before.chain;
            }
            Some(_) => {}
        }
        let next = replace(&mut self.current[last.index()].first_lane, id);
        let first_row = id * self.lane_width as u32;
        if self.rows.len() < first_row as usize + self.lane_width {
            self.rows.resize(first_row as usize + 64 * self.lane_width, RowId::default());
        }
        self.lanes.push(Lane { target, ends: 0, breaks: 0, chain, first_row, next });
        id
    }
}
