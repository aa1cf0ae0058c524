//! The tokens of a block of lines.

use std::sync::Arc;

use super::lexer::{Lexeme, lex_line};
use crate::syntax::scan::{LexOptions, ScannedBlock, Token};

#[derive(Debug)]
pub struct LexedBlock {
    pub scanned: Arc<ScannedBlock>,
    lexemes: Box<[Lexeme]>,
    /// For each line, the index of the first lexeme after it.
    line_ends: Box<[u32]>,
}

/// Lexes each line under the options for its index. A line with none has no tokens.
pub fn lex<'o>(
    scanned: Arc<ScannedBlock>,
    options: impl Fn(usize) -> Option<&'o LexOptions>,
) -> LexedBlock {
    let mut lexemes = Vec::new();
    let line_ends = scanned.lines(0).enumerate().map(|(index, line)| {
        if let Some(options) = options(index) {
            lex_line(line, options, &mut lexemes);
        }
        lexemes.len() as u32
    });
    let line_ends = line_ends.collect();
    LexedBlock { scanned, lexemes: lexemes.into(), line_ends }
}

impl LexedBlock {
    /// Those of one line, which is none past the last.
    pub fn lexemes(&self, line: usize) -> &[Lexeme] {
        let start = self.first_index(line);
        let end = self.line_ends.get(line).copied().unwrap_or(start);
        &self.lexemes[start as usize..end as usize]
    }

    /// The index in this block of the first lexeme of a line.
    pub fn first_index(&self, line: usize) -> u32 {
        line.checked_sub(1).map_or(0, |before| self.line_ends[before])
    }

    pub fn lexeme(&self, index: u32) -> Lexeme {
        self.lexemes[index as usize]
    }

    pub fn text(&self, lexeme: Lexeme) -> &str {
        &self.scanned.text()[lexeme.span(0).range()]
    }

    /// `lexeme` as a token, where this block starts at `offset`.
    pub fn token(&self, lexeme: Lexeme, offset: usize) -> Token<'_> {
        Token { kind: lexeme.kind, span: lexeme.span(offset), text: self.text(lexeme) }
    }
}
