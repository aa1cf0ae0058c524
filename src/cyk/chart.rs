//! The columns of a filled table, kept for the questions that look back at them.

use std::ops::Range;

use super::binary::Label;
use super::rows::{Row, RowId, Rows, locate};

#[derive(Debug, Default)]
pub struct Chart {
    rows: Rows,
    /// The columns end to end, each sorted by label.
    labels: Vec<Label>,
    row_ids: Vec<RowId>,
    /// Where the column of the spans that end with each token stops.
    column_ends: Vec<usize>,
}

impl Chart {
    /// Adds the next column, with the `row` of each of `labels`. Returns the bytes now in use.
    pub fn push<'r>(&mut self, labels: &[&[Label]], row: impl Fn(Label) -> Row<'r>) -> usize {
        let from = self.labels.len();
        labels.iter().for_each(|labels| self.labels.extend_from_slice(labels));
        self.labels[from..].sort_unstable();
        self.row_ids.extend(self.labels[from..].iter().map(|&label| self.rows.push(row(label))));
        self.column_ends.push(self.labels.len());
        self.rows.bytes() + size_of_val(&self.labels[..]) + size_of_val(&self.row_ids[..])
    }

    /// The table of a string of `length` tokens with just these spans: each an end, a label and a
    /// start.
    pub fn of_spans(mut spans: Vec<(usize, Label, usize)>, length: usize) -> Self {
        spans.sort_unstable();
        let mut chart = Self::default();
        for row in spans.chunk_by(|one, next| (one.0, one.1) == (next.0, next.1)) {
            let (end, label, first) = (row[0].0, row[0].1, locate(row[0].2).0);
            let mut words = vec![0; locate(row[row.len() - 1].2).0 + 1 - first];
            row.iter()
                .map(|span| locate(span.2))
                .for_each(|(word, bit)| words[word - first] |= bit);
            chart.column_ends.resize(end - 1, chart.labels.len());
            chart.labels.push(label);
            chart.row_ids.push(chart.rows.push(Row { first, words: &words }));
        }
        chart.column_ends.resize(length, chart.labels.len());
        chart
    }

    pub fn all_rows(&self) -> impl ExactSizeIterator<Item = Row<'_>> {
        self.row_ids.iter().map(|&row| self.rows.get(row))
    }

    /// The starts of the spans of `label` that end at `end` and are not empty.
    pub fn starts(&self, label: Label, end: usize) -> Row<'_> {
        let places = self.places(end);
        let found = self.labels[places.clone()].binary_search(&label);
        found.map_or(Row::default(), |at| self.rows.get(self.row_ids[places.start + at]))
    }

    /// The rows of the spans that end at `end`, in the order of their labels.
    pub fn column(&self, end: usize) -> impl Iterator<Item = (Label, Row<'_>)> + Clone {
        let rows = self.row_ids[self.places(end)].iter().map(|&row| self.rows.get(row));
        self.labels[self.places(end)].iter().copied().zip(rows)
    }

    fn places(&self, end: usize) -> Range<usize> {
        let stop = |end: usize| end.checked_sub(1).map_or(0, |last| self.column_ends[last]);
        stop(end.saturating_sub(1))..stop(end)
    }
}
