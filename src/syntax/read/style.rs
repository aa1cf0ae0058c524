//! Decides whether a file's symbols are compact, spaced or quoted.
//!
//! Each word of several characters that is not a variable casts a vote, so one half-written rule
//! does not change how the others are read.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::cut::{compact_parts, spaced_parts};
use super::draft::Draft;
use super::vocabulary::Vocabulary;
use crate::syntax::layout::Layout;
use crate::syntax::spelling::{
    COMPACT_WORDS, EBNF_MARKS, could_be_epsilon, fold, inside, is_all_capitals, is_of_exercises,
    is_one_character, is_sure_epsilon, is_textbook_name, is_wordlike,
};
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
        let parts = compact_parts(&text, vocabulary, &[]).take(12).join(" ");
        let (message, other) = match style {
            Style::Compact => (
                format!("`{text}` is read as the symbols {parts}, but it could be one terminal."),
                Style::Spaced,
            ),
            _ => (
                format!("`{text}` is read as one terminal, but it could be the symbols {parts}."),
                Style::Compact,
            ),
        };
        problems.push(with_pins(Problem::doubt(word.span, message), [style, other], settings));
    }
    style
}

/// More quoted terminals than this settle the style.
const FEW_QUOTED: usize = 2;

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

/// What a word of several characters suggests.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Vote {
    /// A variable run together with letters: `aSb`, `AB`.
    Fused,
    /// A variable against punctuation, which every style cuts alike: `(E)`.
    Punctuated,
    /// Made of symbols that the file uses alone: the `ab` of `a S b | ab`.
    Spelled,
    /// A word in its own right: `then`, `NP`, `<=`.
    Word,
    /// Nothing either way: `cd`.
    Neutral,
}

struct Votes<'t> {
    votes: Vec<(Vote, Token<'t>)>,
    /// How many alternatives have a space between two words.
    phrases: usize,
    textbook: bool,
    /// Every head is a textbook name, and not just most.
    all_letters: bool,
    /// Bare words that could hardly be meant as variables.
    bare_terminals: FxHashSet<&'t str>,
    /// A word that holds a variable's name, though it reads as a word.
    hides_variable: Option<Token<'t>>,
}

impl<'t> Votes<'t> {
    fn count(draft: &Draft<'t>, vocabulary: &Vocabulary, settings: &Settings) -> Self {
        let bare = |word: &&Token| word.kind == TokenKind::Word;
        let singles = draft
            .words
            .iter()
            .filter(bare)
            .map(|word| fold(word.text))
            .filter(|text| is_one_character(text));
        let alone: FxHashSet<_> =
            singles.chain(vocabulary.declared_terminals().map(Into::into)).collect();
        let capitalised = vocabulary.names().all(|name| !name.starts_with(char::is_lowercase));
        let textbook = vocabulary.is_textbook;
        let mut votes = Self {
            votes: Vec::new(),
            phrases: 0,
            textbook,
            all_letters: vocabulary.names().all(is_textbook_name),
            bare_terminals: FxHashSet::default(),
            hides_variable: None,
        };
        for body in draft.bodies() {
            let in_phrase = body.windows(2).any(|pair| pair[0].span.end < pair[1].span.start);
            votes.phrases += usize::from(in_phrase);
            for &word in body.iter().filter(bare) {
                let text = fold(word.text);
                let may_be_epsilon =
                    could_be_epsilon(&text) || settings.value(Key::Epsilon) == Some(&text);
                if vocabulary.bare_variable(&text).is_some()
                    || is_sure_epsilon(&text)
                    || body.len() == 1 && may_be_epsilon
                {
                    continue;
                }
                let is_like_variable = text.starts_with(char::is_uppercase) || !capitalised;
                votes
                    .bare_terminals
                    .extend((!is_like_variable && !text.contains(EBNF_MARKS)).then_some(word.text));
                if is_one_character(&text)
                    || vocabulary.is_declared_terminal(&text)
                    || textbook && COMPACT_WORDS.contains(&&*text)
                {
                    continue;
                }
                let parts = compact_parts(&text, vocabulary, &[]).collect_vec();
                let variables =
                    parts.iter().filter(|part| vocabulary.bare_variable(part).is_some()).count();
                let is_known =
                    |part: &&str| alone.contains(*part) || vocabulary.bare_variable(part).is_some();
                let vote = match parts.iter().all(is_known) {
                    _ if parts.len() == 1 => continue,
                    true => Vote::Spelled,
                    false => vote(&text, &parts, variables, in_phrase, vocabulary),
                };
                votes.hides_variable = votes
                    .hides_variable
                    .or((variables > 0 && vote != Vote::Punctuated).then_some(word));
                votes.votes.push((vote, word));
            }
        }
        votes
    }

