//! Any text: what an editor asks about it, at a place that the text chooses, keeps to the text.
#![no_main]

use cfg_lsp::unstable::actions::{self, Effect};
use cfg_lsp::unstable::{
    Analysis, Budget, Convention, Span, apply_edits, completion, diagnostics, hover, rename,
};

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(analysis) = Analysis::of_text(text, Convention::Sipser) else { return };
    let budget = || Budget::new(100_000);

    for found in diagnostics::quick(&analysis, 20, &budget()).unwrap() {
        assert!(text.get(found.span.range()).is_some());
        found.fixes.iter().for_each(|fix| drop(apply_edits(text, &fix.edits)));
    }

    let choice = text.bytes().map(usize::from).sum::<usize>();
    let cursor = text.floor_char_boundary(choice % (text.len() + 1));
    hover::hover(&analysis, cursor, true, &budget());
    assert!(text.get(completion::complete(&analysis, cursor).span.range()).is_some());
    apply_edits(text, &rename::rename(&analysis, cursor, "Q").unwrap_or_default());
    let offered = actions::list(&analysis, Span::at(cursor), &[]);
    let chosen = offered.get(choice % offered.len().max(1));
    if let Some(Effect::Edit(handle)) = chosen.map(|action| &action.effect) {
        apply_edits(text, &actions::resolve(&analysis, handle, &budget()).unwrap_or_default());
    }
});
