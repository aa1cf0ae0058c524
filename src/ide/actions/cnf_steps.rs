//! The steps towards CNF: for one rule, the next one, a whole stage, and all of them. Also the
//! conversion to Greibach normal form.

use itertools::Itertools;

use super::conventions;
use super::menu::{MOST_FIXED, Menu};
use super::task::{Rewrite, Task};
use crate::cnf::{NextStep, Stage, Step, Violation};
use crate::grammar::RuleId;
use crate::report::diagnostics::{Code, Diagnostic, Subject};
use crate::rewrite::{self, EditError};

/// In a grammar of up to this many rules, any stage is quick enough to be tried out for a listing.
pub const SMALL_GRAMMAR: usize = 200;

const NEXT: &str = "refactor.rewrite.cnf.next";
const ALL: &str = "refactor.rewrite.cnf.all";
const GREIBACH: &str = "refactor.rewrite.gnf";
const STAGES: [(Stage, &str); 6] = [
    (Stage::Start, "refactor.rewrite.cnf.start"),
    (Stage::Empty, "refactor.rewrite.cnf.empty"),
    (Stage::Unit, "refactor.rewrite.cnf.unit"),
    (Stage::Terminals, "refactor.rewrite.cnf.terminals"),
    (Stage::Split, "refactor.rewrite.cnf.split"),
    (Stage::Useless, "refactor.rewrite.cnf.useless"),
];

/// A step for each violation of the rules under the cursor; on a head, of all its statement's.
/// They do not wait for a diagnostic, as the convention `off` has none.
pub fn offer_fixes(menu: &mut Menu, diagnostics: &[Diagnostic]) {
    let (analysis, span) = (menu.analysis, menu.span);
    let (grammar, map) = (analysis.grammar(), &analysis.reading.map);
    let statements = map.statements_in(span).iter();
    let nearby = statements.flat_map(|statement| &map.alternatives[statement.alternatives.clone()]);
    let is_touched = |alternative: &_| {
        map.visible_span(alternative).touches(span) || alternative.span.touches(span)
    };
    let is_aimed = nearby.clone().any(is_touched);
    let rules = nearby
        .filter(|alternative| !is_aimed || is_touched(alternative))
        .map(|alternative| alternative.rule);
    let violations = |rule| {
        Violation::of(grammar, analysis.convention, grammar.rule(rule))
            .map(move |kind| (rule, kind))
    };
    for (rule, violation) in rules.unique().flat_map(violations).take(2 * MOST_FIXED) {
        let is_its = |found: &&Diagnostic| {
            found.code == Code::Cnf(violation) && found.subject == Subject::Rule(rule)
        };
        let diagnostic = diagnostics.iter().find(is_its);
        let (title, task) = fix(menu, rule, violation);
        let is_preferred = is_aimed && task.is_ok();
        menu.offer_fix(title, task, diagnostic).preferred |= is_preferred;
    }
    diagnostics.iter().for_each(|diagnostic| conventions::offer_fixes(menu, diagnostic));
}

pub fn offer_stages(menu: &mut Menu) {
    if menu.wants(NEXT) {
        offer_next(menu);
    }
    for (stage, kind) in STAGES {
        if menu.wants(kind)
            && let Some(title) = menu.rewriter.stage_title(stage)
        {
            offer_whole(menu, kind, title, Rewrite::Stage(stage));
        }
    }
    if menu.wants(ALL) {
        match menu.rewriter.conversion_title() {
            Some(title) => offer_whole(menu, ALL, title, Rewrite::Convert),
            None => explain_stages_done(menu, ALL, "Convert to Chomsky normal form"),
        }
    }
    if menu.wants(GREIBACH)
        && let Some(title) = menu.rewriter.greibach_title()
    {
        menu.offer_rewrite(GREIBACH, title, Task::Rewrite(Rewrite::Greibach));
    }
}

fn offer_next(menu: &mut Menu) {
    let (title, task) = match menu.rewriter.next_step() {
        Some(NextStep::Fix(rule, violation)) => fix(menu, rule, violation),
        Some(NextStep::RemoveUseless(variable)) => {
            let rewrite = Rewrite::RemoveUseless { variable: variable.index() };
            let name = menu.analysis.show_symbol(variable);
            titled(menu, rewrite, || format!("Remove useless variable {name}"))
        }
        Some(NextStep::NewStart) => {
            titled(menu, Rewrite::Stage(Stage::Start), || Stage::Start.heading().to_owned())
        }
        None => return explain_stages_done(menu, NEXT, "Next CNF step"),
    };
    let task = rewrite::check_settings(menu.analysis).and(task);
    menu.offer(NEXT, format!("Next CNF step: {title}"), task);
}

/// A client that asks for `kind` and gets nothing would tell the user that the file is in CNF.
fn explain_stages_done(menu: &mut Menu, kind: &'static str, title: &str) {
    if let Some(refusal) = menu.rewriter.stages_done().filter(|_| menu.asks_for(kind)) {
        menu.offer(kind, title.to_owned(), Err(refusal.into()));
    }
}

fn fix(menu: &Menu, rule: RuleId, violation: Violation) -> (String, Result<Task, EditError>) {
    let shown = || menu.analysis.show_rule(menu.analysis.grammar().rule(rule));
    titled(menu, Rewrite::Fix { rule: rule.index(), violation }, || {
        format!("Bring {} into CNF", shown())
    })
}

/// A single step with its own title, or its refusal with the `fallback` one.
fn titled(
    menu: &Menu,
    rewrite: Rewrite,
    fallback: impl FnOnce() -> String,
) -> (String, Result<Task, EditError>) {
    match rewrite.step(menu.analysis, &menu.rewriter) {
        Ok(step) => (step.full_title(), Ok(Task::Rewrite(rewrite))),
        Err(refusal) => (fallback(), Err(refusal)),
    }
}

/// Offers a stage or the conversion. Its step is made now only in a small grammar, and only to tell
/// whether it can be taken or must normalise the weights.
fn offer_whole(menu: &mut Menu, kind: &'static str, title: String, rewrite: Rewrite) {
    let (analysis, rewriter) = (menu.analysis, &menu.rewriter);
    let has_weights = analysis.weights().is_some();
    let is_small = analysis.grammar().rules().len() <= SMALL_GRAMMAR;
    let may_normalise = || {
        let moves_weight = !matches!(rewrite, Rewrite::Stage(Stage::Terminals | Stage::Split));
        has_weights && moves_weight && rewriter.may_normalise()
    };
    let titled = match rewrite {
        _ if is_small && (has_weights || rewriter.conversion_refusal().is_some()) => rewrite
            .step(analysis, rewriter)
            .map(|step| Step { title: title.clone(), ..step }.full_title()),
        Rewrite::Stage(Stage::Start) => Ok(title.clone()),
        _ => rewrite::check_unbroken(analysis).map(|()| match may_normalise() {
            true => format!("{title}; normalises the weights if they would no longer sum to 1"),
            false => title.clone(),
        }),
    };
    let task = titled.as_ref().map(|_| Task::Rewrite(rewrite)).map_err(Clone::clone);
    menu.offer(kind, titled.unwrap_or(title), task);
}
