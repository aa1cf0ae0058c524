//! A whole file with its symbols, as `lower` and `lint` see it.

use super::block::ResolvedBlock;
use super::body::{Body, EpsilonSpellings};
use super::faults::Fault;
use super::piece::{Piece, Role};
use super::resolution::Resolution;
use crate::grammar::Variable;
use crate::syntax::decision::Doubt;
use crate::syntax::detect::Detected;
use crate::syntax::infer::{Header, Lexicon, Style, Vocabulary};
use crate::syntax::parse::{Block, LooseLine, StatementSyntax, SyntaxTree};
use crate::syntax::scan::{LexOptions, Settings, Token};
use crate::syntax::text::Span;

pub struct ResolvedFile<'t> {
    pub options: &'t LexOptions,
    pub settings: &'t Settings,
    pub tree: &'t SyntaxTree,
    pub header: &'t Header,
    pub lexicon: &'t Lexicon,
    pub vocabulary: &'t Vocabulary,
    pub style: Style,
    /// Those of all decisions, in the order of the stages.
    pub doubts: Vec<Doubt>,
    resolution: &'t Resolution,
    epsilon: EpsilonSpellings,
}

impl<'t> ResolvedFile<'t> {
    /// With ε as the tables of spellings have it.
    pub(super) fn new(detected: &'t Detected, resolution: &'t Resolution) -> Self {
        let inferred = &resolution.inferred;
        Self {
            options: &detected.options,
            settings: &detected.settings,
            tree: &inferred.tree,
            header: &inferred.header,
            lexicon: &inferred.lexicon,
            vocabulary: &inferred.lexicon.vocabulary,
            style: inferred.lexicon.style,
            doubts: [&detected.doubts[..], &inferred.doubts].concat(),
            resolution,
            epsilon: EpsilonSpellings::default(),
        }
    }

    pub(super) fn with_epsilon(mut self, epsilon: EpsilonSpellings, doubts: Vec<Doubt>) -> Self {
        self.doubts.extend(doubts);
        Self { epsilon, ..self }
    }

    fn blocks(&self) -> impl Iterator<Item = (&'t Block, &'t ResolvedBlock)> + Clone + use<'t> {
        self.tree.blocks.iter().zip(self.resolution.blocks.iter().map(|resolved| &**resolved))
    }

    /// Each statement with its head.
    pub fn statements(
        &self,
    ) -> impl Iterator<Item = (StatementSyntax<'t>, Variable)> + Clone + use<'t> {
        self.blocks()
            .flat_map(|(block, resolved)| block.statements().zip(resolved.heads.iter().copied()))
    }

    /// Broken ones too.
    pub fn all_bodies(&self) -> impl Iterator<Item = Body<'_>> + Clone {
        self.bodies_where(|_, _| true)
    }

    /// The alternatives that could be read.
    pub fn bodies(&self) -> impl Iterator<Item = Body<'_>> + Clone {
        self.all_bodies().filter(|body| !body.is_broken())
    }

    /// Those that could not.
    pub fn broken_bodies(&self) -> impl Iterator<Item = Body<'_>> + Clone {
        self.bodies_where(|_, resolved| !resolved.broken.is_clear()).filter(|body| body.is_broken())
    }

    /// Those of [`bodies`](Self::bodies) that may have a character beyond ASCII.
    pub fn bodies_beyond_ascii(&self) -> impl Iterator<Item = Body<'_>> + Clone {
        self.bodies_where(|block, _| block.scanned().has_unicode).filter(|body| !body.is_broken())
    }

    fn bodies_where(
        &self,
        has_any: fn(&Block, &ResolvedBlock) -> bool,
    ) -> impl Iterator<Item = Body<'_>> + Clone {
        let blocks = self.blocks().filter(move |(block, resolved)| has_any(block, resolved));
        blocks.flat_map(|(block, resolved)| self.bodies_in(block, resolved))
    }

    /// For each block, how many distinct pieces it has, and its bodies. Broken ones too.
    pub fn bodies_by_block(&self) -> impl Iterator<Item = (usize, impl Iterator<Item = Body<'_>>)> {
        self.blocks()
            .map(|(block, resolved)| (resolved.names().len(), self.bodies_in(block, resolved)))
    }

    fn bodies_in<'f>(
        &'f self,
        block: &'f Block,
        resolved: &'f ResolvedBlock,
    ) -> impl Iterator<Item = Body<'f>> + Clone {
        let (offset, epsilon) = (block.start, &self.epsilon);
        block.alternatives().map(move |syntax| Body { syntax, resolved, offset, epsilon })
    }

    /// Those of [`bodies`](Self::bodies) that may be ε.
    pub fn bodies_near_epsilon(&self) -> impl Iterator<Item = Body<'_>> {
        let has_any = |resolved: &ResolvedBlock| {
            self.epsilon.own.is_some()
                || resolved.has_empty_body
                || resolved.names().any(|(role, _)| role == Role::Empty)
        };
        let blocks = self.blocks().filter(move |(_, resolved)| has_any(resolved));
        blocks
            .flat_map(|(block, resolved)| self.bodies_in(block, resolved))
            .filter(|body| !body.is_broken())
    }

    /// Those of all [`bodies`](Self::bodies).
    pub fn pieces(&self) -> impl Iterator<Item = Piece<'_>> + Clone {
        self.bodies().flat_map(Body::pieces)
    }

    /// Those of all [`bodies`](Self::bodies).
    pub fn words(&self) -> impl Iterator<Item = Token<'_>> + Clone {
        self.bodies().flat_map(Body::words)
    }

    /// The role and the text of every piece, by the tables and with few repeats. Asking these first
    /// spares a pass over a large file.
    pub fn names(&self) -> impl Iterator<Item = (Role, &'t str)> + use<'t> {
        self.blocks().flat_map(|(_, resolved)| resolved.names())
    }

    pub fn faults(&self) -> impl Iterator<Item = (Fault, Span)> + use<'t> {
        self.blocks().flat_map(|(block, resolved)| {
            resolved.faults.iter().map(|&(fault, span)| (fault, span.shifted(block.start)))
        })
    }

    /// The lines that belong neither to a statement nor to the header.
    pub fn broken_lines(&self) -> impl Iterator<Item = LooseLine<'t>> + Clone {
        self.tree.loose_lines().filter(|&line| !self.header.holds(line))
    }

    pub fn piece_count(&self) -> usize {
        self.resolution.piece_count()
    }

    /// That of the first statement.
    pub fn arrow(&self) -> &'t str {
        self.tree.statements().next().map_or("->", |first| first.arrow().text)
    }
}
