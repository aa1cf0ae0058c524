//! Any series of edits leaves a document equal to one that is parsed from scratch.
#![no_main]

use cfg_lsp::unstable::{Document, Span};

// The input is a text, and then for each edit a zero byte, a place, a length and what to insert.
libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut parts = bytes.split(|&byte| byte == 0);
    let mut text = String::from_utf8_lossy(parts.next().unwrap_or_default()).into_owned();
    let mut document = Document::new(&text);
    for part in parts.take(16) {
        let [place, length, inserted @ ..] = part else { continue };
        let start = text.floor_char_boundary(usize::from(*place) * text.len() / 255);
        let span = Span::new(start, text.floor_char_boundary(start + usize::from(length % 16)));
        let inserted = String::from_utf8_lossy(inserted);
        text.replace_range(span.range(), &inserted);
        document.edit(span, &inserted);
        assert_eq!(document, Document::new(&text));
    }
});
