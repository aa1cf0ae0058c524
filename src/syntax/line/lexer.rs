//! Cuts one line into tokens, under the layout of its file.

use super::clues::{ends_name, is_comment};
use super::opening::{Arrow, label_length, opening};
use super::weight::weight;
use super::{Lexeme, Lexemes, TokenKind};
use crate::syntax::comments::directive;
use crate::syntax::layout::Layout;
use crate::syntax::spelling::{
    bracketed_length, is_bar, is_blank, is_prime, is_quote, opens_angle, quoted_length, trim,
    trim_start,
};

/// How far the lexer looks ahead to tell what a mark is, which keeps lexing linear.
const LOOKAHEAD: usize = 256;

pub fn lex(text: &str, layout: &Layout) -> Lexemes {
    let mut lexer = Lexer { text, layout, at: 0, lexemes: Lexemes::new() };
    lexer.line_start();
    while lexer.skip_blanks() {
        let (kind, length) =
            lexer.mark(lexer.at).unwrap_or_else(|| (TokenKind::Word, lexer.word_length()));
        lexer.push(kind, length);
        if kind == TokenKind::Separator {
            lexer.opening();
        }
    }
    lexer.lexemes
}

struct Lexer<'a> {
    text: &'a str,
    layout: &'a Layout,
    at: usize,
    lexemes: Lexemes,
}

impl<'a> Lexer<'a> {
    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    /// Tells whether any text is left.
    fn skip_blanks(&mut self) -> bool {
        self.at = self.text.len() - trim_start(self.rest()).len();
        self.at < self.text.len()
    }

    fn push(&mut self, kind: TokenKind, length: usize) {
        self.lexemes.push(Lexeme { kind, start: self.at as u32, end: (self.at + length) as u32 });
        self.at += length;
    }

    fn line_start(&mut self) {
        self.skip_blanks();
        if let Some(length) =
            label_length(self.rest()).filter(|_| self.layout.arrow == Arrow::Strong)
        {
            self.push(TokenKind::Label, length);
            self.opening();
        } else if is_comment(self.rest()) {
            self.push(TokenKind::Comment, trim(self.rest()).len());
        } else if !self.opening()
            && let Some(length) = self.layout.arrow.length(self.rest())
        {
            self.push(TokenKind::Arrow, length);
        }
    }

    fn opening(&mut self) -> bool {
        self.skip_blanks();
        let Some((head, arrow)) = opening(self.rest(), self.layout.arrow) else { return false };
        self.push(TokenKind::Head, head.end);
        self.skip_blanks();
        self.push(TokenKind::Arrow, arrow.range().len());
        true
    }

    /// A word runs up to a space or a mark.
    fn word_length(&self) -> usize {
        let rest = self.rest();
        let plain =
            rest.bytes().take_while(|&byte| byte.is_ascii_alphanumeric() || byte == b'_').count();
        let ends = |&(at, c): &(usize, char)| {
            let is_suffix =
                at == 2 && rest.starts_with(char::is_uppercase) && rest.as_bytes()[1] == b'_';
            let is_mark = || (!is_suffix || is_bar(c)) && self.mark(self.at + at).is_some();
            at > 0 && !c.is_ascii_alphanumeric() && (c.is_whitespace() || is_mark())
        };
        let mut chars = rest[plain..].char_indices().map(|(at, c)| (plain + at, c));
        let length = chars.find(ends).map_or(rest.len(), |(at, _)| at);
        rest[..length].trim_end_matches(is_blank).len()
    }

    /// The token other than a word that starts at `at`, which may lie within a word.
    fn mark(&self, at: usize) -> Option<(TokenKind, usize)> {
        let layout = self.layout;
        let (before, rest) = self.text.split_at(at);
        let c = rest.chars().next().filter(|c| !c.is_ascii_alphanumeric())?;
        let in_word = at > self.at;
        if let Some(weight) = weight(rest).filter(|weight| Some(weight.style) == layout.weights) {
            return Some((TokenKind::Weight, weight.length));
        }
        if layout.terminators.contains(&c) || matches!(c, ';' | ',') {
            return self.after_rule(c, &rest[c.len_utf8()..]).map(|kind| (kind, c.len_utf8()));
        }
        match c {
            '#' | '/' => {
                self.comment_length(before, rest).map(|length| (TokenKind::Comment, length))
            }
            '\\' if trim_start(&rest[1..]).is_empty() => Some((TokenKind::Backslash, 1)),
            _ if opens_angle(c) && (!in_word || layout.brackets_part_words) => {
                bracketed_length(rest, layout.bracketed_heads)
                    .map(|length| (TokenKind::Bracketed, length))
            }
            _ if is_bar(c) => self.bar(before, rest, c),
            _ if is_quote(c) && layout.quotes => {
                self.quote(rest, in_word && before.ends_with(ends_name))
            }
            _ => None,
        }
    }

