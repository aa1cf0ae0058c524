//! Groups the tokens of all lines into statements and alternatives, before any word is understood.

use std::borrow::Cow;
use std::ops::Range;

use fixedbitset::FixedBitSet;

use super::cut::is_in_name;
use super::header::{is_directive, is_label};
use super::vocabulary::name;
use crate::syntax::layout::Layout;
use crate::syntax::line::{Arrow, Line, placed};
use crate::syntax::spelling::{is_wordlike, trim_start};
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
            && self.tokens.iter().any(|word| is_wordlike(word.text) && word.text.len() > 3)
            && !self.text.contains(['|', '>'])
    }
}

impl<'t> Draft<'t> {
    pub fn of(lines: &'t [Line], layout: &Layout) -> Self {
        let mut draft = Draft::default();
        draft.statements.reserve(lines.len());
        draft.alternatives.reserve(lines.len());
        draft.words.reserve(2 * lines.len());
        let mut grouper = Grouper {
            draft,
            lines,
            layout,
            open: false,
            joined: false,
            says_empty: false,
            indent: 0,
        };
        for (index, (offset, line)) in placed(lines).enumerate() {
            grouper.line(index, offset, line);
        }
        grouper.draft.broken.grow(grouper.draft.alternatives.len());
        grouper.draft
    }

    pub fn statement_of(&self, alternative: usize) -> &Statement<'t> {
        &self.statements[self.alternatives[alternative].statement]
    }

    pub fn end_marks(&self) -> impl Iterator<Item = &EndMark<'t>> {
        self.statements.iter().filter_map(|statement| statement.end_mark.as_deref())
    }

    pub fn words_of(&self, alternative: &Alternative) -> &[Token<'t>] {
        &self.words[alternative.words.clone()]
    }

    /// The words of each alternative.
    pub fn bodies(&self) -> impl Iterator<Item = &[Token<'t>]> + Clone {
        self.alternatives.iter().map(|alternative| self.words_of(alternative))
    }
}

struct Grouper<'t, 'l> {
    draft: Draft<'t>,
    lines: &'t [Line],
    layout: &'l Layout,
    /// No stray line has come since the latest statement.
    open: bool,
    /// The line before ended in a `\` that joins it to this one.
    joined: bool,
    /// A comment such as `/* empty */` has marked the latest alternative as meant to be empty.
    says_empty: bool,
    /// Of the latest head.
    indent: usize,
}

