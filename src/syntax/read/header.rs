//! The lines above the rules that list symbols or name the start, and the `%` directives.
//!
//! A line with no label is a header only if it fits the rules below it. Anything else, such as a
//! title, is left to be reported.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::draft::{Draft, Stray};
use super::vocabulary::{Vocabulary, name};
use crate::syntax::spelling::{
    clean, fold, inside, is_blank, is_one_character, quoted_length, trim, trim_start,
};
use crate::syntax::{List, ListKind, Span, TokenKind};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
enum Label {
    List(ListKind),
    Start,
    /// It only announces the rules.
    Rules,
}

const LABELS: &[(Label, &[&str])] = &[
    (
        Label::List(ListKind::Variables),
        &[
            "variables",
            "nonterminals",
            "nonterminalsymbols",
            "vars",
            "variaveis",
            "variáveis",
            "noterminales",
            "nonterminaux",
        ],
    ),
    (
        Label::List(ListKind::Terminals),
        &[
            "terminals",
            "terminalsymbols",
            "alphabet",
            "tokens",
            "sigma",
            "terminais",
            "terminales",
            "terminaux",
            "alfabeto",
        ],
    ),
    (
        Label::Start,
        &[
            "start",
            "startsymbol",
            "startvariable",
            "startingsymbol",
            "axiom",
            "axiome",
            "axioma",
            "inicial",
            "starts",
        ],
    ),
    (
        Label::Rules,
        &["rules", "productions", "productionrules", "regras", "reglas", "producciones", "règles"],
    ),
];

const DIRECTIVES: &[(Label, &str)] =
    &[(Label::Start, "start"), (Label::List(ListKind::Terminals), "token")];

#[derive(Default)]
pub struct Header {
    pub lists: Vec<List>,
    /// Each name given as the start. The last one counts.
    pub starts: Vec<(String, Span)>,
    pub keywords: Vec<Span>,
}

impl Header {
    /// Takes the header and the directives out of the stray lines.
    pub fn take(draft: &mut Draft, vocabulary: &Vocabulary) -> Self {
        let mut header = Self::default();
        let mut strays = std::mem::take(&mut draft.strays);
        let words = LazyCell::new(|| words_in_bodies(draft));
        strays
            .retain(|stray| header.read(stray, vocabulary, &|word| words.contains(word)).is_none());
        drop(words);
        draft.strays = strays;
        header
    }

    pub fn names(&self, kind: ListKind) -> impl Iterator<Item = &str> {
        self.lists
            .iter()
            .filter(move |list| list.kind == kind)
            .flat_map(|list| &list.items)
            .map(|(name, _)| name.as_str())
    }

