//! The `|` between alternatives. With spaces around it, `||` is a word.

use super::cursor::{Cursor, Mark, Recogniser};
use crate::syntax::scan::token::TokenKind;
use crate::syntax::text::{is_bar, is_blank};

pub struct Bars;

impl Recogniser for Bars {
    fn in_body(&self, first: char, cursor: &Cursor) -> Option<Mark> {
        if !is_bar(first) || cursor.literal().bar {
            return None;
        }
        let is_word = |after: &str| {
            let stands_apart = cursor.is_after_blank() && after.starts_with(is_blank);
            cursor.literal().double_bar.unwrap_or(stands_apart)
        };
        Some(match cursor.rest.strip_prefix("||").is_some_and(is_word) {
            true => (TokenKind::Word, 2),
            false => (TokenKind::Bar, first.len_utf8()),
        })
    }
}
