//! Syntax errors within a statement: text that is no plain rule, named for what it is. A line gets
//! at most one.

use std::ops::Range;

use itertools::Itertools;

use super::File;
use super::cut::{Piece, Role};
use super::draft::{Alternative, Draft};
use crate::syntax::line::Arrow;
use crate::syntax::spelling::EBNF_MARKS;
use crate::syntax::{Fix, Key, Problem, ProblemKind, Span, Style, TextEdit, Token, TokenKind};

pub const FEATURES: &str = "Found features in square brackets, as in a feature grammar. Expected a plain name: a context-free grammar has no features, so write one variable for each combination, such as NP_sg.";
pub const TUPLE: &str = "Found set or tuple syntax. Expected one rule on each line, such as `S -> aSb`, with no braces around the rules.";

pub fn check(file: &mut File, problems: &mut Vec<Problem>) {
    labelled_rules(file, problems);
    let heads_have_features = file.vocabulary.names().any(ends_in_features);
    for index in 0..file.draft.alternatives.len() {
        if file.draft.broken.contains(index) {
            continue;
        }
        let in_head = heads_have_features.then(|| head(file, index)).flatten();
        if let Some(problem) = in_head.or_else(|| body(file, index)) {
            let spoiled = spoiled_by(&problem, &file.draft, index);
            file.draft.broken.insert_range(spoiled);
            problems.push(problem);
        }
    }
}

/// The alternatives on the line of the one that has `problem`. A group can run over several lines,
/// so EBNF takes its whole statement with it.
fn spoiled_by(problem: &Problem, draft: &Draft, index: usize) -> Range<usize> {
    let Alternative { line, statement, .. } = draft.alternatives[index];
    let siblings = draft.statements[statement].alternatives.clone();
    if problem.kind == ProblemKind::Ebnf {
        return siblings;
    }
    let is_on_line = |&other: &usize| draft.alternatives[other].line == line;
    let before = (siblings.start..index).rev().take_while(is_on_line).count();
    index - before..index + (index..siblings.end).take_while(is_on_line).count()
}

fn labelled_rules(file: &mut File, problems: &mut Vec<Problem>) {
    let Draft { labels, statements, broken, .. } = &mut file.draft;
    let up_to_head = |&(index, label): &(usize, Token)| {
        TextEdit::delete(Span::new(label.span.start, statements[index].head.span.start))
    };
    let mut all = Some(Fix {
        title: "Remove what stands before every head".into(),
        edits: labels.iter().map(up_to_head).collect(),
    });
    for label @ (index, token) in labels.iter() {
        broken.insert_range(statements[*index].alternatives.clone());
        let message = format!(
            "Expected a variable at the start of a rule, found `{}`. Rules have no numbers or bullets.",
            token.text
        );
        let problem = Problem {
            fixes: all.take().into_iter().collect(),
            ..Problem::broken(token.span, message)
        };
        problems.push(problem.fix(format!("Remove `{}`", token.text), up_to_head(label)));
    }
}

fn ends_in_features(head: &str) -> bool {
    head.ends_with(']') && head.contains('[')
}

fn head(file: &File, index: usize) -> Option<Problem> {
    let head = file.draft.statement_of(index).head;
    ends_in_features(head.text).then(|| Problem::broken(head.span, FEATURES))
}

fn body(file: &File, index: usize) -> Option<Problem> {
    let words = file.draft.words_of(&file.draft.alternatives[index]);
    if let Some(word) = words.last().filter(|word| word.kind == TokenKind::Unclosed) {
        let quote = word.text.chars().next()?;
        return Some(Problem::broken(
            word.span,
            format!("Expected a closing {quote} before the end of the line."),
        ));
    }
    let pieces = file.pieces.of(index);
    if !pieces.iter().any(|piece| matches!(piece.role, Role::Undefined | Role::Terminal)) {
        return None;
    }
    let is_unknown = |word: &&Token| {
        word.kind == TokenKind::Word
            && file.vocabulary.variable(word.text).is_none()
            && !file.vocabulary.is_declared_terminal(word.text)
    };
    let mut unknown = words.iter().filter(is_unknown);
    tuple(file, words)
        .or_else(|| semantic_action(file, words))
        .or_else(|| unknown.clone().find_map(|word| character_class(file, word)))
        .or_else(|| {
            unknown
                .find(|word| has_features(word.text, file.style))
                .map(|word| Problem::broken(word.span, FEATURES))
        })
        .or_else(|| {
            pieces
                .iter()
                .filter(|_| file.style == Style::Quoted)
                .find_map(|piece| bare_punctuation(file, piece, words))
        })
}

