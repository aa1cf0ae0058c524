//! The words of a compact file: `id`, `num` and `int`, if their letters occur nowhere else.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::lexicon::Style;
use super::split::compact_parts;
use super::style::style_choice;
use super::vocabulary::Vocabulary;
use crate::syntax::decision::{Choice, Decision, Evidence};
use crate::syntax::parse::SyntaxTree;
use crate::syntax::scan::{Key, Settings, Token, TokenKind};
use crate::syntax::text::{COMPACT_WORDS, Span, fold, is_one_character, is_sure_epsilon};

pub fn decide(
    tree: &SyntaxTree,
    vocabulary: &Vocabulary,
    style: Style,
    settings: &Settings,
) -> Decision<Vec<&'static str>> {
    if style != Style::Compact {
        return Decision::sure(Vec::new());
    }
    let runs = runs_of_letters(tree, vocabulary);
    let declared = || vocabulary.declared_terminals().filter(|text| is_one_character(text));
    let shares_letter = |word: &str, other: &str| other.contains(|letter| word.contains(letter));
    let is_declared_apart = |word: &str| declared().any(|letter| shares_letter(word, letter));
    let candidates = COMPACT_WORDS.iter().copied();
    let mut words = candidates
        .filter(|word| runs.contains_key(*word) && !is_declared_apart(word))
        .collect_vec();
    let mut spelled_out = Vec::new();
    while let Some(index) = words.iter().position(|word| {
        runs.keys().any(|run| !words.contains(&run.as_str()) && shares_letter(word, run))
    }) {
        spelled_out.push(words.remove(index));
    }
    let doubt = |word: &str| {
        let Token { span, text, .. } = runs[word];
        let within = text.find(word).map(|at| Span::new(at, at + word.len()).shifted(span.start));
        Evidence::quoting(within.unwrap_or(span), word)
            .explained("Some of its letters are terminals in other places.")
            .doubt(
                style_choice("one terminal for each letter", Style::Compact),
                Choice::new("one word").by_declaring(word),
            )
    };
    let is_open = settings.value(Key::Symbols).is_none();
    Decision::new(words, spelled_out.into_iter().filter(|_| is_open).map(doubt))
}

/// Each run of small letters that are terminals, and the first word that holds it.
fn runs_of_letters<'t>(
    tree: &'t SyntaxTree,
    vocabulary: &Vocabulary,
) -> FxHashMap<String, Token<'t>> {
    let is_letter = |part: &&str| {
        part.starts_with(char::is_lowercase)
            && is_one_character(part)
            && vocabulary.bare_variable(part).is_none()
    };
    let mut runs = FxHashMap::default();
    for word in
        tree.words().filter(|word| word.kind == TokenKind::Word && !is_sure_epsilon(word.text))
    {
        let text = fold(word.text);
        let chunks = compact_parts(&text, vocabulary, &[]).chunk_by(is_letter);
        for (_, run) in chunks.into_iter().filter(|(are_letters, _)| *are_letters) {
            runs.entry(run.collect()).or_insert(word);
        }
    }
    runs
}
