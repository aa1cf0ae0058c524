//! Writes a string of terminals so that it is read back as those terminals, and as no others.
//!
//! Most strings are written as one would type them. But `New York` may be one terminal or two, and
//! `ε` a terminal or none at all. Such a string has each terminal in quotes: `'New York' 'is'`.

use itertools::Itertools;

use crate::grammar::Terminal;
use crate::syntax::reading::Reading;
use crate::syntax::test_string::TestString;
use crate::syntax::text::could_be_epsilon;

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
            let is_empty = |text: &&str| self.reading.cut_as_typed(text).tokens.is_empty();
            return EMPTY_STRINGS.into_iter().find(is_empty).unwrap_or_default().to_owned();
        }
        let typed = self.reading.show_string(string);
        if self.is_clear(&typed, string) {
            return typed;
        }
        let names = string.iter().map(|&terminal| self.reading.grammar.name(terminal));
        names.map(|name| format!("{0}{name}{0}", self.quote)).join(" ")
    }

    /// The same for tokens by their text. If one is no terminal, they are simply joined.
    pub fn spell_names(&self, names: &[impl AsRef<str>]) -> String {
        let names = names.iter().map(AsRef::as_ref);
        let terminals = names.clone().map(|name| self.reading.grammar.terminal(name));
        match terminals.collect::<Option<Vec<_>>>() {
            Some(string) => self.spell(&string),
            None => self.reading.join(names),
        }
    }

    /// Whether both a person and the reader take `typed` for `string`.
    fn is_clear(&self, typed: &str, string: &[Terminal]) -> bool {
        let may_be_empty =
            could_be_epsilon(typed) || self.reading.notation.epsilon.as_deref() == Some(typed);
        if self.is_plain && !may_be_empty {
            return true;
        }
        let misleads = matches!(typed, "ε" | "ϵ") || typed.trim() != typed;
        !misleads && self.reading.cut_as_typed(typed).terminals == all_known(string)
    }
}

impl Reading {
    /// Cuts a test string into terminals. It may be one that an answer showed in quotes.
    pub fn cut(&self, input: &str) -> TestString {
        unquote(self, input).unwrap_or_else(|| self.cut_as_typed(input))
    }
}

/// The string that `input` means, if it is just how a [`Speller`] quotes that string.
fn unquote(reading: &Reading, input: &str) -> Option<TestString> {
    let quote = input.chars().next().filter(|first| QUOTES.contains(first))?;
    let names = input.split(quote).skip(1).step_by(2);
    let string: Vec<Terminal> =
        names.clone().map(|name| reading.grammar.terminal(name)).collect::<Option<_>>()?;
    (Speller::new(reading).spell(&string) == input).then(|| TestString {
        tokens: names.map(str::to_owned).collect(),
        terminals: all_known(&string),
    })
}

fn all_known(string: &[Terminal]) -> Vec<Option<Terminal>> {
    string.iter().copied().map(Some).collect()
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::syntax::Document;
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
            let reading = Document::new(text).read().unwrap();
            let speller = Speller::new(&reading);
            for string in all_strings(&reading.grammar, 3) {
                let spelled = speller.spell(&string);
                assert_eq!(
                    reading.cut(&spelled).terminals,
                    all_known(&string),
                    "{text}: {spelled}"
                );
            }
        }
    }

    #[test]
    fn needless_quotes_are_tokens_like_any_other() {
        let reading = Document::new("S -> 'a' | 'ε'").read().unwrap();
        assert_eq!(reading.cut("'a'").tokens, ["'", "a", "'"]);
    }
}
