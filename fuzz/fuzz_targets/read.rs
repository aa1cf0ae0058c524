//! Any bytes: what is read keeps to the text, its fixes apply, and formatting keeps the grammar.
#![no_main]

use cfg_lsp::unstable::{Analysis, Convention, apply_edits, colours, decode, format, outline};

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let Ok((text, encoding)) = decode(bytes) else { return };
    assert_eq!(encoding.encode(&text).as_deref(), Ok(bytes));
    let Ok(analysis) = Analysis::of_text(&text, Convention::Sipser) else { return };

    for problem in &analysis.reading.problems {
        assert!(text.get(problem.span.range()).is_some());
        problem.fixes.iter().for_each(|fix| drop(apply_edits(&text, &fix.edits)));
    }
    let map = &analysis.reading.map;
    for statement in &map.statements {
        let bodies = map.alternatives[statement.alternatives.clone()].iter().map(|body| body.span);
        let parts = [statement.head_span, statement.arrow]
            .into_iter()
            .chain(bodies)
            .chain(statement.end_mark);
        assert!(parts.flat_map(|part| [part.start, part.end]).is_sorted());
    }
    for piece in colours::pieces(&analysis, analysis.document.span()) {
        assert!(analysis.document.line_text(piece.line).get(piece.columns).is_some());
    }
    outline::folds(&analysis);

    let formatted = apply_edits(&text, &format::edits(&analysis));
    let formatted = Analysis::of_text(&formatted, Convention::Sipser).unwrap();
    assert_eq!(formatted.grammar(), analysis.grammar());
    assert_eq!(format::edits(&formatted), []);
});
