//! The columns of a filled table, kept for the questions that look back at them.

use super::binary::Label;
use super::column::Column;
use super::rows::{Row, RowId, Rows};

#[derive(Debug, Default)]
pub struct Chart {
    rows: Rows,
    /// The columns end to end, each sorted by label.
    entries: Vec<(Label, RowId)>,
    /// Where the column of the spans that end with each token stops in `entries`.
    column_ends: Vec<usize>,
}

impl Chart {
    /// Adds the next column, and returns the bytes now in use.
    pub fn push(&mut self, column: &Column) -> usize {
        let from = self.entries.len();
        self.entries.extend(
            column.labels().iter().map(|&label| (label, self.rows.push(column.row(label)))),
        );
        self.entries[from..].sort_unstable_by_key(|&(label, _)| label);
        self.column_ends.push(self.entries.len());
        self.rows.bytes() + size_of_val(&self.entries[..])
    }

    /// The starts of the spans of `label` that end at `end` and are not empty.
    pub fn starts(&self, label: Label, end: usize) -> Row<'_> {
        let entries = self.entries_at(end);
        let found = entries.binary_search_by_key(&label, |&(label, _)| label);
        found.map_or(Row::default(), |at| self.rows.get(entries[at].1))
    }

    /// The rows of the spans that end at `end`, in the order of their labels.
    pub fn column(&self, end: usize) -> impl Iterator<Item = (Label, Row<'_>)> + Clone {
        self.entries_at(end).iter().map(|&(label, row)| (label, self.rows.get(row)))
    }

    fn entries_at(&self, end: usize) -> &[(Label, RowId)] {
        let stop = |end: usize| end.checked_sub(1).map_or(0, |last| self.column_ends[last]);
        &self.entries[stop(end.saturating_sub(1))..stop(end)]
    }
}
