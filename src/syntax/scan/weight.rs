//! The spellings of the number after an alternative.

use crate::syntax::text::{is_bar, trim_start};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WeightStyle {
    /// `[0.3]`
    Brackets,
    /// `(0.3)`
    Parentheses,
    /// `; 0.3`
    Semicolon,
    /// `:0.3`
    Colon,
    /// `# 0.3`
    Hash,
}

#[derive(Debug, Clone, Copy)]
pub struct Weight {
    pub style: WeightStyle,
    pub length: usize,
    /// Whether the number has a point. `(1)` may well be three terminals; `(0.1)` hardly five.
    pub is_fraction: bool,
    pub is_negative: bool,
}

/// The weight that `text` starts with. Only NLTK's may stand before the end of its alternative.
pub fn weight(text: &str) -> Option<Weight> {
    let (style, close) = match text.as_bytes().first()? {
        b'[' => (WeightStyle::Brackets, "]"),
        b'(' => (WeightStyle::Parentheses, ")"),
        b';' => (WeightStyle::Semicolon, ""),
        b':' => (WeightStyle::Colon, ""),
        b'#' => (WeightStyle::Hash, ""),
        _ => return None,
    };
    let from_number = trim_start(&text[1..]);
    let digits = from_number.bytes().take_while(|byte| b"0123456789.eE-".contains(byte)).count();
    // In `; 0.5.` the second point ends the rule.
    let has_two_points =
        from_number[..digits].strip_suffix('.').is_some_and(|rest| rest.contains('.'));
    let (number, after) = from_number.split_at(digits - usize::from(has_two_points));
    number.parse::<f64>().ok()?;
    let after = if close.is_empty() { after } else { trim_start(after).strip_prefix(close)? };
    let next = trim_start(after);
    let next = next.strip_prefix('.').map_or(next, trim_start);
    let ends = next.chars().next().is_none_or(|c| is_bar(c) || "#;,\\".contains(c))
        || next.starts_with("//")
        || next.starts_with("/*");
    let is_fraction = number.contains('.') && (!close.is_empty() || !number.ends_with('.'));
    (ends || style == WeightStyle::Brackets).then_some(Weight {
        style,
        length: text.len() - after.len(),
        is_fraction,
        is_negative: number.starts_with('-'),
    })
}

impl Weight {
    /// Whether it may show that a file has weights. `(-1.5)` is more likely a part of a body.
    pub fn is_evidence(&self, among_quotes: bool) -> bool {
        !self.is_negative
            || self.style == WeightStyle::Brackets && (self.is_fraction || among_quotes)
    }
}
