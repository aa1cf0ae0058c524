//! Files that put a comma between all symbols: `S -> A, B`.

use super::draft::Draft;
use super::vocabulary::{Vocabulary, name};
use crate::syntax::layout::Layout;
use crate::syntax::spelling::{is_one_character, is_sure_epsilon, is_wordlike};
use crate::syntax::{Key, Problem, Settings, Span, Token, TokenKind};

/// With fewer such bodies than this, `L -> L,E | E` is the likelier kind of file.
const ENOUGH_BODIES: usize = 3;

/// Takes the commas out of the bodies if they only part symbols, and then tells how they are spaced.
pub fn settle(
    draft: &mut Draft,
    vocabulary: &Vocabulary,
    layout: &Layout,
    settings: &Settings,
    problems: &mut Vec<Problem>,
) -> Option<&'static str> {
    let pinned = settings.value(Key::Commas);
    let is_symbol = |word: &Token| {
        let text = name(word.text);
        word.kind != TokenKind::Word
            || vocabulary.variable(&text).is_some()
            || is_one_character(&text)
            || is_sure_epsilon(&text)
            || is_wordlike(&text)
    };
    let alternates = |body: &[Token]| {
        let parts: Vec<Token> = body.iter().flat_map(|&word| split(word)).collect();
        let fits = |(index, part): (usize, &Token)| {
            if index % 2 == 1 { is_comma(part) } else { !is_comma(part) && is_symbol(part) }
        };
        parts.is_empty() || parts.len() % 2 == 1 && parts.iter().enumerate().all(fits)
    };
    if pinned == Some("terminals") || pinned.is_none() && !draft.bodies().all(alternates) {
        return None;
    }
    let with_commas = || {
        draft
            .bodies()
            .filter_map(|body| body.iter().flat_map(|&word| split(word)).skip(1).find(is_comma))
    };
    let first = with_commas().next();
    let are_separators = pinned.is_some()
        || first.is_some() && (layout.quotes || with_commas().count() >= ENOUGH_BODIES);
    if let Some(comma) = first.filter(|_| pinned.is_none()) {
        problems.push(doubt(comma.span, are_separators, settings));
    }
    let is_spaced =
        first.is_none_or(|comma| draft.words.iter().any(|word| word.span.end == comma.span.end));
    are_separators.then(|| {
        remove_commas(draft);
        if is_spaced { ", " } else { "," }
    })
}

fn doubt(span: Span, are_separators: bool, settings: &Settings) -> Problem {
    let message = match are_separators {
        true => {
            "A comma stands between all symbols, so commas are read as separators. They could be terminals."
        }
        false => {
            "Commas are read as terminals. As one stands between all symbols, they could be mere separators."
        }
    };
    let mut problem = Problem::doubt(span, message)
        .fix("Read commas as terminals", settings.pin(Key::Commas, "terminals"))
        .fix("Read commas as separators", settings.pin(Key::Commas, "separators"));
    problem.fixes.rotate_left(usize::from(are_separators));
    problem
}

fn remove_commas(draft: &mut Draft) {
    let mut words = Vec::new();
    for alternative in &mut draft.alternatives {
        let start = words.len();
        let parts: Vec<Token> =
            draft.words[alternative.words.clone()].iter().flat_map(|&word| split(word)).collect();
        words.extend(parts.iter().filter(|part| parts.len() == 1 || !is_comma(part)));
        alternative.words = start..words.len();
    }
    draft.words = words;
}

fn is_comma(token: &Token) -> bool {
    token.text == ","
}

/// `word` with each of its commas as a token of its own.
fn split(word: Token<'_>) -> impl Iterator<Item = Token<'_>> {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = Some(&word.text[at..]).filter(|rest| !rest.is_empty())?;
        let length = rest
            .find(',')
            .filter(|_| word.kind == TokenKind::Word)
            .map_or(rest.len(), |comma| comma.max(1));
        let span = Span::new(at, at + length).shifted(word.span.start);
        at += length;
        Some(Token { span, text: &rest[..length], ..word })
    })
}
