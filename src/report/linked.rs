//! One line of text in which each rule and variable knows its place in the file.

use std::cell::OnceCell;
use std::fmt;

use itertools::Itertools;
use rustc_hash::FxHashMap;
use serde::Serialize;

use super::{prose, show};
use crate::analysis::Analysis;
use crate::export::escape;
use crate::grammar::{Rule, RuleId, Symbol, Terminal, Variable};
use crate::lr::Next;
use crate::syntax::Span;

/// The most characters of one symbol or rule, and the most members of one list.
const LONGEST_CODE: usize = 300;
const SHOWN_MEMBERS: usize = 30;

/// A part of one line. The columns are in UTF-16 units, as in JavaScript.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
pub struct Place {
    pub line: usize,
    start: usize,
    end: usize,
}

impl Place {
    /// The first line of `span`.
    pub fn of(Analysis { document, .. }: &Analysis, span: Span) -> Self {
        let line = document.line_of(span.start);
        let whole = document.line_span(line);
        let column = |at: usize| document.utf16_length(Span::new(whole.start, at.min(whole.end)));
        Self { line, start: column(span.start), end: column(span.end) }
    }

    /// Where `rule` is first written.
    pub fn of_rule(analysis: &Analysis, rule: RuleId) -> Self {
        let map = &analysis.reading.map;
        Self::of(analysis, map.visible_span(map.alternative_of(rule)))
    }

    /// The first head of `variable`, or else its first use. One that a conversion made has neither.
    pub fn of_variable(analysis: &Analysis, variable: Variable) -> Option<Self> {
        if variable.index() >= analysis.grammar().variables().len() {
            return None;
        }
        let map = &analysis.reading.map;
        let first_use = || {
            let rule = analysis.grammar().uses_of(variable).next()?;
            let mut symbols = map.symbols(map.alternative_of(rule.id)).iter();
            Some(symbols.find(|it| it.symbol == variable.into())?.span)
        };
        map.head_of(variable).or_else(first_use).map(|span| Self::of(analysis, span))
    }
}

#[derive(Debug, Clone, Default, Serialize)]
#[serde(transparent)]
pub struct LinkedText(Vec<LinkedPiece>);

#[derive(Debug, Clone, Serialize)]
struct LinkedPiece {
    text: String,
    /// It is a symbol, a rule or a string, and not words.
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    code: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<Place>,
}

/// Joins words and [`LinkedText`]s.
macro_rules! linked {
    ($($part:expr),* $(,)?) => {
        $crate::report::linked::LinkedText::from_iter(
            [$($crate::report::linked::LinkedText::from($part)),*]
        )
    };
}
pub(crate) use linked;

impl LinkedText {
    pub fn code(text: &str, place: Option<Place>) -> Self {
        let text = escape::terminal(&prose::shorten(text, LONGEST_CODE)).into_owned();
        Self(vec![LinkedPiece { text, code: true, place }])
    }

    pub fn join(parts: impl IntoIterator<Item = Self>, separator: &str) -> Self {
        Itertools::intersperse(parts.into_iter(), separator.into()).collect()
    }

    /// `a, b, c`, and of a long list how many more there are.
    pub fn list(mut members: impl ExactSizeIterator<Item = Self>) -> Self {
        let rest = prose::rest(members.len(), SHOWN_MEMBERS);
        Self::join(members.by_ref().take(SHOWN_MEMBERS).chain(rest.map(Self::from)), ", ")
    }

    /// `{a, b, c}`, or `∅`.
    pub fn set(members: impl ExactSizeIterator<Item = Self>) -> Self {
        if members.len() == 0 { "∅".into() } else { linked!["{", Self::list(members), "}"] }
    }
}

impl From<&str> for LinkedText {
    fn from(words: &str) -> Self {
        Self(vec![LinkedPiece {
            text: escape::terminal(words).into_owned(),
            code: false,
            place: None,
        }])
    }
}

impl From<String> for LinkedText {
    fn from(words: String) -> Self {
        words.as_str().into()
    }
}

impl FromIterator<Self> for LinkedText {
    fn from_iter<T: IntoIterator<Item = Self>>(parts: T) -> Self {
        Self(parts.into_iter().flat_map(|part| part.0).collect())
    }
}

impl fmt::Display for LinkedText {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        self.0.iter().try_for_each(|piece| formatter.write_str(&piece.text))
    }
}

/// What stands between and around the members of a set.
pub fn is_set_mark(character: char) -> bool {
    character.is_whitespace() || ",{}".contains(character)
}

/// Whether a bare terminal in a set would pass for the empty string, or for a part of the set itself.
pub fn needs_quotes(terminal: &str) -> bool {
    matches!(terminal, "ε" | "∅")
        || terminal.starts_with(is_set_mark)
        || terminal.ends_with(is_set_mark)
}

/// Writes the symbols and rules of one file as [`LinkedText`].
pub struct Linker<'a> {
    pub analysis: &'a Analysis,
    ids: OnceCell<FxHashMap<(Variable, &'a [Symbol]), RuleId>>,
}

impl<'a> Linker<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        Self { analysis, ids: OnceCell::new() }
    }

    pub fn variable(&self, variable: Variable) -> LinkedText {
        let place = Place::of_variable(self.analysis, variable);
        LinkedText::code(&self.analysis.show_symbol(variable), place)
    }

    pub fn terminal(&self, terminal: Terminal) -> LinkedText {
        let (name, notation) =
            (self.analysis.grammar().name(terminal), &self.analysis.reading.notation);
        let is_quoted = needs_quotes(name);
        LinkedText::code(
            &if is_quoted { notation.quote(name) } else { notation.terminal(name) },
            None,
        )
    }

    pub fn symbol(&self, symbol: Symbol) -> LinkedText {
        match symbol {
            Symbol::Variable(variable) => self.variable(variable),
            Symbol::Terminal(terminal) => self.terminal(terminal),
        }
    }

    pub fn next(&self, next: Next) -> LinkedText {
        let end = || LinkedText::code(show::end_mark(self.analysis), None);
        next.map_or_else(end, |terminal| self.terminal(terminal))
    }

    /// Symbols as one piece, which leads nowhere.
    pub fn form(&self, symbols: &[Symbol]) -> LinkedText {
        LinkedText::code(&self.analysis.show(symbols), None)
    }

    pub fn rule(&self, rule: Rule) -> LinkedText {
        let place = Place::of_rule(self.analysis, rule.id);
        LinkedText::code(&self.analysis.show_rule(rule), Some(place))
    }

    /// The place of a rule of another grammar that has the file's ids for its symbols, if the file
    /// has that rule too.
    pub fn place_of(&self, head: Variable, body: &[Symbol]) -> Option<Place> {
        let rules = self.analysis.grammar().rules();
        let ids = self.ids.get_or_init(|| rules.map(|it| ((it.head, it.body), it.id)).collect());
        ids.get(&(head, body)).map(|&id| Place::of_rule(self.analysis, id))
    }
}
