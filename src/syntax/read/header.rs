//! The lines above the rules that list symbols or name the start, and the `%` directives.
//!
//! A line with no label is a header only if it fits the rules below it. Anything else, such as a
//! title, is left to be reported.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::draft::{Draft, Stray};
use super::label::{Label, directive, labelled};
use super::vocabulary::{Vocabulary, name};
use crate::syntax::spelling::{
    clean, fold, inside, is_blank, is_bracketed, is_one_character, quoted_length, trim,
};
use crate::syntax::{List, ListKind, Span, TokenKind};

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
        let end = weight.map_or(stray.span.end, |weight| weight.span.start);
        let text = trim(&stray.text[..end - stray.span.start]);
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
            Some(Label::Start)
        } else if lists_variables {
            Some(Label::List(ListKind::Variables))
        } else {
            (heads == 0 && fits_the_bodies && !could_be_title)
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

/// The items of a list that stands at `offset`, and what parts them.
fn items(text: &str, offset: usize) -> (Vec<(String, Span)>, String) {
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
