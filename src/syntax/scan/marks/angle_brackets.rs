//! The `<name>` of BNF.

use super::cursor::{Cursor, Mark, Recogniser};
use crate::syntax::scan::token::TokenKind;
use crate::syntax::text::{bracketed_length, opens_angle};

pub struct AngleBrackets;

impl Recogniser for AngleBrackets {
    fn in_body(&self, first: char, cursor: &Cursor) -> Option<Mark> {
        let may_start =
            !cursor.in_word || cursor.options.is_none_or(|options| options.brackets_part_words);
        if !opens_angle(first) || !may_start {
            return None;
        }
        let with_spaces = cursor.options.is_some_and(|options| options.bracketed_heads);
        Some((TokenKind::Bracketed, bracketed_length(cursor.rest, with_spaces)?))
    }
}
