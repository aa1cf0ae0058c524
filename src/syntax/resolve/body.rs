//! An alternative with its symbols.

use super::block::ResolvedBlock;
use super::piece::{Piece, Role};
use crate::grammar::Variable;
use crate::syntax::parse::AlternativeSyntax;
use crate::syntax::scan::Token;

/// Where this file departs from the tables of ε's spellings.
#[derive(Debug, Default)]
pub struct EpsilonSpellings {
    /// What is ε as a whole alternative, by a setting or a guess.
    pub own: Option<String>,
    /// That holds in quotes too.
    pub own_is_quoted: bool,
    /// Words of the tables, such as `λ`, that are symbols here, and of which kind.
    pub symbols: Vec<(String, Role)>,
}

impl EpsilonSpellings {
    #[inline]
    fn role(&self, piece: Piece, is_alone: bool) -> Role {
        let is_own = || {
            let may_be = piece.is_open() || self.own_is_quoted && piece.role == Role::Quoted;
            may_be && self.own.as_deref() == Some(piece.text)
        };
        if piece.role == Role::Empty {
            let symbol = self.symbols.iter().find(|(text, _)| text == piece.text);
            symbol.map_or(Role::Empty, |&(_, role)| role)
        } else if is_alone && is_own() {
            Role::Empty
        } else {
            piece.role
        }
    }
}

#[derive(Clone, Copy)]
pub struct Body<'t> {
    pub syntax: AlternativeSyntax<'t>,
    pub(super) resolved: &'t ResolvedBlock,
    /// Of its block.
    pub(super) offset: usize,
    pub(super) epsilon: &'t EpsilonSpellings,
}

impl<'t> Body<'t> {
    #[inline]
    pub fn head(self) -> Variable {
        self.resolved.heads[self.syntax.statement().index]
    }

    /// Whether its line could not be read, so that it is left out of the grammar.
    #[inline]
    pub fn is_broken(self) -> bool {
        self.resolved.broken.contains(self.syntax.index)
    }

    #[inline]
    pub fn pieces(self) -> impl ExactSizeIterator<Item = Piece<'t>> + DoubleEndedIterator + Clone {
        let pieces = self.resolved.pieces(self.syntax.index, self.offset);
        let is_alone = pieces.len() == 1;
        pieces.map(move |piece| Piece { role: self.epsilon.role(piece, is_alone), ..piece })
    }

    /// The number of its pieces.
    #[inline]
    pub fn len(self) -> usize {
        self.resolved.len_of(self.syntax.index)
    }

    /// Whether it has no symbol: nothing is written, or only ε.
    pub fn is_epsilon(self) -> bool {
        self.pieces().all(|piece| piece.role == Role::Empty)
    }

    /// Its piece, if it has just one.
    #[inline]
    pub fn lone(self) -> Option<Piece<'t>> {
        if self.len() == 1 { self.pieces().next() } else { None }
    }

    #[inline]
    pub fn words(self) -> impl ExactSizeIterator<Item = Token<'t>> + DoubleEndedIterator + Clone {
        self.syntax.words()
    }
}
