//! Shows the strings and sentential forms of a file to a person.

use itertools::Itertools;

use crate::grammar::{Rule, Symbol, Terminal};
use crate::syntax::reading::Reading;
use crate::syntax::text::is_clear;

impl Reading {
    /// Tokens as one would type them: run together where every terminal is one character.
    pub fn join<'a>(&self, tokens: impl IntoIterator<Item = &'a str>) -> String {
        tokens.into_iter().join(if self.terminal_index().all_single { "" } else { " " })
    }

    /// A string of terminals as one would type it, and `ε` for the empty one.
    pub fn show_string(&self, string: &[Terminal]) -> String {
        match string {
            [] => "ε".to_owned(),
            _ => self.join(string.iter().map(|&terminal| self.grammar.name(terminal))),
        }
    }

    /// A sentential form for a person to read. All forms of one grammar are spaced alike.
    pub fn show(&self, symbols: &[Symbol]) -> String {
        match self.has_long_symbols() && !symbols.is_empty() {
            true => {
                symbols.iter().map(|&symbol| self.notation.symbol(&self.grammar, symbol)).join(" ")
            }
            false => self.notation.show(&self.grammar, symbols),
        }
    }

    /// A rule for a person to read, such as `S → aSb`.
    pub fn show_rule(&self, rule: Rule) -> String {
        self.notation.show_rule(&self.grammar, rule)
    }

    fn has_long_symbols(&self) -> bool {
        let is_long = |variable| !is_clear(&self.notation.variable(self.grammar.name(variable)));
        *self.has_long_symbols.get_or_init(|| {
            !self.terminal_index().all_single || self.grammar.variables().any(is_long)
        })
    }
}
