//! Small pieces of English that messages share.

use std::fmt::Display;

use itertools::Itertools;

/// "a", "a and b", "a, b and c", or past `most` items "a, b and 3 more".
pub fn list(
    items: impl IntoIterator<Item = impl Display>,
    most: usize,
    conjunction: &str,
) -> String {
    let mut items = items.into_iter();
    let mut shown = items.by_ref().take(most).map(|item| item.to_string()).collect_vec();
    if let more @ 1.. = items.count() {
        shown.push(format!("{more} more"));
    }
    match shown.split_last() {
        Some((last, rest)) if !rest.is_empty() => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ => shown.concat(),
    }
}

/// "1 rule" or "2 rules".
pub fn count(number: impl Display, noun: &str) -> String {
    let number = number.to_string();
    format!("{number} {noun}{}", if number == "1" { "" } else { "s" })
}

/// `text` cut to at most `most` characters, the last of them "…" if it was longer.
pub fn shorten(text: &str, most: usize) -> String {
    match text.chars().nth(most) {
        Some(_) => text.chars().take(most - 1).chain(['…']).collect(),
        None => text.to_owned(),
    }
}

/// "… and 3 more", to end a list of `total` items of which `shown` are shown, if that is not all.
pub fn rest(total: usize, shown: usize) -> Option<String> {
    (total > shown).then(|| format!("… and {} more", total - shown))
}

/// The length of a string, which saturates: "3 tokens", or "at least 18446744073709551615 tokens".
pub fn length(tokens: u64) -> String {
    format!("{}{}", if tokens == u64::MAX { "at least " } else { "" }, count(tokens, "token"))
}
