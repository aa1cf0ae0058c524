//! Cuts a test string into the terminals of a grammar.

use std::borrow::Cow;

use super::infer::Style;
use super::lower::Notation;
use super::scan::split_lines;
use super::text::{EPSILON_SIGNS, clean, first_character, fold, is_blank, is_one_character, trim};
use crate::grammar::{Grammar, Terminal};

/// A string as it was cut. The two lists are of one length.
#[derive(Debug, Clone, Default, PartialEq, Eq, Hash)]
pub struct TestString {
    pub tokens: Vec<String>,
    /// `None` for a token that is no terminal.
    pub terminals: Vec<Option<Terminal>>,
}

/// The strings of a file that has one on each line. Blank lines are skipped.
pub fn strings_in_file(text: &str) -> impl Iterator<Item = &str> {
    split_lines(text)
        .map(|line| line.trim_end_matches(['\r', '\n']))
        .filter(|line| !trim(line).is_empty())
}

/// What cutting needs to know of a grammar's terminals.
#[derive(Debug, Clone)]
pub(super) struct TerminalIndex {
    pub all_single: bool,
    /// The length in bytes of the longest terminal.
    longest: usize,
    /// Terminals of several words, longest first, unless each word is a terminal too.
    phrases: Vec<Terminal>,
    /// No terminal is spelled with the typography that [`fold`] undoes.
    folds: bool,
}

impl TerminalIndex {
    pub fn of(grammar: &Grammar) -> Self {
        let names = || grammar.terminals().map(|terminal| grammar.name(terminal));
        let is_phrase = |name: &str| {
            name.contains(' ') && name.split(' ').any(|word| grammar.terminal(word).is_none())
        };
        let mut phrases: Vec<Terminal> =
            grammar.terminals().filter(|&terminal| is_phrase(grammar.name(terminal))).collect();
        phrases.sort_by_key(|&phrase| std::cmp::Reverse(grammar.name(phrase).len()));
        Self {
            all_single: names().all(is_one_character),
            longest: names().map(str::len).max().unwrap_or(0),
            phrases,
            folds: names().all(|name| fold(name) == name),
        }
    }

    pub fn cut(&self, grammar: &Grammar, notation: &Notation, input: &str) -> TestString {
        let text: Cow<str> = if self.folds { fold(input) } else { clean(input) };
        let mut cutter = Cutter {
            grammar,
            terminal_index: self,
            style: notation.style,
            string: TestString::default(),
        };
        let alone = trim(&text);
        let spells_epsilon =
            EPSILON_SIGNS.contains(&alone) || notation.epsilon.as_deref() == Some(alone);
        let is_quote_pair = alone.len() == 2
            && grammar.terminal(first_character(alone)).is_some()
            && !is_one_character(alone);
        if alone.is_empty() || !spells_epsilon || is_quote_pair || grammar.terminal(alone).is_some()
        {
            cutter.cut(&text);
        }
        cutter.string
    }
}

struct Cutter<'a> {
    grammar: &'a Grammar,
    terminal_index: &'a TerminalIndex,
    style: Style,
    string: TestString,
}

impl Cutter<'_> {
    fn cut(&mut self, mut text: &str) {
        while !text.is_empty() {
            let character = first_character(text);
            let phrase = self.phrase(text);
            let length = phrase.unwrap_or_else(|| match self.terminal_index.all_single {
                true => character.len(),
                false => text.find(is_blank).unwrap_or(text.len()).max(character.len()),
            });
            let (piece, rest) = text.split_at(length);
            if self.grammar.terminal(piece).is_some() {
                self.push(piece);
            } else if !trim(piece).is_empty() {
                self.cut_word(piece);
            }
            text = rest;
        }
    }

    fn push(&mut self, token: &str) {
        self.string.terminals.push(self.grammar.terminal(token));
        self.string.tokens.push(token.to_owned());
    }

    fn phrase(&self, text: &str) -> Option<usize> {
        let mut names = self.terminal_index.phrases.iter().map(|&phrase| self.grammar.name(phrase));
        names
            .find(|name| text.starts_with(name) && self.may_split(name, &text[name.len()..]))
            .map(str::len)
    }

    /// Two letters are split only where the grammar itself runs its symbols together.
    fn may_split(&self, before: &str, after: &str) -> bool {
        let is_letter =
            |c: char| c.is_alphabetic() || unicode_normalization::char::is_combining_mark(c);
        self.style == Style::Compact
            || !(before.ends_with(is_letter) && after.starts_with(is_letter))
    }

    /// Cuts a word that is no terminal so that the fewest of its pieces are left unknown, taking
    /// the longest terminal where there is a choice.
    fn cut_word(&mut self, word: &str) {
        let mut cuts = vec![0];
        let mut at = 0;
        while at < word.len() {
            at += first_character(&word[at..]).len();
            if at == word.len() || self.may_split(&word[..at], &word[at..]) {
                cuts.push(at);
            }
        }
        // For each cut: how many pieces after it stay unknown at best, and the next cut to take.
        let mut best = vec![(0, 0); cuts.len()];
        for from in (0..cuts.len() - 1).rev() {
            best[from] = (best[from + 1].0 + 1, from + 1);
            for to in (from + 1..cuts.len())
                .take_while(|&to| cuts[to] - cuts[from] <= self.terminal_index.longest)
            {
                if best[to].0 <= best[from].0
                    && self.grammar.terminal(&word[cuts[from]..cuts[to]]).is_some()
                {
                    best[from] = (best[to].0, to);
                }
            }
        }
        let (mut from, mut unknown_from) = (0, 0);
        while from + 1 < cuts.len() {
            let to = best[from].1;
            let piece = &word[cuts[from]..cuts[to]];
            if self.grammar.terminal(piece).is_some() {
                self.push_unknown(&word[unknown_from..cuts[from]]);
                self.push(piece);
                unknown_from = cuts[to];
            }
            from = to;
        }
        self.push_unknown(&word[unknown_from..]);
    }

    fn push_unknown(&mut self, run: &str) {
        if !run.is_empty() {
            self.push(run);
        }
    }
}
