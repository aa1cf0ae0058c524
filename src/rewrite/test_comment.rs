//! Writes a test string into its comment, so that it is read back as it was.

use crate::syntax::{Notation, quoted_strings};

/// `text` as it stands after `accept:`: bare, unless its ends or its own quotes would be lost.
pub fn written(notation: &Notation, text: String) -> String {
    let is_safe = !text.is_empty() && text.trim() == text && quoted_strings(&text).is_empty();
    if is_safe { text } else { quoted(notation, &text) }
}

pub fn quoted(notation: &Notation, text: &str) -> String {
    if text.contains('"') { notation.quote(text) } else { format!("\"{text}\"") }
}
