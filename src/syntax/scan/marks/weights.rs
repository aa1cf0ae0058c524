//! `[0.3]`, `(0.3)` and the like. A file uses one of these spellings at most.

use super::cursor::{Cursor, Mark, Recogniser};
use crate::syntax::scan::token::TokenKind;
use crate::syntax::scan::weight::weight;

pub struct WeightMarks;

impl Recogniser for WeightMarks {
    fn in_body(&self, _: char, cursor: &Cursor) -> Option<Mark> {
        let weight = weight(cursor.rest)?;
        let is_used = cursor
            .options
            .map_or(weight.is_evidence(cursor.quotes), |it| it.weights == Some(weight.style));
        is_used.then_some((TokenKind::Weight, weight.length))
    }
}
