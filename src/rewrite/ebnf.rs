//! Expands EBNF to plain rules of the same language.
//!
//! Each group, option or repeat becomes a new variable, named after its head, whose rules go right
//! below. The rest of the rule stays as it was written.

use std::iter::Peekable;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::analysis::Analysis;
use crate::syntax::{
    EBNF_MARKS, Fix, ProblemKind, Span, Statement, TextEdit, Token, TokenKind, unbracketed,
};

/// Deeper nesting gets no fix, so that the recursion here is bounded.
const DEEPEST: usize = 100;

/// The fixes for the EBNF at `span`: for its rule, and for the whole file if there is more.
pub fn fixes(analysis: &Analysis, span: Span) -> Vec<Fix> {
    let map = &analysis.reading.map;
    let problems = analysis.reading.problems.iter();
    let mut problems =
        problems.filter(|problem| problem.kind == ProblemKind::Ebnf).map(|problem| problem.span);
    if !problems.clone().contains(&span) {
        return Vec::new();
    }
    let names = names_in_use(analysis);
    let expand = |spans: &mut dyn Iterator<Item = Span>| {
        let mut taken = names.clone();
        let statements = spans.filter_map(|span| map.statements_in(span).last());
        statements.filter_map(|statement| expand(analysis, statement, &mut taken)).collect_vec()
    };
    let (one, all) = (expand(&mut [span].into_iter()), expand(&mut problems));
    let mut fixes = Vec::new();
    if !one.is_empty() {
        fixes.push(Fix { title: "Expand this EBNF to plain rules".into(), edits: one.concat() });
    }
    if all.len() > 1 {
        let title = "Expand all EBNF in the file to plain rules".into();
        fixes.push(Fix { title, edits: all.concat() });
    }
    fixes
}

/// Every word of the text, since a name on a line of EBNF is not in the grammar yet.
fn names_in_use(analysis: &Analysis) -> FxHashSet<String> {
    analysis
        .document
        .text()
        .split(|c: char| !c.is_alphanumeric() && !"_-".contains(c))
        .map(String::from)
        .collect()
}

fn expand(
    analysis: &Analysis,
    statement: &Statement,
    taken: &mut FxHashSet<String>,
) -> Option<Vec<TextEdit>> {
    let (document, notation) = (&analysis.document, &analysis.reading.notation);
    let head = analysis.grammar().name(statement.head);
    let atoms = atoms(analysis, statement)?.into_iter().peekable();
    let mut expander =
        Expander { analysis, head, atoms, taken, rules: Vec::new(), edits: Vec::new() };
    expander.alternatives(0)?;
    let Expander { mut atoms, rules, mut edits, .. } = expander;
    if atoms.next().is_some() {
        return None;
    }
    let line = document.line_text(document.line_of(statement.head_span.start));
    let indent = &line[..line.len() - line.trim_start().len()];
    let arrow = document.slice(statement.arrow);
    let gap = if statement.head_span.end == statement.arrow.start { "" } else { " " };
    let end_mark = notation.terminator.map(|mark| format!(" {mark}")).unwrap_or_default();
    let write = |(name, bodies): &(String, String)| {
        let rule = format!("{indent}{name}{gap}{arrow} {bodies}");
        format!("{}{}{end_mark}", notation.hand.line_end, rule.trim_end())
    };
    let new_lines = rules.iter().map(write).join("");
    edits.push(TextEdit::insert(end_of_lines(analysis, statement), new_lines));
    Some(edits)
}

/// The first line end, from `statement` on, that no statement runs over.
fn end_of_lines(analysis: &Analysis, statement: &Statement) -> usize {
    let document = &analysis.document;
    let mut end = statement.span.end;
    loop {
        end = document.line_span(document.line_of(end)).end;
        match analysis.reading.map.statements_in(Span::at(end)).last() {
            Some(running) if running.span.end > end => end = running.span.end,
            _ => return end,
        }
    }
}

/// A symbol or a mark of EBNF.
#[derive(Clone, Copy)]
struct Atom<'a> {
    text: &'a str,
    span: Span,
}

/// The atoms of a statement's body, or `None` if it holds something that is not EBNF either.
fn atoms<'a>(analysis: &'a Analysis, statement: &Statement) -> Option<Vec<Atom<'a>>> {
    let document = &analysis.document;
    let body =
        statement.arrow.end..statement.end_mark.map_or(statement.span.end, |mark| mark.start);
    let lines = document.line_of(body.start)..=document.line_of(body.end);
    let tokens = lines.flat_map(|line| analysis.tokens(line));
    let mut atoms = Vec::new();
    for token in tokens.filter(|token| body.contains(&token.span.start)) {
        match token.kind {
            TokenKind::Comment | TokenKind::Backslash => {}
            TokenKind::Bar => atoms.push(Atom { text: "|", span: token.span }),
            TokenKind::Word if analysis.grammar().variable(token.text).is_none() => {
                for atom in cut_at_marks(token) {
                    atoms.push(is_symbol_or_mark(analysis, atom.text).then_some(atom)?);
                }
            }
            TokenKind::Word | TokenKind::Quoted | TokenKind::Bracketed => {
                atoms.push(Atom { text: token.text, span: token.span })
            }
            _ => return None,
        }
    }
    Some(atoms)
}

