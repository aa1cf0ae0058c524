//! The lines above the rules that list symbols or name the start, and the `%` directives.
//!
//! A line with no label is a header only if it fits the rules below it. Anything else, such as a
//! title, is left to be reported.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::vocabulary::Vocabulary;
use crate::syntax::parse::{LooseLine, SyntaxTree};
use crate::syntax::scan::{Arrow, Token, TokenKind, quoted_length};
use crate::syntax::text::{
    HeaderLabel, ListKind, Span, clean, directive, fold, inside, is_blank, is_bracketed,
    is_one_character, labelled, trim, variable_name,
};

#[derive(Debug, Default)]
pub struct Header {
    pub lists: Vec<List>,
    /// Each name given as the start. The last one counts.
    pub starts: Vec<(String, Span)>,
    pub keywords: Vec<Span>,
    /// Where each of its lines stands, in order.
    pub lines: Vec<Span>,
}

/// A line of the header that lists variables or terminals.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct List {
    pub kind: ListKind,
    /// Each name, and where it stands. A listed symbol that no rule uses is not in the grammar.
    pub items: Vec<(String, Span)>,
    /// What separates the items, such as `" "` or `", "`.
    pub separator: &'static str,
}

impl Header {
    pub(super) fn of(
        tree: &SyntaxTree,
        heads: &Vocabulary,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Self {
        let mut header = Self::default();
        for line in tree.loose_lines() {
            let taken = header.read(line, heads, is_used);
            header.lines.extend(taken);
        }
        header
    }

    /// Its first list of terminals.
    pub fn terminal_list(&self) -> Option<&List> {
        self.lists.iter().find(|list| list.kind == ListKind::Terminals)
    }

    /// The names in all lists.
    pub fn declared(&self) -> impl Iterator<Item = (ListKind, &str)> {
        self.lists.iter().flat_map(|list| list.items.iter().map(|(name, _)| (list.kind, &**name)))
    }

    pub fn holds(&self, line: LooseLine) -> bool {
        self.lines.binary_search(&line.span()).is_ok()
    }

    /// Takes in what `line` says, and gives its place, if it belongs to the header.
    fn read(
        &mut self,
        line: LooseLine,
        heads: &Vocabulary,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Option<Span> {
        let span = line.span();
        let weight = line.tokens().next_back().filter(|token| token.kind == TokenKind::Weight);
        let end = weight.map_or(span.end, |weight| weight.span.start);
        let text = trim(&line.text()[..end - span.start]);
        let (label, rest) = match directive(text) {
            Some((label, rest)) => (Some(label), rest),
            None if line.is_above_rules() && !is_part_of_rule(line, heads) => labelled(text),
            None => return None,
        };
        let keyword =
            Span::new(0, trim(&text[..text.len() - rest.len()]).len()).shifted(span.start);
        let (mut items, separator) = items(rest, span.start + text.len() - rest.len());
        match label.or_else(|| self.label_by_content(&items, heads, is_used))? {
            HeaderLabel::List(kind) => self.lists.push(List { kind, items, separator }),
            HeaderLabel::Start if items.len() == 1 => self.starts.append(&mut items),
            HeaderLabel::Rules if items.is_empty() => {}
            HeaderLabel::Start | HeaderLabel::Rules => return None,
        }
        self.keywords.extend(Some(keyword).filter(|keyword| !keyword.is_empty()));
        Some(span)
    }

    fn label_by_content(
        &self,
        items: &[(String, Span)],
        vocabulary: &Vocabulary,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Option<HeaderLabel> {
        let names = || items.iter().map(|(name, _)| name.as_str());
        let is_head = |name: &&str| match name.len() {
            1 => vocabulary.bare_variable(name).is_some(),
            _ => vocabulary.variable(name).is_some(),
        };
        let heads = names().filter(is_head).count();
        let used = names().filter(|name| is_used(name)).count();
        let all_short = names().all(is_one_character);
        let all_capitalised = names().all(|name| name.starts_with(char::is_uppercase));
        let lists_variables = 2 * heads > items.len() || heads > 0 && all_capitalised && all_short;
        let fits_the_bodies = all_short && used > 0 || 3 * used > 2 * items.len();
        let could_be_title = all_capitalised && self.lists.is_empty();
        if heads == 1 && items.len() == 1 {
            Some(HeaderLabel::Start)
        } else if lists_variables {
            Some(HeaderLabel::List(ListKind::Variables))
        } else {
            (heads == 0 && fits_the_bodies && !could_be_title)
                .then_some(HeaderLabel::List(ListKind::Terminals))
        }
    }
}

/// `A B -> c`, or a row `| A b` below it.
fn is_part_of_rule(line: LooseLine, heads: &Vocabulary) -> bool {
    let is_arrow = |token: Token| Arrow::Strong.length(token.text) == Some(token.text.len());
    let has_arrow = line.tokens().tuple_windows().take(3).any(|(token, _)| is_arrow(token));
    let is_head = |token: Token| heads.variable(&variable_name(token.text)).is_some();
    has_arrow || line.first().kind == TokenKind::Bar && line.tokens().any(is_head)
}

/// The words of all bodies, their runs of small letters, and their characters.
pub(super) fn words_in_bodies(tree: &SyntaxTree) -> FxHashSet<String> {
    let mut words = FxHashSet::default();
    for word in tree.words() {
        let text =
            if word.kind == TokenKind::Quoted { clean(inside(word.text)) } else { fold(word.text) };
        if !words.contains(&*text) {
            words.extend(text.chars().map(String::from));
            words.extend(text.split(|c: char| !c.is_lowercase()).map(String::from));
            words.insert(text.into_owned());
        }
    }
    words
}

/// The items of a list that stands at `offset`, and what separates them.
fn items(text: &str, offset: usize) -> (Vec<(String, Span)>, &'static str) {
    let in_braces = text.starts_with('{')
        && text.ends_with('}')
        && (text.contains(',') || !text.contains(is_blank))
        && text.len() > 2;
    let (text, offset) = if in_braces { (inside(text), offset + 1) } else { (text, offset) };
    let is_item = |part: &str| !trim(part).is_empty() && !trim(part).contains(is_blank);
    let by_commas = text.contains(',') && text.split(',').all(is_item);
    let whole = is_bracketed(text);
    let parts = text.split(|c| if by_commas { c == ',' } else { is_blank(c) && !whole });
    let item = |part: &str| {
        let start = offset + (part.as_ptr().addr() - text.as_ptr().addr());
        let is_quoted = quoted_length(part) == Some(part.len());
        let name = if is_quoted { clean(inside(part)) } else { variable_name(part) };
        (name.into_owned(), Span::new(start, start + part.len()))
    };
    let separator = match by_commas {
        true if text.contains(", ") => ", ",
        true => ",",
        false if in_braces => ", ",
        false => " ",
    };
    (parts.map(trim).filter(|part| !part.is_empty()).map(item).collect(), separator)
}
