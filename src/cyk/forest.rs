//! All the trees of a string, read off the filled table from the top down.
//!
//! Nothing is stored for a span but its bit in the table; its splits are found when asked for.

use itertools::Either;
use rustc_hash::FxHashMap;

use super::binary::{BinaryGrammar, BinaryRule, Label};
use super::chart::Chart;
use super::rows::positions;
use super::short::SHORT_STRING;
use super::{InputToken, Parser};
use crate::budget::{Budget, Limit, Stop};
use crate::grammar::RuleId;

/// Bounds the memory of whatever walks a forest.
pub const FOREST_SIZE: Limit = Limit { what: "the set of trees", most: 4_000_000, unit: "spans" };

#[derive(Debug)]
pub struct Forest<'p> {
    pub(super) parser: &'p Parser,
    pub(super) binary: &'p BinaryGrammar,
    pub(super) chart: Chart,
    pub(super) tokens: Vec<InputToken>,
    reach: Reach,
}

/// How far each prefix gets from each start, so that few splits are tried in vain.
#[derive(Debug)]
enum Reach {
    /// By label, the starts that it has at all. For a short string that is enough.
    Starts(Vec<u64>),
    /// The furthest end. Without it, each span of a right-recursive variable would try every later
    /// position as its split.
    Ends(FxHashMap<(Label, u32), u32>),
}

/// A label that derives the tokens from `start` up to `end`.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub struct LabelledSpan {
    pub label: Label,
    start: u32,
    end: u32,
}

impl LabelledSpan {
    /// The trees of ε are the same everywhere, so every empty span is put at 0.
    pub fn new(label: Label, start: usize, end: usize) -> Self {
        let (start, end) = if start == end { (0, 0) } else { (start as u32, end as u32) };
        Self { label, start, end }
    }

    pub fn start(self) -> usize {
        self.start as usize
    }

    pub fn len(self) -> usize {
        (self.end - self.start) as usize
    }
}

/// One way to make a span.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Split {
    pub rule: RuleId,
    pub binary_rule: u32,
    pub prefix: Option<LabelledSpan>,
    pub last: Option<LabelledSpan>,
}

impl Split {
    pub fn parts(self) -> impl DoubleEndedIterator<Item = LabelledSpan> {
        self.prefix.into_iter().chain(self.last)
    }
}

impl Parser {
    /// The trees of `tokens`, or `None` if the start does not derive them.
    pub fn forest(
        &self,
        tokens: &[InputToken],
        budget: &Budget,
    ) -> Result<Option<Forest<'_>>, Stop> {
        let mut chart = Chart::default();
        let accepted = self.fill(tokens, Some(&mut chart), budget)?;
        accepted.then(|| Forest::new(self, chart, tokens, budget)).transpose()
    }
}

impl<'p> Forest<'p> {
    pub(super) fn new(
        parser: &'p Parser,
        chart: Chart,
        tokens: &[InputToken],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (binary, length) = (&parser.binary, tokens.len());
        let reach = match length {
            ..=SHORT_STRING => Reach::Starts(all_starts(binary, &chart, length)),
            _ => Reach::Ends(furthest_ends(binary, &chart, length, budget)?),
        };
        Ok(Self { parser, binary, reach, chart, tokens: tokens.to_vec() })
    }

    pub(super) fn root(&self) -> LabelledSpan {
        LabelledSpan::new(self.binary.start.into(), 0, self.tokens.len())
    }

