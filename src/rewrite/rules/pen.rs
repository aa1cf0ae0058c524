//! Writes bodies for the file. Each symbol is spelled as the file first spells it.

use rustc_hash::FxHashMap;

use super::page::Page;
use crate::grammar::{Grammar, Symbol};
use crate::syntax::Style;

/// How far to depart from the file's hand. The next is tried only if the text would be misread.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Care {
    Natural,
    /// Spaces part all symbols, and ε is written out.
    Spaced,
    /// Punctuation is quoted as well.
    Quoted,
}

impl Care {
    pub const ALL: [Self; 3] = [Self::Natural, Self::Spaced, Self::Quoted];
}

/// How many characters after a variable are checked for spelling a longer one with it.
const FUSING_LENGTH: usize = 4;

pub struct Pen<'a> {
    page: &'a Page<'a>,
    /// The grammar after the step, in which the old symbols have their old ids.
    grammar: &'a Grammar,
    care: Care,
    spellings: FxHashMap<Symbol, &'a str>,
}

impl<'a> Pen<'a> {
    pub fn new(page: &'a Page<'a>, grammar: &'a Grammar, care: Care) -> Self {
        let uses = page.map.uses().iter().rev();
        let spellings = uses.map(|mention| (mention.symbol, page.slice(mention.span))).collect();
        Self { page, grammar, care, spellings }
    }

    pub fn symbol(&self, symbol: impl Into<Symbol>) -> String {
        let (symbol, notation) = (symbol.into(), self.page.notation);
        let name = self.grammar.name(symbol);
        let is_mark = symbol.terminal().is_some() && !name.contains(char::is_alphanumeric);
        match self.spellings.get(&symbol) {
            _ if is_mark && self.care == Care::Quoted => notation.quote(name),
            Some(&spelling) => spelling.to_owned(),
            None => notation.symbol(self.grammar, symbol),
        }
    }

    pub fn body(&self, body: &[Symbol]) -> String {
        let notation = self.page.notation;
        if body.is_empty() {
            let is_hidden = notation.empty_body().is_empty() && self.care > Care::Natural;
            let sign = if notation.style == Style::Quoted { "''" } else { "ε" };
            return if is_hidden { sign } else { notation.empty_body() }.to_owned();
        }
        let written: Vec<String> = body.iter().map(|&symbol| self.symbol(symbol)).collect();
        let mut text = String::new();
        for (index, spelling) in written.iter().enumerate() {
            text += spelling;
            text += match &written[index + 1..] {
                [] => "",
                _ if !notation.hand.gap.is_empty() => notation.hand.gap,
                rest if self.care > Care::Natural || self.fuses(spelling, rest) => " ",
                _ => "",
            };
        }
        text
    }

    /// Whether `spelling` and the start of `rest` would be read as one name, as `A` and `1` are
    /// where `A1` is a variable.
    fn fuses(&self, spelling: &str, rest: &[String]) -> bool {
        let mut name = spelling.to_owned();
        rest.iter().flat_map(|next| next.chars()).take(FUSING_LENGTH).any(|next| {
            name.push(next);
            self.grammar.variable(&name).is_some()
        })
    }
}
