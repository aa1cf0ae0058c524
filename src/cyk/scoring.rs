//! The inside algorithm on the trees of a string.
//!
//! The table also holds spans that are in no tree. They do no harm, but on `aaa…a` the table of
//! `S → aSa | a` is quadratic, while its one tree is linear. So a dense table is trimmed first.

use indexmap::IndexSet;
use rustc_hash::FxBuildHasher;

use super::chart::Chart;
use super::forest::{FOREST_SIZE, Forest, LabelledSpan};
use super::inside::{FilledTable, ScoredRules, Scores, fill};
use super::short::SHORT_STRING;
use crate::budget::{Budget, Stop};
use crate::weights::Semiring;

/// A table is dense if its rows have this many starts on average.
const DENSE_ROW: usize = 32;

/// Trimming is given up after this many steps for each span, which scoring would take anyway.
const TRIMMING_STEPS: usize = 4;

impl Forest<'_> {
    pub(super) fn scores<'r, S: Semiring>(
        &self,
        rules: &'r ScoredRules<S>,
        budget: &Budget,
    ) -> Result<Scores<'r, S>, Stop> {
        let trimmed = (self.tokens.len() > SHORT_STRING).then(|| self.trimmed_if_dense(budget));
        let trimmed = trimmed.transpose()?.flatten();
        fill(self.table(trimmed.as_ref().unwrap_or(&self.chart)), rules, budget)
    }

    pub(super) fn table<'t>(&'t self, chart: &'t Chart) -> FilledTable<'t> {
        let (binary, lookahead) = (self.binary, &self.parser.lookahead);
        FilledTable { binary, lookahead, chart, tokens: &self.tokens }
    }

    /// The sum over all trees of the string.
    pub(super) fn sum<S: Semiring>(
        &self,
        rules: &ScoredRules<S>,
        budget: &Budget,
    ) -> Result<S, Stop> {
        Ok(self.score(&self.scores(rules, budget)?, self.root()))
    }

    pub(super) fn score<S: Semiring>(&self, scores: &Scores<S>, span: LabelledSpan) -> S {
        match self.binary.terminal(span.label) {
            Some(_) => S::one(),
            None => scores.get(span.label, span.start(), span.start() + span.len()),
        }
    }

    fn trimmed_if_dense(&self, budget: &Budget) -> Result<Option<Chart>, Stop> {
        let words = self.chart.all_rows().flat_map(|row| row.words);
        let spans: usize = words.map(|word| word.count_ones() as usize).sum();
        if spans <= DENSE_ROW * self.chart.all_rows().len() {
            return Ok(None);
        }
        budget.attempt((TRIMMING_STEPS * spans) as u64, |share| self.trimmed(share))
    }

    /// The table of just the spans that are in some tree.
    fn trimmed(&self, budget: &Budget) -> Result<Chart, Stop> {
        let mut spans = IndexSet::<_, FxBuildHasher>::from_iter([self.root()]);
        let is_in_table =
            |part: &LabelledSpan| part.len() > 0 && self.binary.terminal(part.label).is_none();
        let mut visited = 0;
        while let Some(&span) = spans.get_index(visited) {
            self.find_split(span, budget, |split| {
                spans.extend(split.parts().filter(is_in_table));
                None::<()>
            })?;
            FOREST_SIZE.check(spans.len())?;
            visited += 1;
        }
        let spans = spans.into_iter().map(|it| (it.start() + it.len(), it.label, it.start()));
        Ok(Chart::of_spans(spans.collect(), self.tokens.len()))
    }
}
