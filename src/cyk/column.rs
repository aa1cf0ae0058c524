//! The column of the table that is being filled: for each label, the starts of its spans that end
//! here, and which of those have yet to be followed up.
//!
//! Most rows lie within one word, and are kept in their slot. One that outgrows it becomes *wide*.

use std::ops::Range;

use super::binary::{BinaryGrammar, Label};
use super::limits::TABLE_MEMORY;
use super::rows::Row;

#[derive(Debug, Default)]
pub struct Column {
    /// By label.
    slots: Vec<Slot>,
    /// The labels that have a row.
    present: Vec<Label>,
    /// The labels with pending starts, of which the first `handled` have been taken.
    agenda: Vec<Label>,
    handled: usize,
    wide: Vec<Wide>,
    /// For each wide row, `width` words of starts and then `width` words of those followed up.
    words: Vec<u64>,
    width: usize,
    /// A row was dropped for lack of room, so the column is wrong and the sweep must stop.
    overflowed: bool,
}

#[derive(Debug, Clone, Copy)]
struct Slot {
    starts: u64,
    /// Those of `starts` that have yet to be followed up.
    pending: u64,
    /// The word of `starts`, or [`ABSENT`], or [`WIDE`] plus the row's place among the wide ones.
    word: u32,
    /// Whether anything in this column can follow from the label.
    leads_on: bool,
}

const ABSENT: u32 = u32::MAX;
const WIDE: u32 = 1 << 31;

#[derive(Debug)]
struct Wide {
    /// The words that are not zero lie within these.
    window: Range<usize>,
    /// The words with pending starts lie within these.
    pending: Range<usize>,
}

/// Starts that are new for a label, all in one word.
#[derive(Clone, Copy)]
pub struct NewStarts {
    pub label: Label,
    pub word: usize,
    pub starts: u64,
}

impl Column {
    pub fn new(binary: &BinaryGrammar) -> Self {
        let slot =
            |label| Slot { starts: 0, pending: 0, word: ABSENT, leads_on: binary.leads_on(label) };
        Self { slots: (0..binary.labels()).map(Label::new).map(slot).collect(), ..Self::default() }
    }

    /// Empties the column, for spans that end at `end`.
    #[inline]
    pub fn reset(&mut self, end: usize) {
        for label in &self.present {
            self.slots[label.index()].word = ABSENT;
        }
        while let Some(Wide { window, .. }) = self.wide.pop() {
            let (starts, done) = self.halves(self.wide.len());
            starts[window.clone()].fill(0);
            done[window].fill(0);
        }
        self.present.clear();
        self.agenda.clear();
        self.handled = 0;
        self.width = end / 64 + 1;
    }

    /// Adds `starts`, which is not zero, to word number `word` of the row of `label`.
    #[inline(always)]
    pub fn add_word(&mut self, label: Label, word: usize, starts: u64) {
        let slot = &mut self.slots[label.index()];
        if slot.word == ABSENT {
            (slot.starts, slot.pending, slot.word) = (starts, starts, word as u32);
            self.present.push(label);
            if slot.leads_on {
                self.agenda.push(label);
            }
        } else if slot.word == word as u32 {
            let new = starts & !slot.starts;
            if slot.pending == 0 && new != 0 {
                self.agenda.push(label);
            }
            slot.starts |= new;
            slot.pending |= new;
        } else {
            self.add_wide(label, Row { first: word, words: &[starts] });
        }
    }

    #[inline(always)]
    pub fn add_row(&mut self, label: Label, row: Row) {
        match *row.words {
            [starts] => self.add_word(label, row.first, starts),
            _ => self.add_wide(label, row),
        }
    }

    /// Takes some pending starts off the agenda.
    #[inline(always)]
    pub fn take_new_starts(&mut self) -> Option<NewStarts> {
        loop {
            let label = *self.agenda.get(self.handled)?;
            let slot = &mut self.slots[label.index()];
            if slot.word < WIDE {
                self.handled += 1;
                let starts = std::mem::take(&mut slot.pending);
                return Some(NewStarts { label, word: slot.word as usize, starts });
            }
            let place = (slot.word - WIDE) as usize;
            let (word, starts) = self.take_wide_new_starts(place);
            if starts != 0 {
                return Some(NewStarts { label, word, starts });
            }
        }
    }

    pub fn labels(&self) -> &[Label] {
        &self.present
    }

    /// The row of one of [`Column::labels`].
    #[inline]
    pub fn row(&self, label: Label) -> Row<'_> {
        let slot = &self.slots[label.index()];
        let Some(place) = slot.word.checked_sub(WIDE) else {
            return Row { first: slot.word as usize, words: std::slice::from_ref(&slot.starts) };
        };
        let window = self.wide[place as usize].window.clone();
        Row { first: window.start, words: &self.words[2 * place as usize * self.width..][window] }
    }

    /// The memory in use. It is over every limit if a row had to be dropped for lack of room.
    pub fn bytes(&self) -> usize {
        if self.overflowed { usize::MAX / 2 } else { size_of_val(&self.words[..]) }
    }

    fn add_wide(&mut self, label: Label, row: Row) {
        let Some(place) = self.widen(label, row.first) else { return };
        if !row.add_to(self.halves(place).0) {
            return;
        }
        let cover = |old: &Range<usize>| old.start.min(row.first)..old.end.max(row.window().end);
        let wide = &mut self.wide[place];
        wide.window = cover(&wide.window);
        if !wide.pending.is_empty() {
            wide.pending = cover(&wide.pending);
        } else if self.slots[label.index()].leads_on {
            wide.pending = row.window();
            self.agenda.push(label);
        }
    }

    /// The place of the wide row of `label`, or `None` if there is no room for it. An absent row
    /// gets its window at `first`.
    fn widen(&mut self, label: Label, first: usize) -> Option<usize> {
        let Slot { starts, pending, word, .. } = self.slots[label.index()];
        let (word, starts, pending) = match word {
            ABSENT => (first, 0, 0),
            WIDE.. => return Some((word - WIDE) as usize),
            _ => (word as usize, starts, pending),
        };
        let place = self.wide.len();
        let needed = 2 * (place + 1) * self.width;
        if needed > self.words.len() {
            self.overflowed |= TABLE_MEMORY.check((needed * size_of::<u64>()) >> 20).is_err();
            (!self.overflowed).then(|| self.words.resize(needed, 0))?;
        }
        if starts == 0 {
            self.present.push(label);
        }
        let (all, done) = self.halves(place);
        (all[word], done[word]) = (starts, starts & !pending);
        self.wide
            .push(Wide { window: word..word + 1, pending: word..word + usize::from(pending != 0) });
        self.slots[label.index()].word = WIDE + place as u32;
        Some(place)
    }

    /// The latest starts come first, as they lead to earlier ones.
    fn take_wide_new_starts(&mut self, place: usize) -> (usize, u64) {
        let pending = &mut self.wide[place].pending;
        pending.end -= 1;
        self.handled += usize::from(pending.start == pending.end);
        let word = pending.end;
        let (starts, done) = self.halves(place);
        (word, starts[word] & !std::mem::replace(&mut done[word], starts[word]))
    }

    /// The starts of a wide row, and those of them that have been followed up.
    fn halves(&mut self, place: usize) -> (&mut [u64], &mut [u64]) {
        self.words[2 * place * self.width..].split_at_mut(self.width)
    }
}
