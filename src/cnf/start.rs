//! A new start, which stands in no body.

use super::draft::Draft;
use super::{Refusal, Rewriter, Role, Step};

const WHY: &str = "A new start that only leads to the old one derives the same strings, and stands \
                   on no right side, so it alone may keep an ε-rule.";

impl Rewriter<'_> {
    pub(super) fn new_start(&self) -> Result<Step, Refusal> {
        let old = self.grammar.start();
        if !self.grammar.has_rules(old) {
            return Err(Refusal::nothing_left(self.grammar));
        }
        let mut draft = Draft::new(self);
        let new = draft.fresh(Role::Start(self.grammar.name(old)));
        draft.define(new, &[old.into()], None)?;
        draft.set_start(new);
        draft.finish(WHY, |draft| {
            format!("Add a new start {}", draft.show_added().unwrap_or_default())
        })
    }

    pub(super) fn is_start_on_right(&self) -> bool {
        self.grammar.uses_of(self.grammar.start()).len() > 0
    }
}
