//! Names for new variables that look like the file's own and are legal in it, and in NLTK.

use std::cell::OnceCell;

use itertools::Itertools;
use rustc_hash::FxHashSet;
use unicode_normalization::char::is_combining_mark;

use super::book_names::{BookNames, in_capitals};
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::{self, NamedSymbol, Purpose, Rewriter};
use crate::syntax::{ListKind, Mention, Style, is_textbook_name};

/// How many heads are looked at for their style, and how much of a terminal goes into a name.
const SAMPLED_HEADS: usize = 200;
const LABEL_LENGTH: usize = 24;

/// The marks that can be the subscript of a textbook name, as in `V_+`.
const SUBSCRIPT_MARKS: &str = "+-*/()[]=^&!?$@~%";

const MARK_NAMES: &str = "+plus -minus *star /slash \\backslash (lparen )rparen [lbracket \
    ]rbracket {lbrace }rbrace <lt >gt =eq ,comma .dot ;semicolon :colon !bang ?question 'quote \
    \"dquote `backquote #hash $dollar %percent &amp |bar ^caret ~tilde @at _underscore";

pub struct Naming<'a> {
    analysis: &'a Analysis,
    book: BookNames,
    /// Variables are capitals with a suffix, and terminals are bare.
    is_textbook: bool,
    is_lower_case: bool,
    uses_primes: bool,
    /// What stands before a number, and before a word, within a name.
    before_number: &'static str,
    before_word: &'static str,
    taken: OnceCell<FxHashSet<String>>,
}

impl<'a> Naming<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let (grammar, notation) = (analysis.grammar(), &analysis.reading.notation);
        let heads = grammar.variables().filter(|&head| grammar.has_rules(head)).take(SAMPLED_HEADS);
        let heads = heads.map(|head| grammar.name(head)).collect_vec();
        let any_holds = |mark: char| heads.iter().any(|head| head.contains(mark));
        let is_capital =
            |head: &&str| head.starts_with(char::is_uppercase) && is_textbook_name(head);
        let is_bare = notation.style != Style::Quoted && !notation.habits.brackets;
        let is_textbook =
            is_bare && (notation.style == Style::Compact || heads.iter().all(is_capital));
        let before_word = if !is_textbook && any_holds('-') && !any_holds('_') { "-" } else { "_" };
        let book = BookNames::of(analysis.convention);
        let numbers_follow_letters = !notation.habits.gap.is_empty()
            && !any_holds('_')
            && heads.iter().any(|head| head.ends_with(|c: char| c.is_ascii_digit()));
        Self {
            analysis,
            book,
            is_textbook,
            is_lower_case: !is_textbook
                && heads.iter().all(|head| head.starts_with(char::is_lowercase)),
            uses_primes: (is_textbook || any_holds('\'')) && grammar.terminal("'").is_none(),
            before_number: if numbers_follow_letters || !book.has_subscripts {
                ""
            } else {
                before_word
            },
            before_word,
            taken: OnceCell::new(),
        }
    }

    /// Makes the steps for the file, as its convention and its settings say.
    pub fn rewriter<'r>(&'r self, budget: &'r Budget) -> Rewriter<'r> {
        let analysis = self.analysis;
        Rewriter::new(analysis.grammar(), analysis.convention, self, budget)
            .weighted(analysis.rule_weights())
            .following(&analysis.choices)
    }

    fn numbered(&self, stem: &str, number: usize) -> String {
        format!("{stem}{}{number}", self.before_number)
    }

    /// `name` without a number or a prime at its end.
    fn stem<'n>(&self, name: &'n str) -> &'n str {
        let stem = match self.is_textbook && is_textbook_name(name) {
            true => &name[..name.ceil_char_boundary(1)],
            false => name.trim_end_matches(|c: char| c.is_ascii_digit() || "_-'".contains(c)),
        };
        if stem.is_empty() { name } else { stem }
    }

    /// What stands for `terminal` in the name of its stand-in.
    fn label(&self, terminal: &str) -> String {
        let notation = &self.analysis.reading.notation;
        let is_subscript = terminal.len() == 1 && SUBSCRIPT_MARKS.contains(terminal);
        if self.is_textbook && is_subscript && notation.habits.arrow != terminal {
            return terminal.to_owned();
        }
        // Python, and so NLTK, takes no combining mark for a letter, and no `²` for a digit.
        let is_letter = |&c: &char| {
            (c.is_alphabetic() || c.is_ascii_digit()) && !is_combining_mark(c) && c <= '\u{FFFF}'
        };
        let letters: String = terminal.chars().filter(is_letter).take(LABEL_LENGTH).collect();
        let name_of = |mark| MARK_NAMES.split(' ').find_map(|entry| entry.strip_prefix(mark));
        match letters.is_empty() {
            true => terminal.chars().take(3).filter_map(name_of).join(self.before_word),
            false => letters,
        }
    }

    /// One of the book's letters, in the case of the file's heads.
    fn letter(&self, letter: &str) -> String {
        if self.is_lower_case { letter.to_lowercase() } else { letter.to_owned() }
    }

    fn stand_in(&self, terminal: &str, attempt: usize) -> String {
        let fits = |name: &String| {
            let is_epsilon = self.analysis.reading.notation.epsilon.as_ref() == Some(name);
            let is_wanted = self.book.prefers_capitals && !self.is_lower_case;
            is_wanted && !is_epsilon && (name.len() == 1 || !self.is_textbook)
        };
        let attempt = match in_capitals(terminal).filter(fits) {
            Some(capitals) if attempt == 0 => return capitals,
            Some(_) => attempt - 1,
            None => attempt,
        };
        let label = self.label(terminal);
        let number = (attempt > 0 || label.is_empty()).then(|| (attempt + 1).to_string());
        let letter = self.letter(self.book.stand_in);
        format!("{letter}{}{label}{}", self.before_word, number.unwrap_or_default())
    }

    /// What is no symbol of the grammar and yet cannot be a name: a terminal that is only declared,
    /// and text such as the `X_10` of `X_1` before `0`, which a new head would swallow.
    fn taken(&self) -> FxHashSet<String> {
        let (reading, grammar) = (&self.analysis.reading, self.analysis.grammar());
        let lists = reading.map.lists.iter().filter(|list| list.kind == ListKind::Terminals);
        let mut taken: FxHashSet<String> =
            lists.flat_map(|list| &list.items).map(|(name, _)| name.clone()).collect();
        if reading.notation.style == Style::Compact {
            let uses = reading.map.uses();
            let touch = |(left, right): &(&Mention, &Mention)| left.span.end == right.span.start;
            for index in uses.iter().positions(|mention| mention.symbol.variable().is_some()) {
                let mut run = grammar.name(uses[index].symbol).to_owned();
                for (_, next) in uses[index..].iter().tuple_windows().take(3).take_while(touch) {
                    run += grammar.name(next.symbol);
                    taken.insert(run.clone());
                }
            }
        }
        taken
    }
}

