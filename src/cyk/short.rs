//! The [sweep](super::sweep) for a string of fewer than 64 tokens, which nearly every sentence is.
//!
//! Each row of starts is then one word. So nothing has to be looked up by word or tested for
//! lying within another row, and the table is filled in half the time.

use std::mem::replace;

use multiversion::multiversion;

use super::InputToken;
use super::binary::{BinaryGrammar, Extension, Label};
use super::chart::Chart;
use super::limits::TABLE_MEMORY;
use super::lookahead::{Ascent, LookaheadFilter, TokenFilter};
use super::prediction::Predictions;
use super::rows::Row;
use crate::budget::{Budget, Stop};

/// The most tokens. Position 63, after the last of them, still has a bit.
pub const SHORT_STRING: usize = 63;

const NO_ITEM: u32 = u32::MAX;

/// The memory in which one short string is parsed.
#[derive(Debug)]
pub struct ShortSweep {
    column: ShortColumn,
    waiting: ShortItems,
    predictions: Predictions,
    /// The prefixes that the next token extends: what they become, and their starts.
    scanned: Vec<(Label, u64)>,
}

/// The spans that end at one position.
#[derive(Debug)]
struct ShortColumn {
    /// By label.
    slots: Vec<ShortSlot>,
    leads_on: Vec<bool>,
    /// How many of the labels are variables.
    variable_count: usize,
    /// The labels with a slot in use, in three kinds. The next token cannot follow the refused ones.
    variables: Vec<Label>,
    prefixes: Vec<Label>,
    refused: Vec<Label>,
    /// The spans that have yet to be followed up.
    agenda: Vec<(Label, u64)>,
}

#[derive(Debug, Clone, Copy, Default)]
struct ShortSlot {
    starts: u64,
    /// The starts that call for no work when they are added again. Most additions stop at this test.
    known: u64,
}

/// The prefixes that wait for a variable, in one list for each variable and position.
#[derive(Debug)]
struct ShortItems {
    /// By variable: the positions at which it has a list, and the first item of each.
    positions: Vec<u64>,
    firsts: Vec<[u32; 64]>,
    /// The variables with a list, once for each.
    awaited: Vec<Label>,
    items: Vec<ShortItem>,
    /// By goal: the number of its last item. The numbers go on from one string to the next, so
    /// nothing has to be cleared.
    last_of_goal: Vec<u64>,
    /// The number of the first of `items`.
    first_number: u64,
}

#[derive(Debug, Clone, Copy)]
struct ShortItem {
    starts: u64,
    target: Label,
    next: u32,
}

impl ShortSweep {
    pub fn new(binary: &BinaryGrammar, lookahead: &LookaheadFilter) -> Self {
        let column = ShortColumn {
            slots: vec![ShortSlot::default(); binary.labels()],
            leads_on: (0..binary.labels())
                .map(|label| binary.leads_on(Label::new(label)))
                .collect(),
            variable_count: binary.variables,
            variables: Vec::new(),
            prefixes: Vec::new(),
            refused: Vec::new(),
            agenda: Vec::new(),
        };
        let waiting = ShortItems {
            positions: vec![0; binary.variables],
            firsts: vec![[0; 64]; binary.variables],
            awaited: Vec::new(),
            items: Vec::new(),
            last_of_goal: vec![0; binary.rules.len()],
            first_number: 1,
        };
        Self { column, waiting, predictions: Predictions::new(lookahead), scanned: Vec::new() }
    }

    /// Whether the start derives `tokens`, of which there are 1 to [`SHORT_STRING`]. The columns are
    /// copied to `chart` if there is one.
    pub fn run(
        &mut self,
        binary: &BinaryGrammar,
        lookahead: &LookaheadFilter,
        tokens: &[InputToken],
        mut chart: Option<&mut Chart>,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        self.waiting.reset();
        self.scanned.clear();
        budget.spend(self.predictions.reset(binary.start, lookahead.before(tokens.first())))?;
        for (position, &token) in tokens.iter().enumerate() {
            let Some(token) = token else { return Ok(false) };
            let (following, end) = (tokens.get(position + 1), position + 1);
            let next = lookahead.before(following);
            self.column.clear();
            for (target, starts) in self.scanned.drain(..) {
                self.column.add(target, starts, || next.can_follow(target));
            }
            self.column.agenda.push((binary.label(token), 1 << position));
            let mut steps =
                close(&mut self.column, &self.waiting, self.predictions.current(), next);
            if let Some(&Some(token)) = following {
                if self.column.prefixes.is_empty() {
                    return Ok(false);
                }
                steps += wait(self, binary, end, binary.continuing(token), next);
                steps += self.predictions.close(1 << end, next);
            }
            let copied = chart.as_mut().map_or(0, |chart| self.column.copy_to(chart));
            TABLE_MEMORY.check((self.bytes() + copied) >> 20)?;
            budget.spend(steps)?;
        }
        Ok(self.column.slots[binary.start.index()].starts & 1 != 0)
    }

