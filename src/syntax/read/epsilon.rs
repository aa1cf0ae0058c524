//! Decides which spellings stand for ε, where the tables alone cannot.

use indexmap::IndexMap;
use rustc_hash::FxHashSet;

use super::File;
use super::cut::{Piece, Role};
use crate::syntax::spelling::{EPSILON_GUESSES, is_epsilon_suspect, is_epsilon_word, is_wordlike};
use crate::syntax::{Key, ListKind, Problem, Span, Style, TextEdit};

/// Settles the role of each piece that may be ε, and gives the file's spelling of it.
pub fn settle(file: &mut File, problems: &mut Vec<Problem>) -> Option<String> {
    let pinned = file.settings.value(Key::Epsilon);
    if let Some(spelling) = pinned.filter(|&spelling| spelling != "none") {
        make_empty(file, spelling);
    }
    settle_words_in_bodies(file, pinned, problems);
    if pinned.is_none() && file.style != Style::Quoted && !has_sure_epsilon(file) {
        guess(file, problems);
    }
    let written = file.readable().find_map(|(_, body)| match body {
        [Piece { role: Role::Empty, text, .. }] => Some(&**text),
        _ => None,
    });
    let has_unwritten = || file.readable().any(|(_, body)| body.is_empty());
    written
        .or(pinned.filter(|&spelling| spelling != "none"))
        .or_else(|| has_unwritten().then_some(""))
        .map(String::from)
}

fn is_free(piece: &Piece) -> bool {
    matches!(piece.role, Role::Terminal | Role::Undefined)
}

fn make_empty(file: &mut File, spelling: &str) {
    for index in 0..file.draft.alternatives.len() {
        if let [piece] = file.pieces.of_mut(index)
            && is_free(piece)
            && piece.text == spelling
        {
            piece.role = Role::Empty;
        }
    }
}

/// A `λ` that never stands alone, as in `E -> λ V . E`, is a symbol.
fn settle_words_in_bodies(file: &mut File, pinned: Option<&str>, problems: &mut Vec<Problem>) {
    let is_word = |piece: &Piece| {
        piece.role == Role::Empty && is_epsilon_word(&piece.text) && pinned != Some(&piece.text)
    };
    let within = file
        .readable()
        .filter(|(_, body)| body.len() > 1)
        .flat_map(|(_, body)| body)
        .find(|piece| is_word(piece));
    let Some(Piece { text, span, .. }) = within.cloned() else { return };
    let alone: FxHashSet<String> =
        lone_pieces(file).map(|(_, piece)| piece.text.to_string()).collect();
    let quoted = file.style == Style::Quoted;
    for piece in
        file.pieces.all.iter_mut().filter(|piece| is_word(piece) && !alone.contains(&*piece.text))
    {
        piece.role = if quoted { Role::Undefined } else { Role::Terminal };
    }
    if !quoted {
        problems.push(doubt(
            file,
            &text,
            span,
            alone.contains(&*text),
            "it stands inside a longer body",
        ));
    }
}

/// The pieces that are a whole alternative, each with the index of that alternative.
fn lone_pieces<'f, 't>(file: &'f File<'t>) -> impl Iterator<Item = (usize, &'f Piece<'t>)> {
    file.readable().filter_map(|(index, body)| match body {
        [piece] => Some((index, piece)),
        _ => None,
    })
}

/// An empty alternative at the end of a statement does not count: every rule passes through that
/// state as it is typed.
fn has_sure_epsilon(file: &File) -> bool {
    file.readable().any(|(index, body)| {
        let statement = file.draft.statement_of(index);
        let is_finished = index + 1 < statement.alternatives.end || statement.end_mark.is_some();
        body.is_empty() && is_finished || body.iter().any(|piece| piece.role == Role::Empty)
    })
}

