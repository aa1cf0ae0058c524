//! Decides whether a file's symbols are compact, spaced or quoted.
//!
//! Each word of several characters that is not a variable casts a vote, so one half-written rule
//! does not change how the others are read.

use itertools::Itertools;

use super::lexicon::Style;
use super::split::{compact_parts, spaced_parts};
use super::vocabulary::Vocabulary;
use super::word_votes::WordVotes;
use crate::syntax::decision::{Choice, Decision, Doubt, Evidence};
use crate::syntax::parse::SyntaxTree;
use crate::syntax::scan::{Key, LexOptions, Settings, Token, TokenKind};
use crate::syntax::text::{fold, inside};

/// More quoted terminals than this decide the style.
const FEW_QUOTED: usize = 2;

/// How many symbols of a word a message shows.
const SHOWN_PARTS: usize = 12;

pub fn decide(
    tree: &SyntaxTree,
    vocabulary: &Vocabulary,
    options: &LexOptions,
    settings: &Settings,
) -> Decision<Style> {
    let setting = settings.value(Key::Symbols);
    if let Some(style) = Style::ALL.into_iter().find(|style| setting == Some(style.name())) {
        return Decision::sure(style);
    }
    let is_quoted = |word: &Token| word.kind == TokenKind::Quoted && !inside(word.text).is_empty();
    let quoted = tree.words().filter(is_quoted).take(FEW_QUOTED + 1).collect_vec();
    if options.quotes && quoted.len() > FEW_QUOTED {
        return Decision::sure(Style::Quoted);
    }
    let votes = WordVotes::count(tree, vocabulary, settings);
    let (style, doubtful) = votes.unquoted_style(vocabulary);
    match quoted.first() {
        None => Decision::new(style, doubtful.map(|word| split_or_whole(word, style, vocabulary))),
        Some(&first) if votes.outweigh_quotes(style, quoted.len()) => {
            Decision::new(style, [few_quotes(first, style)])
        }
        Some(_) => Decision::sure(Style::Quoted),
    }
}

/// A way of reading that comes with the setting of `style`.
pub fn style_choice(meaning: impl Into<String>, style: Style) -> Choice {
    let title = match style {
        Style::Compact => "Read each character as a symbol (symbols=compact)",
        Style::Spaced => "Read each word as a symbol (symbols=spaced)",
        Style::Quoted => "Read only quoted text as terminals (symbols=quoted)",
    };
    Choice::new(meaning).by_setting(title, Key::Symbols, style.name())
}

fn few_quotes(first: Token, style: Style) -> Doubt {
    Evidence::new(first.span, "The file")
        .explained("Where all terminals are in quotes, every word without quotes is a variable.")
        .doubt(
            style_choice("one in which only some terminals have quotes", style),
            style_choice("one in which all have them", Style::Quoted),
        )
}

fn split_or_whole(word: Token, style: Style, vocabulary: &Vocabulary) -> Doubt {
    let text = fold(word.text);
    let symbols = |parts: &mut dyn Iterator<Item = &str>| {
        format!("the symbols `{}`", parts.take(SHOWN_PARTS).join(" "))
    };
    let spaced = match spaced_parts(&text, vocabulary) {
        parts if parts.len() == 1 => "one terminal".to_owned(),
        parts => symbols(&mut parts.into_iter()),
    };
    Evidence::quoting(word.span, &text).doubt_whether(
        style == Style::Compact,
        style_choice(symbols(&mut compact_parts(&text, vocabulary, &[])), Style::Compact),
        style_choice(spaced, Style::Spaced),
    )
}
