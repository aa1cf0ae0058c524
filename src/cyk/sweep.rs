//! Fills the CYK table from left to right, one column of spans for each end.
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
use super::lookahead::{Ascent, TokenFilter};
use super::parser::{Parser, Workspace};
use super::prediction::Predictions;
use super::rows::{RowId, Rows, locate};
use super::waiting::WaitingItems;
use crate::budget::{Budget, Stop};
use crate::grammar::Terminal;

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
    predictions: Predictions,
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
        sweep.steps += sweep.predictions.reset(parser.binary.start, next);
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
            sweep.predict(position + 1, following.copied().flatten(), next);
            let column = &sweep.column;
            let copied = chart
                .as_mut()
                .map_or(0, |it| it.push(&[column.labels()], |label| column.row(label)));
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
        let opens =
            move |&terminal: &Terminal| self.opens_rule(binary.label(terminal), self.length);
        let extensions =
            self.column.labels().iter().flat_map(|&label| binary.terminal_extensions(label));
        let continuing = extensions.filter_map(|extension| binary.terminal(extension.last));
        (0..binary.terminals).map(Terminal::new).filter(opens).chain(continuing)
    }

    fn new(parser: &'p Parser, filter: Filter, length: usize) -> Self {
        let Workspace { mut column, mut waiting, predictions, mut rows } =
            parser.workspaces.take().unwrap_or_else(|| Workspace::new(parser));
        column.reset(0);
        waiting.reset(length);
        rows.clear();
        let scanned = Vec::new();
        Self {
            parser,
            filter,
            column,
            waiting,
            predictions,
            rows,
            scanned,
            steps: 1,
            length,
            read: 0,
        }
    }

    /// The filter's view of the next token, which is `None` at the end of the string.
    fn next(&self, token: Option<&InputToken>) -> TokenFilter<'p> {
        match (self.filter, token) {
            (Filter::Off, _) | (Filter::Prefix, None) => self.parser.lookahead.before_anything(),
            (_, _) => self.parser.lookahead.before(token),
        }
    }

    /// Starts a column with the spans that end in `token`, and tells whether it was expected.
    fn scan(&mut self, token: Terminal, position: usize, next: TokenFilter) -> bool {
        let was_awaited = !self.scanned.is_empty();
        for (target, row) in self.scanned.drain(..).filter(|&(target, _)| next.can_follow(target)) {
            self.column.add_row(target, self.rows.get(row));
        }
        let (label, (word, starts)) = (self.parser.binary.label(token), locate(position));
        self.ascend(NewStarts { label, word, starts }, next);
        was_awaited || !self.column.labels().is_empty() || self.opens_rule(label, position)
    }

    /// Whether `token` can begin a rule whose head is predicted at `position`.
    fn opens_rule(&self, token: Label, position: usize) -> bool {
        let (word, bit) = locate(position);
        let is_predicted = |it: &Ascent| self.predictions.positions(it.region, word) & bit != 0;
        self.parser.lookahead.ascents(token).iter().any(is_predicted)
    }

    /// Adds to the column all that follows from what it holds.
    fn close(&mut self, next: TokenFilter, budget: &Budget) -> Result<(), Stop> {
        while let Some(new) = self.column.take_new_starts() {
            self.ascend(new, next);
            self.complete(new, next);
            if self.steps > STEP_BATCH {
                budget.spend(take(&mut self.steps))?;
            }
        }
        Ok(())
    }

    /// Applies the rules in which the new spans are the only part that is not ε.
    #[inline(always)]
    fn ascend(&mut self, NewStarts { label, word, starts }: NewStarts, next: TokenFilter) {
        let Self { column, predictions, filter, .. } = self;
        self.steps += 4 + next.for_ascents(label, |Ascent { region, target }| {
            let allowed =
                if *filter == Filter::Off { u64::MAX } else { predictions.positions(region, word) };
            if starts & allowed != 0 {
                column.add_word(target, word, starts & allowed);
            }
        });
    }

    /// Joins the new spans of a variable to the prefixes that end where they start.
    fn complete(&mut self, NewStarts { label, word, starts }: NewStarts, next: TokenFilter) {
        if self.parser.binary.variable(label).is_none() {
            return;
        }
        for group in self.waiting.groups(label, word) {
            self.steps += 1;
            if group.ends & starts != 0 && next.can_follow(group.target) {
                for row in self.waiting.rows(group, starts, &self.rows) {
                    self.steps += 2 + row.words.len() / 8;
                    self.column.add_row(group.target, row);
                }
            }
        }
    }

    /// Sets each prefix of the finished column to wait for the symbols that can come at `position`.
    fn predict(&mut self, position: usize, token: InputToken, next: TokenFilter) {
        let Self { column, waiting, predictions, rows, scanned, steps, .. } = self;
        let (binary, (_, bit)) = (&self.parser.binary, locate(position));
        let token = token.and_then(|token| binary.continuing(token));
        waiting.advance();
        if bit == 1 {
            predictions.next_word();
        }
        for &label in column.labels().iter().filter(|&&label| binary.variable(label).is_none()) {
            let row = rows.push(column.row(label));
            *steps += 4 * next.for_extensions(label, |extension| {
                predictions.mark(next.region(extension.last), bit);
                waiting.add(extension, row, rows);
            });
            binary.for_extensions_by(label, token, |it| scanned.push((it.target, row)));
        }
        *steps += predictions.close(bit, next);
    }

    fn bytes(&self) -> usize {
        self.column.bytes() + self.waiting.bytes() + self.predictions.bytes() + self.rows.bytes()
    }
}

impl Drop for Sweep<'_> {
    fn drop(&mut self) {
        if !std::thread::panicking() {
            let bytes = self.bytes();
            let (column, waiting) = (take(&mut self.column), take(&mut self.waiting));
            let (predictions, rows) = (take(&mut self.predictions), take(&mut self.rows));
            self.parser
                .workspaces
                .give_back(Workspace { column, waiting, predictions, rows }, bytes);
        }
    }
}
