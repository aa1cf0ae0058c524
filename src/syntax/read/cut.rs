//! Cuts the words of a body into symbols, in the file's style.

use std::borrow::Cow;

use itertools::Itertools;
use rustc_hash::FxHashSet;
use unicode_segmentation::UnicodeSegmentation;

use super::draft::{Alternative, Draft};
use super::parts::{compact_parts, spaced_parts};
use super::vocabulary::{Vocabulary, name};
use crate::grammar::Variable;
use crate::parallel;
use crate::syntax::layout::Layout;
use crate::syntax::line::Arrow;
use crate::syntax::spelling::{
    COMPACT_WORDS, EPSILON_SIGNS, clean, could_be_epsilon, fold, inside, is_capital_name,
    is_epsilon_word, is_one_character, is_sure_epsilon,
};
use crate::syntax::{Key, Settings, Span, Style, Token, TokenKind};

/// One symbol of a body, or one spelling of ε.
#[derive(Debug, Clone)]
pub struct Piece<'t> {
    pub role: Role,
    pub text: Cow<'t, str>,
    pub span: Span,
}

impl Piece<'_> {
    /// Whether it is a variable that has a rule or is declared.
    pub fn is_variable(&self) -> bool {
        matches!(self.role, Role::Variable(_))
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.role, Role::Terminal | Role::Quoted)
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Piece) -> bool {
        self.span.end == next.span.start
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Role {
    Variable(Variable),
    /// A variable that has no rule and is not declared.
    Undefined,
    Terminal,
    Quoted,
    Empty,
}

/// The pieces of all alternatives, end to end.
#[derive(Default)]
pub struct Pieces<'t> {
    pub all: Vec<Piece<'t>>,
    ends: Vec<usize>,
}

impl<'t> Pieces<'t> {
    fn range(&self, alternative: usize) -> std::ops::Range<usize> {
        alternative.checked_sub(1).map_or(0, |before| self.ends[before])..self.ends[alternative]
    }

    pub fn of(&self, alternative: usize) -> &[Piece<'t>] {
        &self.all[self.range(alternative)]
    }

    pub fn of_mut(&mut self, alternative: usize) -> &mut [Piece<'t>] {
        let range = self.range(alternative);
        &mut self.all[range]
    }

    fn followed_by(mut self, mut later: Self) -> Self {
        self.ends.extend(later.ends.iter().map(|end| self.all.len() + end));
        self.all.append(&mut later.all);
        self
    }

    pub fn has_tokens(&self) -> bool {
        self.all.iter().any(|piece| piece.role == Role::Terminal && is_token(&piece.text))
    }
}

pub struct Cutter<'a> {
    vocabulary: &'a Vocabulary,
    style: Style,
    pinned_epsilon: Option<&'a str>,
    /// Those of `id`, `num` and `int` that are words in this compact file.
    words: Vec<&'static str>,
    /// A capital with no rule is still a variable.
    capitals_are_variables: bool,
    pub capitals_are_tokens: bool,
}

impl<'a> Cutter<'a> {
    pub fn new(
        draft: &Draft,
        vocabulary: &'a Vocabulary,
        style: Style,
        layout: &Layout,
        settings: &'a Settings,
    ) -> Self {
        let is_punctuation = |word: &Token| {
            word.kind == TokenKind::Quoted
                && inside(word.text).starts_with(|c: char| c.is_ascii_punctuation())
        };
        let is_yacc_like = || {
            let capitalised =
                vocabulary.names().filter(|name| !name.starts_with(char::is_lowercase)).count();
            match layout.arrow {
                // One may be a head that is being typed.
                Arrow::Weak(_) => capitalised <= usize::from(vocabulary.names().len() > 2),
                Arrow::Strong => capitalised == 0 && draft.words.iter().any(is_punctuation),
            }
        };
        Self {
            vocabulary,
            style,
            pinned_epsilon: settings.value(Key::Epsilon),
            words: if style == Style::Compact {
                compact_words(draft, vocabulary)
            } else {
                Vec::new()
            },
            capitals_are_variables: !vocabulary.all_bracketed
                && (style == Style::Compact || vocabulary.names().all(is_capital_name)),
            capitals_are_tokens: style == Style::Quoted && is_yacc_like(),
        }
    }

