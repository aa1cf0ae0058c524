//! The numbers that a weighted file gives its rules, and how they are read.

use itertools::Itertools;

use crate::grammar::{Grammar, Variable};
use crate::syntax::{Alternative, Document, Reading, Span, Statement, WrapperKind};
use crate::weights::Weights;

/// Logarithms are tried to these bases.
const BASES: [f64; 3] = [std::f64::consts::E, 2.0, 10.0];

#[derive(Debug)]
pub struct FileWeights {
    pub scale: WeightScale,
    /// By alternative.
    pub written: Vec<Option<WrittenWeight>>,
    /// By alternative: its part of its rule's weight. One with no usable number gets an equal part
    /// of what its head lacks to 1, or else the head's average. Among counts it counts once.
    pub shares: Vec<f64>,
    /// A rule that is written twice has the sum.
    pub rules: Weights,
}

/// What the numbers of a file are.
#[derive(Debug, Clone, Copy, PartialEq)]
pub enum WeightScale {
    /// They are taken as they stand, whether or not they sum to 1.
    Plain,
    /// Whole numbers. Each is divided by the sum of its head.
    Counts,
    /// None is above 0, and this base to their powers gives probabilities.
    Logarithms(f64),
}

#[derive(Debug, Clone, Copy)]
pub struct WrittenWeight {
    /// With marks such as `[` and `]`.
    pub span: Span,
    pub number: Span,
    /// 0.3 for `30%`. It is infinite or NaN if the number is too large or too small to hold.
    pub value: f64,
    pub is_percent: bool,
    has_point: bool,
}

impl FileWeights {
    /// `None` if no rule has a weight, or there is a [shared one](shared_weight).
    pub fn read(document: &Document, reading: &Reading) -> Option<Self> {
        if !reading.notation.has_weights || shared_weight(reading).is_some() {
            return None;
        }
        let (text, are_in_front) = (document.text(), are_in_front(reading));
        let written = |alternative: &Alternative| {
            let span =
                if are_in_front { in_front(reading, alternative) } else { alternative.weight }?;
            WrittenWeight::within(&text, span)
        };
        let written = reading.map.alternatives.iter().map(written).collect_vec();
        let numbers = written.iter().flatten();
        numbers.clone().next()?;

        let with_scale = |scale| Self::with_scale(reading, written.clone(), scale);
        let is_negative = |it: &WrittenWeight| it.value < 0.0;
        if numbers.clone().all(|it| it.value <= 0.0) && numbers.clone().any(is_negative) {
            let mut readings = BASES.map(WeightScale::Logarithms).into_iter().map(with_scale);
            if let Some(found) = readings.find(|it| it.rules.are_normalised(&reading.grammar)) {
                return Some(found);
            }
        }
        // `[1.0]` throughout is a probability that was meant for the only rule, and `[7.0]` is not.
        let are_counts = numbers.clone().all(|it| it.value.fract() == 0.0 && !it.is_percent)
            && (numbers.clone().any(|it| it.value > 1.0)
                || numbers.clone().all(|it| !it.has_point));
        Some(with_scale(if are_counts { WeightScale::Counts } else { WeightScale::Plain }))
    }

    /// The number of an alternative on the file's scale, unless it is missing or negative.
    pub fn usable(&self, alternative: usize) -> Option<f64> {
        self.scale.usable(self.written[alternative]?.value)
    }

    pub fn are_complete(&self) -> bool {
        (0..self.written.len()).all(|alternative| self.usable(alternative).is_some())
    }

