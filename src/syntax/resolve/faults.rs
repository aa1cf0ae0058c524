//! Text within a statement that is no plain rule. Its line is left out of the grammar.

use itertools::Itertools;

use super::piece::{Piece, Role};
use crate::syntax::infer::{Lexicon, Style, Vocabulary};
use crate::syntax::parse::AlternativeSyntax;
use crate::syntax::scan::{Arrow, Token, TokenKind};
use crate::syntax::text::{EBNF_MARKS, Span};

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Fault {
    UnclosedQuote,
    /// `G = ({S}, {a}, P, S)`
    Tuple,
    /// `{ x = y }`
    SemanticAction,
    /// `[a-z]`
    CharacterClass,
    /// `NP[NUM=?n]`
    Features,
    /// Among quoted terminals, `[1/3]`, `[0,3]` or `[30%]`.
    UnreadableWeight,
    /// Among quoted terminals, a bare `*` or the like.
    Ebnf(char),
    /// Among quoted terminals, any other bare word that is no name.
    BarePunctuation,
}

/// The first fault of an alternative with these `pieces`, and where it stands.
pub fn find<'t>(
    alternative: AlternativeSyntax,
    pieces: impl ExactSizeIterator<Item = Piece<'t>> + Clone,
    lexicon: &Lexicon,
) -> Option<(Fault, Span)> {
    let (head, vocabulary) = (alternative.statement().head(), &lexicon.vocabulary);
    if head.text.ends_with(']') && head.text.contains('[') {
        return Some((Fault::Features, head.span));
    }
    let last = alternative.words().next_back()?;
    if last.kind == TokenKind::Unclosed {
        return Some((Fault::UnclosedQuote, last.span));
    }
    let is_own_epsilon =
        |piece: Piece| pieces.len() == 1 && lexicon.own_epsilon() == Some(piece.text);
    if !pieces.clone().any(|piece| piece.is_open() && !is_own_epsilon(piece)) {
        return None;
    }
    let unknown = alternative.words().filter(|word| {
        word.kind == TokenKind::Word
            && vocabulary.variable(word.text).is_none()
            && !vocabulary.is_declared_terminal(word.text)
    });
    let word_with = |fault: Fault, has: &dyn Fn(&str) -> bool| {
        unknown.clone().find(|word| has(word.text)).map(|word| (fault, word.span))
    };
    // In this style each word is one piece.
    let mut quoted_style =
        alternative.words().zip(pieces.clone()).filter(|_| lexicon.style == Style::Quoted);
    tuple(alternative, last)
        .or_else(|| semantic_action(alternative, last, lexicon))
        .or_else(|| word_with(Fault::CharacterClass, &|word| has_class(word, vocabulary)))
        .or_else(|| word_with(Fault::Features, &|word| has_features(word, lexicon.style)))
        .or_else(|| quoted_style.find_map(|(word, piece)| bare_punctuation(word, piece)))
}

/// `G = ({S}, {a}, P, S)` and `P = { S -> a }`, where `=` has passed for the arrow.
fn tuple(alternative: AlternativeSyntax, last: Token) -> Option<(Fault, Span)> {
    let words = || alternative.words();
    let first = words().next().filter(|_| alternative.statement().arrow().text == "=")?;
    let is_tuple = first.text.starts_with("({") && words().any(|word| word.text.contains("},"));
    let holds_arrow =
        |word: Token| word.kind == TokenKind::Word && Arrow::Strong.find(word.text).is_some();
    (is_tuple || first.text.starts_with('{') && words().any(holds_arrow))
        .then_some((Fault::Tuple, first.span.to(last.span)))
}

/// Code in braces after the symbols of a body.
fn semantic_action(
    alternative: AlternativeSyntax,
    last: Token,
    Lexicon { vocabulary, style, .. }: &Lexicon,
) -> Option<(Fault, Span)> {
    let opens = |word: &Token| word.kind == TokenKind::Word && word.text.starts_with('{');
    let (index, open) = alternative.words().find_position(opens)?;
    let code = || alternative.words().skip(index);
    let is_code = code().any(|word| word.kind == TokenKind::Word && word.text.contains(['=', '$']));
    let names_variable = code().any(|word| vocabulary.variable(word.text).is_some());
    let could_be_terminals =
        *style != Style::Quoted && (index == 0 || names_variable || !last.text.ends_with('}'));
    (is_code && !could_be_terminals && !vocabulary.is_declared_terminal("{"))
        .then_some((Fault::SemanticAction, open.span.to(last.span)))
}

/// `[a-z]`, as in a regular expression.
fn has_class(word: &str, vocabulary: &Vocabulary) -> bool {
    let is_range = |(from, dash, to): (char, char, char)| {
        let kinds = [char::is_ascii_lowercase, char::is_ascii_uppercase, char::is_ascii_digit];
        dash == '-'
            && kinds.iter().any(|is| is(&from) && is(&to))
            && from < to
            && vocabulary.variable(&from.to_string()).is_none()
    };
    let class = word.split_once('[').and_then(|(_, rest)| rest.split_once(']'));
    class.is_some_and(|(class, _)| class.chars().tuple_windows().any(is_range))
}

/// `NP[NUM=?n]`, or among quoted terminals also `NP[+wh]`.
fn has_features(word: &str, style: Style) -> bool {
    word.split_once('[').is_some_and(|(name, features)| {
        let has_value = features.split_once('=').is_some_and(|(feature, _)| {
            feature.len() > 1 && feature.chars().all(char::is_alphabetic)
        });
        name.starts_with(char::is_alphabetic)
            && (has_value || style == Style::Quoted && features.starts_with(['+', '-', '?']))
    })
}

/// Where terminals are quoted, a bare word must be a name.
fn bare_punctuation(word: Token, Piece { role, text, span, .. }: Piece) -> Option<(Fault, Span)> {
    if role != Role::Undefined || word.kind != TokenKind::Word {
        return None;
    }
    let number = text.strip_prefix('[').map(|rest| rest.trim_end_matches(']'));
    let is_numeric = |it: &str| it.chars().all(|c| c.is_ascii_digit() || ".,/%-".contains(c));
    if number.is_some_and(|it| it.contains(|c: char| c.is_ascii_digit()) && is_numeric(it)) {
        return Some((Fault::UnreadableWeight, span));
    }
    let is_nltk_name = text.starts_with(['_', '/']) && text.chars().all(|c| "_/^<>-".contains(c));
    let is_name =
        is_nltk_name || text.contains(char::is_alphanumeric) && !text.contains([',', ';', '=']);
    let ebnf = text.chars().find(|c| EBNF_MARKS.contains(c)).map(Fault::Ebnf);
    Some((ebnf.or((!is_name).then_some(Fault::BarePunctuation))?, span))
}
