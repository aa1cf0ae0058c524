//! What the bare words of a file say about its style.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::lexicon::Style;
use super::tally::Tally;
use super::vocabulary::Vocabulary;
use super::word_kind::WordKind::{self, Fused, Neutral, Punctuated, Word};
use super::word_kind::{Classifier, is_bare, is_run};
use crate::syntax::parse::{StatementSyntax, SyntaxTree};
use crate::syntax::scan::{Key, Settings, Token};
use crate::syntax::text::{
    EBNF_MARKS, could_be_epsilon, fold, is_all_capitals, is_sure_epsilon, is_textbook_name,
    variable_name,
};

#[derive(Default)]
pub struct WordVotes<'t> {
    total: Tally,
    /// The first statements, each with its own votes.
    statements: Vec<(StatementSyntax<'t>, Tally)>,
    /// The first word of each kind.
    firsts: [Option<Token<'t>>; 5],
    /// For the first two statements that have one, a word that is an unlikely terminal.
    runs: Vec<(StatementSyntax<'t>, Token<'t>)>,
    /// Most heads are textbook names.
    textbook: bool,
    /// All are.
    all_letters: bool,
    /// How many words run variables together with small letters.
    mixed: usize,
    /// Bare words that could hardly be meant as variables.
    bare_terminals: FxHashSet<&'t str>,
    /// A word that holds a variable's name, though it reads as a word.
    hides_variable: Option<Token<'t>>,
}

/// How many statements are tried as the one that tips the vote. A larger file has clearer votes.
const MOST_TIPPING: usize = 200;

impl<'t> WordVotes<'t> {
    pub fn count(tree: &'t SyntaxTree, vocabulary: &Vocabulary, settings: &Settings) -> Self {
        let classifier = Classifier::new(tree, vocabulary);
        let capitalised = vocabulary.names().all(|name| !name.starts_with(char::is_lowercase));
        let all_letters = vocabulary.names().all(is_textbook_name);
        let mut votes = Self { textbook: vocabulary.is_textbook, all_letters, ..Self::default() };
        let is_decided = |text: &str, is_alone: bool| {
            let may_be_epsilon =
                || could_be_epsilon(text) || settings.value(Key::Epsilon) == Some(text);
            vocabulary.bare_variable(text).is_some()
                || is_sure_epsilon(text)
                || is_alone && may_be_epsilon()
        };
        for statement in tree.statements() {
            let mut tally = Tally::default();
            for body in statement.alternatives().map(|alternative| alternative.words()) {
                let in_phrase =
                    body.clone().tuple_windows().any(|(one, next)| one.span.end < next.span.start);
                tally.phrases += usize::from(in_phrase);
                for word in body.clone().filter(is_bare) {
                    let text = fold(word.text);
                    if is_decided(&text, body.len() == 1) {
                        continue;
                    }
                    if capitalised
                        && !text.starts_with(char::is_uppercase)
                        && !text.contains(EBNF_MARKS)
                    {
                        votes.bare_terminals.insert(word.text);
                    }
                    if let Some((kind, holds_variable)) = classifier.kind(&text, in_phrase) {
                        tally.add(kind, &text);
                        votes.note(word, kind, holds_variable);
                        if kind != Punctuated
                            && votes.lacks_run_of(statement)
                            && is_run(&text, holds_variable, vocabulary)
                        {
                            votes.runs.push((statement, word));
                        }
                    }
                }
            }
            votes.add(statement, tally);
        }
        votes
    }

    fn note(&mut self, word: Token<'t>, kind: WordKind, holds_variable: bool) {
        self.firsts[kind as usize].get_or_insert(word);
        self.mixed += usize::from(kind == Fused && !is_all_capitals(word.text));
        if holds_variable && kind != Punctuated {
            self.hides_variable.get_or_insert(word);
        }
    }

    fn lacks_run_of(&self, statement: StatementSyntax) -> bool {
        match self.runs[..] {
            [] => true,
            [(first, _)] => first.span() != statement.span(),
            _ => false,
        }
    }

    fn add(&mut self, statement: StatementSyntax<'t>, tally: Tally) {
        self.total = self.total.plus(&tally);
        if self.statements.len() < MOST_TIPPING {
            self.statements.push((statement, tally));
        }
    }

    /// The style of the bare words, and a word that the other style could read better.
    pub fn unquoted_style(&self, vocabulary: &Vocabulary) -> (Style, Option<Token<'t>>) {
        if self.total.is_all_spelled() {
            let could_be_word =
                |word: &Token| !self.textbook && word.text.chars().all(char::is_alphabetic);
            (Style::Compact, self.hides_variable.filter(could_be_word))
        } else if self.textbook && self.total.favours_compact(self.all_letters) {
            (Style::Compact, self.total.against_compact().and_then(|kind| self.first(kind)))
        } else {
            (Style::Spaced, self.against_spaced().or_else(|| self.outvoted_by_one(vocabulary)))
        }
    }

    /// Whether the bare words show that the few quoted ones are the exception.
    pub fn outweigh_quotes(&self, style: Style, quoted: usize) -> bool {
        style == Style::Compact && self.mixed >= quoted || self.bare_terminals.len() > 2 * quoted
    }

    fn against_spaced(&self) -> Option<Token<'t>> {
        let could_be_letters = self.all_letters && self.first(Word).is_none();
        self.first(Fused)
            .or(self.hides_variable.filter(|_| self.total.phrases == 0))
            .or(self.first(Neutral).filter(|_| could_be_letters))
    }

    /// A word that would be split, were it not for one other statement.
    fn outvoted_by_one(&self, vocabulary: &Vocabulary) -> Option<Token<'t>> {
        let long_names = vocabulary.names().filter(|name| !is_textbook_name(name)).count();
        self.statements.iter().find_map(|&(statement, own)| {
            let (_, word) = self.runs.iter().find(|(other, _)| other.span() != statement.span())?;
            let rest = self.total.minus(&own);
            let is_long = usize::from(!is_textbook_name(&variable_name(statement.head().text)));
            let is_textbook = self.textbook || !vocabulary.all_bracketed && long_names == is_long;
            let is_compact = rest.favours_compact(long_names == is_long) || rest.is_all_spelled();
            (is_textbook && is_compact).then_some(*word)
        })
    }

    fn first(&self, kind: WordKind) -> Option<Token<'t>> {
        self.firsts[kind as usize]
    }
}
