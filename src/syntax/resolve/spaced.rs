//! `E -> E + id`: each word is a symbol, and a variable if it has a rule.

use super::word::{Sink, split};
use crate::syntax::infer::{Lexicon, spaced_parts};
use crate::syntax::scan::Token;
use crate::syntax::text::fold;

pub fn resolve(word: Token, is_alone: bool, lexicon: &Lexicon, sink: Sink) {
    let text = fold(word.text);
    split(word, &text, is_alone, spaced_parts(&text, &lexicon.vocabulary), lexicon, sink);
}
