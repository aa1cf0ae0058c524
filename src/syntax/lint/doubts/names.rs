//! Doubts about where the name of a variable starts and ends.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::marks::{confirmed, style_is_set};
use crate::grammar::VariableSet;
use crate::syntax::decision::{Choice, Doubt, Evidence};
use crate::syntax::infer::{Style, compact_parts};
use crate::syntax::resolve::{Body, Piece, ResolvedFile, Role};
use crate::syntax::scan::{Token, TokenKind};
use crate::syntax::text::{
    TextEdit, ends, is_bracketed, is_one_character, is_textbook_name, is_wordlike, variable_name,
};

/// `S -> <S> | ε` may be a language of angle brackets.
pub fn brackets_around_head(file: &ResolvedFile) -> Option<Doubt> {
    if file.options.bracketed_heads {
        return None;
    }
    let word = file.words().find(|word| {
        word.kind == TokenKind::Bracketed
            && file.vocabulary.variable(&variable_name(word.text)).is_some()
    })?;
    let (name, (open, close)) = (variable_name(word.text), ends(word.text)?);
    let written_as = |text: String| [TextEdit::replace(word.span, text)];
    Some(
        Evidence::quoting(word.span, word.text).explained("No head is written in brackets.").doubt(
            Choice::new(format!("the variable `{name}`"))
                .by_edits("Remove the brackets", written_as(format!(" {name} "))),
            Choice::new(format!("the symbols `{open} {name} {close}`")).by_edits(
                "Read the brackets as terminals",
                written_as(format!("{open} {name} {close}")),
            ),
        ),
    )
}

/// `<if> ::= if <test>` names the variable twice, once terminals are quoted or some other head
/// has no brackets.
pub fn bare_name_among_brackets(file: &ResolvedFile) -> Option<Doubt> {
    let is_quoted = file.style == Style::Quoted;
    if !file.options.bracketed_heads || file.vocabulary.all_bracketed && !is_quoted {
        return None;
    }
    let heads = file.statements().map(|(statement, head)| (statement.head(), head));
    let bracketed: VariableSet = heads
        .clone()
        .filter(|(written, _)| is_bracketed(written.text))
        .map(|(_, head)| head)
        .collect();
    let bare = file
        .pieces()
        .filter(|piece| piece.is_variable() && !is_bracketed(file.tree.slice(piece.span)));
    let has_brackets =
        |piece: &Piece| matches!(piece.role, Role::Variable(one) if bracketed.contains(one));
    let piece = bare.clone().find(has_brackets)?;
    let enclose = |span| TextEdit::replace(span, format!("<{}>", file.tree.slice(span)));
    let same = bare.clone().filter(|other| other.role == piece.role).map(|other| other.span);
    let bare_heads =
        heads.filter(|(written, _)| !is_bracketed(written.text)).map(|(written, _)| written.span);
    let their_uses = bare.filter(|other| !has_brackets(other)).map(|other| other.span);
    let all_enclosed = bare_heads.chain(their_uses).map(enclose).collect_vec();
    let terminal = Choice::new("a terminal");
    let terminal = if is_quoted {
        let edits = same.clone().map(|span| TextEdit::replace(span, format!("'{}'", piece.text)));
        terminal.by_edits(format!("Quote `{}` as a terminal", piece.text), edits)
    } else if all_enclosed.iter().all(|edit| is_bracketed(&edit.text)) {
        terminal.by_edits("Put every head in angle brackets", all_enclosed)
    } else {
        terminal
    };
    let variable = Choice::new("the variable of that name")
        .by_edits("Put it in angle brackets", same.map(enclose));
    Some(
        Evidence::quoting(piece.span, piece.text)
            .explained("Its head has angle brackets.")
            .doubt(variable, terminal),
    )
}

/// `aB -> ab` among compact rules belongs to a grammar that is not context-free.
pub fn several_symbols_as_head(file: &ResolvedFile) -> Option<Doubt> {
    let is_several = |head: &Token| {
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
    let is_run = |word: Token| {
        !is_one_character(word.text)
            && compact_parts(word.text, file.vocabulary, &[]).nth(1).is_some()
    };
    // Such heads can outvote the letters, and then `aSb` is read as one word.
    let has_inner_capital = |word: Token| {
        word.text.starts_with(char::is_lowercase) && word.text.contains(char::is_uppercase)
    };
    let looks_compact =
        || file.bodies().all(|body| body.words().len() < 2) && file.words().any(has_inner_capital);
    if style_is_set(file) || file.style != Style::Compact && !looks_compact() {
        return None;
    }
    let mut heads = file.tree.statements().map(|statement| statement.head());
    let head = heads.find(is_several).filter(|_| file.words().any(is_run))?;
    Some(
        Evidence::quoting(head.span, head.text)
            .explained("Then the grammar is not context-free.")
            .doubt(
                confirmed(
                    file,
                    "the name of one variable",
                    format!("Read `{}` as one variable", head.text),
                ),
                Choice::new("several symbols"),
            ),
    )
}

/// `0S0`, in a file that has the variables `S` and `S0` and the terminal `0`.
pub fn name_ending_in_terminal(file: &ResolvedFile) -> Option<Doubt> {
    if file.style != Style::Compact || style_is_set(file) {
        return None;
    }
    let terminals = file.pieces().filter(|piece| piece.role == Role::Terminal);
    let terminals: FxHashSet<&str> = terminals.map(|piece| piece.text).collect();
    let halves = |piece: &Piece| {
        let is_bare = piece.span.range().len() == piece.text.len();
        let (at, _) =
            piece.text.char_indices().next_back().filter(|_| piece.is_variable() && is_bare)?;
        let (variable, terminal) = piece.text.split_at(at);
        (file.vocabulary.bare_variable(variable).is_some() && terminals.contains(terminal))
            .then(|| format!("{variable} {terminal}"))
    };
    let is_run =
        |body: &Body| body.pieces().tuple_windows().any(|(piece, next)| piece.touches(&next));
    let in_runs = || file.bodies().filter(is_run).flat_map(Body::pieces);
    let (piece, apart) = in_runs().find_map(|piece| Some((piece, halves(&piece)?)))?;
    let same = in_runs().filter(|other| other.role == piece.role && halves(other).is_some());
    let edits = same.map(|other| TextEdit::replace(other.span, &apart));
    Some(
        Evidence::quoting(piece.span, piece.text).doubt(
            confirmed(
                file,
                "the variable of that name",
                format!("Read `{}` as one variable", piece.text),
            ),
            Choice::new(format!("the symbols `{apart}`"))
                .by_edits(format!("Write {apart} where symbols are run together"), edits),
        ),
    )
}
