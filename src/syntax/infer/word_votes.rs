//! What the bare words of a file say about its style.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use self::Vote::{Fused, Neutral, Punctuated, Spelled, Word};
use super::lexicon::Style;
use super::split::{compact_parts, spaced_parts};
use super::vocabulary::Vocabulary;
use crate::syntax::parse::SyntaxTree;
use crate::syntax::scan::{Key, Settings, Token, TokenKind};
use crate::syntax::text::{
    COMPACT_WORDS, EBNF_MARKS, could_be_epsilon, fold, is_all_capitals, is_capital_name,
    is_long_word, is_of_exercises, is_one_character, is_sure_epsilon, is_textbook_name,
    is_wordlike,
};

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

#[derive(Default)]
pub struct WordVotes<'t> {
    /// For each kind of vote, how many words cast it, and the first of them.
    tallies: [(usize, Option<Token<'t>>); 5],
    /// How many words run letters or digits together. `<=` beside `<` and `=` says nothing of how
    /// letters are meant.
    tight: usize,
    /// How many words run variables together with small letters.
    mixed: usize,
    /// How many alternatives have a space between two words.
    phrases: usize,
    /// Most heads are textbook names.
    textbook: bool,
    /// All are.
    all_letters: bool,
    /// Bare words that could hardly be meant as variables.
    bare_terminals: FxHashSet<&'t str>,
    /// A word that holds a variable's name, though it reads as a word.
    hides_variable: Option<Token<'t>>,
}

impl<'t> WordVotes<'t> {
    pub fn count(tree: &'t SyntaxTree, vocabulary: &Vocabulary, settings: &Settings) -> Self {
        let classifier = Classifier::new(tree, vocabulary);
        let capitalised = vocabulary.names().all(|name| !name.starts_with(char::is_lowercase));
        let mut votes = Self {
            textbook: vocabulary.is_textbook,
            all_letters: vocabulary.names().all(is_textbook_name),
            ..Self::default()
        };
        for body in tree.alternatives().map(|alternative| alternative.words()) {
            let in_phrase = body.clone().tuple_windows().any(|(one, next)| one.span.end < next.span.start);
            votes.phrases += usize::from(in_phrase);
            for word in body.clone().filter(is_bare) {
                let text = fold(word.text);
                let may_be_epsilon =
                    could_be_epsilon(&text) || settings.value(Key::Epsilon) == Some(&text);
                if classifier.is_variable(&text)
                    || is_sure_epsilon(&text)
                    || body.len() == 1 && may_be_epsilon
                {
                    continue;
                }
                if capitalised
                    && !text.starts_with(char::is_uppercase)
                    && !text.contains(EBNF_MARKS)
                {
                    votes.bare_terminals.insert(word.text);
                }
                let Some((vote, holds_variable)) = classifier.vote(&text, in_phrase) else { continue };
                if holds_variable && vote != Punctuated {
                    votes.hides_variable.get_or_insert(word);
                }
                votes.add(vote, word);
            }
        }
        votes
    }

    fn add(&mut self, vote: Vote, word: Token<'t>) {
        let (count, first) = &mut self.tallies[vote as usize];
        *count += 1;
        first.get_or_insert(word);
        let has_letter = word.text.contains(char::is_alphanumeric);
        self.tight += usize::from(matches!(vote, Fused | Spelled) && has_letter);
        self.mixed += usize::from(vote == Fused && !is_all_capitals(word.text));
    }

    /// The style of the bare words, and a word that the other style could read better.
    pub fn unquoted_style(&self) -> (Style, Option<Token<'t>>) {
        if self.total(&[Spelled]) > 0 && self.total(&[Fused, Punctuated, Word, Neutral]) == 0 {
            let could_be_word =
                |word: &Token| !self.textbook && word.text.chars().all(char::is_alphabetic);
            (Style::Compact, self.hides_variable.filter(could_be_word))
        } else if self.textbook && self.favour_compact() {
            (Style::Compact, self.doubt_if_compact())
        } else {
            (Style::Spaced, self.doubt_if_spaced())
        }
    }

    /// Whether the bare words show that the few quoted ones are the exception.
    pub fn outweigh_quotes(&self, style: Style, quoted: usize) -> bool {
        let runs_together = style == Style::Compact && self.mixed >= quoted;
        runs_together || self.bare_terminals.len() > 2 * quoted
    }

    fn favour_compact(&self) -> bool {
        let (run_together, words) =
            (self.total(&[Fused, Punctuated, Spelled]), self.total(&[Word]));
        let has_no_spaces = self.phrases == 0 && (self.all_letters || words == 0);
        let mostly_runs_together = run_together > self.phrases && run_together >= words;
        let letters_outweigh_words = self.tight >= words && self.tight + self.total(&[Neutral]) > 0;
        has_no_spaces || mostly_runs_together || letters_outweigh_words
    }

    fn doubt_if_compact(&self) -> Option<Token<'t>> {
        if self.phrases == 0 && self.total(&[Fused, Punctuated, Spelled]) > 0 {
            return None;
        }
        let mostly_spaced = self.total(&[Fused]) == 0 && self.total(&[Punctuated]) < self.phrases;
        self.first(Word).or(self.first(Neutral).filter(|_| mostly_spaced))
    }

    fn doubt_if_spaced(&self) -> Option<Token<'t>> {
        let could_be_letters = self.all_letters && self.first(Word).is_none();
        self.first(Fused)
            .or(self.hides_variable.filter(|_| self.phrases == 0))
            .or(self.first(Neutral).filter(|_| could_be_letters))
    }

    fn total(&self, kinds: &[Vote]) -> usize {
        kinds.iter().map(|&kind| self.tallies[kind as usize].0).sum()
    }

    fn first(&self, kind: Vote) -> Option<Token<'t>> {
        self.tallies[kind as usize].1
    }
}

