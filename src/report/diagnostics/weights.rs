//! `unnormalised-weights`: weights that are no probabilities. `weights-are-counts`: whole numbers
//! that are read as relative frequencies.

use itertools::Itertools;

use super::{Code, Collector, Diagnostic, Subject};
use crate::analysis::{Analysis, FileWeights, WeightScale, shared_weight};
use crate::grammar::{Variable, VariableSet};
use crate::report::{prose, show};
use crate::syntax::{Span, TokenKind};

/// If more heads than this have faulty weights, and they are most of the file, there is one cause.
const FEW_HEADS: usize = 3;

pub fn check(analysis: &Analysis, collector: &mut Collector) {
    if let Some(statement) = shared_weight(&analysis.reading) {
        collector.add(Code::UnnormalisedWeights, statement.head_span, || {
            Diagnostic::new(
                "The weights of this file stand in front of the rules, but here one line has \
                 several alternatives. Write each on a line of its own, with its weight. Until \
                 then, no weight is used.",
            )
        });
    }
    let Some(weights) = analysis.weights() else { return };
    check_start(analysis, collector);
    check_scale(analysis, weights, collector);
    let (grammar, map) = (analysis.grammar(), &analysis.reading.map);
    let head_of = |index: usize| grammar.rule(map.alternatives[index].rule).head;
    let unusable = (0..map.alternatives.len()).filter(|&index| weights.usable(index).is_none());
    let unusable = unusable.into_group_map_by(|&index| head_of(index));
    let being_typed: VariableSet = map.broken_heads.iter().copied().collect();
    let is_faulty = |&head: &Variable| {
        let is_off = unusable.contains_key(&head) || !weights.rules.is_normalised(grammar, head);
        is_off && !being_typed.contains(head) && map.statements_of(head).all(|it| !it.is_broken)
    };
    let faulty = grammar.heads().into_iter().filter(is_faulty).collect_vec();
    let is_widespread = faulty.len() > FEW_HEADS && 2 * faulty.len() > grammar.heads().len();
    for &head in faulty.iter().take(if is_widespread { 1 } else { usize::MAX }) {
        let unusable = unusable.get(&head).map_or(&[][..], Vec::as_slice);
        collector.add(Code::UnnormalisedWeights, place(analysis, weights, head, unusable), || {
            let message = match unusable {
                [] => wrong_sum(analysis, weights, head),
                [first, others @ ..] => unusable_weight(analysis, weights, *first, others.len()),
            };
            match is_widespread {
                true => Diagnostic::new(format!(
                    "{message} The weights of {} are not probabilities either.",
                    prose::count(faulty.len() - 1, "other variable")
                )),
                false => Diagnostic::new(message).about(Subject::Variable(head)),
            }
        });
    }
}

/// A line such as `TOP ; 0.5` names the start, but has no rule that the weight could belong to.
fn check_start(analysis: &Analysis, collector: &mut Collector) {
    let Analysis { document, reading, .. } = analysis;
    let lines =
        reading.map.starts.iter().filter(|&&start| reading.map.statements_in(start).is_empty());
    let tokens = lines.flat_map(|start| analysis.tokens(document.line_of(start.start)));
    let is_one = |text: &str| {
        text.trim_matches(|c: char| !c.is_ascii_digit() && c != '.').parse() == Ok(1.0)
    };
    for token in tokens.filter(|token| token.kind == TokenKind::Weight && !is_one(token.text)) {
        collector.add(Code::UnnormalisedWeights, token.span, || {
            let message = "This weight is not used. A grammar has one start, with probability 1. \
                For a choice of starts, add a new start with a weighted rule for each.";
            Diagnostic::new(message).about(Subject::Word(token.text.to_owned()))
        });
    }
}

fn check_scale(analysis: &Analysis, weights: &FileWeights, collector: &mut Collector) {
    if matches!(weights.scale, WeightScale::Plain) {
        return;
    }
    let differs = |&index: &usize| {
        weights.written[index].is_some_and(|written| written.value != weights.shares[index])
    };
    let is_telling = |&index: &usize| weights.shares[index] < 1.0;
    let Some(index) = (0..weights.written.len()).filter(differs).find_or_first(is_telling) else {
        return;
    };
    let Some(written) = weights.written[index] else { return };
    let example = || {
        let rule = analysis.grammar().rule(analysis.reading.map.alternatives[index].rule);
        let share = show::weight(weights.shares[index]);
        format!("`{}` has probability {share}", analysis.show_rule(rule))
    };
    match weights.scale {
        WeightScale::Plain => {}
        WeightScale::Counts => collector.add(Code::WeightsAreCounts, written.number, || {
            Diagnostic::new(format!(
                "The weights are whole numbers, so they are read as counts. Each is divided by \
                 the sum for its head: {}.",
                example()
            ))
        }),
        WeightScale::Logarithms(base) => collector.add(Code::UnnormalisedWeights, written.number, || {
            let base = if base.fract() == 0.0 { base.to_string() } else { "e".to_owned() };
            Diagnostic::new(format!(
                "A probability cannot be negative, so the weights are read as logarithms to base \
                 {base}: {}.",
                example()
            ))
        }),
    }
}

fn place(analysis: &Analysis, weights: &FileWeights, head: Variable, unusable: &[usize]) -> Span {
    let map = &analysis.reading.map;
    match unusable.first() {
        Some(&index) => weights.written[index]
            .map_or_else(|| map.visible_span(&map.alternatives[index]), |written| written.number),
        None => map.head_of(head).unwrap_or_default(),
    }
}

fn wrong_sum(analysis: &Analysis, weights: &FileWeights, head: Variable) -> String {
    let sum = show::weight(weights.rules.sum(analysis.grammar(), head));
    format!(
        "The weights of `{}` sum to {sum}. As probabilities, they must sum to 1. They are used \
         unchanged.",
        analysis.show_symbol(head)
    )
}

fn unusable_weight(
    analysis: &Analysis,
    weights: &FileWeights,
    index: usize,
    more: usize,
) -> String {
    let rule = analysis.grammar().rule(analysis.reading.map.alternatives[index].rule);
    let fault = match weights.written[index] {
        None => "has no weight, though other rules have one",
        Some(written) if written.value < 0.0 => {
            "has a negative weight, but a probability is at least 0"
        }
        Some(_) => "has a weight that is too large or too small to read",
    };
    let others = match more {
        0 => String::new(),
        _ => format!(
            " The weight is also missing or wrong for {} of this head.",
            prose::count(more, "other rule")
        ),
    };
    let taken = show::weight(weights.shares[index]);
    format!("`{}` {fault}. It is taken to be {taken}.{others}", analysis.show_rule(rule))
}