    /// What the mark `c` is, given the text `after` it, if it ends a rule.
    fn after_rule(&self, c: char, after: &str) -> Option<TokenKind> {
        let next = trim_start(after);
        let terminates = self.layout.terminators.contains(&c);
        if next.is_empty() || ["#", "//", "/*"].iter().any(|mark| next.starts_with(mark)) {
            return terminates.then_some(TokenKind::Terminator);
        }
        let parts = c == ';'
            || self.layout.arrow == Arrow::Strong && (c == ',' || after.starts_with(is_blank));
        let next = &next[..next.floor_char_boundary(LOOKAHEAD)];
        let has_name =
            next.starts_with(|c: char| c.is_alphanumeric() || c == '_' || opens_angle(c));
        let head = opening(next, self.layout.arrow).filter(|_| parts && has_name)?.0;
        // In `S -> a,b,T -> c` only the last comma parts the rules.
        (!next[head.range()].contains(',') || next[head.range()].contains('_'))
            .then_some(TokenKind::Separator)
    }

    fn comment_length(&self, before: &str, rest: &str) -> Option<usize> {
        let (quotes, literal) = (self.layout.quotes, &self.layout.literal);
        let follows = |kinds: &[TokenKind]| {
            self.lexemes.last().is_some_and(|last| kinds.contains(&last.kind))
        };
        let apart = before.ends_with(is_blank);
        let after_rule =
            before.len() == self.at && follows(&[TokenKind::Terminator, TokenKind::Weight]);
        let is_comment = if rest.starts_with('#') {
            let opens_alternative = follows(&[TokenKind::Arrow, TokenKind::Bar]);
            let could_be_symbol = literal.hash || !quotes && (!apart || opens_alternative);
            after_rule || apart && directive(rest).is_some() || !could_be_symbol
        } else if rest.starts_with("/*") && (quotes || apart) {
            let near = &rest[..rest.floor_char_boundary(LOOKAHEAD)];
            return near[2..].find("*/").map(|end| end + 4);
        } else {
            rest.starts_with("//") && (after_rule || apart && !literal.slashes)
        };
        is_comment.then(|| trim(rest).len())
    }

    fn bar(&self, before: &str, rest: &str, c: char) -> Option<(TokenKind, usize)> {
        let literal = &self.layout.literal;
        let stands_apart = |after: &str| before.ends_with(is_blank) && after.starts_with(is_blank);
        match rest.strip_prefix("||") {
            _ if literal.bar => None,
            Some(after) if literal.double_bar.unwrap_or_else(|| stands_apart(after)) => {
                Some((TokenKind::Word, 2))
            }
            _ => Some((TokenKind::Bar, c.len_utf8())),
        }
    }

    fn quote(&self, rest: &str, after_name: bool) -> Option<(TokenKind, usize)> {
        // In `'a | 'b'` the last quote is no prime: the first one was left open.
        let follows_quote = self
            .lexemes
            .last()
            .is_some_and(|last| last.kind == TokenKind::Quoted && last.end as usize == self.at);
        if after_name && rest.starts_with(is_prime) && (self.layout.primes || !follows_quote) {
            let goes_on =
                rest.chars().nth(1).is_some_and(|c| !is_blank(c) && !is_bar(c) && !is_prime(c));
            let opens =
                !self.layout.primes && rest.starts_with('\'') && (goes_on || quotes_pair_up(rest));
            return opens
                .then(|| quoted_length(rest))
                .flatten()
                .map(|length| (TokenKind::Quoted, length));
        }
        Some(quoted_length(rest).map_or_else(
            || (TokenKind::Unclosed, trim(rest).len()),
            |length| (TokenKind::Quoted, length),
        ))
    }
}

/// Whether NLTK would find each quote of `text` closed, as far as we look.
fn quotes_pair_up(text: &str) -> bool {
    let mut rest = text;
    while let Some(at) = rest.find(['\'', '"', '#']).filter(|_| text.len() - rest.len() < LOOKAHEAD)
    {
        match quoted_length(&rest[at..]) {
            Some(length) => rest = &rest[at + length..],
            None => return rest[at..].starts_with('#'),
        }
    }
    true
}
