//! Turns a step into a small text edit, in the file's own hand.
//!
//! A step becomes a `plan` of which alternatives go and what text comes where; `alternatives` and
//! `statements` make the edits within and between statements, and `header` keeps the header true.
//! How a text reads depends on all of it, so `reread` reads every result before it is handed out.

mod alternatives;
mod first_rule;
mod header;
mod page;
mod pen;
mod plan;
mod reread;
mod statements;

pub use first_rule::{add_first_rule, placeholder};

use self::page::Page;
use self::pen::{Care, Pen};
use self::plan::Plan;
use super::Refusal;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::Step;
use crate::grammar::{Grammar, Variable};
use crate::syntax::TextEdit;

/// The edits that carry out `step`: sorted, and none touching another.
pub fn for_step(
    analysis: &Analysis,
    step: &Step,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    let expected = step.apply(analysis.grammar());
    let page = Page::new(analysis);
    for care in Care::ALL {
        let plan = Plan::of_step(&page, &Pen::new(&page, &expected, care), step);
        match write(&page, &plan, &expected, budget) {
            Err(Refusal::Unwritable) => {}
            written => return written,
        }
    }
    Err(Refusal::Unwritable)
}

/// The edits that take out one place where a rule is written twice.
pub fn remove_duplicate(
    analysis: &Analysis,
    alternative: usize,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    let mut plan = Plan { drops_weights: true, ..Plan::default() };
    plan.removed.insert(alternative);
    write(&Page::new(analysis), &plan, analysis.grammar(), budget)
}

/// The edits that make `variable` the start.
pub fn set_start(
    analysis: &Analysis,
    variable: Variable,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    let grammar = analysis.grammar();
    let mut builder = grammar.without_rules();
    for rule in grammar.rules() {
        builder.rule(rule.head, rule.body);
    }
    write(&Page::new(analysis), &Plan::default(), &builder.finish(variable), budget)
}

fn write(
    page: &Page,
    plan: &Plan,
    expected: &Grammar,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    let (mut edits, start_pin) = header::edits(page, plan, expected);
    edits.extend(statements::edits(page, plan)?);
    reread::settle(page, &edits, start_pin, expected, budget)
}

/// Whether the file has weights that `step` cannot keep.
pub fn drops_weights(analysis: &Analysis, step: &Step) -> bool {
    let map = &analysis.reading.map;
    let is_written_twice = |&rule| map.alternatives_of(rule).len() > 1;
    analysis.reading.notation.has_weights
        && (!step.keeps_trees || step.removed.iter().any(is_written_twice))
}
