//! Turns a step into a small text edit, in the file's own hand.
//!
//! A step becomes a `plan` of which alternatives go and what text comes where; `alternatives` and
//! `statements` make the edits within and between statements, and `header` keeps the header true.
//! How a text reads depends on all of it, so `reread` reads every result before it is handed out.

mod alternatives;
mod header;
mod naming;
mod page;
mod pen;
mod plan;
mod reread;
mod statements;

use itertools::Itertools;

pub use naming::Naming;

use self::page::Page;
use self::pen::{Care, Pen};
use self::plan::{NewStatement, Plan};
use super::Analysis;
use crate::budget::{Budget, Stop};
use crate::cnf::{self, Step};
use crate::grammar::{Grammar, Symbol, Variable, VariableSet};
use crate::syntax::{ProblemKind, Style, TextEdit};

/// Why there is no edit.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error(transparent)]
    Step(#[from] cnf::Refusal),
    #[error("line {line} has a syntax error, so some rules may be unknown. Mend it first")]
    Broken { line: usize },
    #[error(
        "the result cannot be written in this file's notation so that it reads back as meant. \
         Quoting the terminals would make it possible"
    )]
    Unwritable,
    #[error("the file has changed since this action was offered")]
    Stale,
}

impl From<Stop> for Refusal {
    fn from(stop: Stop) -> Self {
        Self::Step(stop.into())
    }
}

impl Refusal {
    /// Whether this tells something about the grammar, and not that the work could not be done.
    pub fn is_finding(&self) -> bool {
        use cnf::Refusal::{EmptyLanguage, OnlyEmptyString};
        matches!(
            self,
            Self::Step(EmptyLanguage { .. } | OnlyEmptyString { .. }) | Self::Broken { .. }
        )
    }
}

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

/// The terminal that is the body of a first rule for `name`, until the user fills it in.
pub fn placeholder(analysis: &Analysis, name: &str) -> String {
    let lower = name.to_lowercase();
    match analysis.reading.notation.style {
        Style::Compact => lower.chars().take(1).collect(),
        Style::Spaced if lower == name || analysis.grammar().variable(&lower).is_some() => {
            "todo".to_owned()
        }
        _ => lower,
    }
}

/// The edits that give `name` a first rule, below the rules around `offset`. A word that was read
/// as a terminal, for want of a rule, becomes a variable.
pub fn add_first_rule(
    analysis: &Analysis,
    name: &str,
    offset: usize,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    let (grammar, page) = (analysis.grammar(), Page::new(analysis));
    let terminal = placeholder(analysis, name);
    let word =
        grammar.terminal(name).filter(|_| grammar.variable(name).is_none()).map(Symbol::from);
    let mut builder = grammar.without_rules();
    let head = builder.variable(name);
    for rule in grammar.rules() {
        let symbol = |&symbol: &Symbol| if Some(symbol) == word { head.into() } else { symbol };
        builder.rule(rule.head, &rule.body.iter().map(symbol).collect_vec());
    }
    let body = [builder.terminal(&terminal).into()];
    builder.rule(head, &body);

    let statement = NewStatement {
        head: page.notation.variable(name),
        bodies: vec![page.notation.terminal(&terminal) + &page.full_weight()],
        is_new_head: true,
    };
    let user = page.map.statements.partition_point(|statement| statement.span.start <= offset);
    let mut plan = Plan::default();
    plan.after.insert(page.run_ends()[user.saturating_sub(1)], vec![statement]);
    write(&page, &plan, &builder.finish(grammar.start()), budget)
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

/// Refuses a file with a syntax error, for work that rests on all of its rules.
pub fn check_unbroken(analysis: &Analysis) -> Result<(), Refusal> {
    first_error_from(analysis, 0).map_or(Ok(()), Err)
}

/// Refuses a single fix only if the text that could not be read may bear on it.
pub fn check_unaffected(analysis: &Analysis, step: &Step) -> Result<(), Refusal> {
    let map = &analysis.reading.map;
    let named = map.broken.iter().filter_map(|symbol| symbol.variable());
    let unsure: VariableSet = named.chain(map.broken_heads.iter().copied()).collect();
    match step.relies_on.iter().any(|&variable| unsure.contains(variable)) {
        true => check_unbroken(analysis),
        false => Ok(()),
    }
}

/// The first syntax error at or after `offset`.
fn first_error_from(analysis: &Analysis, offset: usize) -> Option<Refusal> {
    let errors = analysis.reading.problems.iter().filter(|problem| is_error(&problem.kind));
    let error = errors.find_or_first(|problem| problem.span.end >= offset)?;
    Some(Refusal::Broken { line: analysis.document.line_of(error.span.start) + 1 })
}

fn is_error(kind: &ProblemKind) -> bool {
    matches!(kind, ProblemKind::Broken | ProblemKind::Ebnf)
}
