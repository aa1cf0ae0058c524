//! The action that runs CYK on the selection, or on the test string at the cursor.

use super::action::Effect;
use super::menu::Menu;
use crate::report::prose;
use crate::report::run_cyk::string_at;
use crate::syntax::Span;

pub const KIND: &str = "source.cyk";

pub fn offer(menu: &mut Menu) {
    if !menu.wants(KIND) {
        return;
    }
    let (analysis, span) = (menu.analysis, menu.span);
    // In Helix a cursor is a selection of one character.
    let cursor = (analysis.document.slice(span).chars().count() == 1).then(|| Span::at(span.start));
    let meant = |place| Some((place, string_at(analysis, place)?.1));
    if let Some((place, text)) = cursor.into_iter().chain([span]).find_map(meant) {
        let shown = prose::shorten(&text, 40).replace(['\r', '\n'], " ");
        menu.push(KIND, format!("Run CYK on “{shown}”"), Effect::RunCyk(place));
    }
}
