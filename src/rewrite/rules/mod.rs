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
mod write;

pub use first_rule::{add_first_rule, placeholder};
pub use plan::drops_weights;

use self::page::Page;
use self::pen::{Care, Pen};
use self::plan::Plan;
use self::write::write;
use super::Refusal;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::Step;
use crate::grammar::Variable;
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