/// The marks in `word`, and the runs of other characters between them.
fn cut_at_marks(word: Token<'_>) -> impl Iterator<Item = Atom<'_>> {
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

/// Each a sequence of symbols as they are written.
type Bodies = Vec<Vec<String>>;

struct Expander<'a, I: Iterator> {
    analysis: &'a Analysis,
    head: &'a str,
    atoms: Peekable<I>,
    taken: &'a mut FxHashSet<String>,
    /// The name and the alternatives of each new variable.
    rules: Vec<(String, String)>,
    edits: Vec<TextEdit>,
}

impl<'a, I: Iterator<Item = Atom<'a>>> Expander<'a, I> {
    fn alternatives(&mut self, depth: usize) -> Option<Bodies> {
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
        let mut span = first.span;
        let mut bodies = match first.text {
            "*" | "+" | "?" => return None,
            "(" => self.group(")", &mut span, depth)?,
            "[" => self.group("]", &mut span, depth).map(|bodies| self.marked("?", bodies))?,
            // Some books write "one or more" as `{ a }+`.
            "{" => self.group("}", &mut span, depth).map(|bodies| match self.atoms.peek() {
                Some(next) if next.text == "+" => bodies,
                _ => self.marked("*", bodies),
            })?,
            symbol => vec![vec![symbol.to_owned()]],
        };
        while let Some(mark) = self.atoms.next_if(|atom| ["*", "+", "?"].contains(&atom.text)) {
            span.end = mark.span.end;
            bodies = self.marked(mark.text, bodies);
        }
        let symbols = if bodies.len() == 1 {
            bodies.concat()
        } else {
            vec![self.define("group", |_| bodies)]
        };
        if depth == 0 && span != first.span {
            self.replace(span, &symbols.join(" "));
        }
        Some(symbols)
    }

    fn group(&mut self, close: &str, span: &mut Span, depth: usize) -> Option<Bodies> {
        let bodies = (depth < DEEPEST).then(|| self.alternatives(depth + 1))??;
        span.end = self.atoms.next_if(|atom| atom.text == close)?.span.end;
        Some(bodies)
    }

    /// A variable for `bodies` under the mark `?`, `*` or `+`.
    fn marked(&mut self, mark: &str, bodies: Bodies) -> Bodies {
        let name = self.define(if mark == "?" { "opt" } else { "list" }, |name| {
            let again = bodies
                .iter()
                .filter(|body| mark != "?" && !body.is_empty())
                .map(|body| [&body[..], &[name.to_owned()]].concat());
            let once = bodies.iter().filter(|_| mark != "*").cloned();
            again.chain(once).chain((mark != "+").then(Vec::new)).collect()
        });
        vec![vec![name]]
    }

    /// A new variable, named for its head and its `role`. Its `bodies` may use its name.
    fn define(&mut self, role: &str, bodies: impl FnOnce(&str) -> Bodies) -> String {
        let (grammar, notation) = (self.analysis.grammar(), &self.analysis.reading.notation);
        let stem = format!("{}_{role}", self.head);
        let (mut name, mut number) = (stem.clone(), 1);
        while self.taken.contains(&name) || grammar.variable(&name).is_some() {
            number += 1;
            name = format!("{stem}{number}");
        }
        let written = notation.variable(&name);
        let write = |body: Vec<String>| {
            if body.is_empty() { notation.empty_body().to_owned() } else { body.join(" ") }
        };
        let alternatives = bodies(&written).into_iter().unique().map(write).join(" | ");
        self.rules.push((written.clone(), alternatives));
        self.taken.insert(name);
        written
    }

    /// Puts `text` in place of `span`, apart from its neighbours.
    fn replace(&mut self, span: Span, text: &str) {
        let rope = self.analysis.document.rope();
        let is_gap = |byte: u8| byte.is_ascii_whitespace() || byte == b';';
        let pad = |offset| if rope.get_byte(offset).is_none_or(is_gap) { "" } else { " " };
        let follows_edit = self.edits.last().is_some_and(|edit| edit.span.end == span.start);
        let before = if follows_edit { "" } else { pad(span.start - 1) };
        self.edits.push(TextEdit::replace(span, format!("{before}{text}{}", pad(span.end))));
    }
}
