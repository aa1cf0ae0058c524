//! Code actions. Listing them takes linear time at most; the edit is made when one is resolved.

mod cnf_steps;
mod mend;
mod rewrites;
mod task;
mod test_strings;

use std::hash::Hasher;

use serde::{Deserialize, Serialize};

use self::task::Task;
use super::diagnostics::{Diagnostic, fixable_in};
use super::edit::{self, Naming, Refusal};
use super::run_cyk::string_at;
use super::{Analysis, prose};
use crate::budget::Budget;
use crate::cnf::Rewriter;
use crate::syntax::{Span, TextEdit};

const QUICK_FIX: &str = "quickfix";
const RUN_CYK: &str = "source.cyk";

/// The kinds of action, each standing for those below it too.
pub const KINDS: [&str; 5] =
    [QUICK_FIX, "refactor.rewrite", "refactor.inline", RUN_CYK, test_strings::KIND];

/// How many diagnostics of one code, or rules, within a selection get their fixes listed.
const MOST_FIXED: usize = 12;

#[derive(Debug, Clone)]
pub struct Action {
    pub title: String,
    pub kind: &'static str,
    /// Such an action never changes what the file means, unless its title says so.
    pub preferred: bool,
    /// The code and the place of each diagnostic that it mends.
    pub fixes: Vec<(&'static str, Span)>,
    pub effect: Effect,
}

#[derive(Debug, Clone)]
pub enum Effect {
    Edit(Handle),
    /// Runs CYK on this selection, or on the test string at an empty one.
    RunCyk(Span),
    /// The action cannot be taken, for this reason.
    Disabled(String),
}

/// All that [`resolve`] needs, in a form that can go to the client and back.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Handle {
    task: Task,
    /// Of the text and the convention that the action was offered for.
    fingerprint: u32,
}

/// The actions for `span`. If `only` names kinds, no others are worked out.
pub fn list(analysis: &Analysis, span: Span, only: &[&str]) -> Vec<Action> {
    let (naming, budget) = (Naming::new(analysis), Budget::unlimited());
    let mut menu = Menu {
        analysis,
        span,
        only,
        rewriter: Rewriter::new(analysis.grammar(), analysis.convention, &naming, &budget),
        fingerprint: fingerprint(analysis),
        actions: Vec::new(),
    };
    if menu.wants(QUICK_FIX) {
        let diagnostics = fixable_in(analysis, span, MOST_FIXED);
        cnf_steps::offer_fixes(&mut menu, &diagnostics);
        mend::offer(&mut menu, &diagnostics);
        menu.actions.sort_by_key(|action| (action.fixes.is_empty(), !action.preferred));
    }
    cnf_steps::offer_stages(&mut menu);
    rewrites::offer(&mut menu);
    offer_cyk(&mut menu);
    test_strings::offer(&mut menu);
    menu.actions
}

/// The edits of an action: sorted, and none overlapping another.
pub fn resolve(
    analysis: &Analysis,
    handle: &Handle,
    budget: &Budget,
) -> Result<Vec<TextEdit>, Refusal> {
    if handle.fingerprint != fingerprint(analysis) {
        return Err(Refusal::Stale);
    }
    handle.task.edits(analysis, budget)
}

fn fingerprint(analysis: &Analysis) -> u32 {
    let mut hasher = rustc_hash::FxHasher::default();
    hasher.write(analysis.document.text().as_bytes());
    hasher.write(analysis.convention.name().as_bytes());
    hasher.finish() as u32
}

fn offer_cyk(menu: &mut Menu) {
    if !menu.wants(RUN_CYK) {
        return;
    }
    let (analysis, span) = (menu.analysis, menu.span);
    // In Helix a cursor is a selection of one character.
    let cursor = (analysis.document.slice(span).chars().count() == 1).then(|| Span::at(span.start));
    let meant = |place| Some((place, string_at(analysis, place)?.1));
    if let Some((place, text)) = cursor.into_iter().chain([span]).find_map(meant) {
        let shown = prose::shorten(&text, 40).replace(['\r', '\n'], " ");
        menu.push(RUN_CYK, format!("Run CYK on “{shown}”"), Effect::RunCyk(place));
    }
}

/// The list of actions in the making.
struct Menu<'a> {
    analysis: &'a Analysis,
    span: Span,
    only: &'a [&'a str],
    rewriter: Rewriter<'a>,
    fingerprint: u32,
    actions: Vec<Action>,
}

impl Menu<'_> {
    fn wants(&self, kind: &str) -> bool {
        let covers = |wanted: &&str| {
            wanted.is_empty()
                || kind
                    .strip_prefix(wanted)
                    .is_some_and(|rest| rest.is_empty() || rest.starts_with('.'))
        };
        self.only.is_empty() || self.only.iter().any(covers)
    }

    /// Adds an action that edits, or says why it cannot.
    fn offer(
        &mut self,
        kind: &'static str,
        title: String,
        task: Result<Task, Refusal>,
    ) -> &mut Action {
        let effect = match task {
            Ok(task) => Effect::Edit(Handle { task, fingerprint: self.fingerprint }),
            Err(refusal) => Effect::Disabled(refusal.to_string()),
        };
        self.push(kind, title, effect)
    }

    /// Adds an action that rests on every rule of the file, and changes its trees.
    fn offer_rewrite(&mut self, kind: &'static str, title: String, task: Task) {
        let title = with_weights_note(title, self.analysis.reading.notation.has_weights);
        self.offer(kind, title, edit::check_unbroken(self.analysis).map(|()| task));
    }

    /// Adds a quick fix. One that is there already, for another diagnostic, is listed once.
    fn offer_fix(
        &mut self,
        title: String,
        task: Result<Task, Refusal>,
        diagnostic: Option<&Diagnostic>,
    ) -> &mut Action {
        let is_same = |action: &Action| match (&action.effect, &task) {
            (Effect::Edit(handle), Ok(task)) => handle.task.is_like(task, &title),
            _ => true,
        };
        let known = self.actions.iter().position(|action| action.title == title && is_same(action));
        let action = match known {
            Some(index) => &mut self.actions[index],
            None => self.offer(QUICK_FIX, title, task),
        };
        action.fixes.extend(diagnostic.map(|found| (found.code.name(), found.span)));
        action
    }

    fn push(&mut self, kind: &'static str, title: String, effect: Effect) -> &mut Action {
        self.actions.push_mut(Action { title, kind, preferred: false, fixes: Vec::new(), effect })
    }
}

fn with_weights_note(title: String, drops_weights: bool) -> String {
    if drops_weights { title + "; drops all weights" } else { title }
}

#[cfg(test)]
mod tests;
