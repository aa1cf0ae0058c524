//! What one line says about the notation of its file. The facts do not depend on that notation, so
//! they are found once for each line and only counted again after an edit.

use super::marks::{Cursor, mark_before_head, mark_in_body};
use super::opening::{Arrow, opening};
use super::quotes::{MOST_UNCLOSED, quoted_length};
use super::token::TokenKind;
use super::weight::{WeightStyle, weight};
use crate::syntax::text::{
    WEAK_ARROWS, inside, is_bar, is_blank, is_enclosed_in_angles, is_prime, is_quote, opens_angle,
    trim, trim_start,
};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct LineFacts {
    pub shape: LineShape,
    /// A bit for each weak arrow that would make the line a rule.
    weak_arrows: u32,
    pub indented: bool,
    /// It is more than a rule of names and quoted terminals, so it may hold a wrapper.
    pub is_unusual: bool,
    pub head: HeadFacts,
    /// A quoted terminal stands apart.
    pub quoted: bool,
    /// A quoted terminal touches a name, where primes would look the same.
    pub quoted_after_name: bool,
    pub unclosed_quote: bool,
    /// Counted up to 255, as are the numbers.
    pub bars: u8,
    /// Those that are spelled and placed as a weight could be.
    pub numbers: u8,
    pub weights: Option<WeightFacts>,
    pub ending: Ending,
    /// Where the comment starts that ends the line, or else the length of the line.
    pub code_end: u32,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum LineShape {
    /// Blank, or only a comment.
    #[default]
    Empty,
    /// A head and a strong arrow.
    Rule,
    /// A strong arrow after something that is no head, such as `A B`.
    BrokenRule,
    /// It starts with a bar, a quote or an arrow, or is a lone terminator.
    Continuation,
    /// `[section]` or `section {`, as in a configuration file.
    Section,
    Other,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub struct HeadFacts {
    /// `S'`
    pub primed: bool,
    /// `'S`
    pub starts_with_quote: bool,
    /// `<name>`
    pub bracketed: bool,
    /// `NP<S>`
    pub holds_bracket: bool,
    /// `S|<B-C>`
    pub holds_bar: bool,
}

/// The numbers on a line that speak for weights.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct WeightFacts {
    pub style: WeightStyle,
    pub is_fraction: bool,
    /// Of the one that looks most like a weight.
    pub place: WeightPlace,
}

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum WeightPlace {
    /// `| (1.5)`
    #[default]
    Alone,
    /// `f(1.5)`, or before a symbol.
    Touching,
    /// `f (1.5)`
    Apart,
}

/// The last character before any comment.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq)]
pub enum Ending {
    #[default]
    Other,
    Semicolon,
    FullStop,
    Backslash,
    Bar,
}

impl LineFacts {
    pub fn of(line: &str) -> Self {
        let indented = line.starts_with(char::is_whitespace);
        let mut facts = Self { indented, code_end: line.len() as u32, ..Self::default() };
        let (text, comment) = after_marks(line);
        if text.is_empty() {
            facts.code_end -= comment.len() as u32;
            return facts;
        }
        let body = facts.scan_opening(text);
        facts.scan_body(body);
        facts.is_unusual |= !text.starts_with(|c: char| c.is_ascii_alphabetic() || c == '|')
            || !matches!(facts.shape, LineShape::Rule | LineShape::Continuation);
        facts.is_unusual &= !text.starts_with("%start");
        facts
    }

    pub fn opens_rule(&self, arrow: Arrow) -> bool {
        match arrow {
            Arrow::Strong => self.shape == LineShape::Rule,
            Arrow::Weak(index) => self.weak_arrows >> index & 1 == 1,
        }
    }

    /// Whether the line could be `key = value` or `key: value`.
    pub fn could_be_setting(&self) -> bool {
        let mut arrows = WEAK_ARROWS.iter().enumerate();
        arrows
            .any(|(index, arrow)| self.opens_rule(Arrow::Weak(index)) && arrow.contains([':', '=']))
    }

    /// Notes the head and the arrow that `text` may start with, and gives what follows them.
    fn scan_opening<'t>(&mut self, text: &'t str) -> &'t str {
        let mut opened = opening(text, Arrow::Strong);
        self.shape = if opened.is_some() { LineShape::Rule } else { shape_without_head(text) };
        if opened.is_none() {
            for index in 0..WEAK_ARROWS.len() {
                let weak = opening(text, Arrow::Weak(index));
                self.weak_arrows |= u32::from(weak.is_some()) << index;
                opened = opened.or(weak);
            }
        }
        let Some((head, arrow)) = opened else { return text };
        let head = &text[head.range()];
        self.head = HeadFacts {
            primed: head.contains(is_prime),
            starts_with_quote: head.starts_with(is_quote) && head.contains(char::is_alphabetic),
            bracketed: is_enclosed_in_angles(head),
            holds_bracket: head.rfind(opens_angle).is_some_and(|at| at > 0),
            holds_bar: head.contains('|'),
        };
        &text[arrow.end..]
    }

    fn scan_body(&mut self, body: &str) {
        let (mut at, mut unclosed, mut previous) = (0, 0, TokenKind::Arrow);
        while let Some(c) = body[at..].chars().next() {
            let (before, rest) = body.split_at(at);
            if is_blank(c) {
                at += c.len_utf8();
                continue;
            }
            let cursor = Cursor {
                before,
                rest,
                previous: Some(previous),
                in_word: matches!(previous, TokenKind::Word | TokenKind::Quoted),
                word_follows_quote: false,
                quotes: self.quoted,
                options: None,
            };
            let is_passed_over = is_quote(c) && unclosed == MOST_UNCLOSED;
            unclosed +=
                usize::from(is_quote(c) && !is_passed_over && quoted_length(rest).is_none());
            let mark = if is_passed_over { None } else { mark_in_body(&cursor) };
            let (kind, length) = mark.unwrap_or_else(|| (TokenKind::Word, run_length(rest, c)));
            self.note(kind, &rest[..length], &cursor);
            previous = if kind == TokenKind::Comment { previous } else { kind };
            at += length;
        }
    }

    fn note(&mut self, kind: TokenKind, text: &str, cursor: &Cursor) {
        match kind {
            TokenKind::Comment if text.starts_with("/*") => return,
            TokenKind::Comment => return self.code_end -= cursor.rest.len() as u32,
            TokenKind::Quoted if cursor.could_be_prime() => self.quoted_after_name = true,
            TokenKind::Quoted => self.quoted |= !inside(text).is_empty(),
            TokenKind::Unclosed => (self.unclosed_quote, self.is_unusual) = (true, true),
            TokenKind::Word => self.is_unusual |= !is_part_of_name(text, cursor),
            TokenKind::Bar => self.bars = self.bars.saturating_add(1),
            TokenKind::Weight => self.note_weight(cursor),
            _ => {}
        }
        self.ending = match text.chars().next_back() {
            Some(';') => Ending::Semicolon,
            // The point of a weight that is being typed, as in `[0.`, ends no rule.
            Some('.')
                if text == "." && ["[0", "[1"].iter().any(|it| cursor.before.ends_with(it)) =>
            {
                Ending::Other
            }
            Some('.') => Ending::FullStop,
            Some('\\') => Ending::Backslash,
            Some(last) if is_bar(last) => Ending::Bar,
            _ => Ending::Other,
        };
    }

    /// A whole number counts only where it stands apart, as `f(1)` and `| (1)` are everyday bodies.
    fn note_weight(&mut self, cursor: &Cursor) {
        let Some(weight) = weight(cursor.rest) else { return };
        self.numbers = self.numbers.saturating_add(1);
        self.is_unusual |= !weight.is_fraction;
        let next = trim_start(&cursor.rest[weight.length..]);
        let place = match cursor.previous {
            Some(TokenKind::Arrow | TokenKind::Bar) if next.starts_with(char::is_alphabetic) => {
                WeightPlace::Touching
            }
            Some(TokenKind::Arrow | TokenKind::Bar) => WeightPlace::Alone,
            _ if cursor.is_after_blank() => WeightPlace::Apart,
            _ => WeightPlace::Touching,
        };
        let (style, is_fraction) = (weight.style, weight.is_fraction);
        let follows_colon = style == WeightStyle::Colon && place == WeightPlace::Touching;
        if is_fraction || place == WeightPlace::Apart || self.quoted || follows_colon {
            let first = WeightFacts { style, is_fraction, place };
            let known = self.weights.get_or_insert(first);
            known.place = known.place.max(place);
            if is_fraction || !known.is_fraction {
                (known.style, known.is_fraction) = (style, is_fraction);
            }
        }
    }
}

