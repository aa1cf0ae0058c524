//! The words of the alternatives of a block.

use crate::syntax::lex::{LexedBlock, Lexeme};
use crate::syntax::scan::{Token, TokenKind};
use crate::syntax::text::Span;

/// The words of all alternatives, end to end.
#[derive(Debug, Default)]
pub struct WordLists {
    pub words: Vec<Lexeme>,
    /// For each alternative, the index of its first word.
    pub starts: Vec<u32>,
}

impl WordLists {
    pub fn of(&self, alternative: usize) -> &[Lexeme] {
        let end = self.starts.get(alternative + 1).map_or(self.words.len(), |&end| end as usize);
        &self.words[self.starts[alternative] as usize..end]
    }

    pub fn start_alternative(&mut self) {
        self.starts.push(self.words.len() as u32);
    }

    /// The words between the commas. A comma that is a whole alternative stays.
    pub fn without_commas(&self, lexed: &LexedBlock) -> Self {
        let mut lists = Self::default();
        for words in (0..self.starts.len()).map(|alternative| self.of(alternative)) {
            lists.start_alternative();
            let parts = words.iter().flat_map(|&word| split_at_commas(lexed.token(word, 0)));
            let is_alone = parts.clone().nth(1).is_none();
            lists.words.extend(parts.filter(|part| is_alone || part.text != ",").map(|part| {
                Lexeme { kind: part.kind, start: part.span.start as u32, end: part.span.end as u32 }
            }));
        }
        lists
    }
}

/// `word` with each of its commas as a token of its own.
pub fn split_at_commas(word: Token<'_>) -> impl Iterator<Item = Token<'_>> + Clone {
    let mut at = 0;
    std::iter::from_fn(move || {
        let rest = Some(&word.text[at..]).filter(|rest| !rest.is_empty())?;
        let comma = rest.find(',').filter(|_| word.kind == TokenKind::Word);
        let length = comma.map_or(rest.len(), |comma| comma.max(1));
        let span = Span::new(at, at + length).shifted(word.span.start);
        at += length;
        Some(Token { span, text: &rest[..length], ..word })
    })
}
