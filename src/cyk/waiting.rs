//! What the part of the string that has been read is waiting for: the half of the filter that
//! looks left, and the index by which a variable finds the prefixes that it extends.
//!
//! Both are kept for 64 positions at a time, so that a word of a row is handled in one go.

use rustc_hash::FxHashMap;

use super::binary::{Binary, Extension, Label};
use super::lookahead::Next;
use super::rows::{Row, RowId, Rows, below, highest, locate};
use crate::grammar::Variable;

const NONE: u32 = u32::MAX;

#[derive(Debug, Default)]
pub struct Waiting {
    /// For each variable, the demand in the last word that has any.
    latest: Vec<Demand>,
    earlier: FxHashMap<(Variable, u32), Demand>,
    /// The variables that have had a demand.
    wanted: Vec<Variable>,
    lanes: Vec<Lane>,
    /// The last lane of each join.
    lane_of: Vec<u32>,
    /// The rows of all lanes, `lane_width` for each.
    rows: Vec<RowId>,
    lane_width: usize,
    pending: Vec<Variable>,
}

/// Where one variable is wanted, within one word of positions.
#[derive(Debug, Clone, Copy)]
struct Demand {
    word: u32,
    first_lane: u32,
    positions: u64,
}

const NO_DEMAND: Demand = Demand { word: 0, first_lane: NONE, positions: 0 };

/// The rows of one join's prefix that end within one word of positions.
#[derive(Debug)]
pub struct Lane {
    pub target: Label,
    /// The positions at which a row ends.
    pub ends: u64,
    /// Those of `ends` whose row does not hold all of the row before it.
    breaks: u64,
    join: u32,
    word: u32,
    first_row: u32,
    next: u32,
}

impl Waiting {
    pub fn new(binary: &Binary) -> Self {
        Self {
            latest: vec![NO_DEMAND; binary.variables],
            lane_of: vec![NONE; binary.joins.len()],
            ..Self::default()
        }
    }

    /// Forgets everything, for a string of `length` tokens.
    pub fn reset(&mut self, length: usize) {
        self.wanted.drain(..).for_each(|variable| self.latest[variable.index()] = NO_DEMAND);
        self.lanes.drain(..).for_each(|lane| self.lane_of[lane.join as usize] = NONE);
        self.earlier.clear();
        self.rows.clear();
        self.lane_width = (length + 1).min(64);
    }

    /// Notes that `variable` is wanted at `position`, and so is every variable that can begin it
    /// with the next token. Returns the steps taken.
    #[inline]
    pub fn want(
        &mut self,
        variable: Variable,
        position: usize,
        binary: &Binary,
        next: Next,
    ) -> usize {
        let mut steps = 0;
        let mut head = self.mark(variable, position).then_some(variable);
        while let Some(corners) = head.map(|head| binary.corners(head)) {
            steps += corners.len();
            for &corner in corners {
                if next.can_begin(corner) && self.mark(corner, position) {
                    self.pending.push(corner);
                }
            }
            head = self.pending.pop();
        }
        steps
    }

    /// Notes that `row`, of a prefix that ends at `position`, waits for the variable of
    /// `extension`, which is already wanted there.
    #[inline]
    pub fn wait(&mut self, extension: Extension, position: usize, row: RowId, rows: &Rows) {
        let (word, bit) = locate(position);
        let known = self.lane_of[extension.join as usize] as usize;
        let lane = match self.lanes.get_mut(known) {
            Some(lane) if lane.word as usize == word => {
                let before = self.rows[lane.first_row as usize + highest(lane.ends)];
                if !rows.get(before).is_subset(rows.get(row)) {
                    lane.breaks |= bit;
                }
                lane
            }
            _ => self.open_lane(extension, word),
        };
        lane.ends |= bit;
        let at = lane.first_row as usize + position % 64;
        self.rows[at] = row;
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

    /// Rows whose union is that of the lane's rows at `ends`. A row that lies within a later one
    /// is skipped, which spares a highly ambiguous grammar 63 of every 64 unions.
    #[inline]
    pub fn rows<'r>(
        &self,
        lane: &Lane,
        ends: u64,
        rows: &'r Rows,
    ) -> impl Iterator<Item = Row<'r>> {
        let mut left = ends & lane.ends;
        std::iter::from_fn(move || {
            let place = (left != 0).then(|| highest(left))?;
            left &= below(highest(lane.breaks & (u64::MAX >> (63 - place))));
            Some(rows.get(self.rows[lane.first_row as usize + place]))
        })
    }

    pub fn bytes(&self) -> usize {
        let earlier = self.earlier.capacity() * size_of::<((Variable, u32), Demand)>();
        earlier + size_of_val(&self.lanes[..]) + size_of_val(&self.rows[..])
    }

    #[inline]
    fn demand(&self, variable: Variable, word: usize) -> Demand {
        let latest = self.latest[variable.index()];
        if latest.word as usize == word {
            return latest;
        }
        *self.earlier.get(&(variable, word as u32)).unwrap_or(&NO_DEMAND)
    }

    /// Marks `variable` alone as wanted at `position`, and tells whether that is new.
    #[inline]
    fn mark(&mut self, variable: Variable, position: usize) -> bool {
        let (word, bit) = locate(position);
        let demand = &mut self.latest[variable.index()];
        if demand.positions == 0 {
            self.wanted.push(variable);
        } else if demand.word as usize != word {
            self.earlier.insert((variable, demand.word), std::mem::replace(demand, NO_DEMAND));
        }
        let new = demand.positions & bit == 0;
        demand.word = word as u32;
        demand.positions |= bit;
        new
    }

    fn open_lane(&mut self, Extension { join, last, target }: Extension, word: usize) -> &mut Lane {
        let id = self.lanes.len() as u32;
        self.lane_of[join as usize] = id;
        let next = std::mem::replace(&mut self.latest[last.index()].first_lane, id);
        let first_row = self.rows.len() as u32;
        self.rows.resize(self.rows.len() + self.lane_width, RowId::default());
        let word = word as u32;
        self.lanes.push_mut(Lane { target, ends: 0, breaks: 0, join, word, first_row, next })
    }
}
