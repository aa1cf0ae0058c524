//! One entry of the list of code actions.

use std::hash::Hasher;

use serde::{Deserialize, Serialize};

use super::task::Task;
use crate::analysis::Analysis;
use crate::syntax::Span;

#[derive(Debug, Clone)]
pub struct Action {
    pub title: String,
    pub kind: &'static str,
    /// Such an action never changes what the file means, unless its title says so.
    pub preferred: bool,
    /// The code and the place of each diagnostic that it fixes.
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

/// All that is needed to make the edit, in a form that can go to the client and back.
#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub struct Handle {
    pub(super) task: Task,
    /// Of the text and the convention that the action was offered for.
    pub(super) fingerprint: u32,
}

pub fn fingerprint(analysis: &Analysis) -> u32 {
    let mut hasher = rustc_hash::FxHasher::default();
    hasher.write(analysis.document.text().as_bytes());
    hasher.write(analysis.convention.name().as_bytes());
    hasher.finish() as u32
}
