//! Any series of edits leaves a document that reads as a fresh one does.
#![no_main]

use cfg_lsp::unstable::{Document, Reading, Span};

fn everything(document: &Document) -> String {
    let lines: Vec<Span> =
        (0..document.line_count()).map(|line| document.line_span(line)).collect();
    let reading = document.read().map(|reading| {
        let tokens: Vec<_> = (0..lines.len()).flat_map(|line| reading.tokens(line)).collect();
        let Reading { grammar, map, notation, examples, problems, .. } = &reading;
        format!("{:?}", (tokens, grammar, map, notation, examples, problems))
    });
    format!("{lines:?} {reading:?}")
}

// The input is a text, and then for each edit a zero byte, a place, a length and what to insert.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.split(|&byte| byte == 0);
    let mut text = String::from_utf8_lossy(parts.next().unwrap_or_default()).into_owned();
    let mut document = Document::with_block_size(&text, 1);
    for part in parts.take(16) {
        let [place, length, inserted @ ..] = part else { continue };
        let start = text.floor_char_boundary(usize::from(*place) * text.len() / 255);
        let span = Span::new(start, text.floor_char_boundary(start + usize::from(length % 16)));
        let inserted = String::from_utf8_lossy(inserted);
        text.replace_range(span.range(), &inserted);
        document.edit(span, &inserted);
        assert_eq!(everything(&document), everything(&Document::new(&text)));
    }
});
