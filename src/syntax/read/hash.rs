//! Whether a `#` or `//` after a rule of an unquoted file opens a comment or is a symbol.
//!
//! The lexer takes it for a comment, since only the whole file can tell that nothing but known
//! symbols follow. Such a line is lexed again here.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::parts::compact_parts;
use super::vocabulary::{Vocabulary, name};
use crate::syntax::layout::Layout;
use crate::syntax::line::Line;
use crate::syntax::spelling::{
    is_bar, is_blank, is_long_word, is_one_character, is_sure_epsilon, is_wordlike,
};
use crate::syntax::{Key, Problem, Settings, Span, TextEdit, Token, TokenKind};

pub fn settle(
    lines: &mut Arc<Vec<Line>>,
    layout: &Layout,
    settings: &Settings,
    problems: &mut Vec<Problem>,
) {
    let ends_in_comment =
        |line: &Line| line.tokens(0).skip(1).any(|token| token.kind == TokenKind::Comment);
    if layout.quotes || !lines.iter().any(ends_in_comment) {
        return;
    }
    let draft = Draft::of(lines, layout);
    let known = Known::of(&draft);
    let mut symbol_lines = Vec::new();
    for &(line, comment) in &draft.comments {
        let before =
            lines[line].tokens(0).take_while(|token| token.kind != TokenKind::Comment).last();
        let is_settled = before
            .is_none_or(|token| matches!(token.kind, TokenKind::Weight | TokenKind::Terminator));
        let Some(mark) =
            ["#", "//"].into_iter().find(|mark| comment.text.starts_with(mark) && !is_settled)
        else {
            continue;
        };
        let rest = &comment.text[mark.len()..];
        let words = || rest.split(|c| is_blank(c) || is_bar(c)).filter(|word| !word.is_empty());
        let is_short = |word: &str| is_one_character(word) && !word.starts_with(char::is_numeric);
        if rest.starts_with(mark) || !words().all(|word| known.has(word) || is_short(word)) {
            continue;
        }
        let only_known = words().all(|word| known.has(word) || word == mark);
        let is_symbol = mark == "#" && (only_known || rest.contains(is_bar));
        symbol_lines.extend(is_symbol.then_some(line));
        // A terminal would be written as close to its neighbours as the other symbols are.
        let is_set_off = before.is_some_and(|before| {
            let gap = &lines[line].text()[before.span.end..];
            gap.starts_with("  ")
                || gap.starts_with('\t')
                || before.kind == TokenKind::Word && known.is_run(before.text)
        });
        let is_sure = is_symbol && only_known && !is_set_off;
        if !is_sure && words().next().is_some() {
            problems.push(doubt(comment, mark, is_symbol, settings));
        }
    }
    let mut with_symbols = layout.clone();
    with_symbols.literal.hash = true;
    for line in symbol_lines {
        Arc::make_mut(lines)[line].lex(Some(&with_symbols));
    }
}

fn doubt(comment: Token, mark: &str, is_symbol: bool, settings: &Settings) -> Problem {
    let span = Span::new(0, mark.len()).shifted(comment.span.start);
    let (taken, other) = if is_symbol {
        ("a terminal", "open a comment")
    } else {
        ("opening a comment", "be a terminal")
    };
    let mut problem =
        Problem::doubt(span, format!("This `{mark}` is read as {taken}, but it could {other}."))
            .fix("Keep the rest of the line as a comment", TextEdit::insert(span.end, mark))
            .fix(format!("Read `{mark}` as a terminal"), settings.pin(Key::Terminal, mark));
    problem.fixes.rotate_left(usize::from(is_symbol));
    problem
}

/// The symbols that the file uses outside its comments.
struct Known {
    vocabulary: Vocabulary,
    words: FxHashSet<String>,
    runs_together: bool,
}

impl Known {
    fn of(draft: &Draft) -> Self {
        let vocabulary = Vocabulary::of_heads(draft);
        let mut words: FxHashSet<String> =
            draft.words.iter().map(|word| name(word.text).into_owned()).collect();
        let runs_together = vocabulary.is_textbook && !words.iter().any(|word| is_long_word(word));
        if runs_together {
            words.extend(draft.words.iter().flat_map(|word| word.text.chars()).map(String::from));
        }
        Self { vocabulary, words, runs_together }
    }

    /// Whether `word` is several symbols run together.
    fn is_run(&self, word: &str) -> bool {
        self.runs_together && compact_parts(&name(word), &self.vocabulary, &[]).nth(1).is_some()
    }

    fn has(&self, word: &str) -> bool {
        let word = name(word);
        let is_known = |text: &str| {
            self.words.contains(text)
                || self.vocabulary.variable(text).is_some()
                || is_sure_epsilon(text)
        };
        let is_spelled =
            || !is_wordlike(&word) && compact_parts(&word, &self.vocabulary, &[]).all(is_known);
        is_known(&word) || self.runs_together && is_spelled()
    }
}
