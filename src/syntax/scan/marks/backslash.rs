//! The `\` at the end of a line, which joins it to the next.

use super::cursor::{Cursor, Mark, Recogniser};
use crate::syntax::scan::token::TokenKind;
use crate::syntax::text::trim_start;

pub struct Backslashes;

impl Recogniser for Backslashes {
    fn in_body(&self, first: char, cursor: &Cursor) -> Option<Mark> {
        let ends_line = first == '\\' && trim_start(&cursor.rest[1..]).is_empty();
        (ends_line && !cursor.literal().backslash).then_some((TokenKind::Backslash, 1))
    }
}
