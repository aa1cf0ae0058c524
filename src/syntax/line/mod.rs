//! One line of a document: the unit of incremental parsing.

mod clues;
mod lexer;
mod opening;
mod weight;

pub use clues::{Clues, Shape};
pub use opening::{Arrow, label_length, opening};
pub use weight::WeightStyle;

use std::sync::Arc;

use super::Span;
use super::layout::Layout;

/// What every edit goes over for the whole file is kept in place, and the rest is shared between
/// versions.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Line {
    /// What the line says about its file, whatever the layout.
    pub clues: Clues,
    /// In bytes, with the line end.
    length: u32,
    content: Arc<Content>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
struct Content {
    /// The text, with its line end.
    whole: Box<str>,
    lexemes: Lexemes,
}

/// Most lines have few tokens, and then need no allocation for them.
type Lexemes = smallvec::SmallVec<[Lexeme; 5]>;

/// A token, placed within its line so that it survives edits to other lines.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
struct Lexeme {
    kind: TokenKind,
    start: u32,
    end: u32,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Token<'t> {
    pub kind: TokenKind,
    pub span: Span,
    pub text: &'t str,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TokenKind {
    /// The number or bullet before a rule that was copied from a book.
    Label,
    Head,
    Arrow,
    Bar,
    /// A run of characters, which may be several symbols.
    Word,
    /// `<name>`.
    Bracketed,
    Quoted,
    /// From a quote that nothing closes to the end of the line.
    Unclosed,
    Weight,
    /// The `;` or `,` between two rules on a line.
    Separator,
    Terminator,
    /// A `\` at the end of a line.
    Backslash,
    Comment,
}

impl Line {
    /// A line that is yet to be lexed.
    pub fn new(whole: &str) -> Self {
        let content = Arc::new(Content { whole: whole.into(), lexemes: Lexemes::new() });
        Self { clues: Clues::of(without_end(whole)), length: whole.len() as u32, content }
    }

    pub fn lex(&mut self, layout: Option<&Layout>) {
        let lexemes = layout.map(|layout| lexer::lex(self.text(), layout)).unwrap_or_default();
        Arc::make_mut(&mut self.content).lexemes = lexemes;
    }

    /// The text, without its line end.
    pub fn text(&self) -> &str {
        without_end(&self.content.whole)
    }

    pub fn line_end(&self) -> &str {
        &self.content.whole[self.text().len()..]
    }

    /// The tokens, for a line that starts at `offset`.
    pub fn tokens(&self, offset: usize) -> impl DoubleEndedIterator<Item = Token<'_>> + Clone {
        let Content { whole, lexemes } = &*self.content;
        lexemes.iter().map(move |&Lexeme { kind, start, end }| {
            let span = Span::new(start as usize, end as usize);
            Token { kind, span: span.shifted(offset), text: &whole[span.range()] }
        })
    }
}

fn without_end(line: &str) -> &str {
    let line = line.strip_suffix('\n').unwrap_or(line);
    line.strip_suffix('\r').unwrap_or(line)
}

/// Each line with the offset at which it starts.
pub fn placed(lines: &[Line]) -> impl Iterator<Item = (usize, &Line)> + Clone {
    lines
        .iter()
        .scan(0, |next, line| Some((std::mem::replace(next, *next + line.length as usize), line)))
}
