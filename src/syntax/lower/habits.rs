//! Finds how a file is written, so that an edit can follow it.

use itertools::Itertools;

use super::notation::{Habits, Notation};
use crate::syntax::infer::{Capitals, Style};
use crate::syntax::resolve::{Body, Piece, ResolvedFile, Role};
use crate::syntax::scan::TokenKind;
use crate::syntax::text::{ANGLES, ends, is_yacc_token};

pub fn find_notation(file: &ResolvedFile) -> Notation {
    let is_token = |piece: Piece| piece.role == Role::Terminal && is_yacc_token(piece.text);
    let has_tokens = || file.all_bodies().flat_map(Body::pieces).any(is_token);
    let has_terminator = !file.options.terminators.is_empty();
    let terminator = has_terminator.then(|| file.tree.first_terminator()).flatten();
    Notation {
        style: file.style,
        epsilon: epsilon(file).map(String::from),
        commas: file.lexicon.commas.is_some(),
        capitals_are_tokens: file.lexicon.capitals == Capitals::Tokens && has_tokens(),
        terminator: terminator.and_then(|mark| mark.text.chars().next()),
        has_weights: file.options.weights.is_some()
            && file.bodies().any(|body| body.syntax.weight().is_some()),
        habits: habits(file),
    }
}

/// The first ε that is written out, or else that of the setting, or else the empty alternative.
fn epsilon<'f>(file: &'f ResolvedFile) -> Option<&'f str> {
    let mut unwritten = None;
    let written = file.bodies_near_epsilon().find_map(|body| {
        unwritten = unwritten.or((body.len() == 0).then_some(""));
        let piece = body.lone().filter(|piece| piece.role == Role::Empty)?;
        let quoted = body.words().next().filter(|word| word.kind == TokenKind::Quoted);
        Some(quoted.map_or(piece.text, |word| word.text))
    });
    written.or(file.lexicon.own_epsilon()).or(unwritten)
}

fn habits(file: &ResolvedFile) -> Habits {
    let runs_together = || {
        let pairs = file.all_bodies().flat_map(|body| body.pieces().tuple_windows());
        pairs.map(|(one, next)| if one.touches(&next) { 1 } else { -1 }).sum::<isize>() >= 0
    };
    let gap = || if file.style == Style::Compact && runs_together() { "" } else { " " };
    let words = file.tree.words().take_while(|_| file.options.quotes);
    let quoted = words.into_iter().find(|word| word.kind == TokenKind::Quoted);
    let angles = file.tree.statements().next().and_then(|first| ends(first.head().text));
    let line_end = Some(file.tree.line(0).line_end()).filter(|end| !end.is_empty());
    Habits {
        arrow: file.arrow().to_owned(),
        gap: file.lexicon.commas.unwrap_or_else(gap),
        quotes: quoted.and_then(|word| ends(word.text)).unwrap_or(('\'', '\'')),
        angles: angles.filter(|ends| ANGLES.contains(ends)).unwrap_or(ANGLES[0]),
        brackets: file.vocabulary.all_bracketed,
        line_end: line_end.unwrap_or("\n").to_owned(),
    }
}
