//! What a text was read as, and how to show its symbols to a person.

use std::sync::Arc;

use itertools::Itertools;

use super::line::Line;
use super::test_string::Alphabet;
use super::{
    Example, Notation, Problem, ProblemKind, Settings, SourceMap, TestString, Token, speller,
};
use crate::grammar::{Grammar, Rule, Symbol, Terminal};

/// Everything that the reader makes of one text.
#[derive(Debug, Clone)]
pub struct Reading {
    pub grammar: Arc<Grammar>,
    pub map: SourceMap,
    pub notation: Notation,
    pub settings: Settings,
    pub examples: Vec<Example>,
    /// In the order of the text.
    pub problems: Vec<Problem>,
    pub(super) alphabet: Alphabet,
    pub(super) has_long_symbols: bool,
    pub(super) lines: Arc<Vec<Line>>,
}

impl Reading {
    /// Cuts a test string into terminals. It may be one that an answer showed in quotes.
    pub fn cut(&self, input: &str) -> TestString {
        speller::unquote(self, input).unwrap_or_else(|| self.cut_as_typed(input))
    }

    pub(super) fn cut_as_typed(&self, input: &str) -> TestString {
        self.alphabet.cut(&self.grammar, &self.notation, input)
    }

    /// Tokens as one would type them: run together where every terminal is one character.
    pub fn join<'a>(&self, tokens: impl IntoIterator<Item = &'a str>) -> String {
        tokens.into_iter().join(if self.alphabet.all_single { "" } else { " " })
    }

    /// A string of terminals as one would type it, and `ε` for the empty one.
    pub fn show_string(&self, string: &[Terminal]) -> String {
        match string {
            [] => "ε".to_owned(),
            _ => self.join(string.iter().map(|&terminal| self.grammar.name(terminal))),
        }
    }

    /// A sentential form for a person to read. All forms of one grammar are spaced alike.
    pub fn show(&self, symbols: &[Symbol]) -> String {
        match self.has_long_symbols && !symbols.is_empty() {
            true => {
                symbols.iter().map(|&symbol| self.notation.symbol(&self.grammar, symbol)).join(" ")
            }
            false => self.notation.show(&self.grammar, symbols),
        }
    }

    /// A rule for a person to read, such as `S → aSb`.
    pub fn show_rule(&self, rule: Rule) -> String {
        self.notation.show_rule(&self.grammar, rule)
    }

    /// How the file was read, such as "compact symbols, ε written as e, start S".
    pub fn description(&self) -> String {
        format!("{}, start {}", self.notation, self.grammar.name(self.grammar.start()))
    }

    /// Whether some text could not be read, so that the grammar may lack rules.
    pub fn is_broken(&self) -> bool {
        self.errors().next().is_some()
    }

    /// The problems with text that was left out.
    pub fn errors(&self) -> impl Iterator<Item = &Problem> {
        let is_error =
            |problem: &&Problem| matches!(problem.kind, ProblemKind::Broken | ProblemKind::Ebnf);
        self.problems.iter().filter(is_error)
    }

    /// The tokens of a line, which starts at `offset`.
    pub fn tokens(
        &self,
        line: usize,
        offset: usize,
    ) -> impl DoubleEndedIterator<Item = Token<'_>> + Clone {
        self.lines[line].tokens(offset)
    }
}
