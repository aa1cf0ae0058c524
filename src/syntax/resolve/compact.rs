//! `S -> aSb`: each character is a symbol, unless a longer name matches.

use super::word::{Sink, split};
use crate::syntax::infer::{Lexicon, compact_parts};
use crate::syntax::scan::Token;
use crate::syntax::text::fold;

pub fn resolve(word: Token, is_alone: bool, lexicon: &Lexicon, sink: Sink) {
    let text = fold(word.text);
    let parts = compact_parts(&text, &lexicon.vocabulary, &lexicon.words);
    split(word, &text, is_alone, parts, lexicon, sink);
}
