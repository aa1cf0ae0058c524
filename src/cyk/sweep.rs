//! The engine: fills the CYK table from left to right, one column of spans for each end.
//!
//! When `C` derives the tokens from `k` to here, every start of a `B` that ends at `k` is a start
//! of `A → B C`. That is one union of bit rows, so the worst case is n³/64 word operations for each
//! rule. A [`Filter`] leaves out the spans that the start cannot use, which makes nearly
//! deterministic grammars linear. With it, the work for one token is that of Earley's algorithm:
//! scan, complete and predict.

use std::mem::take;

use super::InputToken;
use super::binary::Label;
use super::chart::Chart;
use super::column::{Column, NewStarts};
use super::limits::{STRING_LENGTH, TABLE_MEMORY};
use super::lookahead::{Class, TokenFilter};
use super::parser::{Parser, Workspace};
use super::rows::{RowId, Rows, locate};
use super::waiting::WaitingItems;
use crate::budget::{Budget, Stop};
use crate::grammar::{Terminal, Variable};

/// A workspace that has grown past this is freed rather than kept for the next string.
const IDLE_BYTES: usize = 16 << 20;

/// Steps are taken off the budget so many at a time, as asking it costs more than a step does.
const STEP_BATCH: usize = 4096;

/// Which spans are kept.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Filter {
    /// All of them, as in the textbook.
    Off,
    /// Those that fit what stands before them and the token after them.
    String,
    /// The same, but anything may follow the last token.
    Prefix,
}

/// One pass over a string.
pub struct Sweep<'p> {
    parser: &'p Parser,
    filter: Filter,
    column: Column,
    waiting: WaitingItems,
    rows: Rows,
    /// The prefixes that the next token extends: what they become, and their starts.
    scanned: Vec<(Label, RowId)>,
    /// The steps not yet taken off the budget.
    steps: usize,
    /// How many tokens the string has.
    length: usize,
    /// How many of them begin some string of the language, if there is a filter.
    pub read: usize,
}

impl Parser {
    /// Whether the start derives `tokens`.
    pub fn accepts(&self, tokens: &[InputToken], budget: &Budget) -> Result<bool, Stop> {
        Ok(Sweep::run(self, tokens, Filter::String, None, budget)?.accepted())
    }
}

impl<'p> Sweep<'p> {
    /// Fills the table, and copies its columns to `chart` if there is one.
    pub fn run(
        parser: &'p Parser,
        tokens: &[InputToken],
        filter: Filter,
        mut chart: Option<&mut Chart>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        STRING_LENGTH.check(tokens.len())?;
        let mut sweep = Self::new(parser, filter, tokens.len());
        let next = sweep.next(tokens.first());
        sweep.steps += sweep.waiting.predict(parser.binary.start, next);
        for (position, &token) in tokens.iter().enumerate() {
            let following = tokens.get(position + 1);
            let next = sweep.next(following);
            sweep.column.reset(position + 1);
            let fits = token.is_some_and(|token| sweep.scan(token, position, next));
            if !fits && filter != Filter::Off {
                break;
            }
            sweep.read += 1;
            sweep.close(next, budget)?;
            sweep.waiting.advance();
            sweep.predict(following.copied().flatten(), next);
            let copied = chart.as_mut().map_or(0, |chart| chart.push(&sweep.column));
            TABLE_MEMORY.check((sweep.bytes() + copied) >> 20)?;
            if position % 64 == 63 {
                budget.report(position, tokens.len());
            }
        }
        budget.spend(sweep.steps)?;
        Ok(sweep)
    }

    /// Whether the start derives the whole string.
    pub fn accepted(&self) -> bool {
        let start = Label::from(self.parser.binary.start);
        if self.length == 0 {
            return self.parser.binary.is_nullable(start);
        }
        self.column.labels().contains(&start) && self.column.row(start).contains(0)
    }

    /// The terminals that can follow the string, in no order and with repeats.
    pub fn expected(&self) -> impl Iterator<Item = Terminal> {
        let binary = &self.parser.binary;
        let (word, bit) = locate(self.length);
        let opens = move |&terminal: &Terminal| {
            let unit_edges = binary.unit_edges(binary.label(terminal));
            unit_edges.iter().any(|edge| self.predicted(edge.head, word) & bit != 0)
        };
        let extensions = self.column.labels().iter().flat_map(|&label| binary.extensions(label));
        let continuing = extensions.filter_map(|extension| binary.terminal(extension.last));
        (0..binary.terminals).map(Terminal::new).filter(opens).chain(continuing)
    }

    fn new(parser: &'p Parser, filter: Filter, length: usize) -> Self {
        let idle = parser.idle.lock().ok().and_then(|mut idle| idle.pop());
        let Workspace { mut column, mut waiting, mut rows } =
            idle.unwrap_or_else(|| Workspace::new(&parser.binary));
        column.reset(0);
        waiting.reset(length);
        rows.clear();
        let scanned = Vec::new();
        Self { parser, filter, column, waiting, rows, scanned, steps: 1, length, read: 0 }
    }

