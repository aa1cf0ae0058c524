//! Doubts about single words.

use itertools::Itertools;

use super::{File, as_terminal, bodies, pieces};
use crate::syntax::bytes::{looks_garbled, ungarbled};
use crate::syntax::read::cut::{Piece, Role, compact_parts, is_in_name};
use crate::syntax::read::style::with_pins;
use crate::syntax::read::vocabulary::name;
use crate::syntax::spelling::{is_one_character, is_quote, is_textbook_name, is_wordlike};
use crate::syntax::{Key, ListKind, Problem, Style, TextEdit, Token, TokenKind};

pub fn wrong_encoding(file: &File) -> Option<Problem> {
    let is_lost = |word: &Token| word.text.contains('\u{FFFD}');
    let mut words = bodies(file).flatten().filter(|word| !word.text.is_ascii());
    let word = words.find(|word| {
        (is_lost(word) || looks_garbled(word.text)) && file.settings.value(Key::Symbols).is_none()
    })?;
    let cause = match ungarbled(word.text) {
        _ if is_lost(word) => "a character was lost because the file is not in UTF-8".to_owned(),
        Some(meant) => format!("it looks like `{meant}` in the wrong encoding"),
        None => "it looks like text in another encoding".to_owned(),
    };
    let message = format!(
        "`{}` is read as it stands, but {cause}. Open the file in its own encoding, and save it as UTF-8.",
        word.text
    );
    let problem = Problem::doubt(word.span, message)
        .fix("Read it as it stands", file.settings.pin(Key::Symbols, file.style.name()));
    Some(match ungarbled(word.text) {
        Some(meant) => {
            problem.fix(format!("Change to `{meant}`"), TextEdit::replace(word.span, meant))
        }
        None => problem,
    })
}

pub fn ellipsis(file: &File) -> Option<Problem> {
    let is_ellipsis = |word: &&Token| {
        matches!(word.text, "..." | "…" | "..") && !file.vocabulary.is_declared_terminal(word.text)
    };
    let word = bodies(file).flatten().find(is_ellipsis)?;
    let message = format!(
        "`{}` is read as it stands, not as \"and so on\". If it stands for more symbols, write each of them.",
        word.text
    );
    Some(as_terminal(file, Problem::doubt(word.span, message), word.text))
}

pub fn open_quote(file: &File) -> Option<Problem> {
    let is_open = |word: &&Token| {
        let is_known = file.vocabulary.variable(word.text).is_some()
            || file.vocabulary.is_declared_terminal(word.text);
        word.kind == TokenKind::Word
            && word.text.starts_with(is_quote)
            && word.text.contains(char::is_alphanumeric)
            && !is_known
    };
    let names_have_quotes = file.vocabulary.names().any(|name| name.starts_with(is_quote));
    let word = bodies(file)
        .flatten()
        .find(is_open)
        .filter(|_| !names_have_quotes && file.settings.value(Key::Symbols).is_none())?;
    let message = format!(
        "The quote in `{}` is read as part of a terminal, but it could be a quote that is not closed.",
        word.text
    );
    Some(with_pins(Problem::doubt(word.span, message), [file.style, Style::Quoted], file.settings))
}

/// `S -> <S> | ε` may be a language of angle brackets.
pub fn brackets_around_head(file: &File) -> Option<Problem> {
    let mut words = bodies(file)
        .flatten()
        .filter(|word| word.kind == TokenKind::Bracketed && !file.layout.bracketed_heads);
    let word = words.find(|word| file.vocabulary.variable(&name(word.text)).is_some())?;
    let name = name(word.text);
    let message = format!(
        "`{}` is read as the variable {name}. No head is written in brackets, so they could be terminals.",
        word.text
    );
    let problem = Problem::doubt(word.span, message)
        .fix("Remove the brackets", TextEdit::replace(word.span, format!(" {name} ")));
    Some(
        problem.fix(
            "Read the brackets as terminals",
            TextEdit::replace(word.span, format!("< {name} >")),
        ),
    )
}

/// `VP/NP` with no rule of its own is cut into three, as `E-T` is.
pub fn word_cut_at_punctuation(file: &File) -> Option<Problem> {
    if file.style != Style::Spaced || file.settings.value(Key::Symbols).is_some() {
        return None;
    }
    let is_suspect = |piece: &Piece| {
        piece.role == Role::Terminal && ["-", ".", "/", "^", "$"].contains(&&*piece.text)
    };
    let (word, parts) = file.readable().find_map(|(index, body)| {
        let mut touching =
            body.iter().tuple_windows().filter(|(left, right)| left.span.end == right.span.start);
        let mark =
            touching.find(|(left, right)| left.text.ends_with(is_in_name) && is_suspect(right))?.1;
        let words = file.draft.words_of(&file.draft.alternatives[index]);
        let word = words
            .iter()
            .find(|word| word.span.start < mark.span.start && mark.span.end <= word.span.end)?;
        Some((
            word,
            body.iter()
                .filter(|piece| word.span.range().contains(&piece.span.start))
                .map(|piece| &piece.text)
                .join(" "),
        ))
    })?;
    let message =
        format!("`{}` is read as the symbols {parts}, but it could be one symbol.", word.text);
    let problem = Problem::doubt(word.span, message)
        .fix(format!("Read it as {parts}"), file.settings.pin(Key::Symbols, "spaced"));
    Some(as_terminal(file, problem, word.text))
}

/// `aB -> ab` among compact rules belongs to a grammar that is not context-free.
pub fn several_symbols_as_head(file: &File) -> Option<Problem> {
    let is_several = |head: &&Token| {
        let is_variable = |c: char| file.vocabulary.variable(&c.to_string()).is_some();
        let is_short = head.text.len() <= 3
            && head.text.chars().all(char::is_alphabetic)
            && !is_wordlike(head.text);
        is_short && !is_textbook_name(head.text) && head.text.contains(is_variable)
    };
    let runs_together = || {
        bodies(file).flatten().any(|word| {
            !is_one_character(word.text)
                && compact_parts(word.text, &file.vocabulary, &[]).nth(1).is_some()
        })
    };
    if file.style != Style::Compact || file.settings.value(Key::Symbols).is_some() {
        return None;
    }
    let head = file
        .draft
        .statements
        .iter()
        .map(|statement| &statement.head)
        .find(is_several)
        .filter(|_| runs_together())?;
    let message = format!(
        "`{}` is read as the name of one variable. If it is several symbols, the grammar is not context-free.",
        head.text
    );
    Some(Problem::doubt(head.span, message).fix(
        format!("Read `{}` as one variable", head.text),
        file.settings.pin(Key::Symbols, "compact"),
    ))
}

pub fn missing_from_alphabet(file: &File) -> Option<Problem> {
    let list = file.header.lists.iter().find(|list| list.kind == ListKind::Terminals)?;
    let end = list.items.last()?.1.end;
    let piece = pieces(file).find(|piece| {
        piece.role == Role::Terminal && !file.vocabulary.is_declared_terminal(&piece.text)
    })?;
    let message =
        format!("`{}` is read as a terminal, but the header does not list it as one.", piece.text);
    let addition = TextEdit::insert(end, format!("{}{}", list.separator, piece.text));
    Some(
        Problem::doubt(piece.span, message)
            .fix(format!("Add `{}` to the header", piece.text), addition),
    )
}
