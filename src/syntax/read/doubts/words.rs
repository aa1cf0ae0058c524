//! Doubts about single words.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::{File, as_terminal, bodies, pieces};
use crate::syntax::read::cut::{Piece, Role};
use crate::syntax::read::parts::{compact_parts, is_in_name};
use crate::syntax::read::style::with_pins;
use crate::syntax::read::vocabulary::name;
use crate::syntax::spelling::{ends, is_one_character, is_quote, is_textbook_name, is_wordlike};
use crate::syntax::{Key, ListKind, Problem, Style, TextEdit, Token, TokenKind};

/// `0 | ... | 9` and `0-9`.
pub fn ellipsis(file: &File) -> Option<Problem> {
    let is_ellipsis = |word: &&Token| {
        ["...", "…", "..", "0-9", "1-9", "a-z", "A-Z", "0..9", "a..z"].contains(&word.text)
            && !file.vocabulary.is_declared_terminal(word.text)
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
            && word.text.starts_with(|c| is_quote(c) || c == '`')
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
    let (name, (open, close)) = (name(word.text), ends(word.text)?);
    let message = format!(
        "`{}` is read as the variable {name}. No head is written in brackets, so they could be terminals.",
        word.text
    );
    let problem = Problem::doubt(word.span, message)
        .fix("Remove the brackets", TextEdit::replace(word.span, format!(" {name} ")));
    Some(problem.fix(
        "Read the brackets as terminals",
        TextEdit::replace(word.span, format!("{open} {name} {close}")),
    ))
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
        let mut touching = body.iter().tuple_windows().filter(|(left, right)| left.touches(right));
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
        let follows_terminal =
            head.text.starts_with(char::is_lowercase) && head.text.ends_with(char::is_uppercase);
        is_short
            && !is_textbook_name(head.text)
            && (follows_terminal || head.text.contains(is_variable))
    };
    let runs_together = || {
        bodies(file).flatten().any(|word| {
            !is_one_character(word.text)
                && compact_parts(word.text, &file.vocabulary, &[]).nth(1).is_some()
        })
    };
    // Such heads can outvote the letters, and then `aSb` is read as one word.
    let has_inner_capital = |word: &Token| word.text.chars().skip(1).any(char::is_uppercase);
    let looks_compact = || {
        bodies(file).all(|words| words.len() < 2)
            && bodies(file)
                .flatten()
                .any(|word| has_inner_capital(word) && word.text.starts_with(char::is_lowercase))
    };
    if file.settings.value(Key::Symbols).is_some()
        || file.style != Style::Compact && !looks_compact()
    {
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
        file.settings.pin(Key::Symbols, file.style.name()),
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

/// Among compact symbols, a run of letters that reads as a word and has letters of its own.
pub fn spelled_out(file: &File) -> Option<Problem> {
    if file.style != Style::Compact
        || file.settings.value(Key::Symbols).is_some()
        || !file.header.lists.is_empty()
    {
        return None;
    }
    let is_letter = |piece: &Piece| {
        piece.role == Role::Terminal
            && piece.text.starts_with(char::is_lowercase)
            && is_one_character(&piece.text)
    };
    let go_together =
        |one: &Piece, next: &Piece| is_letter(one) && is_letter(next) && one.touches(next);
    let runs = file
        .readable()
        .flat_map(|(_, body)| body.chunk_by(go_together))
        .filter(|run| is_letter(&run[0]));
    let runs = runs.map(|run| {
        (
            run.iter().map(|piece| &*piece.text).collect::<String>(),
            run[0].span.to(run[run.len() - 1].span),
        )
    });
    let (words, others): (Vec<_>, Vec<_>) =
        runs.partition(|(text, _)| text.chars().count() > 2 && is_wordlike(text));
    let elsewhere: FxHashSet<char> = others.iter().flat_map(|(text, _)| text.chars()).collect();
    let (word, span) = words
        .iter()
        .find(|(text, _)| text.chars().filter(|c| !elsewhere.contains(c)).count() >= 2)?;
    let message =
        format!("`{word}` is read as one terminal for each letter, but it could be one word.");
    let problem = Problem::doubt(*span, message).fix(
        "Read each character as a symbol (symbols=compact)",
        file.settings.pin(Key::Symbols, "compact"),
    );
    Some(as_terminal(file, problem, word))
}

/// `0S0`, in a file that has the variables `S` and `S0` and the terminal `0`.
pub fn name_ending_in_terminal(file: &File) -> Option<Problem> {
    if file.style != Style::Compact || file.settings.value(Key::Symbols).is_some() {
        return None;
    }
    let terminals: FxHashSet<&str> = pieces(file)
        .filter(|piece| piece.role == Role::Terminal)
        .map(|piece| &*piece.text)
        .collect();
    let halves = |piece: &Piece| {
        let is_bare = piece.span.range().len() == piece.text.len();
        let (at, _) =
            piece.text.char_indices().next_back().filter(|_| piece.is_variable() && is_bare)?;
        let (variable, terminal) = piece.text.split_at(at);
        (file.vocabulary.bare_variable(variable).is_some() && terminals.contains(terminal))
            .then(|| format!("{variable} {terminal}"))
    };
    let is_run =
        |body: &&[Piece]| body.iter().tuple_windows().any(|(piece, next)| piece.touches(next));
    let runs = || file.readable().map(|(_, body)| body).filter(is_run).flatten();
    let (piece, parted) = runs().find_map(|piece| Some((piece, halves(piece)?)))?;
    let name = &piece.text;
    let message = format!(
        "`{name}` is read as the variable of that name, but here it could be the symbols {parted}."
    );
    let edits = runs()
        .filter(|other| other.role == piece.role && halves(other).is_some())
        .map(|other| TextEdit::replace(other.span, &parted));
    let problem = Problem::doubt(piece.span, message)
        .fix(format!("Read `{name}` as one variable"), file.settings.pin(Key::Symbols, "compact"));
    Some(problem.fix_all(format!("Write {parted} where symbols are run together"), edits.collect()))
}

/// `S -> 'a' S | 'ε'`
pub fn quoted_epsilon(file: &File) -> Option<Problem> {
    if !file.draft.has_unicode || file.settings.value(Key::Epsilon).is_some() {
        return None;
    }
    let piece = file.readable().find_map(|(index, body)| match body {
        [piece]
            if piece.role == Role::Quoted
                && ["ε", "ϵ"].contains(&&*piece.text)
                && file.draft.statement_of(index).alternatives.len() > 1 =>
        {
            Some(piece)
        }
        _ => None,
    })?;
    let is_empty = |body: &[Piece]| body.iter().all(|piece| piece.role == Role::Empty);
    if file.readable().any(|(_, body)| is_empty(body)) {
        return None;
    }
    let message = "In quotes, `ε` is read as a terminal like any other, but it could stand for the empty string.";
    let problem = Problem::doubt(piece.span, message)
        .fix("Read it as a terminal", file.settings.pin(Key::Epsilon, "none"));
    Some(problem.fix("Change to the empty string", TextEdit::replace(piece.span, &*piece.text)))
}