    /// Calls `visit` on the ways to make `span` until it returns something: rule by rule, and the
    /// longest prefix first. A terminal has none.
    pub(super) fn find_split<T>(
        &self,
        span: LabelledSpan,
        budget: &Budget,
        mut visit: impl FnMut(Split) -> Option<T>,
    ) -> Result<Option<T>, Stop> {
        let (start, end) = (span.start as usize, span.end as usize);
        for &binary_rule in self.binary.rules_of(span.label) {
            let BinaryRule { prefix, last, rule, .. } = self.binary.rules[binary_rule as usize];
            budget.spend(4)?;
            for middle in self.middles(prefix, last, start, end) {
                budget.spend(16)?;
                if self.derives(prefix, start, middle) && self.derives(last, middle, end) {
                    let prefix = prefix.map(|prefix| LabelledSpan::new(prefix, start, middle));
                    let last = last.map(|last| LabelledSpan::new(last, middle, end));
                    if let Some(found) = visit(Split { rule, binary_rule, prefix, last }) {
                        return Ok(Some(found));
                    }
                }
            }
        }
        Ok(None)
    }

    /// The first `most` ways to make `span`.
    pub(super) fn splits(
        &self,
        span: LabelledSpan,
        most: usize,
        budget: &Budget,
    ) -> Result<Vec<Split>, Stop> {
        let mut splits = Vec::new();
        self.find_split(span, budget, |split| {
            splits.push(split);
            (splits.len() >= most).then_some(())
        })?;
        Ok(splits)
    }

    /// The positions at which `prefix` might end and `last` begin, latest first.
    fn middles(
        &self,
        prefix: Option<Label>,
        last: Option<Label>,
        start: usize,
        end: usize,
    ) -> impl Iterator<Item = usize> {
        let reach = prefix.and_then(|prefix| match &self.reach {
            Reach::Starts(starts) => {
                (starts[prefix.index()] >> start & 1 != 0).then_some(end as u32)
            }
            Reach::Ends(ends) => ends.get(&(prefix, start as u32)).copied(),
        });
        match (reach, last) {
            (Some(reach), Some(last)) if start < end => {
                if self.binary.terminal(last).is_some() {
                    return Either::Left(std::iter::once(end - 1));
                }
                let inside =
                    self.chart.starts(last, end).within(start..end.min(reach as usize + 1));
                Either::Right(
                    self.binary.is_nullable(last).then_some(end).into_iter().chain(inside),
                )
            }
            (_, _) => Either::Left(std::iter::once(start)),
        }
    }

    /// Whether `part` derives the tokens from `start` up to `end`. An absent part derives ε.
    fn derives(&self, part: Option<Label>, start: usize, end: usize) -> bool {
        let Some(label) = part else { return start == end };
        if start == end {
            return self.binary.is_nullable(label);
        }
        match self.binary.terminal(label) {
            Some(terminal) => self.tokens[start..end] == [Some(terminal)],
            None => self.chart.starts(label, end).contains(start),
        }
    }
}

fn all_starts(binary: &BinaryGrammar, chart: &Chart, length: usize) -> Vec<u64> {
    let mut starts = vec![0; binary.labels()];
    let rows = (1..=length).flat_map(|end| chart.column(end));
    rows.for_each(|(label, row)| starts[label.index()] |= row.words[0]);
    starts
}

/// For each prefix and each of its starts, the furthest end. The columns are read from the last,
/// so that is the first end at which the start is seen.
fn furthest_ends(
    binary: &BinaryGrammar,
    chart: &Chart,
    length: usize,
    budget: &Budget,
) -> Result<FxHashMap<(Label, u32), u32>, Stop> {
    let mut reach = FxHashMap::default();
    let mut seen = FxHashMap::<(Label, usize), u64>::default();
    for end in (1..=length).rev() {
        let prefixes = chart.column(end).filter(|(label, _)| binary.variable(*label).is_none());
        for (label, row) in prefixes {
            budget.spend(4 * row.words.len())?;
            let words = row.window().zip(row.words).filter(|(_, starts)| **starts != 0);
            for (word, &starts) in words {
                let seen = seen.entry((label, word)).or_default();
                let new = positions(word, starts & !*seen);
                reach.extend(new.map(|start| ((label, start as u32), end as u32)));
                *seen |= starts;
            }
            FOREST_SIZE.check(reach.len())?;
        }
    }
    Ok(reach)
}