    fn with_scale(
        reading: &Reading,
        written: Vec<Option<WrittenWeight>>,
        scale: WeightScale,
    ) -> Self {
        let (grammar, alternatives): (&Grammar, _) = (&reading.grammar, &reading.map.alternatives);
        let head = |alternative: &Alternative| -> Variable { grammar.rule(alternative.rule).head };
        let usable = written.iter().map(|it| scale.usable(it.as_ref()?.value));
        let mut tallies = vec![HeadTally::default(); grammar.variables().len()];
        for (alternative, number) in alternatives.iter().zip(usable.clone()) {
            tallies[head(alternative).index()].add(number);
        }
        let share = |(alternative, number): (&Alternative, Option<f64>)| {
            tallies[head(alternative).index()].share(number, scale)
        };
        let shares = alternatives.iter().zip(usable).map(share).collect_vec();
        let mut rules = vec![0.0; grammar.rules().len()];
        alternatives.iter().zip(&shares).for_each(|(it, share)| rules[it.rule.index()] += share);
        Self { scale, written, shares, rules: rules.into_iter().collect() }
    }
}

impl WeightScale {
    fn usable(self, number: f64) -> Option<f64> {
        let value = if let Self::Logarithms(base) = self { base.powf(number) } else { number };
        // The absolute value of `-0.0` is the plain zero.
        (value >= 0.0 && value.is_finite()).then(|| value.abs())
    }
}

/// The numbers of one head.
#[derive(Debug, Clone, Copy, Default)]
struct HeadTally {
    sum: f64,
    usable: f64,
    lacking: f64,
}

impl HeadTally {
    fn add(&mut self, number: Option<f64>) {
        match number {
            Some(number) => (self.sum, self.usable) = (self.sum + number, self.usable + 1.0),
            None => self.lacking += 1.0,
        }
    }

    fn share(self, number: Option<f64>, scale: WeightScale) -> f64 {
        let rest = 1.0 - self.sum;
        match number {
            _ if scale == WeightScale::Counts => {
                number.unwrap_or(1.0) / (self.sum + self.lacking).max(1.0)
            }
            Some(number) => number,
            None if rest > Weights::TOLERANCE => rest / self.lacking,
            None => self.sum / self.usable,
        }
    }
}

impl WrittenWeight {
    fn within(text: &str, span: Span) -> Option<Self> {
        let whole = &text[span.range()];
        let from_number =
            whole.trim_start_matches(|c: char| !c.is_ascii_digit() && !".-".contains(c));
        // The dash of `-> 0.5` is no sign.
        let from_number = from_number.strip_prefix("->").map_or(from_number, str::trim_start);
        let number = from_number.trim_end_matches(|c: char| !c.is_ascii_digit());
        let is_percent = from_number[number.len()..].contains('%');
        let start = span.end - from_number.len();
        let value = number.parse::<f64>().ok()? / if is_percent { 100.0 } else { 1.0 };
        let is_zero =
            || number.split(['e', 'E']).take(1).all(|it| it.chars().all(|c| "-.0".contains(c)));
        Some(Self {
            span,
            number: Span::new(start, start + number.len()),
            value: if value == 0.0 && !is_zero() { f64::NAN } else { value },
            is_percent,
            has_point: from_number.contains('.'),
        })
    }
}

/// As in `0.5 NP -> Det N`.
fn in_front(reading: &Reading, alternative: &Alternative) -> Option<Span> {
    let (statements, wrappers) = (&reading.map.statements, &reading.wrapping.wrappers);
    let previous_end = statements[..alternative.statement].last().map_or(0, |it| it.span.end);
    let before = &wrappers[..wrappers.partition_point(|it| it.span.end <= alternative.span.start)];
    let mut own = before.iter().rev().take_while(|it| it.span.start >= previous_end);
    own.find(|it| it.kind == WrapperKind::Weight).map(|it| it.span)
}

fn are_in_front(reading: &Reading) -> bool {
    reading.notation.has_weights && reading.map.alternatives.iter().all(|it| it.weight.is_none())
}

/// A statement such as `0.5 S -> a | b`, where it is not known which rule a weight in front is for.
pub fn shared_weight(reading: &Reading) -> Option<&Statement> {
    let mut statements = reading.map.statements.iter().filter(|_| reading.notation.has_weights);
    statements.find(|it| it.alternatives.len() > 1).filter(|_| are_in_front(reading))
}
