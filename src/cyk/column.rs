//! The column of the table that is being filled: for each label, the starts of its spans that end
//! here, and which of those have yet to be followed up.

use std::collections::VecDeque;
use std::ops::Range;

use super::TABLE_MEMORY;
use super::binary::Label;
use super::rows::Row;

const ABSENT: u32 = u32::MAX;

#[derive(Debug, Default)]
pub struct Column {
    /// The place of each label in `entries`.
    places: Vec<u32>,
    entries: Vec<Entry>,
    /// For each entry, `width` words of starts and then `width` words of those followed up.
    words: Vec<u64>,
    width: usize,
    agenda: VecDeque<u32>,
    overflowed: bool,
}

#[derive(Debug)]
struct Entry {
    label: Label,
    /// The words that are not zero lie within these.
    window: Range<usize>,
    /// The words with news lie within these. An entry with news is on the agenda.
    news: Range<usize>,
}

/// Starts that are new for a label, all in one word.
pub struct News {
    pub label: Label,
    pub word: usize,
    pub starts: u64,
}

impl Column {
    pub fn new(labels: usize) -> Self {
        Self { places: vec![ABSENT; labels], ..Self::default() }
    }

    /// Empties the column, for spans that end at `end`.
    pub fn reset(&mut self, end: usize) {
        for (place, entry) in self.entries.drain(..).enumerate() {
            self.places[entry.label.index()] = ABSENT;
            let (starts, done) = self.words[2 * place * self.width..].split_at_mut(self.width);
            if entry.window.len() == 1 {
                (starts[entry.window.start], done[entry.window.start]) = (0, 0);
            } else {
                starts[entry.window.clone()].fill(0);
                done[entry.window].fill(0);
            }
        }
        self.agenda.clear();
        self.width = end / 64 + 1;
    }

    /// Adds `starts`, which is not zero, to word number `word` of the row of `label`.
    #[inline]
    pub fn add_word(&mut self, label: Label, word: usize, starts: u64) {
        let Some(place) = self.place(label, word) else { return };
        let known = &mut self.words[2 * place * self.width + word];
        if starts & !*known != 0 {
            *known |= starts;
            self.note(place, word..word + 1);
        }
    }

    #[inline]
    pub fn add_row(&mut self, label: Label, row: Row) {
        if let &[starts] = row.words {
            return self.add_word(label, row.first, starts);
        }
        let Some(place) = self.place(label, row.first) else { return };
        if row.add_to(&mut self.words[2 * place * self.width..]) {
            self.note(place, row.window());
        }
    }

    /// Takes some news off the agenda. The latest starts come first, as they lead to earlier ones.
    #[inline]
    pub fn take_news(&mut self) -> Option<News> {
        loop {
            let place = *self.agenda.front()? as usize;
            let entry = &mut self.entries[place];
            entry.news.end -= 1;
            let word = entry.news.end;
            if entry.news.is_empty() {
                self.agenda.pop_front();
            }
            let at = 2 * place * self.width + word;
            let known = self.words[at];
            let starts = known & !std::mem::replace(&mut self.words[at + self.width], known);
            if starts != 0 {
                return Some(News { label: entry.label, word, starts });
            }
        }
    }

    pub fn rows(&self) -> impl Iterator<Item = (Label, Row<'_>)> {
        self.entries.iter().enumerate().map(|(place, Entry { label, window, .. })| {
            let words = &self.words[2 * place * self.width..][window.clone()];
            (*label, Row { first: window.start, words })
        })
    }

    /// The memory in use. It is over every limit if a row had to be dropped for lack of room.
    pub fn bytes(&self) -> usize {
        if self.overflowed { usize::MAX / 2 } else { size_of_val(&self.words[..]) }
    }

    /// The place of the entry for `label`, which is made if it is new and there is room.
    #[inline]
    fn place(&mut self, label: Label, word: usize) -> Option<usize> {
        let known = self.places[label.index()];
        if known != ABSENT {
            return Some(known as usize);
        }
        let place = self.entries.len();
        let needed = 2 * (place + 1) * self.width;
        if needed > self.words.len() {
            self.grow(needed)?;
        }
        self.places[label.index()] = place as u32;
        self.entries.push(Entry { label, window: word..word + 1, news: 0..0 });
        Some(place)
    }

    #[cold]
    fn grow(&mut self, words: usize) -> Option<()> {
        self.overflowed |= TABLE_MEMORY.check((words * size_of::<u64>()) >> 20).is_err();
        (!self.overflowed).then(|| self.words.resize(words, 0))
    }

    #[inline]
    fn note(&mut self, place: usize, words: Range<usize>) {
        let cover = |old: &Range<usize>| old.start.min(words.start)..old.end.max(words.end);
        let entry = &mut self.entries[place];
        entry.window = cover(&entry.window);
        if entry.news.is_empty() {
            entry.news = words;
            self.agenda.push_back(place as u32);
        } else {
            entry.news = cover(&entry.news);
        }
    }
}
