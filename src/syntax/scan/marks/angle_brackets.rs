//! The `<name>` of BNF.

use super::cursor::{Cursor, Mark, Recogniser};
use crate::syntax::scan::token::TokenKind;
use crate::syntax::text::{bracketed_length, opens_angle};

pub struct AngleBrackets;

impl Recogniser for AngleBrackets {
    fn in_body(&self, first: char, cursor: &Cursor) -> Option<Mark> {
        let options = cursor.options.filter(|_| opens_angle(first))?;
        if cursor.in_word && !options.brackets_part_words {
            return None;
        }
        Some((TokenKind::Bracketed, bracketed_length(cursor.rest, options.bracketed_heads)?))
    }
}
