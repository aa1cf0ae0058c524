//! Writes a string of terminals so that it is read back as those terminals, and as no others.
//!
//! Most strings are written as one would type them. But `New York` may be one terminal or two, and
//! `ε` a terminal or none at all. Such a string has each terminal in quotes: `'New York' 'is'`.

use itertools::Itertools;

use super::named;
use crate::cyk::tokens_of;
use crate::grammar::Terminal;
use crate::syntax::{Reading, TestString, could_be_epsilon};

const QUOTES: [char; 3] = ['\'', '"', '`'];
const EMPTY_STRINGS: [&str; 4] = ["ε", "\"\"", "''", "%empty"];

pub struct Speller<'a> {
    reading: &'a Reading,
    /// A quote that no terminal holds, if there is one.
    quote: char,
    /// Every terminal is ASCII with no space, so a typed string is cut where it was joined.
    is_plain: bool,
}

impl<'a> Speller<'a> {
    pub fn new(reading: &'a Reading) -> Self {
        let names = || reading.grammar.terminals().map(|terminal| reading.grammar.name(terminal));
        let is_free = |&quote: &char| names().all(|name| !name.contains(quote));
        let quote = QUOTES.into_iter().find(is_free).unwrap_or(QUOTES[0]);
        let is_plain = names().flat_map(str::bytes).all(|byte| byte.is_ascii_graphic());
        Self { reading, quote, is_plain }
    }

    pub fn spell(&self, string: &[Terminal]) -> String {
        if string.is_empty() {
            let is_empty = |text: &&str| self.reading.cut(text).tokens.is_empty();
            return EMPTY_STRINGS.into_iter().find(is_empty).unwrap_or_default().to_owned();
        }
        let typed = self.reading.show_string(string);
        if self.is_clear(&typed, string) {
            return typed;
        }
        let names = named::symbols(&self.reading.grammar, string);
        names.iter().map(|name| format!("{0}{name}{0}", self.quote)).join(" ")
    }

    /// Whether both a person and the reader take `typed` for `string`.
    fn is_clear(&self, typed: &str, string: &[Terminal]) -> bool {
        let may_be_empty =
            could_be_epsilon(typed) || self.reading.notation.epsilon.as_deref() == Some(typed);
        if self.is_plain && !may_be_empty {
            return true;
        }
        let misleads = matches!(typed, "ε" | "ϵ") || typed.trim() != typed;
        !misleads && self.reading.cut(typed).terminals == tokens_of(string)
    }
}

/// The string that `input` means, if it is just how a [`Speller`] quotes that string.
pub fn unquote(reading: &Reading, input: &str) -> Option<TestString> {
    let quote = input.chars().next().filter(|first| QUOTES.contains(first))?;
    let names = input.split(quote).skip(1).step_by(2);
    let string: Vec<Terminal> =
        names.clone().map(|name| reading.grammar.terminal(name)).collect::<Option<_>>()?;
    (Speller::new(reading).spell(&string) == input).then(|| TestString {
        tokens: names.map(str::to_owned).collect(),
        terminals: tokens_of(&string),
    })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::Convention;
    use crate::ide::Analysis;
    use crate::testing::all_strings;

    #[test]
    fn every_string_is_read_back() {
        for text in [
            "S -> 'New York' 'is' | 'New' 'York' 'x'",
            "S -> 'a b' | 'a' 'b+' | 'b c'",
            "S -> 'ε' | 'a' |",
            "S -> 'ε' | \"'\" | '\"' |",
            "S -> ' ' | 'a'",
            "S -> ' ' | 'ab' | 'a' 'b'",
            "# cfg: epsilon=eps\nS -> e p s | eps",
            "S -> \"'\" | '\"' | 'id'",
        ] {
            let analysis = Analysis::of_text(text, Convention::Sipser).unwrap();
            let speller = Speller::new(&analysis.reading);
            for string in all_strings(analysis.grammar(), 3) {
                let spelled = speller.spell(&string);
                assert_eq!(
                    analysis.cut(&spelled).terminals,
                    tokens_of(&string),
                    "{text}: {spelled}"
                );
            }
        }
    }

    #[test]
    fn needless_quotes_are_tokens_like_any_other() {
        let analysis = Analysis::of_text("S -> 'a' | 'ε'", Convention::Sipser).unwrap();
        assert_eq!(analysis.cut("'a'").tokens, ["'", "a", "'"]);
    }
}
