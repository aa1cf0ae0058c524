//! The quick fixes for the diagnostics that are not about CNF.

use super::menu::{DROPS_WEIGHTS, Menu};
use super::task::{Rewrite, Task};
use crate::analysis::WeightScale;
use crate::grammar::{Grammar, Variable, VariableSet};
use crate::report::diagnostics::{Code, Diagnostic, Subject};
use crate::rewrite;

/// How many unreachable variables are tried as a better start.
const TRIED_STARTS: usize = 8;

pub fn offer(menu: &mut Menu, diagnostics: &[Diagnostic]) {
    let grammar = menu.analysis.grammar();
    let has_unreachable = diagnostics.iter().any(|found| found.code == Code::UnreachableVariable);
    let better_start = has_unreachable.then(|| better_start(grammar)).flatten();
    for diagnostic in diagnostics {
        offer_ready(menu, diagnostic);
        match (diagnostic.code, &diagnostic.subject) {
            (Code::DuplicateRule, &Subject::Alternative(index)) => {
                remove_duplicate(menu, diagnostic, index)
            }
            (Code::UndefinedVariable, Subject::Word(name)) => add_rule(menu, diagnostic, name),
            (Code::UndefinedVariable, &Subject::Variable(variable)) => {
                add_rule(menu, diagnostic, grammar.name(variable))
            }
            (Code::UnreachableVariable, &Subject::Variable(variable)) => {
                better_start.into_iter().for_each(|start| set_start(menu, diagnostic, start));
                remove_useless(menu, diagnostic, variable, better_start.is_none());
                if better_start != Some(variable) {
                    set_start(menu, diagnostic, variable);
                }
            }
            (Code::NonproductiveVariable | Code::UselessVariable, &Subject::Variable(variable)) => {
                remove_useless(menu, diagnostic, variable, true);
            }
            (
                Code::UnnormalisedWeights | Code::WeightsAreCounts,
                Subject::Text | Subject::Variable(_),
            ) => normalise(menu, diagnostic),
            _ => {}
        }
    }
}

/// The fixes that the diagnostic brings along. A guess at what the user meant is not preferred.
fn offer_ready(menu: &mut Menu, diagnostic: &Diagnostic) {
    let keeps_meaning = matches!(diagnostic.code, Code::UnclearNotation | Code::SyntaxError);
    for (index, fix) in diagnostic.fixes.iter().enumerate() {
        let (start, end) = (diagnostic.span.start, diagnostic.span.end);
        let task = Task::Ready { start, end, title: fix.title.clone() };
        menu.offer_fix(fix.title.clone(), Ok(task), Some(diagnostic)).preferred =
            keeps_meaning && index == 0;
    }
}

fn remove_duplicate(menu: &mut Menu, diagnostic: &Diagnostic, alternative: usize) {
    let analysis = menu.analysis;
    let rule = analysis.grammar().rule(analysis.reading.map.alternatives[alternative].rule);
    let are_unused = analysis.reading.notation.has_weights && analysis.weights().is_none();
    let note = if are_unused { DROPS_WEIGHTS } else { "" };
    let title = format!("Remove the duplicate of {}{note}", analysis.show_rule(rule));
    menu.offer_fix(title, Ok(Task::RemoveDuplicate { alternative }), Some(diagnostic)).preferred =
        true;
}

fn add_rule(menu: &mut Menu, diagnostic: &Diagnostic, name: &str) {
    let notation = &menu.analysis.reading.notation;
    let (head, body) =
        (notation.variable(name), notation.terminal(&rewrite::placeholder(menu.analysis, name)));
    let task = Task::AddRule { name: name.to_owned(), offset: diagnostic.span.start };
    menu.offer_fix(
        format!("Add a rule for {head}, to fill in: {head} → {body}"),
        Ok(task),
        Some(diagnostic),
    );
}

fn remove_useless(
    menu: &mut Menu,
    diagnostic: &Diagnostic,
    variable: Variable,
    is_likeliest: bool,
) {
    let (analysis, rewrite) =
        (menu.analysis, Rewrite::RemoveUseless { variable: variable.index() });
    let step = rewrite.step(analysis, &menu.rewriter);
    let title = match &step {
        Ok(step) => step.full_title(),
        Err(_) => format!("Remove useless variable {}", analysis.show_symbol(variable)),
    };
    let is_preferred = is_likeliest && step.is_ok();
    menu.offer_fix(title, step.map(|_| Task::Rewrite(rewrite)), Some(diagnostic)).preferred |=
        is_preferred;
}

/// One head alone is offered only among plain numbers, as a file has one scale.
fn normalise(menu: &mut Menu, diagnostic: &Diagnostic) {
    let analysis = menu.analysis;
    let Some(weights) = analysis.weights() else { return };
    if let Subject::Variable(head) = diagnostic.subject
        && weights.scale == WeightScale::Plain
    {
        let title = format!(
            "Normalise the weights of {}, so that they sum to 1",
            analysis.show_symbol(head)
        );
        let task = Task::NormaliseWeights { head: Some(head.index()) };
        menu.offer_fix(title, Ok(task), Some(diagnostic)).preferred = true;
    }
    let title = "Normalise all weights, so that those of each head sum to 1".to_owned();
    let task = rewrite::check_unbroken(analysis).map(|()| Task::NormaliseWeights { head: None });
    menu.offer_fix(title, task, Some(diagnostic));
}

fn set_start(menu: &mut Menu, diagnostic: &Diagnostic, variable: Variable) {
    let title = format!("Make {} the start", menu.analysis.show_symbol(variable));
    menu.offer_fix(title, Ok(Task::SetStart { variable: variable.index() }), Some(diagnostic));
}

/// An unreachable variable that leads to at least twice as many variables as the start does.
fn better_start(grammar: &Grammar) -> Option<Variable> {
    let reach = |root| grammar.reach(root, |_| true);
    let mut seen: VariableSet = reach(grammar.start()).into_iter().collect();
    let enough = 2 * seen.iter().count();
    // Those that no other variable uses come first, as they reach the most.
    let is_root = |&head: &Variable| grammar.uses_of(head).all(|rule| rule.head == head);
    let heads = grammar.variables().filter(|&head| grammar.has_rules(head));
    let candidates = heads.clone().filter(is_root).chain(heads).filter_map(|head| {
        let reached = (!seen.contains(head)).then(|| reach(head))?;
        for &variable in &reached {
            seen.insert(variable);
        }
        Some((reached.len(), std::cmp::Reverse(head)))
    });
    let (reached, best) = candidates.take(TRIED_STARTS).max()?;
    (reached >= enough).then_some(best.0)
}
