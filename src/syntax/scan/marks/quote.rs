//! Quoted terminals, and how they are told from the primes of `S'`.

use super::cursor::{Cursor, Mark, Recogniser};
use crate::syntax::scan::quotes::quoted_length;
use crate::syntax::scan::token::TokenKind;
use crate::syntax::text::{inside, is_bar, is_blank, is_prime, is_quote, trim};

pub struct Quotes;

impl Recogniser for Quotes {
    fn in_body(&self, first: char, cursor: &Cursor) -> Option<Mark> {
        let rest = cursor.rest;
        if !is_quote(first) || cursor.options.is_some_and(|options| !options.quotes) {
            return None;
        }
        let length = match cursor.options {
            _ if !cursor.could_be_prime() => quoted_length(rest),
            None => Some(likely_terminal(rest)?),
            Some(options) if options.primes => return None,
            // In `'a | 'b'` the last quote is no prime: the first one was left open.
            Some(_) if cursor.word_follows_quote => quoted_length(rest),
            Some(_) => Some(nltk_terminal(rest)?),
        };
        Some(match length {
            Some(length) => (TokenKind::Quoted, length),
            None if cursor.options.is_some() => (TokenKind::Unclosed, trim(rest).len()),
            // It may yet turn out to be a symbol, so the rest of the line still counts.
            None => (TokenKind::Unclosed, first.len_utf8()),
        })
    }
}

/// The length of the `'x'` in `A'x'`, but not of the `'B'` in `A'B'`.
fn likely_terminal(rest: &str) -> Option<usize> {
    let (quoted, after) = rest.split_at(quoted_length(rest)?);
    let text = inside(quoted);
    let is_primed_name = text.ends_with(|c: char| c.is_uppercase() || c.is_numeric());
    let spans_words =
        text.contains(|c| is_blank(c) || is_bar(c)) && text.contains(char::is_alphanumeric);
    let is_terminal = !text.is_empty()
        && !is_primed_name
        && !spans_words
        && !after.starts_with(char::is_lowercase);
    is_terminal.then_some(quoted.len())
}

/// The length of the terminal that NLTK would find after a name, where no head has a prime.
fn nltk_terminal(rest: &str) -> Option<usize> {
    let goes_on = rest.chars().nth(1).is_some_and(|c| !is_blank(c) && !is_bar(c) && !is_prime(c));
    let opens = rest.starts_with('\'') && (goes_on || quotes_pair_up(rest));
    opens.then(|| quoted_length(rest))?
}

/// Whether NLTK would find each quote of `text` closed, as far as we look.
fn quotes_pair_up(text: &str) -> bool {
    let mut rest = text;
    while text.len() - rest.len() < Cursor::LOOKAHEAD
        && let Some(at) = rest.find(['\'', '"', '#'])
    {
        match quoted_length(&rest[at..]) {
            Some(length) => rest = &rest[at + length..],
            None => return rest[at..].starts_with('#'),
        }
    }
    true
}
