//! Code actions. Listing them takes linear time at most; the edit is made when one is resolved.

mod cnf_steps;
mod mend;
mod menu;
mod rewrites;
mod task;
mod test_strings;

use std::hash::Hasher;

use serde::{Deserialize, Serialize};

use self::menu::{Menu, with_weights_note};
use self::task::Task;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::Rewriter;
use crate::report::diagnostics::fixable_in;
use crate::report::prose;
use crate::report::run_cyk::string_at;
use crate::rewrite::{Naming, Refusal};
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
    let rewriter = Rewriter::new(analysis.grammar(), analysis.convention, &naming, &budget);
    let mut menu = Menu::new(analysis, span, only, rewriter);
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

#[cfg(test)]
mod tests;
