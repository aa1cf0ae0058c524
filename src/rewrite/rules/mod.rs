//! Turns a step into a small text edit, in the file's style.
//!
//! A step becomes a `plan` of which alternatives go and what text comes where; `alternatives` and
//! `statements` make the edits within and between statements, and `header` keeps the header true.
//! Last, `settings` reads the result back, and adds what is needed to make it read as meant.

mod alternatives;
mod body_writer;
mod file_text;
mod first_rule;
mod header;
mod latex;
mod layout;
mod plan;
mod settings;
mod statements;
mod weights;
mod wrappers;
mod write;

pub use first_rule::{add_first_rule, placeholder};

use itertools::Itertools;

use self::body_writer::{BodyWriter, Explicitness};
use self::file_text::FileText;
use self::plan::EditPlan;
use self::weights::WeightWriter;
use self::write::write;
use super::EditError;
use crate::analysis::{Analysis, WeightScale};
use crate::budget::Budget;
use crate::cnf::Step;
use crate::grammar::Variable;
use crate::syntax::TextEdit;
use crate::weights::Weights;

/// The edits that carry out `step`: sorted, and none touching another.
pub fn for_step(
    analysis: &Analysis,
    step: &Step,
    budget: &Budget,
) -> Result<Vec<TextEdit>, EditError> {
    let (expected, origins) = step.apply_traced(analysis.grammar());
    let file = FileText::new(analysis);
    // The counts that a step leaves may no longer read as counts. Then they become probabilities.
    let is_scaled = analysis.weights().is_some_and(|weights| weights.scale != WeightScale::Plain);
    let keep_scale = [true].into_iter().chain(is_scaled.then_some(false));
    for (keeps_scale, explicitness) in keep_scale.cartesian_product(Explicitness::ALL) {
        let writer = BodyWriter::new(&file, &expected, explicitness);
        let weights =
            WeightWriter::new(&file).map(|it| if keeps_scale { it } else { it.in_probabilities() });
        let mut plan = EditPlan::of_step(&file, &writer, weights, step);
        plan.expected_weights = step.weights.as_ref().map(|weights| weights.of(&origins));
        match write(&file, &plan, &expected, budget) {
            Err(EditError::Unwritable) => {}
            written => return written,
        }
    }
    Err(EditError::Unwritable)
}

/// The edits that take out one place where a rule is written twice. Its weight goes to the first.
pub fn remove_duplicate(
    analysis: &Analysis,
    alternative: usize,
    budget: &Budget,
) -> Result<Vec<TextEdit>, EditError> {
    let (file, map) = (FileText::new(analysis), &analysis.reading.map);
    let mut plan =
        EditPlan { expected_weights: analysis.rule_weights().cloned(), ..EditPlan::default() };
    plan.drops_weights = plan.expected_weights.is_none();
    plan.removed.insert(alternative);
    if let Some(writer) = WeightWriter::new(&file) {
        let rule = map.alternatives.get(alternative).ok_or(EditError::Stale)?.rule;
        let first = map.alternatives.iter().position(|it| it.rule == rule).unwrap_or(alternative);
        let mut shares = writer.weights.shares.iter().copied().enumerate().collect_vec();
        shares[first].1 += shares[alternative].1;
        shares.remove(alternative);
        plan.weight_edits = writer
            .merged(first, alternative)
            .map_or_else(|| writer.in_probabilities().set_all(shares), |edit| vec![edit]);
    }
    write(&file, &plan, analysis.grammar(), budget)
}

/// The edits that make the weights of `head`, or of all heads, sum to 1.
pub fn normalise_weights(
    analysis: &Analysis,
    head: Option<Variable>,
    budget: &Budget,
) -> Result<Vec<TextEdit>, EditError> {
    let (file, grammar) = (FileText::new(analysis), analysis.grammar());
    let writer = WeightWriter::new(&file).ok_or(EditError::Stale)?.in_probabilities();
    let (old, normalised) = (&writer.weights.rules, writer.weights.rules.normalised(grammar));
    let is_wanted = |rule| head.is_none_or(|head| grammar.rule(rule).head == head);
    let new =
        grammar.rules().map(|it| if is_wanted(it.id) { normalised[it.id] } else { old[it.id] });
    let new: Weights = new.collect();
    let places = file.map.alternatives.iter().enumerate().filter(|(_, it)| is_wanted(it.rule));
    let shares = places.map(|(index, it)| (index, writer.part_of(index, new[it.rule])));
    let weight_edits = writer.set_all(shares);
    let plan = EditPlan { weight_edits, expected_weights: Some(new), ..EditPlan::default() };
    write(&file, &plan, grammar, budget)
}

/// The edits that make `variable` the start.
pub fn set_start(
    analysis: &Analysis,
    variable: Variable,
    budget: &Budget,
) -> Result<Vec<TextEdit>, EditError> {
    let grammar = analysis.grammar();
    let mut builder = grammar.without_rules();
    for rule in grammar.rules() {
        builder.rule(rule.head, rule.body);
    }
    write(&FileText::new(analysis), &EditPlan::default(), &builder.finish(variable), budget)
}
