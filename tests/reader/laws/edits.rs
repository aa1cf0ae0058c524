//! An edited document reads as a fresh one does, and an edit costs only what it touches.

use cfg_lsp::unstable::{Document, Reading, Span};
use fastrand::Rng;

use super::files::{damage, file, pick};
use crate::coverage::Coverage;

/// All that can be seen of a document.
fn everything(document: &Document, reading: Option<&Reading>) -> String {
    let line = |line| {
        let span = document.line_span(line);
        assert_eq!([span.start, span.end].map(|at| document.line_of(at)), [line; 2]);
        let tokens = reading.map(|reading| reading.tokens(line).collect::<Vec<_>>());
        (span, document.line_text(line), tokens)
    };
    let lines: Vec<_> = (0..document.line_count()).map(line).collect();
    let parts = reading.map(|reading| {
        let Reading { map, notation, settings, examples, problems, .. } = reading;
        (map, notation, settings, examples, problems)
    });
    format!("{lines:?} {parts:?}")
}

#[test]
fn an_edited_document_reads_as_a_fresh_one() {
    let mut coverage = Coverage::default();
    for seed in 0..4_000 {
        let mut random = Rng::with_seed(seed);
        let mut text = file(&mut random);
        let mut document = Document::with_block_size(&text, pick(&mut random, &[1, 1, 20, 4096]));
        for _ in 0..8 {
            let (span, inserted) = damage(&mut random, &text);
            text.replace_range(span.range(), inserted);
            let parsed = document.edit(span, inserted);
            // Some versions are never read, as when the next key comes first.
            if random.u8(..4) == 0 {
                continue;
            }
            let fresh = Document::new(&text);
            let readings = [document.read().ok(), fresh.read().ok()];
            let [edited, expected] = readings.each_ref().map(Option::as_ref);
            assert_eq!(everything(&document, edited), everything(&fresh, expected), "{text:?}");
            assert_eq!(
                edited.map(|one| &one.grammar),
                expected.map(|one| &one.grammar),
                "{text:?}"
            );
            coverage.count_if("no grammar", edited.is_none());
            coverage.count_if("partly parsed", parsed < document.line_count());
            coverage.count_if(
                "partly resolved",
                edited.is_some_and(|one| one.resolved_lines < document.line_count()),
            );
        }
    }
    coverage.require(1_000, &["no grammar", "partly parsed", "partly resolved"]);
}

#[test]
fn an_edit_parses_and_resolves_only_its_blocks_while_the_decisions_stay() {
    let text: String =
        (0..5_000).map(|rule| format!("N{rule} -> N0 word N{}\n", rule / 2)).collect();
    let mut document = Document::new(&text);
    let all = document.read().unwrap().resolved_lines;
    assert_eq!(all, 5_001);
    let mut work = |at: &str, inserted| {
        let parsed = document.edit(Span::at(document.text().find(at).unwrap()), inserted);
        [parsed, document.read().unwrap().resolved_lines].map(|lines| lines < all / 10)
    };
    assert_eq!(work("word N1200", "more "), [true, true]);
    assert_eq!(work("N2500 ->", "N2499 -> a | b\n# try: a\n"), [true, true]);
    // A new variable may stand in any word, and quotes change every line's tokens.
    assert_eq!(work("N2500 ->", "New -> a\n"), [true, false]);
    assert_eq!(work("word N1200", "'x' "), [false, false]);
}