    fn read(
        &mut self,
        stray: &Stray,
        vocabulary: &Vocabulary,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Option<()> {
        let weight = stray.tokens.last().filter(|token| token.kind == TokenKind::Weight);
        let text = trim(
            &stray.text
                [..weight.map_or(stray.span.end, |weight| weight.span.start) - stray.span.start],
        );
        let (label, rest) = match directive(text) {
            Some((label, rest)) => (Some(label), rest),
            None if stray.above_rules => labelled(text),
            None => return None,
        };
        let keyword =
            Span::new(0, trim(&text[..text.len() - rest.len()]).len()).shifted(stray.span.start);
        let (mut items, separator) = items(rest, stray.span.start + text.len() - rest.len());
        match label.or_else(|| self.label_by_content(&items, vocabulary, is_used))? {
            Label::List(kind) => self.lists.push(List { kind, items, separator }),
            Label::Start if items.len() == 1 => self.starts.append(&mut items),
            Label::Rules if items.is_empty() => {}
            Label::Start | Label::Rules => return None,
        }
        self.keywords.extend(Some(keyword).filter(|keyword| !keyword.is_empty()));
        Some(())
    }

    fn label_by_content(
        &self,
        items: &[(String, Span)],
        vocabulary: &Vocabulary,
        is_used: &dyn Fn(&str) -> bool,
    ) -> Option<Label> {
        let names = || items.iter().map(|(name, _)| name.as_str());
        let heads = names()
            .filter(|name| {
                vocabulary.bare_variable(name).is_some()
                    || name.len() > 1 && vocabulary.variable(name).is_some()
            })
            .count();
        let used = names().filter(|name| is_used(name)).count();
        let all_short = names().all(is_one_character);
        let all_capitalised = names().all(|name| name.starts_with(char::is_uppercase));
        if heads == 1 && items.len() == 1 {
            Some(Label::Start)
        } else if 2 * heads > items.len() || heads > 0 && all_capitalised && all_short {
            Some(Label::List(ListKind::Variables))
        } else {
            let fits = all_short && used > 0 || 3 * used > 2 * items.len();
            (heads == 0 && fits && (!all_capitalised || !self.lists.is_empty()))
                .then_some(Label::List(ListKind::Terminals))
        }
    }
}

/// The words of all bodies, their runs of small letters, and their characters.
fn words_in_bodies(draft: &Draft) -> FxHashSet<String> {
    let mut words = FxHashSet::default();
    for word in &draft.words {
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

/// Whether `word` labels a line of a header. A plain `start` is more often the name of a rule.
pub fn is_label(word: &str) -> bool {
    label(word).is_some() && !word.eq_ignore_ascii_case("start")
}

/// The name in a line such as `Start: S`.
pub fn labelled_start(text: &str) -> Option<&str> {
    match labelled(text) {
        (Some(Label::Start), name) if !name.is_empty() && !name.contains(is_blank) => Some(name),
        _ => None,
    }
}

pub fn is_directive(text: &str) -> bool {
    directive(text).is_some()
}

fn label(text: &str) -> Option<Label> {
    let letters: String = text
        .chars()
        .filter(|c| c.is_alphanumeric())
        .take(24)
        .flat_map(char::to_lowercase)
        .collect();
    LABELS
        .iter()
        .find(|(_, spellings)| spellings.contains(&letters.as_str()))
        .map(|&(label, _)| label)
}

/// `%start S`, and what follows its keyword.
fn directive(text: &str) -> Option<(Label, &str)> {
    let text = trim_start(text.strip_prefix('%')?);
    DIRECTIVES.iter().find_map(|&(label, keyword)| {
        let rest = text.strip_prefix(keyword)?;
        let rest = rest.strip_prefix(':').unwrap_or(rest);
        rest.starts_with(is_blank).then(|| (label, trim_start(rest)))
    })
}

/// The label of a line, and the rest of it. A short one, as in `Σ = a, b`, says nothing, since
/// books do not agree on their letters.
fn labelled(text: &str) -> (Option<Label>, &str) {
    let Some((before, rest)) = text.split_once([':', '=']) else { return (None, text) };
    let is_short = before.starts_with(char::is_uppercase) && trim(before).chars().count() <= 3;
    match label(before) {
        None if !is_short => (None, text),
        label => (label, trim_start(rest)),
    }
}

/// The items of a list that stands at `offset`, and what parts them.
fn items(text: &str, offset: usize) -> (Vec<(String, Span)>, String) {
    let in_braces = text.starts_with('{')
        && text.ends_with('}')
        && (text.contains(',') || !text.contains(is_blank))
        && text.len() > 2;
    let (text, offset) = if in_braces { (inside(text), offset + 1) } else { (text, offset) };
    let is_item = |part: &str| !trim(part).is_empty() && !trim(part).contains(is_blank);
    let by_commas = text.contains(',') && text.split(',').all(is_item);
    let whole = super::vocabulary::is_bracketed(text);
    let parts = text.split(|c| if by_commas { c == ',' } else { is_blank(c) && !whole });
    let item = |part: &str| {
        let start = offset + (part.as_ptr().addr() - text.as_ptr().addr());
        let is_quoted = quoted_length(part) == Some(part.len());
        let name = if is_quoted { clean(inside(part)) } else { name(part) };
        (name.into_owned(), Span::new(start, start + part.len()))
    };
    let separator = match by_commas {
        true if text.contains(", ") => ", ",
        true => ",",
        false if in_braces => ", ",
        false => " ",
    };
    (parts.map(trim).filter(|part| !part.is_empty()).map(item).collect(), separator.to_owned())
}
