//! Reads one EBNF body by recursive descent, and makes a variable for each of its constructs.
//!
//! | EBNF | The rules of the new variable `X` |
//! |---|---|
//! | `(a \| b)` | `X → a \| b` |
//! | `a?` or `[a]` | `X → a \| ε` |
//! | `a*` or `{a}` | `X → a X \| ε` |
//! | `a+` or `{a}+` | `X → a X \| a` |

use std::iter::Peekable;
use std::vec;

use itertools::Itertools;

use super::atoms::{Atom, EbnfBody};
use super::names::NewNames;
use crate::analysis::Analysis;
use crate::syntax::{Notation, Span, TextEdit, Token};

/// Deeper nesting gets no fix, so that the recursion here is bounded.
const DEEPEST: usize = 100;

#[derive(Default)]
pub struct Expansion<'a> {
    /// The edits within the statement.
    pub edits: Vec<TextEdit>,
    /// What goes below the statement.
    pub lines: Vec<NewLine<'a>>,
}

pub enum NewLine<'a> {
    /// It stood inside text that is replaced.
    Comment(&'a str),
    Rules {
        head: String,
        bodies: String,
    },
}

/// `None` if `body`, which is part of `text`, is not well formed.
pub fn expand<'a>(
    analysis: &'a Analysis,
    text: &'a str,
    head: &'a str,
    body: EbnfBody<'a>,
    names: &mut NewNames,
) -> Option<Expansion<'a>> {
    let mut expander = Expander {
        notation: &analysis.reading.notation,
        text,
        head,
        atoms: body.atoms.into_iter().peekable(),
        comments: body.comments.into_iter().peekable(),
        names,
        expansion: Expansion::default(),
    };
    expander.alternatives(0)?;
    expander.atoms.next().is_none().then_some(expander.expansion)
}

/// Each is a sequence of symbols as they are written.
type WrittenBodies = Vec<Vec<String>>;

struct Expander<'a, 'n, 't> {
    notation: &'a Notation,
    text: &'a str,
    head: &'a str,
    atoms: Peekable<vec::IntoIter<Atom<'a>>>,
    comments: Peekable<vec::IntoIter<Token<'a>>>,
    names: &'n mut NewNames<'t>,
    expansion: Expansion<'a>,
}

impl Expander<'_, '_, '_> {
    fn alternatives(&mut self, depth: usize) -> Option<WrittenBodies> {
        let mut bodies = vec![Vec::new()];
        while let Some(atom) = self.atoms.next_if(|atom| ![")", "]", "}"].contains(&atom.text)) {
            match atom.text {
                "|" => bodies.push(Vec::new()),
                _ => {
                    let symbols = self.item(atom, depth)?;
                    bodies.last_mut()?.extend(symbols);
                }
            }
        }
        Some(bodies)
    }

    /// The symbols that stand for the item that starts with `first`, with any marks after it.
    fn item(&mut self, first: Atom, depth: usize) -> Option<Vec<String>> {
        let (mut span, first_line) = (first.span, self.expansion.lines.len());
        let mut bodies = match first.text {
            "*" | "+" | "?" => return None,
            "(" => self.group(")", &mut span, depth)?,
            "[" => self.group("]", &mut span, depth).and_then(|bodies| self.marked("?", bodies))?,
            // Some books write "one or more" as `{ a }+`.
            "{" => {
                self.group("}", &mut span, depth).and_then(|bodies| match self.atoms.peek() {
                    Some(next) if next.text == "+" => Some(bodies),
                    _ => self.marked("*", bodies),
                })?
            }
            symbol => vec![vec![symbol.to_owned()]],
        };
        while let Some(mark) = self.atoms.next_if(|atom| ["*", "+", "?"].contains(&atom.text)) {
            span.end = mark.span.end;
            bodies = self.marked(mark.text, bodies)?;
        }
        let symbols = match bodies.len() {
            1 => bodies.concat(),
            _ => vec![self.define("group", |_| bodies)?],
        };
        if depth == 0 && span != first.span {
            self.replace(span, &symbols.join(" "));
            self.move_comments(span, first_line);
        }
        Some(symbols)
    }

    fn group(&mut self, close: &str, span: &mut Span, depth: usize) -> Option<WrittenBodies> {
        let bodies = (depth < DEEPEST).then(|| self.alternatives(depth + 1))??;
        span.end = self.atoms.next_if(|atom| atom.text == close)?.span.end;
        Some(bodies)
    }

    /// A variable for `bodies` under the mark `?`, `*` or `+`.
    fn marked(&mut self, mark: &str, bodies: WrittenBodies) -> Option<WrittenBodies> {
        let name = self.define(if mark == "?" { "opt" } else { "list" }, |name| {
            let again = bodies
                .iter()
                .filter(|body| mark != "?" && !body.is_empty())
                .map(|body| [&body[..], &[name.to_owned()]].concat());
            let once = bodies.iter().filter(|_| mark != "*").cloned();
            again.chain(once).chain((mark != "+").then(Vec::new)).collect()
        })?;
        Some(vec![vec![name]])
    }

    /// A new variable, named for its head and its `role`. Its `bodies` may use its name.
    fn define(&mut self, role: &str, bodies: impl FnOnce(&str) -> WrittenBodies) -> Option<String> {
        let head = self.notation.variable(&self.names.fresh(self.head, role)?);
        let write = |body: Vec<String>| {
            if body.is_empty() { self.notation.empty_body().to_owned() } else { body.join(" ") }
        };
        let bodies = bodies(&head).into_iter().unique().map(write).join(" | ");
        self.expansion.lines.push(NewLine::Rules { head: head.clone(), bodies });
        Some(head)
    }

    /// Puts `symbols` in place of `span`, apart from its neighbours.
    fn replace(&mut self, span: Span, symbols: &str) {
        let (text, edits) = (self.text.as_bytes(), &mut self.expansion.edits);
        let is_gap = |&byte: &u8| byte.is_ascii_whitespace() || byte == b';';
        let pad = |offset: usize| if text.get(offset).is_none_or(is_gap) { "" } else { " " };
        let follows_edit = edits.last().is_some_and(|edit| edit.span.end == span.start);
        let before = if follows_edit { "" } else { pad(span.start - 1) };
        edits.push(TextEdit::replace(span, format!("{before}{symbols}{}", pad(span.end))));
    }

    /// Puts the comments within `span` above the new lines that were made for it, from `first_line`.
    fn move_comments(&mut self, span: Span, first_line: usize) {
        let passed = self.comments.peeking_take_while(|comment| comment.span.start < span.end);
        let within = passed.filter(|comment| comment.span.start >= span.start);
        let lines = within.map(|comment| NewLine::Comment(comment.text));
        self.expansion.lines.splice(first_line..first_line, lines);
    }
}