fn is_bare(word: &Token) -> bool {
    word.kind == TokenKind::Word
}

/// Gives each word its vote.
struct Classifier<'a> {
    vocabulary: &'a Vocabulary,
    /// The characters that stand as words, and the declared terminals.
    alone: FxHashSet<Cow<'a, str>>,
}

impl<'a> Classifier<'a> {
    fn new(tree: &'a SyntaxTree, vocabulary: &'a Vocabulary) -> Self {
        let words = tree.words().filter(is_bare).map(|word| fold(word.text));
        let singles = words.filter(|text| is_one_character(text));
        Self {
            vocabulary,
            alone: singles.chain(vocabulary.declared_terminals().map(Cow::from)).collect(),
        }
    }

    fn is_variable(&self, text: &str) -> bool {
        self.vocabulary.bare_variable(text).is_some()
    }

    /// The vote of `text` and whether it holds a variable, unless it is one symbol in every style.
    fn vote(&self, text: &str, in_phrase: bool) -> Option<(Vote, bool)> {
        let is_compact_word = self.vocabulary.is_textbook && COMPACT_WORDS.contains(&text);
        if is_one_character(text) || self.vocabulary.is_declared_terminal(text) || is_compact_word {
            return None;
        }
        let parts = compact_parts(text, self.vocabulary, &[]).collect_vec();
        let variables = parts.iter().filter(|part| self.is_variable(part)).count();
        let is_letters = text.chars().all(|c| is_of_exercises(c) || c.is_numeric());
        let is_whole_body = !in_phrase && variables == 0 && text.contains(char::is_alphanumeric);
        let vote = if parts.len() == 1 {
            return None;
        } else if parts.iter().all(|part| self.alone.contains(*part) || self.is_variable(part)) {
            Spelled
        } else if self.is_punctuated(text) {
            Punctuated
        } else if is_wordlike(text) {
            Word
        } else if self.is_fused(text, &parts, variables, in_phrase) {
            Fused
        } else if !is_all_capitals(text) && (is_letters || is_whole_body) {
            Neutral
        } else {
            Word
        };
        Some((vote, variables > 0))
    }

    fn is_punctuated(&self, text: &str) -> bool {
        let is_symbol =
            |part: &&str| is_one_character(part) || self.is_variable(part) || is_wordlike(part);
        let parts = spaced_parts(text, self.vocabulary);
        parts.len() > 1 && parts.iter().all(is_symbol)
    }

    fn is_fused(&self, text: &str, parts: &[&str], variables: usize, in_phrase: bool) -> bool {
        match (self.vocabulary.is_textbook, is_all_capitals(text)) {
            // `AB`, but not the `NP` of `S -> NP VP`.
            (true, true) => !in_phrase && 2 * variables >= parts.len(),
            // `aSb` and `aB`, but not `ifStmt`.
            (true, false) => {
                let has_variable =
                    variables > 0 || parts.iter().skip(1).any(|part| is_capital_name(part));
                has_variable && !text.split(char::is_uppercase).any(is_long_word)
            }
            (false, true) => false,
            // `aExprb`: longer names, with single letters between them.
            (false, false) => {
                variables > 0
                    && parts.len() <= 2 * variables + 1
                    && text.chars().all(char::is_alphanumeric)
            }
        }
    }
}
