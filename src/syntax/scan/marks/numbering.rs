//! The number or bullet before a rule that was copied from a book: `1.`, `(2)`, `•`.

use super::cursor::{Mark, Recogniser};
use crate::syntax::scan::opening::{Arrow, opening};
use crate::syntax::scan::options::LexOptions;
use crate::syntax::scan::token::TokenKind;
use crate::syntax::text::{is_blank, trim_start};

pub struct Numbering;

impl Recogniser for Numbering {
    fn before_head(&self, text: &str, options: Option<&LexOptions>) -> Option<Mark> {
        let has_weak_arrow = options.is_some_and(|options| options.arrow != Arrow::Strong);
        if has_weak_arrow || text.starts_with(|c: char| c.is_ascii_alphabetic() && c != 'R') {
            return None;
        }
        let (label, rest) = text.split_once(is_blank)?;
        let number =
            label.trim_start_matches(['(', '[', 'R']).trim_end_matches(['.', ')', ']', ':']);
        // A plain `R1` is a variable, and `R1:` a label.
        let is_name = label.starts_with('R') && label.ends_with(char::is_numeric);
        let is_label =
            number.parse::<f64>().is_ok() && !is_name || ["•", "*", "-"].contains(&label);
        (is_label && opening(trim_start(rest), Arrow::Strong).is_some())
            .then_some((TokenKind::Label, label.len()))
    }
}
