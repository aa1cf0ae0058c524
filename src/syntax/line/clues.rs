//! What one line says about the layout of its file. Clues do not depend on that layout, so they are
//! found once for each line and only counted again after an edit.

use super::opening::{Arrow, label_length, opening};
use super::weight::{WeightStyle, weight};
use crate::syntax::comments;
use crate::syntax::spelling::{
    COMMENT_MARKS, MOST_UNCLOSED, WEAK_ARROWS, inside, is_bar, is_blank, is_enclosed_in_angles,
    is_prime, is_quote, is_subscript, opens_angle, quoted_length, trim, trim_start,
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct Clues {
    pub shape: Shape,
    /// A bit for each weak arrow that would make the line a rule.
    weak_arrows: u16,
    /// It could be `key = value` or `key: value`.
    pub could_be_setting: bool,
    pub indented: bool,
    /// It has a character beyond ASCII.
    pub has_unicode: bool,
    pub head: HeadClues,
    /// A quoted terminal stands apart.
    pub quoted: bool,
    /// A quoted terminal touches a name, where primes would look the same.
    pub quoted_after_name: bool,
    pub unclosed_quote: bool,
    pub weight: Option<WeightStyle>,
    pub weight_is_fraction: bool,
    /// The last character before any comment.
    pub last: Option<char>,
    /// A comment may hold test strings or settings.
    pub directive: bool,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Shape {
    /// Blank, or only a comment.
    #[default]
    Empty,
    /// A head and a strong arrow.
    Rule,
    /// A strong arrow after something that is no head, such as `A B`.
    BrokenRule,
    /// It starts with a bar, a quote or an arrow, or is a lone terminator.
    Continuation,
    /// `[section]`, as in a configuration file.
    Section,
    Other,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct HeadClues {
    /// `S'`
    pub primed: bool,
    /// `'S`
    pub starts_with_quote: bool,
    /// `<name>`
    pub bracketed: bool,
    /// `NP<S>`
    pub holds_bracket: bool,
}

impl Clues {
    pub fn of(line: &str) -> Self {
        let text = trim_start(line);
        let mut clues = Self {
            indented: line.starts_with(char::is_whitespace),
            has_unicode: !line.is_ascii(),
            ..Self::default()
        };
        if text.is_empty() || is_comment(text) {
            clues.directive = comments::directive(text).is_some();
            return clues;
        }
        let text = trim_start(&text[label_length(text).unwrap_or(0)..]);
        let strong = opening(text, Arrow::Strong);
        let mut opened = strong;
        if strong.is_none() {
            for (index, spelling) in WEAK_ARROWS.iter().enumerate() {
                let weak = opening(text, Arrow::Weak(index));
                clues.weak_arrows |= u16::from(weak.is_some()) << index;
                clues.could_be_setting |= weak.is_some() && spelling.contains([':', '=']);
                opened = opened.or(weak);
            }
        }
        clues.shape = if strong.is_some() { Shape::Rule } else { shape_without_head(text) };
        let (head, body) =
            opened.map_or(("", text), |(head, arrow)| (&text[head.range()], &text[arrow.end..]));
        clues.head = HeadClues {
            primed: head.contains(is_prime),
            starts_with_quote: head.starts_with(is_quote) && head.contains(char::is_alphabetic),
            bracketed: is_enclosed_in_angles(head),
            holds_bracket: head.rfind(opens_angle).is_some_and(|at| at > 0),
        };
        clues.scan(body);
        clues
    }

    pub fn opens_rule(&self, arrow: Arrow) -> bool {
        match arrow {
            Arrow::Strong => self.shape == Shape::Rule,
            Arrow::Weak(index) => self.weak_arrows >> index & 1 == 1,
        }
    }

    fn scan(&mut self, body: &str) {
        let mut at = 0;
        let mut unclosed = 0;
        while let Some(c) = body[at..].chars().next() {
            let (before, rest) = body.split_at(at);
            let mut length = c.len_utf8();
            if c.is_ascii_alphanumeric() {
                length = rest
                    .bytes()
                    .take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_')
                    .count();
            } else if is_quote(c) && unclosed < MOST_UNCLOSED {
                let found = quoted_length(rest);
                unclosed += usize::from(found.is_none());
                length = self.note_quote(before, rest, found).unwrap_or(length);
            } else if let Some(weight) = weight(rest) {
                let follows_symbol = self.last.is_some_and(|last| !is_bar(last));
                let stands_apart = follows_symbol && before.ends_with(is_blank) || self.quoted;
                if weight.is_fraction || stands_apart && !self.weight_is_fraction {
                    (self.weight, self.weight_is_fraction) =
                        (Some(weight.style), weight.is_fraction);
                }
                length = weight.length;
            } else if before.ends_with(is_blank)
                && (c == '#' || rest.starts_with("//") || rest.starts_with("/*"))
            {
                let opens_alternative = trim(before).chars().next_back().is_none_or(is_bar);
                self.directive |= comments::directive(rest).is_some();
                if c != '#' || !opens_alternative || self.quoted {
                    return;
                }
            }
            at += length;
            self.last = body[..at].chars().next_back().filter(|&c| !is_blank(c)).or(self.last);
        }
    }

    /// Notes the quote that `rest` starts with, and gives its length if it is one.
    fn note_quote(&mut self, before: &str, rest: &str, length: Option<usize>) -> Option<usize> {
        if !(rest.starts_with(is_prime) && before.ends_with(ends_name)) {
            self.unclosed_quote |= length.is_none();
            self.quoted |= length.is_some_and(|length| !inside(&rest[..length]).is_empty());
            return length;
        }
        let (quoted, after) = rest.split_at(length?);
        let text = inside(quoted);
        let is_primed_name = text.ends_with(|c: char| c.is_uppercase() || c.is_numeric());
        let spans_words =
            text.contains(|c| is_blank(c) || is_bar(c)) && text.contains(char::is_alphanumeric);
        let is_terminal = !text.is_empty()
            && !is_primed_name
            && !spans_words
            && !after.starts_with(char::is_lowercase);
        self.quoted_after_name |= is_terminal;
        length.filter(|_| is_terminal)
    }
}

pub(super) fn ends_name(c: char) -> bool {
    c.is_alphanumeric() || is_subscript(c) || is_prime(c) || c == '_'
}

/// Whether `text`, at the start of a line, is a comment.
pub(super) fn is_comment(text: &str) -> bool {
    let is_marked =
        COMMENT_MARKS.iter().any(|mark| text.starts_with(mark)) && !text.starts_with("--> ");
    is_marked || text.starts_with("/*") && trim(text).ends_with("*/")
}

fn shape_without_head(text: &str) -> Shape {
    let text = trim(text);
    let starts_with_arrow = text.starts_with(':') || Arrow::Strong.length(text).is_some();
    if text.starts_with(|c| is_bar(c) || is_quote(c))
        || starts_with_arrow
        || matches!(text, ";" | ".")
    {
        return Shape::Continuation;
    }
    if text.starts_with('[') && text.ends_with(']') && inside(text).contains(char::is_alphabetic) {
        return Shape::Section;
    }
    let left = Arrow::Strong.find(text).map(|arrow| &text[..arrow.start]);
    let names = left.and_then(|left| left.split('[').next());
    let is_few_names = |names: &str| {
        !names.contains(['=', ':', ';', '"']) && names.split_whitespace().count() <= 2
    };
    if names.is_some_and(is_few_names) { Shape::BrokenRule } else { Shape::Other }
}
