//! Writes weights as the file writes its own.

use super::file_text::FileText;
use crate::analysis::{FileWeights, WeightScale, WrittenWeight};
use crate::syntax::{Span, TextEdit};

/// So many digits keep a probability to well within 10⁻⁹, over many steps.
const DIGITS: usize = 12;

/// Weights that are this near, relative to their size, are written the same.
const SAME: f64 = 1e-11;

pub fn is_same_weight(one: f64, other: f64) -> bool {
    (one - other).abs() <= SAME * one.max(other)
}

#[derive(Clone, Copy)]
pub struct WeightWriter<'f> {
    file: &'f FileText<'f>,
    pub weights: &'f FileWeights,
    /// The first weight of the file, and the body that it belongs to.
    model: (WrittenWeight, Span),
    /// The file's numbers stay on their scale. Only a weight of 1 is then written.
    pub keeps_scale: bool,
}

impl<'f> WeightWriter<'f> {
    /// `None` if the file has no weights.
    pub fn new(file: &'f FileText<'f>) -> Option<Self> {
        let weights = file.analysis.weights()?;
        let mut written = weights.written.iter().zip(&file.map.alternatives);
        let model =
            written.find_map(|(weight, alternative)| Some(((*weight)?, alternative.span)))?;
        Some(Self { file, weights, model, keeps_scale: true })
    }

    /// For an edit that turns all counts or logarithms into probabilities.
    pub fn in_probabilities(self) -> Self {
        Self { keeps_scale: false, ..self }
    }

    /// As in `0.5 NP -> Det N`.
    pub fn is_in_front(&self) -> bool {
        self.model.0.span.end <= self.file.map.statements[self.model_statement()].span.start
    }

    /// `weight` with its marks, and with the space that parts it from its rule.
    pub fn text(&self, weight: f64) -> String {
        let (WrittenWeight { span, number, is_percent, .. }, body) = self.model;
        let (text, is_tight) = (&self.file.text, body.end == span.start && !body.is_empty());
        let (open, close) = (&text[span.start..number.start], &text[number.end..span.end]);
        let gap = if self.is_in_front() || is_tight { "" } else { " " };
        let open = if gap.is_empty() { open } else { open.trim_start() };
        format!("{gap}{open}{}{}", self.number(weight, is_percent), close.trim_start_matches('.'))
    }

    /// The part of `weight` that falls to one of the places where its rule is written.
    pub fn part_of(&self, alternative: usize, weight: f64) -> f64 {
        let rule = self.file.map.alternatives[alternative].rule;
        match (self.file.map.alternatives_of(rule).len(), self.weights.rules[rule]) {
            (1, _) => weight,
            (places, 0.0) => weight / places as f64,
            (_, whole) => weight * (self.weights.shares[alternative] / whole),
        }
    }

    /// Among counts, the edit that adds the count of `other` to that of `alternative`.
    pub fn merged(&self, alternative: usize, other: usize) -> Option<TextEdit> {
        let sum = self.weights.usable(alternative)? + self.weights.usable(other)?;
        let edit = TextEdit::replace(self.weights.written[alternative]?.number, sum.to_string());
        (self.weights.scale == WeightScale::Counts).then_some(edit)
    }

    /// The edits that give each of some alternatives a weight.
    pub fn set_all(&self, weights: impl IntoIterator<Item = (usize, f64)>) -> Vec<TextEdit> {
        weights
            .into_iter()
            .filter_map(|(alternative, weight)| self.set(alternative, weight))
            .collect()
    }

    fn set(&self, alternative: usize, weight: f64) -> Option<TextEdit> {
        let place = &self.file.map.alternatives[alternative];
        match self.weights.written[alternative] {
            Some(old) if is_same_weight(old.value, weight) && !self.adds_point(old) => None,
            Some(WrittenWeight { number, is_percent, .. }) => {
                // The point of `[1.]` goes with the number.
                let end = number.end + usize::from(self.file.text[number.end..].starts_with(".]"));
                Some(TextEdit::replace(
                    Span::new(number.start, end),
                    self.number(weight, is_percent),
                ))
            }
            None if self.is_in_front() => {
                let statement = &self.file.map.statements[place.statement];
                Some(TextEdit::insert(statement.span.start, self.text(weight)))
            }
            None => Some(TextEdit::insert(place.span.end, self.text(weight))),
        }
    }

    /// A `1` among former counts becomes `1.0`, so that the file is of one kind again.
    fn adds_point(&self, old: WrittenWeight) -> bool {
        self.weights.scale == WeightScale::Counts && !self.file.slice(old.number).contains('.')
    }

    fn model_statement(&self) -> usize {
        let statements = &self.file.map.statements;
        statements.partition_point(|it| it.span.start <= self.model.1.start).saturating_sub(1)
    }

    fn number(&self, weight: f64, is_percent: bool) -> String {
        match self.weights.scale {
            WeightScale::Counts if self.keeps_scale => "1".to_owned(),
            WeightScale::Logarithms(_) if self.keeps_scale => "0.0".to_owned(),
            _ if is_percent => decimal(100.0 * weight).trim_end_matches(".0").to_owned(),
            _ => decimal(weight),
        }
    }
}

/// With a point and with no exponent, which NLTK does not read.
fn decimal(number: f64) -> String {
    let rounded: f64 = format!("{number:.*e}", DIGITS - 1).parse().unwrap_or(number);
    if rounded.fract() == 0.0 { format!("{rounded:.1}") } else { rounded.to_string() }
}
