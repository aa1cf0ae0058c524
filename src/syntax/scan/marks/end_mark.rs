//! The terminator of a rule, and the `;` or `,` between two rules on one line.

use super::comment;
use super::cursor::{Cursor, Mark, Recogniser};
use crate::syntax::scan::opening::{Arrow, opening};
use crate::syntax::scan::token::TokenKind;
use crate::syntax::text::{is_blank, opens_angle, trim_start};

pub struct EndMarks;

impl Recogniser for EndMarks {
    fn in_body(&self, first: char, cursor: &Cursor) -> Option<Mark> {
        let options = cursor.options?;
        let terminates = options.terminators.contains(&first);
        if !terminates && !matches!(first, ';' | ',') {
            return None;
        }
        let after = &cursor.rest[first.len_utf8()..];
        let next = trim_start(after);
        if next.is_empty() || comment::may_open(next) {
            return terminates.then_some((TokenKind::Terminator, first.len_utf8()));
        }
        let separates = first == ';'
            || options.arrow == Arrow::Strong && (first == ',' || after.starts_with(is_blank));
        (separates && opens_rule(Cursor::near(next), options.arrow))
            .then_some((TokenKind::Separator, first.len_utf8()))
    }
}

fn opens_rule(text: &str, arrow: Arrow) -> bool {
    let has_name = text.starts_with(|c: char| c.is_alphanumeric() || c == '_' || opens_angle(c));
    // In `S -> a,b,T -> c` only the last comma separates the rules.
    let is_one_name = |head: &str| !head.contains(',') || head.contains('_');
    has_name && opening(text, arrow).is_some_and(|(head, _)| is_one_name(&text[head.range()]))
}
