//! One version of one document, with what has been worked out about it so far.

use std::str::FromStr;
use std::sync::{Arc, OnceLock};

use super::loader::Loader;
use super::memo::Memo;
use super::weights::FileWeights;
use crate::budget::{Budget, Stop};
use crate::cnf::{Choices, Convention, Direction};
use crate::cyk::{self, Parser, ParserWeights};
use crate::description::{Description, DescriptionError};
use crate::grammar::{Grammar, Rule, Symbol, Variable, VariableSet};
use crate::syntax::{Document, Key, NoGrammar, Reading, Span, Token};
use crate::weights::Weights;

/// An immutable snapshot that every feature reads from.
pub struct Analysis {
    pub document: Document,
    pub reading: Reading,
    /// The file's own setting, or else the one that was given.
    pub convention: Convention,
    /// The file's `stages=` and `split=`.
    pub choices: Choices,
    /// The values of `cnf=` and `stages=` that mean nothing, each with its message.
    pub wrong_settings: Vec<(Span, String)>,
    /// The file's `language=`, or the spot where it cannot be read. That hinders nothing else.
    pub description: Option<Result<Description, (Span, String)>>,
    pub(crate) memo: Arc<Memo>,
    weights: OnceLock<Option<FileWeights>>,
    parser_weights: OnceLock<ParserWeights>,
}

/// One place where a symbol is written.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Occurrence {
    pub span: Span,
    pub is_head: bool,
}

/// What one version of a document passes on to the next.
pub struct PreviousVersion(Arc<Grammar>, Arc<Memo>);

const SHOWN_SYMBOLS: usize = 48;

impl Analysis {
    pub fn new(document: Document, convention: Convention) -> Result<Self, NoGrammar> {
        let reading = document.read()?;
        let mut wrong_settings = Vec::new();
        let convention = parsed(&reading, Key::Cnf, &mut wrong_settings).unwrap_or(convention);
        let choices = Choices {
            stages: parsed(&reading, Key::Stages, &mut wrong_settings),
            split: reading.settings.value(Key::Split).and_then(Direction::named),
        };
        let (description, memo) = (described(&document, &reading), Arc::default());
        Ok(Self {
            document,
            reading,
            convention,
            choices,
            wrong_settings,
            description,
            memo,
            weights: OnceLock::new(),
            parser_weights: OnceLock::new(),
        })
    }

    /// The file that another one calls `name`, to compare with. An error is a clause for the user.
    pub fn of_other_file(name: &str, loader: &dyn Loader) -> Result<Self, String> {
        let other = Self::of_text(&loader.load(name)?, Convention::default());
        let other = other.map_err(|cause| cause.to_string())?;
        if other.reading.is_broken() { Err("it has a syntax error".into()) } else { Ok(other) }
    }

    pub fn of_text(text: &str, convention: Convention) -> Result<Self, NoGrammar> {
        Self::new(Document::new(text), convention)
    }

    /// Takes over what is known of an earlier version, if that had the same grammar, and leaves what
    /// is known of this one in its place.
    pub fn inherit(&mut self, previous: &mut Option<PreviousVersion>) {
        match previous {
            Some(PreviousVersion(grammar, memo)) if *grammar == self.reading.grammar => {
                (self.reading.grammar, self.memo) = (grammar.clone(), memo.clone());
            }
            _ => *previous = Some(PreviousVersion(self.reading.grammar.clone(), self.memo.clone())),
        }
    }

    pub fn grammar(&self) -> &Grammar {
        &self.reading.grammar
    }

