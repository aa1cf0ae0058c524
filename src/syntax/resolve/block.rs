//! The symbols of one block. All indices and places are within that block.

use std::hash::BuildHasher;
use std::ops::Range;

use fixedbitset::FixedBitSet;
use hashbrown::HashTable;
use rustc_hash::FxBuildHasher;

use super::faults::{self, Fault};
use super::piece::{Piece, Role};
use super::word::{Sink, enclosed};
use super::{compact, quoted, spaced};
use crate::grammar::Variable;
use crate::syntax::infer::{Lexicon, Style};
use crate::syntax::parse::{AlternativeSyntax, Block};
use crate::syntax::scan::Token;
use crate::syntax::text::Span;

#[derive(Debug, Default)]
pub struct ResolvedBlock {
    /// The head of each statement.
    pub heads: Vec<Variable>,
    /// Each distinct piece, with the place of its text in `texts`.
    names: Vec<(Role, Range<u32>)>,
    texts: String,
    /// Some alternative has no piece.
    pub has_empty_body: bool,
    /// The pieces of all alternatives, end to end.
    pieces: Vec<PieceNode>,
    /// For each alternative, the index of the first piece after it.
    ends: Vec<u32>,
    /// The alternatives that could not be read, and are left out of the grammar.
    pub broken: FixedBitSet,
    /// At most one for each line.
    pub faults: Vec<(Fault, Span)>,
}

#[derive(Debug, Clone, Copy)]
struct PieceNode {
    /// An index into the names.
    name: u32,
    start: u32,
    end: u32,
}

impl ResolvedBlock {
    pub fn of(block: &Block, lexicon: &Lexicon) -> Self {
        let at_origin = &block.at_origin();
        let mut resolved = Self::default();
        resolved.read_heads(at_origin, lexicon);
        resolved.read_bodies(at_origin, lexicon);
        resolved.find_faults(at_origin, lexicon);
        resolved
    }

    /// The pieces of an alternative, where the block starts at `offset`.
    #[inline]
    pub fn pieces(
        &self,
        alternative: usize,
        offset: usize,
    ) -> impl ExactSizeIterator<Item = Piece<'_>> + DoubleEndedIterator + Clone {
        self.pieces[self.range(alternative)].iter().map(move |node| {
            let (role, text) = self.name(node.name);
            let span = Span::new(node.start as usize, node.end as usize).shifted(offset);
            Piece { role, text, span, name: node.name as usize }
        })
    }

    /// The role and the text of each distinct piece.
    pub fn names(&self) -> impl ExactSizeIterator<Item = (Role, &str)> {
        (0..self.names.len() as u32).map(|index| self.name(index))
    }

    #[inline]
    fn name(&self, index: u32) -> (Role, &str) {
        let (role, Range { start, end }) = self.names[index as usize].clone();
        // Unlike indexing, this costs nothing where the text is not looked at.
        (role, self.texts.get(start as usize..end as usize).unwrap_or_default())
    }

    #[inline]
    pub fn len_of(&self, alternative: usize) -> usize {
        self.range(alternative).len()
    }

    pub fn piece_count(&self) -> usize {
        self.pieces.len()
    }

    #[inline]
    fn range(&self, alternative: usize) -> Range<usize> {
        let start = alternative.checked_sub(1).map_or(0, |before| self.ends[before]);
        start as usize..self.ends[alternative] as usize
    }

    fn read_heads(&mut self, block: &Block, lexicon: &Lexicon) {
        let mut names = block.head_names().iter();
        let mut head = Variable::default();
        self.heads.extend(block.statements().map(|statement| {
            if !statement.repeats_head() {
                let known = names.next().and_then(|name| lexicon.vocabulary.variable(name));
                head = known.expect("every head is in the vocabulary");
            }
            head
        }));
    }

    fn read_bodies(&mut self, block: &Block, lexicon: &Lexicon) {
        let resolve_bare: fn(Token, bool, &Lexicon, Sink) = match lexicon.style {
            Style::Compact => compact::resolve,
            Style::Spaced => spaced::resolve,
            Style::Quoted => quoted::resolve,
        };
        let mut known = HashTable::new();
        for words in block.alternatives().map(AlternativeSyntax::words) {
            let is_alone = words.len() == 1;
            self.has_empty_body |= words.len() == 0;
            let mut push = |role, text: &str, span: Span| {
                let name = self.intern(&mut known, role, text);
                self.pieces.push(PieceNode {
                    name,
                    start: span.start as u32,
                    end: span.end as u32,
                });
            };
            for word in words {
                match enclosed(word, lexicon) {
                    Some((role, text)) => push(role, &text, word.span),
                    None => resolve_bare(word, is_alone, lexicon, &mut push),
                }
            }
            self.ends.push(self.pieces.len() as u32);
        }
        self.pieces.shrink_to_fit();
        self.names.shrink_to_fit();
        self.texts.shrink_to_fit();
    }

    /// The index of a name, which is added unless it is `known`.
    fn intern(&mut self, known: &mut HashTable<u32>, role: Role, text: &str) -> u32 {
        let name = |&index: &u32| self.name(index);
        let hash = |name: (Role, &str)| FxBuildHasher.hash_one(name);
        let next = self.names.len() as u32;
        let entry =
            known.entry(hash((role, text)), |one| name(one) == (role, text), |one| hash(name(one)));
        let index = *entry.or_insert(next).get();
        if index == next {
            let start = self.texts.len() as u32;
            self.texts += text;
            self.names.push((role, start..self.texts.len() as u32));
        }
        index
    }

    fn find_faults(&mut self, block: &Block, lexicon: &Lexicon) {
        self.broken.grow(self.ends.len());
        for alternative in block.alternatives() {
            let found = faults::find(alternative, self.pieces(alternative.index, 0), lexicon);
            let Some((fault, span)) = found else { continue };
            if !self.broken.contains(alternative.index) {
                self.broken.extend(spoiled_by(fault, alternative));
                self.faults.push((fault, span));
            } else if fault == Fault::UnreadableWeight {
                // One fix is to mend all the weights of a line.
                self.faults.push((fault, span));
            }
        }
    }
}

/// The alternatives on the line of the one that has `fault`. A group can run over several lines, so
/// EBNF takes its whole statement with it.
fn spoiled_by(fault: Fault, faulty: AlternativeSyntax) -> impl Iterator<Item = usize> {
    let is_spoiled = move |other: &AlternativeSyntax| {
        matches!(fault, Fault::Ebnf(_)) || other.line() == faulty.line()
    };
    let before = std::iter::successors(Some(faulty), |one| one.previous()).take_while(is_spoiled);
    let after = std::iter::successors(faulty.next(), |one| one.next()).take_while(is_spoiled);
    before.chain(after).map(|other| other.index)
}
