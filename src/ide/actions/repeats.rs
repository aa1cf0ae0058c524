//! Lists each edit once. Several actions can come to the same: a stage with one rule to mend is the
//! step for that rule, and may be the next step and the whole conversion too.
//!
//! Steps are compared as changes to the grammar, so no text is written or read back for a listing.

use std::collections::BTreeSet;

use super::action::{Action, Effect};
use super::cnf_steps::SMALL_GRAMMAR;
use super::task::{Rewrite, Task};
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::{Rewriter, Stage, Step, Violation, violations};
use crate::grammar::{RuleId, Symbol, Variable};
use crate::report::diagnostics::Diagnostic;
use crate::rewrite::Naming;
use crate::syntax::{Span, TextEdit};

/// For all steps of one list. Those that it does not cover are taken to differ.
const STEPS: u64 = 2_000_000;

/// A stage that has more than this to mend does more than a single step, and is not worked out.
const FEW: usize = 12;

#[derive(PartialEq)]
enum Difference {
    Rules {
        removed: Vec<RuleId>,
        added: BTreeSet<(Variable, Box<[Symbol]>)>,
        new_variables: Vec<String>,
        new_start: Option<Variable>,
        has_weights: bool,
    },
    Text(Vec<TextEdit>),
}

/// `actions` without those that repeat an earlier one, which takes over what they fix. With
/// `keeps_kinds`, only an action of the same kind counts as a repeat.
pub fn without_repeats(
    analysis: &Analysis,
    actions: Vec<Action>,
    diagnostics: &[Diagnostic],
    keeps_kinds: bool,
) -> Vec<Action> {
    let (naming, budget) = (Naming::new(analysis), Budget::new(STEPS));
    let rewriter = naming.rewriter(&budget);
    let may_repeat = |one: &Action, other: &Action| !keeps_kinds || one.kind == other.kind;
    let has_rival = |action| actions.iter().filter(|other| may_repeat(action, other)).count() > 1;
    let changes = actions.iter().map(|action| match &action.effect {
        Effect::Edit(handle) if has_rival(action) => {
            change(analysis, &rewriter, &handle.task, diagnostics)
        }
        _ => None,
    });
    let changes: Vec<_> = changes.collect();

    let mut kept: Vec<(Action, Option<Difference>)> = Vec::new();
    for (action, change) in actions.into_iter().zip(changes) {
        let is_same = |(earlier, known): &&mut (Action, Option<Difference>)| {
            change.is_some() && change == *known && may_repeat(earlier, &action)
        };
        match kept.iter_mut().find(is_same) {
            Some((earlier, _)) => earlier.fixes.extend(action.fixes),
            None => kept.push((action, change)),
        }
    }
    kept.into_iter().map(|(action, _)| action).collect()
}

fn change(
    analysis: &Analysis,
    rewriter: &Rewriter,
    task: &Task,
    diagnostics: &[Diagnostic],
) -> Option<Difference> {
    match task {
        // As a stage, this would copy the whole grammar.
        Task::Rewrite(Rewrite::Stage(Stage::Start)) => rewriter.new_start().ok().map(of_rules),
        Task::Rewrite(rewrite) if is_small(analysis, *rewrite) => {
            rewrite.step(analysis, rewriter).ok().map(of_rules)
        }
        Task::NormaliseWeights { .. } if analysis.grammar().rules().len() <= SMALL_GRAMMAR => {
            task.edits(analysis, &Budget::new(STEPS)).ok().map(Difference::Text)
        }
        Task::Ready { start, end, title } => {
            let there = diagnostics.iter().filter(|found| found.span == Span::new(*start, *end));
            let fix = there.flat_map(|found| &found.fixes).find(|fix| fix.title == *title)?;
            Some(Difference::Text(fix.edits.clone()))
        }
        _ => None,
    }
}

fn of_rules(step: Step) -> Difference {
    Difference::Rules {
        has_weights: step.weights.is_some(),
        removed: step.removed,
        added: step.added.into_iter().map(|rule| (rule.head, rule.body)).collect(),
        new_variables: step.new_variables,
        new_start: step.new_start,
    }
}

/// Whether `rewrite` has so little to do that another one might do the same.
fn is_small(analysis: &Analysis, rewrite: Rewrite) -> bool {
    let grammar = analysis.grammar();
    let has_few = |wanted: Option<Violation>| {
        let all = violations(grammar, analysis.convention);
        all.filter(|&(_, kind)| wanted.is_none_or(|wanted| wanted == kind)).nth(FEW).is_none()
    };
    match rewrite {
        Rewrite::Convert => has_few(None),
        Rewrite::Stage(Stage::Empty) => has_few(Some(Violation::Empty)),
        Rewrite::Stage(Stage::Unit) => has_few(Some(Violation::Unit)),
        Rewrite::Stage(Stage::Terminals) => has_few(Some(Violation::Mixed)),
        Rewrite::Stage(Stage::Split) => has_few(Some(Violation::Long)),
        Rewrite::Stage(Stage::Useless) => {
            grammar.variables().filter(|&variable| !grammar.is_useful(variable)).nth(FEW).is_none()
        }
        Rewrite::Greibach => grammar.rules().len() <= SMALL_GRAMMAR,
        // It may first convert the whole grammar.
        Rewrite::RemoveLeftRecursion { .. } => grammar.rules().len() <= SMALL_GRAMMAR,
        _ => true,
    }
}
