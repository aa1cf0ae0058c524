//! Any bytes: reading them, and all that an editor then asks by itself, keeps to the text.
#![no_main]

use cfg_lsp::unstable::budget::Budget;
use cfg_lsp::unstable::cnf::Convention;
use cfg_lsp::unstable::ide::actions::{self, Effect};
use cfg_lsp::unstable::ide::{
    Analysis, colours, completion, diagnostics, format, hover, outline, rename,
};
use cfg_lsp::unstable::syntax::{Span, apply_edits, decode};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((text, encoding)) = decode(bytes) else { return };
    assert_eq!(encoding.encode(&text).as_deref(), Ok(bytes));
    let Ok(analysis) = Analysis::of_text(&text, Convention::Sipser) else { return };
    let budget = || Budget::new(100_000);

    for found in diagnostics::quick(&analysis, 20, &budget()).unwrap() {
        assert!(text.get(found.span.range()).is_some());
        found.fixes.iter().for_each(|fix| drop(apply_edits(&text, &fix.edits)));
    }
    for piece in colours::pieces(&analysis, analysis.document.span()) {
        assert!(analysis.document.line_text(piece.line).get(piece.columns).is_some());
    }
    outline::folds(&analysis);

    let formatted =
        Analysis::of_text(&apply_edits(&text, &format::edits(&analysis)), Convention::Sipser)
            .unwrap();
    assert_eq!(formatted.grammar(), analysis.grammar());
    assert_eq!(format::edits(&formatted), []);

    let choice = bytes.iter().map(|&byte| usize::from(byte)).sum::<usize>();
    let cursor = text.floor_char_boundary(choice % (text.len() + 1));
    hover::hover(&analysis, cursor, true, &budget());
    assert!(text.get(completion::complete(&analysis, cursor).span.range()).is_some());
    apply_edits(&text, &rename::rename(&analysis, cursor, "Q").unwrap_or_default());
    let offered = actions::list(&analysis, Span::at(cursor), &[]);
    if let Some(Effect::Edit(handle)) =
        offered.get(choice % offered.len().max(1)).map(|action| &action.effect)
    {
        apply_edits(&text, &actions::resolve(&analysis, handle, &budget()).unwrap_or_default());
    }
});