fn guess(file: &mut File, problems: &mut Vec<Problem>) {
    let longer = file.readable().filter(|(_, body)| body.len() > 1).flat_map(|(_, body)| body);
    let in_longer: FxHashSet<&str> =
        longer.filter(|piece| is_free(piece)).map(|piece| &*piece.text).collect();
    // Each candidate, with its first alternative and its score.
    let mut candidates: IndexMap<&str, (usize, usize)> = IndexMap::new();
    for (index, piece) in lone_pieces(file).filter(|(_, piece)| is_free(piece)) {
        let text = &*piece.text;
        let is_listed = EPSILON_GUESSES.contains(&text)
            || is_epsilon_suspect(text)
                && piece.role == Role::Terminal
                && (file.vocabulary.is_textbook || is_beside_recursion(file, index));
        if is_listed && !in_longer.contains(text) && !file.vocabulary.is_declared_terminal(text) {
            // The only body of a statement, as in `N_e -> e`, is more often a terminal.
            let has_company = file.draft.statement_of(index).alternatives.len() > 1;
            candidates.entry(text).or_insert((index, 0)).1 += 1 + usize::from(has_company);
        }
    }
    let Some((&text, &(index, _))) = candidates.iter().rev().max_by_key(|(_, (_, count))| count)
    else {
        return;
    };
    let text = text.to_owned();
    let header_settles =
        file.header.names(ListKind::Terminals).next().is_some() && candidates.len() == 1;
    let is_empty =
        header_settles || !is_epsilon_suspect(&text) && !is_among_its_kind(file, index, &text);
    if !header_settles {
        problems.push(doubt(
            file,
            &text,
            file.pieces.of(index)[0].span,
            is_empty,
            "it only ever stands alone",
        ));
    }
    for (other, &(index, _)) in candidates.iter().filter(|(other, _)| is_empty && **other != text) {
        let span = file.pieces.of(index)[0].span;
        let message = format!(
            "`{other}` is read as a symbol, as `{text}` is read as ε. It could stand for ε too."
        );
        let problem = Problem::doubt(span, message)
            .fix(format!("Read `{other}` as a terminal"), file.settings.pin(Key::Terminal, other));
        problems.extend(
            (file.pieces.of(index)[0].role == Role::Terminal).then(|| {
                problem.fix(format!("Change to `{text}`"), TextEdit::replace(span, &text))
            }),
        );
    }
    if is_empty {
        make_empty(file, &text);
    }
}

/// The bodies of the same head as an alternative.
fn siblings<'f, 't>(file: &'f File<'t>, index: usize) -> impl Iterator<Item = &'f [Piece<'t>]> {
    let head = file.head_of(index);
    file.readable().filter(move |&(other, _)| file.head_of(other) == head).map(|(_, body)| body)
}

fn is_beside_recursion(file: &File, index: usize) -> bool {
    let head = Role::Variable(file.head_of(index));
    let statement = file.draft.statement_of(index);
    let nearby = statement.alternatives.start.saturating_sub(2)
        ..(statement.alternatives.end + 2).min(file.draft.alternatives.len());
    nearby.take(20).any(|other| {
        file.head_of(other) == file.head_of(index)
            && file.pieces.of(other).iter().any(|piece| piece.role == head)
    })
}

/// Whether the candidate is more likely a terminal: the `e` of `c | d | e`, or the full stop of a
/// grammar of English.
fn is_among_its_kind(file: &File, index: usize, text: &str) -> bool {
    let letter_before = match text {
        "e" => "d",
        "E" => "D",
        _ => "",
    };
    let follows_in_alphabet = siblings(file, index)
        .any(|body| matches!(body, [piece] if is_free(piece) && piece.text == letter_before));
    let is_lexical = siblings(file, index).all(|body| matches!(body, [piece] if is_free(piece)));
    let has_words = lone_pieces(file)
        .filter(|(_, piece)| is_free(piece) && is_wordlike(&piece.text))
        .nth(2)
        .is_some();
    is_lexical && (follows_in_alphabet || has_words)
}

fn doubt(file: &File, text: &str, span: Span, is_empty: bool, because: &str) -> Problem {
    let message = match is_empty {
        true => {
            format!("`{text}` is read as ε, the empty string, but it could be a symbol: {because}.")
        }
        false => format!(
            "`{text}` is read as a symbol, but it could stand for ε, the empty string: {because}."
        ),
    };
    let as_terminal = match is_epsilon_word(text) {
        true => file.settings.pin(Key::Terminal, text),
        false => file.settings.pin(Key::Epsilon, "none"),
    };
    let mut problem = Problem::doubt(span, message)
        .fix(format!("Read `{text}` as a symbol"), as_terminal)
        .fix(format!("Read `{text}` as ε"), file.settings.pin(Key::Epsilon, text));
    problem.fixes.rotate_left(usize::from(is_empty));
    problem
}