/// `line` from where its head could stand, and from the last mark before that.
pub fn after_marks(line: &str) -> (&str, &str) {
    let (mut text, mut from_mark) = (trim_start(line), "");
    while let Some((_, length)) = mark_before_head(text, None) {
        (text, from_mark) = (trim_start(&text[length..]), text);
    }
    (text, from_mark)
}

/// Whether `run` belongs to a name in capitals, which no remark and no markup is made of.
fn is_part_of_name(run: &str, cursor: &Cursor) -> bool {
    run.starts_with(|c: char| c.is_ascii_uppercase() || c == '-' || c == '_')
        || cursor.before.ends_with('-') && run.starts_with(|c: char| c.is_ascii_alphanumeric())
}

/// Of the Latin letters and digits that `text` starts with, or else of its `first` character.
fn run_length(text: &str, first: char) -> usize {
    let is_plain = |byte: &u8| byte.is_ascii_alphanumeric() || *byte == b'_';
    text.bytes().take_while(is_plain).count().max(first.len_utf8())
}

fn shape_without_head(text: &str) -> LineShape {
    let text = trim(text);
    let starts_with_arrow = text.starts_with(':') || Arrow::Strong.length(text).is_some();
    if text.starts_with(|c| is_bar(c) || is_quote(c))
        || starts_with_arrow
        || matches!(text, ";" | ".")
    {
        return LineShape::Continuation;
    }
    if text.starts_with('[') && text.ends_with(']') && inside(text).contains(char::is_alphabetic) {
        return LineShape::Section;
    }
    let block_name = text.strip_suffix('{').map(trim).filter(|name| !name.is_empty());
    if block_name
        .is_some_and(|name| name.chars().all(|c| c.is_alphanumeric() || "_-.\" ".contains(c)))
    {
        return LineShape::Section;
    }
    let left = Arrow::Strong.find(text).map(|arrow| &text[..arrow.start]);
    let names = left.and_then(|left| left.split('[').next());
    let is_few_names = |names: &str| {
        !names.contains(['=', ':', ';', '"']) && names.split_whitespace().count() <= 2
    };
    if names.is_some_and(is_few_names) { LineShape::BrokenRule } else { LineShape::Other }
}
