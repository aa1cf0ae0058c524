//! Decides which lines make up which statement, in one pass over their tokens.

use super::{Alternative, Draft, EndMark, Statement, Stray};
use crate::syntax::layout::Layout;
use crate::syntax::line::{Arrow, Line, placed};
use crate::syntax::read::label::{is_directive, is_label};
use crate::syntax::spelling::trim_start;
use crate::syntax::{Span, Token, TokenKind};

pub fn group<'t>(lines: &'t [Line], layout: &Layout) -> Draft<'t> {
    let draft = Draft {
        statements: Vec::with_capacity(lines.len()),
        alternatives: Vec::with_capacity(lines.len()),
        words: Vec::with_capacity(2 * lines.len()),
        ..Draft::default()
    };
    let mut grouper =
        Grouper { draft, lines, layout, open: false, joined: false, says_empty: false, indent: 0 };
    for (index, (offset, line)) in placed(lines).enumerate() {
        grouper.line(index, offset, line);
    }
    let mut draft = grouper.draft;
    draft.broken.grow(draft.alternatives.len());
    draft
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
        // A byte-order mark or a zero-width space indents nothing.
        let indent = line.text()[..first.span.start - offset].matches(char::is_whitespace).count();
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
        // As in bison, a bar may take a statement up again after its terminator.
        (statement.end, statement.end_mark) = (token.span.end, None);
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
