//! The list of actions in the making.

use super::action::{Action, Effect, Handle, fingerprint};
use super::task::Task;
use crate::analysis::Analysis;
use crate::cnf::Rewriter;
use crate::report::diagnostics::Diagnostic;
use crate::rewrite::{self, EditError};
use crate::syntax::Span;

pub const QUICK_FIX: &str = "quickfix";

/// How many diagnostics of one code, or rules, within a selection get their fixes listed.
pub const MOST_FIXED: usize = 12;

/// Ends the title of an action that cannot keep them.
pub const DROPS_WEIGHTS: &str = "; drops all weights";

pub struct Menu<'a> {
    pub analysis: &'a Analysis,
    pub span: Span,
    only: &'a [&'a str],
    pub rewriter: Rewriter<'a>,
    fingerprint: u32,
    pub actions: Vec<Action>,
}

impl<'a> Menu<'a> {
    pub fn new(
        analysis: &'a Analysis,
        span: Span,
        only: &'a [&'a str],
        rewriter: Rewriter<'a>,
    ) -> Self {
        Self {
            analysis,
            span,
            only,
            rewriter,
            fingerprint: fingerprint(analysis),
            actions: Vec::new(),
        }
    }

    pub fn wants(&self, kind: &str) -> bool {
        is_wanted(kind, self.only)
    }

    /// Whether the client names just `kind`, as a plug-in's command does.
    pub fn asks_for(&self, kind: &str) -> bool {
        self.only.contains(&kind)
    }

    /// Adds an action that edits, or says why it cannot.
    pub fn offer(
        &mut self,
        kind: &'static str,
        title: String,
        task: Result<Task, EditError>,
    ) -> &mut Action {
        self.add(kind, self.with_weights_note(title, &task), task)
    }

    fn with_weights_note(&self, title: String, task: &Result<Task, EditError>) -> String {
        let Ok(Task::Rewrite(rewrite)) = task else { return title };
        let are_carried = rewrite.carries_weights() && self.analysis.weights().is_some();
        let are_dropped = self.analysis.reading.notation.has_weights && !are_carried;
        if are_dropped { title + DROPS_WEIGHTS } else { title }
    }

    fn add(
        &mut self,
        kind: &'static str,
        title: String,
        task: Result<Task, EditError>,
    ) -> &mut Action {
        let effect = match task {
            Ok(task) => Effect::Edit(Handle { task, fingerprint: self.fingerprint }),
            Err(refusal) => Effect::Disabled(refusal.to_string()),
        };
        self.push(kind, title, effect)
    }

    /// Adds an action that rests on every rule of the file, and changes its trees.
    pub fn offer_rewrite(&mut self, kind: &'static str, title: String, task: Task) {
        self.offer(kind, title, rewrite::check_unbroken(self.analysis).map(|()| task));
    }

    /// Adds a quick fix. One that is there already, for another diagnostic, is listed once.
    pub fn offer_fix(
        &mut self,
        title: String,
        task: Result<Task, EditError>,
        diagnostic: Option<&Diagnostic>,
    ) -> &mut Action {
        let title = self.with_weights_note(title, &task);
        let is_same = |action: &Action| match (&action.effect, &task) {
            (Effect::Edit(handle), Ok(task)) => handle.task.is_like(task, &title),
            _ => true,
        };
        let known = self.actions.iter().position(|action| action.title == title && is_same(action));
        let action = match known {
            Some(index) => &mut self.actions[index],
            None => self.add(QUICK_FIX, title, task),
        };
        action.fixes.extend(diagnostic.map(|found| (found.code.name(), found.span)));
        action
    }

    pub fn push(&mut self, kind: &'static str, title: String, effect: Effect) -> &mut Action {
        self.actions.push_mut(Action { title, kind, preferred: false, fixes: Vec::new(), effect })
    }
}

/// Whether a client that asks for the kinds in `only`, or for any if that is empty, wants `kind`.
pub fn is_wanted(kind: &str, only: &[&str]) -> bool {
    let covers = |wanted: &&str| {
        wanted.is_empty()
            || kind
                .strip_prefix(wanted)
                .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
    };
    only.is_empty() || only.iter().any(covers)
}
