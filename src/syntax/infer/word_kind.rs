//! What one bare word suggests about the style of its file.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use self::WordKind::{Fused, Neutral, Punctuated, Spelled, Word};
use super::split::{compact_parts, spaced_parts};
use super::vocabulary::Vocabulary;
use crate::syntax::parse::SyntaxTree;
use crate::syntax::scan::{Token, TokenKind};
use crate::syntax::text::{
    COMPACT_WORDS, OPERATORS, fold, is_all_capitals, is_capital_name, is_long_word,
    is_of_exercises, is_one_character, is_wordlike,
};

/// What a word of several characters suggests.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum WordKind {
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

pub fn is_bare(word: &Token) -> bool {
    word.kind == TokenKind::Word
}

/// Gives each word its kind.
pub struct Classifier<'a> {
    vocabulary: &'a Vocabulary,
    /// The characters that stand as words, and the declared terminals.
    alone: FxHashSet<Cow<'a, str>>,
}

impl<'a> Classifier<'a> {
    pub fn new(tree: &'a SyntaxTree, vocabulary: &'a Vocabulary) -> Self {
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

    /// The kind of `text` and whether it holds a variable, unless it is one symbol in every style.
    pub fn kind(&self, text: &str, in_phrase: bool) -> Option<(WordKind, bool)> {
        let is_compact_word = self.vocabulary.is_textbook && COMPACT_WORDS.contains(&text);
        if is_one_character(text) || self.vocabulary.is_declared_terminal(text) || is_compact_word {
            return None;
        }
        let parts = compact_parts(text, self.vocabulary, &[]).collect_vec();
        let variables = parts.iter().filter(|part| self.is_variable(part)).count();
        let is_letters = text.chars().all(|c| is_of_exercises(c) || c.is_numeric());
        let is_whole_body = !in_phrase && variables == 0 && text.contains(char::is_alphanumeric);
        let kind = if parts.len() == 1 {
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
        Some((kind, variables > 0))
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

/// Whether the two styles split `text` differently, and it is an unlikely terminal.
pub fn is_run(text: &str, holds_variable: bool, vocabulary: &Vocabulary) -> bool {
    let is_variable_and_word =
        holds_variable && COMPACT_WORDS.iter().any(|end| text.ends_with(end));
    let is_likely = is_wordlike(text) && !is_variable_and_word || OPERATORS.contains(&text);
    !is_likely && !compact_parts(text, vocabulary, &[]).eq(spaced_parts(text, vocabulary))
}
