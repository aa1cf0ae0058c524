//! The statements and alternatives of a file, before any word is understood.

mod grouper;

use std::borrow::Cow;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::parts::is_in_name;
use super::vocabulary::name;
use crate::syntax::layout::Layout;
use crate::syntax::line::Line;
use crate::syntax::spelling::is_long_word;
use crate::syntax::{Span, Token, TokenKind};

#[derive(Default)]
pub struct Draft<'t> {
    /// That of the first statement.
    pub arrow: Option<&'t str>,
    pub statements: Vec<Statement<'t>>,
    pub alternatives: Vec<Alternative>,
    /// The alternatives that could not be read, and are left out of the grammar.
    pub broken: FixedBitSet,
    /// The words of all alternatives, end to end.
    pub words: Vec<Token<'t>>,
    /// Lines that belong to no statement: the header, directives and mistakes.
    pub strays: Vec<Stray<'t>>,
    /// Comments that follow a rule on its line, each with the number of that line.
    pub comments: Vec<(usize, Token<'t>)>,
    /// Numbers and bullets, each with the index of the statement that it stands before.
    pub labels: Vec<(usize, Token<'t>)>,
    /// Some line of a statement has a character beyond ASCII.
    pub has_unicode: bool,
}

pub struct Statement<'t> {
    pub head: Token<'t>,
    /// The statement before has the same head, written alike.
    pub repeats_head: bool,
    pub arrow: Span,
    pub alternatives: Range<usize>,
    /// Boxed, as few files have them and a large one is read faster for every byte less.
    pub end_mark: Option<Box<EndMark<'t>>>,
    /// Of its last token.
    pub end: usize,
}

/// A terminator, or the `;` or `,` before the next statement of the line.
pub struct EndMark<'t> {
    pub token: Token<'t>,
    /// It stands on a line of its own, as in yacc.
    pub is_alone: bool,
}

pub struct Alternative {
    pub statement: usize,
    pub bar: Option<Span>,
    pub words: Range<usize>,
    pub weight: Option<Span>,
    pub line: usize,
}

pub struct Stray<'t> {
    /// Without a comment at the end.
    pub text: &'t str,
    pub span: Span,
    pub tokens: Vec<Token<'t>>,
    pub above_rules: bool,
}

impl Stray<'_> {
    /// The name that the line starts with, which would be its head if it were a rule.
    pub fn first_name(&self) -> Cow<'_, str> {
        let word = self.tokens[0];
        let is_cut_short = word.kind == TokenKind::Word;
        name(word.text.split(|c| is_cut_short && !is_in_name(c)).next().unwrap_or_default())
    }

    /// Whether the line is a title or the like, and not an attempt at a rule.
    pub fn is_prose(&self) -> bool {
        self.above_rules
            && self.tokens.iter().any(|word| is_long_word(word.text))
            && !self.text.contains(['|', '>'])
    }
}

impl<'t> Draft<'t> {
    pub fn of(lines: &'t [Line], layout: &Layout) -> Self {
        grouper::group(lines, layout)
    }

    pub fn statement_of(&self, alternative: usize) -> &Statement<'t> {
        &self.statements[self.alternatives[alternative].statement]
    }

    /// The index of the statement above `stray`, if that opens with an arrow.
    pub fn continued_by(&self, stray: &Stray) -> Option<usize> {
        let above = self.statements.partition_point(|statement| statement.end <= stray.span.start);
        above.checked_sub(1).filter(|_| stray.tokens[0].kind == TokenKind::Arrow)
    }

    pub fn end_marks(&self) -> impl Iterator<Item = &EndMark<'t>> {
        self.statements.iter().filter_map(|statement| statement.end_mark.as_deref())
    }

    /// The first terminator.
    pub fn terminator(&self) -> Option<Token<'t>> {
        self.end_marks().map(|mark| mark.token).find(|mark| mark.kind == TokenKind::Terminator)
    }

    pub fn words_of(&self, alternative: &Alternative) -> &[Token<'t>] {
        &self.words[alternative.words.clone()]
    }

    /// The words of each alternative.
    pub fn bodies(&self) -> impl Iterator<Item = &[Token<'t>]> + Clone {
        self.alternatives.iter().map(|alternative| self.words_of(alternative))
    }
}