    /// The tokens of a line of the text.
    pub fn tokens(&self, line: usize) -> impl DoubleEndedIterator<Item = Token<'_>> + Clone {
        self.reading.tokens(line)
    }

    /// Where to say things about the whole language: on the start's head, or where it is named.
    pub fn start_span(&self) -> Span {
        let map = &self.reading.map;
        map.head_of(self.grammar().start()).or(map.starts.last().copied()).unwrap_or_default()
    }

    /// Each use of a variable that has no rule, not even on a broken line.
    pub fn undefined_uses(&self) -> impl Iterator<Item = (Variable, Span)> {
        let (grammar, map) = (self.grammar(), &self.reading.map);
        let being_typed: VariableSet = map.broken_heads.iter().copied().collect();
        let is_undefined =
            |&variable: &Variable| !grammar.has_rules(variable) && !being_typed.contains(variable);
        let undefined: VariableSet = grammar.variables().filter(is_undefined).collect();
        let starts = map.starts.iter().map(|&span| (grammar.start(), span));
        let uses = map.uses().iter().filter_map(|used| Some((used.symbol.variable()?, used.span)));
        starts.chain(uses).filter(move |&(variable, _)| undefined.contains(variable))
    }

    /// Each place where `symbol` stands, in the order of the text.
    pub fn occurrences(&self, symbol: Symbol) -> Vec<Occurrence> {
        let map = &self.reading.map;
        let heads = symbol.variable().into_iter().flat_map(|variable| map.statements_of(variable));
        let uses = map.uses().iter().chain(&map.others).filter(|mention| mention.symbol == symbol);
        let mut all: Vec<Occurrence> = heads
            .map(|statement| Occurrence { span: statement.head_span, is_head: true })
            .collect();
        all.extend(uses.map(|mention| Occurrence { span: mention.span, is_head: false }));
        all.sort();
        all
    }

    /// A symbol as the file writes it, for a message.
    pub fn show_symbol(&self, symbol: impl Into<Symbol>) -> String {
        self.show(&[symbol.into()])
    }

    /// A sentential form for a message, cut short if it is long.
    pub fn show(&self, symbols: &[Symbol]) -> String {
        let (first, more) = beginning(symbols);
        self.reading.show(first) + more
    }

    /// A rule for a message, such as `S → aSb`, cut short if it is long.
    pub fn show_rule(&self, rule: Rule) -> String {
        let (body, more) = beginning(rule.body);
        self.reading.show_rule(Rule { body, ..rule }) + more
    }

    pub fn parser(&self) -> &Parser {
        self.memo.parser.get_or_init(|| Parser::new(self.grammar()))
    }

    /// `None` if the file has none that can be used.
    pub fn weights(&self) -> Option<&FileWeights> {
        self.weights.get_or_init(|| FileWeights::read(&self.document, &self.reading)).as_ref()
    }

    pub fn rule_weights(&self) -> Option<&Weights> {
        self.weights().map(|weights| &weights.rules)
    }

    pub fn parser_weights(&self) -> Option<&ParserWeights> {
        let weights = self.rule_weights()?;
        Some(self.parser_weights.get_or_init(|| ParserWeights::new(weights.clone())))
    }

    /// Whether the grammar derives `tokens`. The answer is remembered.
    pub fn accepts(&self, tokens: &[cyk::InputToken], budget: &Budget) -> Result<bool, Stop> {
        if let Some(known) = self.memo.verdicts.recall(tokens) {
            return Ok(known);
        }
        let accepted = self.parser().accepts(tokens, budget)?;
        self.memo.verdicts.remember(tokens.to_vec(), accepted);
        Ok(accepted)
    }
}

/// The value of a setting, unless it is absent or goes to `wrong`.
fn parsed<T: FromStr<Err: ToString>>(
    reading: &Reading,
    key: Key,
    wrong: &mut Vec<(Span, String)>,
) -> Option<T> {
    let setting = reading.settings.get(key)?;
    setting
        .value
        .parse()
        .map_err(|error: T::Err| wrong.push((setting.span, error.to_string())))
        .ok()
}

fn described(
    document: &Document,
    reading: &Reading,
) -> Option<Result<Description, (Span, String)>> {
    let setting = reading.settings.get(Key::Language)?;
    Some(setting.value.parse().map_err(|DescriptionError { span, message }| {
        let span = match document.slice(setting.span).find(&setting.value) {
            Some(quote) => Span::new(span.start, span.end).shifted(setting.span.start + quote),
            // A wrapper has respelled it.
            None => setting.span,
        };
        (span, message)
    }))
}

/// The symbols to show, and what to put after them.
fn beginning(symbols: &[Symbol]) -> (&[Symbol], &'static str) {
    if symbols.len() > SHOWN_SYMBOLS { (&symbols[..SHOWN_SYMBOLS], " …") } else { (symbols, "") }
}