    /// The memory that has grown with the string.
    pub fn bytes(&self) -> usize {
        size_of_val(&self.waiting.items[..])
    }
}

/// Adds to the column all that follows from its agenda. Returns the steps taken.
#[multiversion(targets("x86_64+bmi1+bmi2"))]
fn close(
    column: &mut ShortColumn,
    waiting: &ShortItems,
    predicted: &[u64],
    next: TokenFilter,
) -> usize {
    let (items, mut steps) = (&waiting.items[..], 0);
    while let Some((label, starts)) = column.agenda.pop() {
        steps += 4 + next.for_ascents(label, |Ascent { region, target }| {
            if let starts @ 1.. = starts & predicted[region.index()] {
                column.add(target, starts, || true);
            }
        });
        let Some(positions) = waiting.positions.get(label.index()) else { continue };
        let (mut left, firsts) = (starts & positions, &waiting.firsts[label.index()]);
        while left != 0 {
            let mut id = firsts[left.trailing_zeros() as usize % 64];
            left &= left - 1;
            while let Some(item) = items.get(id as usize) {
                column.add(item.target, item.starts, || next.can_follow(item.target));
                (id, steps) = (item.next, steps + 1);
            }
        }
    }
    steps
}

/// Sets each prefix of the finished column to wait for the symbols that begin with `token`, which
/// comes at `position`. Returns the steps taken.
#[multiversion(targets("x86_64+bmi1+bmi2"))]
fn wait(
    sweep: &mut ShortSweep,
    binary: &BinaryGrammar,
    position: usize,
    token: Option<Label>,
    next: TokenFilter,
) -> usize {
    let ShortSweep { column, waiting, predictions, scanned } = sweep;
    let ShortItems { positions, firsts, awaited, items, last_of_goal, first_number } = waiting;
    let (positions, firsts, last_of_goal) =
        (&mut positions[..], &mut firsts[..], &mut last_of_goal[..]);
    let (first_number, bit, mut steps) = (*first_number, 1 << position, 0);
    let first_here = first_number + items.len() as u64;
    for &prefix in &column.prefixes {
        let starts = column.slots[prefix.index()].starts;
        steps += 4 * next.for_extensions(prefix, |Extension { goal, last, target, .. }| {
            let number = &mut last_of_goal[goal as usize];
            if *number >= first_here {
                items[(*number - first_number) as usize].starts |= starts;
                return;
            }
            *number = first_number + items.len() as u64;
            let first = &mut firsts[last.index()][position % 64];
            if positions[last.index()] & bit == 0 {
                positions[last.index()] |= bit;
                *first = NO_ITEM;
                awaited.push(last);
                predictions.mark(next.region(last), bit);
            }
            let next = replace(first, items.len() as u32);
            items.push(ShortItem { starts, target, next });
        });
        binary.for_extensions_by(prefix, token, |it| scanned.push((it.target, starts)));
    }
    steps
}

impl ShortColumn {
    fn clear(&mut self) {
        let slots = &mut self.slots[..];
        for labels in [&mut self.variables, &mut self.prefixes, &mut self.refused] {
            labels.iter().for_each(|label| slots[label.index()] = ShortSlot::default());
            labels.clear();
        }
    }

    /// Adds `starts`, which is not zero. `is_wanted` is asked only if the label has no row yet.
    #[inline(always)]
    fn add(&mut self, label: Label, starts: u64, is_wanted: impl FnOnce() -> bool) {
        let slot = &mut self.slots[label.index()];
        slot.starts |= starts;
        if starts & !slot.known == 0 {
            return;
        }
        if slot.known == 0 {
            if !is_wanted() {
                *slot = ShortSlot { starts: 0, known: u64::MAX };
                return self.refused.push(label);
            } else if label.index() < self.variable_count {
                self.variables.push(label);
            } else {
                self.prefixes.push(label);
                if !self.leads_on[label.index()] {
                    slot.known = u64::MAX;
                    return;
                }
            }
        }
        self.agenda.push((label, slot.starts & !replace(&mut slot.known, slot.starts)));
    }

    fn copy_to(&self, chart: &mut Chart) -> usize {
        let starts = |label: Label| std::slice::from_ref(&self.slots[label.index()].starts);
        chart.push(&[&self.variables, &self.prefixes], |label| Row {
            first: 0,
            words: starts(label),
        })
    }
}

impl ShortItems {
    fn reset(&mut self) {
        self.awaited.drain(..).for_each(|variable| self.positions[variable.index()] = 0);
        self.first_number += self.items.len() as u64;
        self.items.clear();
    }
}
