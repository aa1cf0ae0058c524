//! Decides whether a file's symbols are compact, spaced or quoted.
//!
//! Each word of several characters that is not a variable casts a vote, so one half-written rule
//! does not change how the others are read.

mod votes;

use itertools::Itertools;

use self::votes::Votes;
use super::draft::Draft;
use super::parts::{compact_parts, spaced_parts};
use super::vocabulary::Vocabulary;
use crate::syntax::layout::Layout;
use crate::syntax::spelling::{fold, inside};
use crate::syntax::{Key, Problem, Settings, Style, Token, TokenKind};

pub fn decide(
    draft: &Draft,
    vocabulary: &Vocabulary,
    layout: &Layout,
    settings: &Settings,
    problems: &mut Vec<Problem>,
) -> Style {
    if let Some(style) = settings.value(Key::Symbols).and_then(Style::named) {
        return style;
    }
    let is_quoted = |word: &&Token| word.kind == TokenKind::Quoted && !inside(word.text).is_empty();
    let quoted = draft.words.iter().filter(is_quoted).take(FEW_QUOTED + 1).collect_vec();
    if layout.quotes && quoted.len() > FEW_QUOTED {
        return Style::Quoted;
    }
    let votes = Votes::count(draft, vocabulary, settings);
    let (style, doubtful) = votes.unquoted_style();
    if let Some(first) = quoted.first() {
        if !votes.outweigh_quotes(style, quoted.len()) {
            return Style::Quoted;
        }
        let message = format!(
            "Few terminals are quoted, so the file is read as {}: bare words can be terminals too. If all terminals are quoted, every bare word is a variable.",
            style.name()
        );
        problems.push(with_pins(
            Problem::doubt(first.span, message),
            [style, Style::Quoted],
            settings,
        ));
    } else if let Some(word) = doubtful {
        let text = fold(word.text);
        let parts = compact_parts(&text, vocabulary, &[]).take(SHOWN_PARTS).join(" ");
        let (message, other) = match style {
            Style::Compact => (
                format!("`{text}` is read as the symbols {parts}, but it could be one terminal."),
                Style::Spaced,
            ),
            _ => {
                let taken = match &spaced_parts(&text, vocabulary)[..] {
                    [_] => "one terminal".to_owned(),
                    several => {
                        format!("the symbols {}", several.iter().take(SHOWN_PARTS).join(" "))
                    }
                };
                (
                    format!("`{text}` is read as {taken}, but it could be the symbols {parts}."),
                    Style::Compact,
                )
            }
        };
        problems.push(with_pins(Problem::doubt(word.span, message), [style, other], settings));
    }
    style
}

/// More quoted terminals than this settle the style.
const FEW_QUOTED: usize = 2;

/// How many symbols of a word a message shows.
const SHOWN_PARTS: usize = 12;

/// `problem` with a fix that pins each of `styles`.
pub fn with_pins(problem: Problem, styles: [Style; 2], settings: &Settings) -> Problem {
    styles.into_iter().fold(problem, |problem, style| {
        let title = match style {
            Style::Compact => "Read each character as a symbol (symbols=compact)",
            Style::Spaced => "Read each word as a symbol (symbols=spaced)",
            Style::Quoted => "Read only quoted text as terminals (symbols=quoted)",
        };
        problem.fix(title, settings.pin(Key::Symbols, style.name()))
    })
}
