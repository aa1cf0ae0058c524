//! A parsed block at its place in one version of the text.

use std::num::NonZeroU32;
use std::sync::Arc;

use super::nodes::{Nodes, ParsedBlock};
use super::words::WordLists;
use crate::syntax::lex::Lexeme;
use crate::syntax::scan::{Line, ScannedBlock, Token};
use crate::syntax::text::Span;

#[derive(Debug, Clone)]
pub struct Block {
    pub parsed: Arc<ParsedBlock>,
    /// The offset of its first byte.
    pub start: usize,
    pub first_line: usize,
    pub(super) commas_separate: bool,
}

impl Block {
    pub fn scanned(&self) -> &Arc<ScannedBlock> {
        &self.parsed.lexed.scanned
    }

    /// The same block at the start of a text, so that all places are within the block.
    pub fn at_origin(&self) -> Self {
        Self { start: 0, first_line: 0, ..self.clone() }
    }

    pub fn end(&self) -> usize {
        self.start + self.scanned().text().len()
    }

    /// A line, by its index within this block.
    pub fn line(&self, index: usize) -> Line<'_> {
        self.scanned().line(index, self.start)
    }

    /// The tokens of that line.
    pub fn tokens(&self, index: usize) -> impl DoubleEndedIterator<Item = Token<'_>> + Clone {
        self.parsed.lexed.lexemes(index).iter().map(|&lexeme| self.token(lexeme))
    }

    /// The name of the head of each statement that does not repeat the one before.
    pub fn head_names(&self) -> &[Arc<str>] {
        &self.nodes().head_names
    }

    /// Whether some head has no angle brackets.
    pub fn has_bare_head(&self) -> bool {
        self.nodes().has_bare_head
    }

    /// The comments that follow a rule on its line, each with the index of that line.
    pub fn trailing_comments(&self) -> impl Iterator<Item = (usize, Token<'_>)> {
        let comments = self.nodes().trailing_comments.iter();
        comments.map(|&(line, comment)| (line as usize, self.token(comment)))
    }

    /// The comments that hold test strings or settings.
    pub fn keyword_comments(&self) -> impl Iterator<Item = Token<'_>> {
        self.nodes().keyword_comments.iter().map(|&comment| self.token(comment))
    }

    pub(super) fn token(&self, lexeme: Lexeme) -> Token<'_> {
        self.parsed.lexed.token(lexeme, self.start)
    }

    /// Where the lexeme with this index stands.
    pub(super) fn span(&self, index: NonZeroU32) -> Span {
        self.parsed.lexed.lexeme(index.get()).span(self.start)
    }

    pub(super) fn nodes(&self) -> &Nodes {
        &self.parsed.nodes
    }

    pub(super) fn word_lists(&self) -> &WordLists {
        let ParsedBlock { lexed, nodes, words_between_commas } = &*self.parsed;
        match self.commas_separate {
            true => words_between_commas.get_or_init(|| nodes.words.without_commas(lexed)),
            false => &nodes.words,
        }
    }
}
