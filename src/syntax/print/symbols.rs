//! Writes symbols and rules as a file would.
//!
//! Whether a piece of text reads back as meant depends on the whole file, so whoever edits one must
//! read the result.

use itertools::Itertools;

use crate::grammar::{Grammar, Rule, Symbol};
use crate::syntax::infer::Style;
use crate::syntax::lower::Notation;
use crate::syntax::text::{is_blank, is_clear, is_textbook_name, is_yacc_token};

impl Notation {
    pub fn variable(&self, name: &str) -> String {
        match self.habits.brackets
            || name.contains(is_blank)
            || self.style == Style::Compact && self.needs_brackets(name)
        {
            true => self.bracket(name),
            false => name.to_owned(),
        }
    }

    /// `name` in the file's angle brackets.
    pub fn bracket(&self, name: &str) -> String {
        let (open, close) = self.habits.angles;
        format!("{open}{name}{close}")
    }

    fn needs_brackets(&self, name: &str) -> bool {
        self.habits.gap.is_empty()
            && !is_textbook_name(name)
            && name.chars().all(char::is_alphabetic)
    }

    pub fn terminal(&self, text: &str) -> String {
        let is_token = self.capitals_are_tokens && is_yacc_token(text);
        match self.style == Style::Quoted && !is_token || text.contains(is_blank) {
            true => self.quote(text),
            false => text.to_owned(),
        }
    }

    /// `text` in the file's quotes, or in others if it holds one of those.
    pub fn quote(&self, text: &str) -> String {
        let pairs = [self.habits.quotes, ('\'', '\''), ('"', '"'), ('“', '”')];
        let fits = |&(open, close): &(char, char)| !text.contains([open, close]);
        let (open, close) = pairs.into_iter().find(fits).unwrap_or(self.habits.quotes);
        format!("{open}{text}{close}")
    }

    pub fn symbol(&self, grammar: &Grammar, symbol: Symbol) -> String {
        match symbol {
            Symbol::Variable(_) => self.variable(grammar.name(symbol)),
            Symbol::Terminal(_) => self.terminal(grammar.name(symbol)),
        }
    }

    /// How to write an ε-rule in this file. NLTK knows only the empty alternative.
    pub fn empty_body(&self) -> &str {
        self.epsilon.as_deref().unwrap_or(if self.style == Style::Quoted { "" } else { "ε" })
    }

    /// A body for a person to read: ε if empty, and spaced where symbols that are run together
    /// could be taken for one.
    pub fn show(&self, grammar: &Grammar, symbols: &[Symbol]) -> String {
        let written = symbols.iter().map(|&symbol| self.symbol(grammar, symbol)).collect_vec();
        let fuse = symbols.iter().zip(&written).tuple_windows().any(|((left, name), (_, next))| {
            left.variable().is_some() && grammar.variable(&format!("{name}{next}")).is_some()
        });
        let gap =
            if self.habits.gap.is_empty() && !fuse && written.iter().all(|text| is_clear(text)) {
                ""
            } else {
                " "
            };
        if written.is_empty() { "ε".to_owned() } else { written.join(gap) }
    }

    /// A rule for a person to read, such as `S → aSb`.
    pub fn show_rule(&self, grammar: &Grammar, rule: Rule) -> String {
        format!("{} → {}", self.variable(grammar.name(rule.head)), self.show(grammar, rule.body))
    }
}
