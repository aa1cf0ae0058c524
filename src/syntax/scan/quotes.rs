//! Where a quoted text ends.

use crate::syntax::text::{Span, inside, is_quote};

/// How many quotes that nothing closes a line may have before the rest are passed over. Looking for
/// the end of every one would take quadratic time.
pub const MOST_UNCLOSED: usize = 8;

/// The length of the quoted text that `text` starts with, quotes included. As in NLTK there are no
/// escapes. Word processors turn curly quotes either way, so any of a family closes one.
pub fn quoted_length(text: &str) -> Option<usize> {
    let open = text.chars().next()?;
    let inside = &text[open.len_utf8()..];
    let family: &[char] = match open {
        '\'' | '"' => return Some(memchr::memchr(open as u8, inside.as_bytes())? + 2),
        '‘' | '’' => &['‘', '’', '\''],
        '“' | '”' | '„' => &['“', '”', '"'],
        _ => return None,
    };
    let ends = inside.match_indices(family).map(|(at, close)| at + close.len());
    let mut ends = ends.filter(|&end| !inside[end..].starts_with(char::is_lowercase));
    Some(open.len_utf8() + ends.next()?)
}

/// The quoted strings in a piece of prose: where each stands with its quotes, and what is inside.
/// The apostrophe of "it's" opens none.
pub fn quoted_strings(text: &str) -> Vec<(Span, &str)> {
    let mut strings: Vec<(Span, &str)> = Vec::new();
    let mut unclosed = 0;
    for (at, _) in text.match_indices(is_quote) {
        let is_free = strings.last().is_none_or(|(span, _)| span.end <= at);
        if is_free && !text[..at].ends_with(char::is_alphanumeric) && unclosed < MOST_UNCLOSED {
            match quoted_length(&text[at..]) {
                Some(length) => {
                    strings.push((Span::new(at, at + length), inside(&text[at..at + length])))
                }
                None => unclosed += 1,
            }
        }
    }
    strings
}
