//! What an action does, as data. Rules and variables are named by their index.

use serde::{Deserialize, Serialize};

use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::{self, Convention, Rewriter, Stage, Step, Violation};
use crate::grammar::{RuleId, Variable};
use crate::report::diagnostics::fixable_in;
use crate::rewrite::{self, EditError, Naming};
use crate::syntax::{Key, Span, TextEdit};

#[derive(Debug, Clone, PartialEq, Eq, Serialize, Deserialize)]
pub enum Task {
    Rewrite(Rewrite),
    RemoveDuplicate {
        alternative: usize,
    },
    SetStart {
        variable: usize,
    },
    AddRule {
        name: String,
        offset: usize,
    },
    SetConvention {
        name: String,
    },
    AddTestStrings,
    /// Those of one head, or of all.
    NormaliseWeights {
        head: Option<usize>,
    },
    /// The fix with this title that a diagnostic at this place carries.
    Ready {
        start: usize,
        end: usize,
        title: String,
    },
}

/// The tasks that are a step on the grammar.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rewrite {
    Fix { rule: usize, violation: Violation },
    Stage(Stage),
    Convert,
    Greibach,
    RemoveUseless { variable: usize },
    RemoveLeftRecursion { variable: usize },
    LeftFactor { rule: usize },
    InlineUse { rule: usize, position: usize },
    InlineVariable { variable: usize },
}

impl Task {
    pub fn edits(&self, analysis: &Analysis, budget: &Budget) -> Result<Vec<TextEdit>, EditError> {
        match self {
            Task::Rewrite(rewrite) => {
                let naming = Naming::new(analysis);
                let rewriter = naming.rewriter(budget);
                rewrite::for_step(analysis, &rewrite.step(analysis, &rewriter)?, budget)
            }
            &Task::RemoveDuplicate { alternative } => {
                rewrite::remove_duplicate(analysis, alternative, budget)
            }
            &Task::SetStart { variable } => {
                rewrite::set_start(analysis, variable_at(analysis, variable)?, budget)
            }
            Task::AddRule { name, offset } => {
                rewrite::add_first_rule(analysis, name, *offset, budget)
            }
            Task::SetConvention { name } => {
                let convention: Convention = name.parse().map_err(|_| EditError::Stale)?;
                Ok(vec![analysis.reading.settings.set(Key::Cnf, convention.name())])
            }
            Task::AddTestStrings => rewrite::add_test_strings(analysis, budget),
            Task::NormaliseWeights { head } => {
                let head = head.map(|head| variable_at(analysis, head)).transpose()?;
                rewrite::normalise_weights(analysis, head, budget)
            }
            Task::Ready { start, end, title } => {
                let span = Span::new(*start, *end);
                let there = fixable_in(analysis, span, usize::MAX)
                    .into_iter()
                    .filter(|found| found.span == span);
                let fix =
                    there.flat_map(|diagnostic| diagnostic.fixes).find(|fix| fix.title == *title);
                let mut edits = fix.ok_or(EditError::Stale)?.edits;
                edits.sort_by_key(|edit| edit.span);
                Ok(edits)
            }
        }
    }

    /// Whether this does the same as `other`, given that both have `title`.
    pub fn is_like(&self, other: &Task, title: &str) -> bool {
        let is_tied_to_a_place = matches!(self, Task::Ready { .. } | Task::RemoveDuplicate { .. });
        let title_tells_all = !is_tied_to_a_place && !title.contains('…');
        self == other || title_tells_all
    }
}

impl Rewrite {
    /// Only the steps towards Chomsky normal form do.
    pub fn carries_weights(self) -> bool {
        matches!(
            self,
            Self::Fix { .. } | Self::Stage(_) | Self::Convert | Self::RemoveUseless { .. }
        )
    }

    /// The step, unless a syntax error may make it wrong.
    pub fn step(self, analysis: &Analysis, rewriter: &Rewriter) -> Result<Step, EditError> {
        let variable_at = |index| variable_at(analysis, index);
        let rule_at = |index| {
            (index < analysis.grammar().rules().len())
                .then(|| RuleId::new(index))
                .ok_or(EditError::Stale)
        };
        if !matches!(self, Self::Fix { .. } | Self::Stage(Stage::Start)) {
            rewrite::check_unbroken(analysis)?;
        }
        Ok(match self {
            Self::Fix { rule, violation } => {
                // The language only looks empty if the start's other rules could not be read.
                let unless_broken = |refusal: cnf::Refusal| {
                    rewrite::check_unbroken(analysis).err().unwrap_or(refusal.into())
                };
                let step = rewriter.fix(rule_at(rule)?, violation).map_err(unless_broken)?;
                rewrite::check_unaffected(analysis, &step)?;
                step
            }
            Self::Stage(stage) => rewriter.stage(stage)?,
            Self::Convert => {
                rewrite::check_settings(analysis)?;
                let title = rewriter.conversion_title().ok_or(cnf::Refusal::NothingToDo)?;
                rewriter.convert()?.to_step(title)
            }
            Self::Greibach => {
                let title = rewriter.greibach_title().ok_or(cnf::Refusal::NothingToDo)?;
                rewriter.greibach()?.to_step(title)
            }
            Self::RemoveUseless { variable } => {
                rewriter.remove_useless_variable(variable_at(variable)?)?
            }
            Self::RemoveLeftRecursion { variable } => {
                rewriter.remove_left_recursion(variable_at(variable)?)?
            }
            Self::LeftFactor { rule } => rewriter.left_factor(rule_at(rule)?)?,
            Self::InlineUse { rule, position } => rewriter.inline_use(rule_at(rule)?, position)?,
            Self::InlineVariable { variable } => {
                rewriter.inline_variable(variable_at(variable)?)?
            }
        })
    }
}

/// A handle comes back from the client, so its indices are checked.
fn variable_at(analysis: &Analysis, index: usize) -> Result<Variable, EditError> {
    analysis.grammar().variables().nth(index).ok_or(EditError::Stale)
}