    fn total(&self, kinds: &[Vote]) -> usize {
        self.votes.iter().filter(|(vote, _)| kinds.contains(vote)).count()
    }

    fn first(&self, kinds: &[Vote]) -> Option<Token<'t>> {
        self.votes.iter().find(|(vote, _)| kinds.contains(vote)).map(|&(_, word)| word)
    }

    /// The style of the bare words, and a word that the other style could read better.
    fn unquoted_style(&self) -> (Style, Option<Token<'t>>) {
        use Vote::*;
        let run_together = self.total(&[Fused, Punctuated, Spelled]);
        // `<=` beside `<` and `=` says nothing of how letters are meant.
        let is_tight = |(vote, word): &&(Vote, Token)| {
            matches!(vote, Fused | Spelled) && word.text.contains(char::is_alphanumeric)
        };
        let (tight, words) = (self.votes.iter().filter(is_tight).count(), self.total(&[Word]));
        if !self.votes.is_empty() && self.total(&[Spelled]) == self.votes.len() {
            return (
                Style::Compact,
                self.hides_variable
                    .filter(|word| !self.textbook && word.text.chars().all(char::is_alphabetic)),
            );
        }
        let is_compact = self.phrases == 0 && (self.all_letters || words == 0)
            || run_together > self.phrases && run_together >= words
            || tight >= words && tight + self.total(&[Neutral]) > 0;
        if self.textbook && is_compact {
            let doubtful = match self.phrases {
                0 if run_together > 0 => None,
                0 => self.first(&[Word]),
                _ => self.first(&[Word]).or(self.first(&[Neutral]).filter(|_| {
                    self.total(&[Fused]) == 0 && self.total(&[Punctuated]) < self.phrases
                })),
            };
            return (Style::Compact, doubtful);
        }
        let could_be_letters = self.first(&[Neutral]).filter(|_| self.all_letters && words == 0);
        (
            Style::Spaced,
            self.first(&[Fused])
                .or(self.hides_variable.filter(|_| self.phrases == 0))
                .or(could_be_letters),
        )
    }

    /// Whether the bare words show that the few quoted ones are the exception.
    fn outweigh_quotes(&self, style: Style, quoted: usize) -> bool {
        let is_mixed =
            |(vote, word): &&(Vote, Token)| *vote == Vote::Fused && !is_all_capitals(word.text);
        style == Style::Compact && self.votes.iter().filter(is_mixed).count() >= quoted
            || self.bare_terminals.len() > 2 * quoted
    }
}

fn vote(
    text: &str,
    parts: &[&str],
    variables: usize,
    in_phrase: bool,
    vocabulary: &Vocabulary,
) -> Vote {
    let is_symbol = |part: &&str| {
        is_one_character(part) || vocabulary.bare_variable(part).is_some() || is_wordlike(part)
    };
    let spaced = spaced_parts(text, vocabulary);
    if spaced.len() > 1 && spaced.iter().all(is_symbol) {
        return Vote::Punctuated;
    }
    let has_capital = parts
        .iter()
        .skip(1)
        .any(|part| part.starts_with(char::is_uppercase) && is_textbook_name(part));
    let is_fused = match vocabulary.is_textbook {
        _ if is_wordlike(text) => false,
        true if is_all_capitals(text) => !in_phrase && 2 * variables >= parts.len(),
        true => {
            (variables > 0 || has_capital)
                && !text.split(char::is_uppercase).any(|run| run.len() > 3 && is_wordlike(run))
        }
        false => {
            variables > 0
                && parts.len() <= 2 * variables + 1
                && !is_all_capitals(text)
                && text.chars().all(char::is_alphanumeric)
        }
    };
    let is_letters = text.chars().all(|c| is_of_exercises(c) || c.is_numeric());
    let is_odd = !in_phrase && variables == 0 && text.contains(char::is_alphanumeric);
    if is_fused {
        Vote::Fused
    } else if !is_wordlike(text) && !is_all_capitals(text) && (is_letters || is_odd) {
        Vote::Neutral
    } else {
        Vote::Word
    }
}