impl<'t> Grouper<'t, '_> {
    fn line(&mut self, index: usize, offset: usize, line: &'t Line) {
        let joined = std::mem::take(&mut self.joined);
        let tokens = line.tokens(offset);
        let Some(first) = tokens.clone().find(|token| token.kind != TokenKind::Comment) else {
            self.says_empty |= tokens.clone().any(|comment| says_empty(comment.text));
            return;
        };
        let indent = first.span.start - offset;
        let mut head = None;
        let belongs = match first.kind {
            _ if is_directive(trim_start(line.text())) => false,
            TokenKind::Label => true,
            TokenKind::Head => !self.is_header_label(first),
            TokenKind::Arrow => {
                head = self.take_lone_head();
                head.is_some()
            }
            TokenKind::Bar if !self.open && !self.draft.statements.is_empty() => return,
            TokenKind::Bar | TokenKind::Terminator => self.open,
            _ => self.open && (joined || self.awaits_text(indent)),
        };
        if !belongs {
            return self.stray(offset, line);
        }
        self.draft.has_unicode |= line.clues.has_unicode;
        for token in tokens {
            match token.kind {
                TokenKind::Label => self.draft.labels.push((self.draft.statements.len(), token)),
                TokenKind::Head => (head, self.indent) = (Some(token), indent),
                TokenKind::Arrow => self.statement(head.take().unwrap_or(token), token, index),
                TokenKind::Comment => {
                    self.says_empty |= says_empty(token.text);
                    self.draft.comments.push((index, token));
                }
                _ => self.body_token(token, token.span == first.span, joined, index),
            }
        }
    }

    fn statement(&mut self, head: Token<'t>, arrow: Token<'t>, line: usize) {
        let next = self.draft.alternatives.len();
        self.draft.arrow.get_or_insert(arrow.text);
        let (arrow, alternatives) = (arrow.span, next..next);
        let repeats_head =
            self.draft.statements.last().is_some_and(|last| last.head.text == head.text);
        self.draft.statements.push(Statement {
            head,
            repeats_head,
            arrow,
            alternatives,
            end_mark: None,
            end: arrow.end,
        });
        self.alternative(None, line);
        self.open = true;
    }

    fn alternative(&mut self, bar: Option<Span>, line: usize) {
        let Draft { statements, alternatives, words, .. } = &mut self.draft;
        let statement = statements.len() - 1;
        let words = words.len()..words.len();
        alternatives.push(Alternative { statement, bar, words, weight: None, line });
        statements[statement].alternatives.end = alternatives.len();
        self.says_empty = false;
    }

    fn body_token(&mut self, token: Token<'t>, opens_line: bool, joined: bool, line: usize) {
        let next_has_body = token.kind == TokenKind::Backslash && self.has_only_body(line + 1);
        let Draft { statements, alternatives, words, .. } = &mut self.draft;
        let (Some(statement), Some(alternative)) = (statements.last_mut(), alternatives.last_mut())
        else {
            return;
        };
        statement.end = token.span.end;
        let is_bare_head = alternative.bar.is_none()
            && alternative.words.is_empty()
            && alternative.weight.is_none();
        match token.kind {
            TokenKind::Bar if opens_line && is_bare_head && !joined && !self.says_empty => {
                (alternative.bar, alternative.line) = (Some(token.span), line);
            }
            TokenKind::Bar => self.alternative(Some(token.span), line),
            TokenKind::Weight => alternative.weight = Some(token.span),
            TokenKind::Separator | TokenKind::Terminator => {
                statement.end_mark = Some(Box::new(EndMark { token, is_alone: opens_line }));
            }
            TokenKind::Backslash if next_has_body || self.layout.quotes => {
                self.joined = next_has_body
            }
            kind => {
                words.push(Token {
                    kind: if kind == TokenKind::Backslash { TokenKind::Word } else { kind },
                    ..token
                });
                (alternative.words.end, alternative.line) = (words.len(), line);
            }
        }
    }

    /// Whether a line has text and no arrow.
    fn has_only_body(&self, line: usize) -> bool {
        let first = self.lines.get(line).and_then(|line| line.tokens(0).next());
        first.is_some_and(|first| {
            !matches!(first.kind, TokenKind::Label | TokenKind::Head | TokenKind::Comment)
        })
    }

    /// Whether an indented line goes on with the latest statement: after its arrow or a bar, or up
    /// to its terminator.
    fn awaits_text(&self, indent: usize) -> bool {
        let (Some(statement), Some(alternative)) =
            (self.draft.statements.last(), self.draft.alternatives.last())
        else {
            return false;
        };
        let is_unfinished = alternative.words.is_empty() || !self.layout.terminators.is_empty();
        indent > self.indent && statement.end_mark.is_none() && is_unfinished
    }

    /// The name that stood alone on the line before an arrow, as in yacc.
    fn take_lone_head(&mut self) -> Option<Token<'t>> {
        let is_name = |token: &Token| matches!(token.kind, TokenKind::Word | TokenKind::Bracketed);
        let is_lone = |stray: &mut Stray| match &stray.tokens[..] {
            [name] | [name, Token { kind: TokenKind::Backslash, .. }] => is_name(name),
            _ => false,
        };
        let stray = self.draft.strays.pop_if(|stray| !self.open && is_lone(stray))?;
        self.indent = 0;
        Some(Token { kind: TokenKind::Head, ..stray.tokens[0] })
    }

    /// `Terminals: a b` would be a rule where `:` is the arrow, were it not that nothing uses it.
    fn is_header_label(&self, head: Token) -> bool {
        let after_label = !self.draft.strays.is_empty() && head.text.eq_ignore_ascii_case("start");
        let uses = || {
            self.lines
                .iter()
                .flat_map(|line| line.tokens(0))
                .filter(|token| token.text == head.text)
                .count()
        };
        self.draft.statements.is_empty()
            && self.layout.arrow != Arrow::Strong
            && (is_label(head.text) || after_label && head.text != "start")
            && uses() == 1
    }

    fn stray(&mut self, offset: usize, line: &'t Line) {
        let tokens: Vec<Token> =
            line.tokens(offset).filter(|token| token.kind != TokenKind::Comment).collect();
        let span = tokens[0].span.to(tokens[tokens.len() - 1].span);
        let text = &line.text()[span.start - offset..span.end - offset];
        let above_rules = self.draft.statements.is_empty();
        self.draft.strays.push(Stray { text, span, tokens, above_rules });
        self.open = false;
    }
}

fn says_empty(comment: &str) -> bool {
    let text = comment.trim_matches(|c: char| !c.is_alphabetic());
    ["empty", "epsilon", "nothing", "ε"].iter().any(|word| word.eq_ignore_ascii_case(text))
}