/// `G = ({S}, {a}, P, S)` and `P = { S -> a }`, where `=` has passed for the arrow.
fn tuple(file: &File, words: &[Token]) -> Option<Problem> {
    let (first, last) = (words.first().filter(|_| file.draft.arrow == Some("="))?, words.last()?);
    let is_tuple =
        first.text.starts_with("({") && words.iter().any(|word| word.text.contains("},"));
    let holds_rule = || {
        words
            .iter()
            .any(|word| word.kind == TokenKind::Word && Arrow::Strong.find(word.text).is_some())
    };
    (is_tuple || first.text.starts_with('{') && holds_rule())
        .then(|| Problem::broken(first.span.to(last.span), TUPLE))
}

/// Code in braces after the symbols of a body.
fn semantic_action(file: &File, words: &[Token]) -> Option<Problem> {
    let open =
        words.iter().position(|word| word.kind == TokenKind::Word && word.text.starts_with('{'))?;
    let (first, last) = (words[open], words.last()?);
    let code = &words[open..];
    let is_code =
        code.iter().any(|word| word.kind == TokenKind::Word && word.text.contains(['=', '$']));
    let names_variable = code.iter().any(|word| file.vocabulary.variable(word.text).is_some());
    let could_be_terminals = open == 0 || names_variable || !last.text.ends_with('}');
    if !is_code
        || file.vocabulary.is_declared_terminal("{")
        || file.style != Style::Quoted && could_be_terminals
    {
        return None;
    }
    let message = "Found a semantic action in braces. Expected only symbols: a context-free grammar holds no code.";
    let problem = Problem::broken(first.span.to(last.span), message);
    Some(match file.style {
        Style::Quoted => problem,
        _ => problem.fix("Read the braces as terminals", file.settings.pin(Key::Terminal, "{")),
    })
}

/// `[a-z]`, as in a regular expression.
fn character_class(file: &File, word: &Token) -> Option<Problem> {
    let class = word.text.split_once('[')?.1.split_once(']')?.0;
    let is_range = |(from, dash, to): (char, char, char)| {
        let same_kind = [char::is_ascii_lowercase, char::is_ascii_uppercase, char::is_ascii_digit]
            .iter()
            .any(|is| is(&from) && is(&to));
        dash == '-'
            && same_kind
            && from < to
            && file.vocabulary.variable(&from.to_string()).is_none()
    };
    let message = "Found a character class, as in a regular expression. Expected terminals: list them as alternatives, as in `0 | 1 | 2`.";
    class.chars().tuple_windows().any(is_range).then(|| Problem::broken(word.span, message))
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
fn bare_punctuation(file: &File, piece: &Piece, words: &[Token]) -> Option<Problem> {
    let is_bare = || {
        words[words.partition_point(|word| word.span.start < piece.span.start)].kind
            == TokenKind::Word
    };
    if piece.role != Role::Undefined || !is_bare() {
        return None;
    }
    let text = &*piece.text;
    let is_nltk_name = text.starts_with(['_', '/']) && text.chars().all(|c| "_/^<>-".contains(c));
    let problem = match text.chars().find(|c| EBNF_MARKS.contains(c)) {
        Some(mark) => {
            let message = format!(
                "Found EBNF: a bare `{mark}`. Expected plain rules, with no groups, options or repeats. If it is a terminal, quote it."
            );
            Problem { kind: ProblemKind::Ebnf, ..Problem::broken(piece.span, message) }
        }
        None if is_nltk_name
            || text.contains(char::is_alphanumeric) && !text.contains([',', ';', '=']) =>
        {
            return None;
        }
        None => {
            let message = format!(
                "Expected a variable or a quoted terminal, found `{text}`. This file quotes its terminals."
            );
            Problem::broken(piece.span, message)
        }
    };
    let quote = file
        .draft
        .words
        .iter()
        .find(|word| word.kind == TokenKind::Quoted)
        .filter(|word| word.text.starts_with('"'));
    let quote = if quote.is_some() || text.contains('\'') { '"' } else { '\'' };
    Some(match text.contains(char::is_alphanumeric) {
        true => problem,
        false => problem.fix(
            format!("Quote `{text}` as a terminal"),
            TextEdit::replace(piece.span, format!("{quote}{text}{quote}")),
        ),
    })
}