    pub fn cut_all<'t>(&self, draft: &Draft<'t>) -> Pieces<'t> {
        let (front, back) = draft.alternatives.split_at(draft.alternatives.len() / 2);
        let cut_each = |alternatives: &[Alternative]| {
            let mut pieces =
                Pieces { all: Vec::with_capacity(draft.words.len()), ends: Vec::new() };
            for body in alternatives.iter().map(|alternative| draft.words_of(alternative)) {
                for &word in body {
                    self.cut(word, body.len() == 1, &mut pieces.all);
                }
                pieces.ends.push(pieces.all.len());
            }
            pieces
        };
        let (front, back) =
            parallel::both(draft.alternatives.len(), || cut_each(front), || cut_each(back));
        front.followed_by(back)
    }

    fn cut<'t>(&self, word: Token<'t>, is_alone: bool, pieces: &mut Vec<Piece<'t>>) {
        let (text, role) = match word.kind {
            TokenKind::Quoted if inside(word.text).is_empty() => (word.text.into(), Role::Empty),
            TokenKind::Quoted => (clean(inside(word.text)), Role::Quoted),
            TokenKind::Bracketed => {
                let name = name(word.text);
                let role = self.vocabulary.variable(&name).map_or(Role::Undefined, Role::Variable);
                (name, role)
            }
            _ => {
                let text = fold(word.text);
                let may_be_epsilon =
                    || is_alone && (could_be_epsilon(&text) || self.pinned_epsilon == Some(&text));
                if self.style != Style::Quoted && !self.spells_epsilon(&text) && !may_be_epsilon() {
                    return self.cut_bare(word, &text, pieces);
                }
                let role = self.role(&text);
                (text, role)
            }
        };
        pieces.push(Piece { role, text, span: word.span });
    }

    fn cut_bare<'t>(&self, word: Token<'t>, text: &str, pieces: &mut Vec<Piece<'t>>) {
        let parts = match self.style {
            Style::Compact => compact_parts(text, self.vocabulary, &self.words).collect(),
            _ => spaced_parts(text, self.vocabulary),
        };
        for (part, span) in parts.iter().zip(spans(word, text, &parts)) {
            let written = &word.text[span.range()];
            let text =
                if written == *part { written.into() } else { Cow::Owned((*part).to_owned()) };
            pieces.push(Piece { role: self.role(part), text, span: span.shifted(word.span.start) });
        }
    }

    fn spells_epsilon(&self, text: &str) -> bool {
        EPSILON_SIGNS.contains(&text)
            || self.pinned_epsilon != Some("none") && is_epsilon_word(text)
    }

    fn role(&self, text: &str) -> Role {
        let quoted = self.style == Style::Quoted;
        let variable = if quoted {
            self.vocabulary.variable(text)
        } else {
            self.vocabulary.bare_variable(text)
        };
        let is_meant_as_variable = || match quoted {
            true => !(self.capitals_are_tokens && is_token(text)),
            false => self.capitals_are_variables && is_capital_name(text),
        };
        match variable {
            Some(variable) => Role::Variable(variable),
            None if self.vocabulary.is_declared_terminal(text) => Role::Terminal,
            None if self.spells_epsilon(text) => Role::Empty,
            None if is_meant_as_variable() => Role::Undefined,
            None => Role::Terminal,
        }
    }
}

/// Whether `name` is spelled as the tokens of a yacc file are.
pub fn is_token(name: &str) -> bool {
    name.starts_with(char::is_uppercase)
        && name.chars().all(|c| c.is_uppercase() || c.is_numeric() || c == '_')
}

/// Where each of `parts` of the folded `text` stands within `word` as it is written.
fn spans(word: Token, text: &str, parts: &[&str]) -> Vec<Span> {
    let mut characters = word.text.grapheme_indices(true);
    let mut end = 0;
    let span = |part: &&str| {
        let start = end;
        if word.text == text {
            end += part.len();
            return Span::new(start, end);
        }
        let mut folded = 0;
        while folded < part.len()
            && let Some((at, character)) = characters.next()
        {
            folded += fold(character).len();
            end = at + character.len();
        }
        Span::new(start, end)
    };
    parts.iter().map(span).collect()
}

/// Those of `id`, `num` and `int` whose letters occur nowhere else.
fn compact_words(draft: &Draft, vocabulary: &Vocabulary) -> Vec<&'static str> {
    let mut runs: FxHashSet<String> = vocabulary
        .declared_terminals()
        .filter(|text| is_one_character(text))
        .map(String::from)
        .collect();
    for word in draft
        .words
        .iter()
        .filter(|word| word.kind == TokenKind::Word && !is_sure_epsilon(word.text))
    {
        let text = fold(word.text);
        let is_letter = |part: &&str| {
            part.starts_with(char::is_lowercase)
                && is_one_character(part)
                && vocabulary.bare_variable(part).is_none()
        };
        let chunks = compact_parts(&text, vocabulary, &[]).chunk_by(is_letter);
        runs.extend(
            chunks
                .into_iter()
                .filter(|(letters, _)| *letters)
                .map(|(_, run)| run.collect::<String>()),
        );
    }
    let mut words = COMPACT_WORDS.iter().copied().filter(|word| runs.contains(*word)).collect_vec();
    let shares_letter = |word: &str, words: &[&str]| {
        runs.iter().any(|run| {
            !words.contains(&run.as_str()) && run.contains(|letter| word.contains(letter))
        })
    };
    while let Some(index) = words.iter().position(|word| shares_letter(word, &words)) {
        words.remove(index);
    }
    words
}
