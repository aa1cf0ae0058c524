//! The names that a file defines or declares, by which its words are cut.

use std::borrow::Cow;
use std::collections::BTreeSet;

use rustc_hash::FxHashSet;

use super::draft::Draft;
use super::header::Header;
use crate::grammar::{Names, Variable};
use crate::syntax::spelling::{fold, is_bracketed, is_textbook_name, unbracketed};
use crate::syntax::{ListKind, Settings};

#[derive(Default)]
pub struct Vocabulary {
    /// The heads, then the declared variables. An index here is the id in the grammar.
    pub variables: Names,
    terminals: FxHashSet<Box<str>>,
    /// The lengths in bytes of all these names.
    lengths: BTreeSet<usize>,
    /// The head of each statement.
    pub heads: Vec<Variable>,
    pub all_bracketed: bool,
    /// Most heads are one letter with an optional suffix.
    pub is_textbook: bool,
}

impl Vocabulary {
    pub fn of_heads(draft: &Draft) -> Self {
        let mut vocabulary = Self { all_bracketed: true, ..Self::default() };
        vocabulary.heads.reserve(draft.statements.len());
        let mut head = Variable::default();
        for statement in &draft.statements {
            if !statement.repeats_head {
                vocabulary.all_bracketed =
                    vocabulary.all_bracketed && is_bracketed(statement.head.text);
                head = vocabulary.add_variable(&name(statement.head.text));
            }
            vocabulary.heads.push(head);
        }
        vocabulary.is_textbook = vocabulary.has_textbook_heads(draft);
        vocabulary
    }

    pub fn declare(&mut self, header: &Header, settings: &Settings) {
        for name in header.names(ListKind::Variables) {
            self.add_variable(name);
        }
        for text in
            header.names(ListKind::Terminals).map(Cow::from).chain(settings.terminals().map(fold))
        {
            self.lengths.insert(text.len());
            self.terminals.insert(text.into());
        }
    }

    fn add_variable(&mut self, name: &str) -> Variable {
        self.variable(name).unwrap_or_else(|| {
            self.lengths.insert(name.len());
            Variable::new(self.variables.insert_full(name.into()).0)
        })
    }

    pub fn names(&self) -> impl ExactSizeIterator<Item = &str> + DoubleEndedIterator {
        self.variables.iter().map(|name| &**name)
    }

    pub fn variable(&self, name: &str) -> Option<Variable> {
        self.variables.get_index_of(name).map(Variable::new)
    }

    /// The variable that `word` means with no brackets. Where every head has them, it means none,
    /// so that `<if> ::= if <test>` reads as intended.
    pub fn bare_variable(&self, word: &str) -> Option<Variable> {
        self.variable(word).filter(|_| !self.all_bracketed)
    }

    pub fn is_declared_terminal(&self, text: &str) -> bool {
        !self.terminals.is_empty() && self.terminals.contains(text)
    }

    pub fn declared_terminals(&self) -> impl Iterator<Item = &str> {
        self.terminals.iter().map(|text| &**text)
    }

    /// The longest variable or declared terminal that `text` starts with, in whole characters.
    pub fn longest_at<'w>(&self, text: &'w str) -> Option<&'w str> {
        let prefixes =
            self.lengths.range(..=text.len()).rev().filter_map(|&length| text.get(..length));
        let splits_accent = |prefix: &str| {
            text[prefix.len()..].starts_with(unicode_normalization::char::is_combining_mark)
        };
        let mut prefixes = prefixes.filter(|prefix| !prefix.is_empty() && !splits_accent(prefix));
        prefixes.find(|prefix| {
            self.bare_variable(prefix).is_some() || self.is_declared_terminal(prefix)
        })
    }

    /// Most are enough, and the latest head has no say until another rule uses it, so that a
    /// half-written rule changes nothing. A small letter must stand alone, as `a_list` is a word.
    fn has_textbook_heads(&self, draft: &Draft) -> bool {
        let is_letter = |name: &&str| {
            is_textbook_name(name) && (name.starts_with(char::is_uppercase) || !name.contains('_'))
        };
        let letters = self.names().filter(is_letter).count();
        let is_unused = |name: &str| {
            let others = draft
                .alternatives
                .iter()
                .filter(|other| draft.statements[other.statement].head.text != name);
            others.flat_map(|other| draft.words_of(other)).all(|word| !word.text.contains(name))
        };
        let is_tie_with_new_head = || {
            let mut words = self.names().skip(1).filter(|name| !is_letter(name));
            2 * letters == self.variables.len() && words.next_back().is_some_and(is_unused)
        };
        !self.all_bracketed && (2 * letters > self.variables.len() || is_tie_with_new_head())
    }
}

/// The name of a variable as it is written, without its brackets.
pub fn name(written: &str) -> Cow<'_, str> {
    fold(unbracketed(written))
}
