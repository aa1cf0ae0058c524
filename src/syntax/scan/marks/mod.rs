//! Everything on a line that is neither a head, an arrow nor a word. Each file here is one notation.

mod angle_brackets;
mod backslash;
mod bar;
mod comment;
mod cursor;
mod end_mark;
mod quote;
mod weights;

pub use cursor::Cursor;

use self::cursor::{Mark, Recogniser};
use super::options::LexOptions;

/// The first that finds a mark has it, so `; 0.3` is a weight before it is the end of a rule.
const NOTATIONS: &[&dyn Recogniser] = &[
    &weights::WeightMarks,
    &end_mark::EndMarks,
    &comment::Comments,
    &backslash::Backslashes,
    &angle_brackets::AngleBrackets,
    &bar::Bars,
    &quote::Quotes,
];

/// The mark that `text` starts with, where a head could stand.
pub fn mark_before_head(text: &str, options: Option<&LexOptions>) -> Option<Mark> {
    NOTATIONS.iter().find_map(|notation| notation.before_head(text, options))
}

/// The mark that starts at `cursor`. None starts with a Latin letter or a digit.
pub fn mark_in_body(cursor: &Cursor) -> Option<Mark> {
    let first = cursor.rest.chars().next().filter(|c| !c.is_ascii_alphanumeric())?;
    NOTATIONS.iter().find_map(|notation| notation.in_body(first, cursor))
}