impl cnf::StepNotation for Naming<'_> {
    fn name(&self, purpose: Purpose, attempt: usize) -> Option<String> {
        let name = match purpose {
            Purpose::Start(_) if self.is_textbook => self.numbered("S", attempt),
            Purpose::Start(old) => self.numbered(self.stem(old), attempt),
            Purpose::Part => self.numbered(&self.letter(self.book.part), attempt + 1),
            Purpose::Terminal(text) => self.stand_in(text, attempt),
            Purpose::Corner(top, corner) => {
                let [top, corner] = [top, corner].map(|name| name.trim_end_matches('\''));
                let number = (attempt > 0).then(|| (attempt + 1).to_string());
                format!("{top}{}{corner}{}", self.before_word, number.unwrap_or_default())
            }
            Purpose::Rest(head) if self.uses_primes && attempt < 3 => {
                format!("{head}{}", "'".repeat(attempt + 1))
            }
            Purpose::Rest(head) if self.is_textbook => self.numbered(self.stem(head), attempt + 1),
            Purpose::Rest(head) if attempt == 0 => format!("{head}{}rest", self.before_word),
            Purpose::Rest(head) => {
                self.numbered(&format!("{head}{}rest", self.before_word), attempt + 1)
            }
        };
        (!self.taken.get_or_init(|| self.taken()).contains(&name)).then_some(name)
    }

    fn is_name_for(&self, purpose: Purpose, name: &str) -> bool {
        match purpose {
            Purpose::Terminal(text) => (0..4).any(|attempt| self.stand_in(text, attempt) == name),
            _ => name.strip_prefix(&self.letter(self.book.part)).is_some_and(|number| {
                number.trim_start_matches(['_', '-']).parse::<usize>().is_ok()
            }),
        }
    }

    fn body(&self, body: &[NamedSymbol]) -> String {
        let notation = &self.analysis.reading.notation;
        let spell = |word: &NamedSymbol| match word {
            NamedSymbol::Variable(name) => notation.variable(name),
            NamedSymbol::Terminal(text) => notation.terminal(text),
        };
        let written = body.iter().map(spell).collect_vec();
        let is_one_letter = |text: &String| text.trim_end_matches('\'').chars().count() == 1;
        let fuse = |(left, right): (&String, &String)| {
            self.analysis.grammar().variable(&format!("{left}{right}")).is_some()
        };
        let is_tight = notation.habits.gap.is_empty()
            && written.iter().all(is_one_letter)
            && !written.iter().tuple_windows().any(fuse);
        if written.is_empty() {
            "ε".to_owned()
        } else {
            written.join(if is_tight { "" } else { " " })
        }
    }
}