    /// The filter's view of the next token, which is `None` at the end of the string.
    fn next(&self, token: Option<&InputToken>) -> TokenFilter<'p> {
        let lookahead = &self.parser.lookahead;
        lookahead.next(match (self.filter, token) {
            (Filter::Off, _) | (Filter::Prefix, None) => Class::ANY,
            (_, Some(&Some(terminal))) => lookahead.class(terminal),
            (_, _) => Class::END,
        })
    }

    /// Starts a column with the spans that end in `token`, and tells whether it was expected.
    fn scan(&mut self, token: Terminal, position: usize, next: TokenFilter) -> bool {
        let mut fits = !self.scanned.is_empty();
        for &(target, row) in &self.scanned {
            if next.can_follow(target) {
                self.column.add_row(target, self.rows.get(row));
            }
        }
        self.scanned.clear();
        let (word, start) = locate(position);
        let binary = &self.parser.binary;
        let unit_edges = binary.unit_edges(binary.label(token));
        self.steps += unit_edges.len();
        for edge in unit_edges {
            if self.predicted(edge.head, word) & start != 0 {
                fits = true;
                if next.can_follow(edge.target) {
                    self.column.add_word(edge.target, word, start);
                }
            }
        }
        fits
    }

    /// Adds to the column all that follows from what it holds.
    fn close(&mut self, next: TokenFilter, budget: &Budget) -> Result<(), Stop> {
        while let Some(new) = self.column.take_new_starts() {
            self.follow_unit_edges(new, next);
            self.complete(new, next);
            if self.steps > STEP_BATCH {
                budget.spend(take(&mut self.steps))?;
            }
        }
        Ok(())
    }

    /// Applies the rules in which the new spans are the only part that is not ε.
    fn follow_unit_edges(
        &mut self,
        NewStarts { label, word, starts }: NewStarts,
        next: TokenFilter,
    ) {
        let unit_edges = self.parser.binary.unit_edges(label);
        self.steps += 4 + unit_edges.len();
        for edge in unit_edges {
            let starts = starts & self.predicted(edge.head, word);
            if starts != 0 && next.can_follow(edge.target) {
                self.column.add_word(edge.target, word, starts);
            }
        }
    }

    /// Joins the new spans of a variable to the prefixes that end where they start.
    fn complete(&mut self, NewStarts { label, word, starts }: NewStarts, next: TokenFilter) {
        let Some(variable) = self.parser.binary.variable(label) else { return };
        for group in self.waiting.groups(variable, word) {
            self.steps += 1;
            if group.ends & starts != 0 && next.can_follow(group.target) {
                for row in self.waiting.rows(group, starts, &self.rows) {
                    self.steps += 2 + row.words.len() / 8;
                    self.column.add_row(group.target, row);
                }
            }
        }
    }

    /// Sets each prefix of the finished column to wait for the symbols that can come next.
    fn predict(&mut self, token: InputToken, next: TokenFilter) {
        let binary = &self.parser.binary;
        let token = token.map(|token| binary.label(token));
        for &label in self.column.labels().iter().filter(|&&label| binary.variable(label).is_none())
        {
            let mut rest = binary.extensions(label);
            self.steps += 2 + rest.len().min(binary.variables) / 2;
            let row = self.rows.push(self.column.row(label));
            while let [extension, others @ ..] = rest
                && let Some(variable) = binary.variable(extension.last)
            {
                rest = others;
                if next.can_begin(variable) {
                    self.steps += 4 + self.waiting.predict(variable, next);
                    self.waiting.add(*extension, row, &self.rows);
                }
            }
            let Some(token) = token else { continue };
            let from = rest.partition_point(|extension| extension.last < token);
            for extension in rest[from..].iter().take_while(|extension| extension.last == token) {
                self.scanned.push((extension.target, row));
            }
        }
    }

    /// The positions in word number `word` at which the filter lets `head` start.
    #[inline]
    fn predicted(&self, head: Variable, word: usize) -> u64 {
        if self.filter == Filter::Off { u64::MAX } else { self.waiting.predicted(head, word) }
    }

    fn bytes(&self) -> usize {
        self.column.bytes() + self.waiting.bytes() + self.rows.bytes()
    }
}

impl Drop for Sweep<'_> {
    fn drop(&mut self) {
        if self.bytes() <= IDLE_BYTES
            && !std::thread::panicking()
            && let Ok(mut idle) = self.parser.idle.lock()
        {
            let Self { column, waiting, rows, .. } = self;
            idle.push(Workspace { column: take(column), waiting: take(waiting), rows: take(rows) });
        }
    }
}
