//! Splits the body of an EBNF statement into symbols and marks.

use std::ops::Range;

use itertools::Itertools;

use crate::analysis::Analysis;
use crate::syntax::{EBNF_MARKS, Span, Statement, Token, TokenKind, unbracketed};

/// A symbol or a mark of EBNF.
#[derive(Clone, Copy)]
pub struct Atom<'a> {
    pub text: &'a str,
    pub span: Span,
}

/// All that follows the arrow of one statement, in the order of the text.
#[derive(Default)]
pub struct EbnfBody<'a> {
    pub atoms: Vec<Atom<'a>>,
    pub comments: Vec<Token<'a>>,
}

/// The tokens of some statements. They are listed once, as one line may hold many statements.
pub struct BodyTokens<'a> {
    analysis: &'a Analysis,
    tokens: Vec<Token<'a>>,
}

impl<'a> BodyTokens<'a> {
    /// `statements` are in the order of the text.
    pub fn new(analysis: &'a Analysis, statements: &[&Statement]) -> Self {
        let line_of = |offset| analysis.document.line_of(offset);
        let bodies = statements.iter().map(|statement| body_range(statement));
        let lines = bodies.flat_map(|body| line_of(body.start)..=line_of(body.end)).dedup();
        Self { analysis, tokens: lines.flat_map(|line| analysis.tokens(line)).collect() }
    }

    /// `None` if `statement` holds something that is not EBNF either.
    pub fn body_of(&self, statement: &Statement) -> Option<EbnfBody<'a>> {
        let (analysis, range) = (self.analysis, body_range(statement));
        let first = self.tokens.partition_point(|token| token.span.start < range.start);
        let mut body = EbnfBody::default();
        for &token in self.tokens[first..].iter().take_while(|token| token.span.start < range.end) {
            match token.kind {
                TokenKind::Backslash => {}
                TokenKind::Comment => body.comments.push(token),
                TokenKind::Bar => body.atoms.push(Atom { text: "|", span: token.span }),
                TokenKind::Word if analysis.grammar().variable(token.text).is_none() => {
                    for atom in split_at_marks(token) {
                        body.atoms.push(is_symbol_or_mark(analysis, atom.text).then_some(atom)?);
                    }
                }
                TokenKind::Word | TokenKind::Quoted | TokenKind::Bracketed => {
                    body.atoms.push(Atom { text: token.text, span: token.span })
                }
                _ => return None,
            }
        }
        Some(body)
    }
}

fn body_range(statement: &Statement) -> Range<usize> {
    statement.arrow.end..statement.end_mark.map_or(statement.span.end, |mark| mark.start)
}

/// The marks in `word`, and the runs of other characters between them.
fn split_at_marks(word: Token<'_>) -> impl Iterator<Item = Atom<'_>> {
    let mut rest = word.text;
    std::iter::from_fn(move || {
        let start = word.span.end - rest.len();
        let length = rest.find(EBNF_MARKS).map_or(rest.len(), |at| at.max(1));
        let text;
        (text, rest) = rest.split_at(length);
        (length > 0).then(|| Atom { text, span: Span::new(start, start + length) })
    })
}

/// Anything else, such as the range `a-z` or the comma of ISO EBNF, would be misread as a name.
fn is_symbol_or_mark(analysis: &Analysis, text: &str) -> bool {
    let is_name =
        text.contains(char::is_alphabetic) && !text.contains([',', ';', '=', '-', '.', '$', '^']);
    let is_variable = analysis.grammar().variable(unbracketed(text)).is_some();
    is_name || is_variable || text.starts_with(EBNF_MARKS)
}
