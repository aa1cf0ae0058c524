//! The symbols that a file uses outside its comments, before its style is known.

use rustc_hash::FxHashSet;

use super::split::compact_parts;
use super::vocabulary::Vocabulary;
use crate::syntax::parse::SyntaxTree;
use crate::syntax::text::{is_long_word, is_sure_epsilon, is_wordlike, variable_name};

pub struct UsedSymbols {
    vocabulary: Vocabulary,
    words: FxHashSet<String>,
    runs_together: bool,
}

impl UsedSymbols {
    pub fn of(tree: &SyntaxTree) -> Self {
        let vocabulary = Vocabulary::of_heads(tree);
        let mut words: FxHashSet<String> =
            tree.words().map(|word| variable_name(word.text).into_owned()).collect();
        let runs_together = vocabulary.is_textbook && !words.iter().any(|word| is_long_word(word));
        if runs_together {
            words.extend(tree.words().flat_map(|word| word.text.chars()).map(String::from));
        }
        Self { vocabulary, words, runs_together }
    }

    /// Whether `word` is several symbols run together.
    pub fn is_run(&self, word: &str) -> bool {
        self.runs_together
            && compact_parts(&variable_name(word), &self.vocabulary, &[]).nth(1).is_some()
    }

    /// Whether `word` is a terminal of its own, and not a variable, ε or letters run together.
    pub fn is_one_terminal(&self, word: &str) -> bool {
        let name = variable_name(word);
        let is_run = self.runs_together && name.chars().all(char::is_alphanumeric);
        !is_run && self.vocabulary.variable(&name).is_none() && !is_sure_epsilon(&name)
    }

    pub fn is_variable(&self, word: &str) -> bool {
        self.vocabulary.variable(word).is_some()
    }

    pub fn has(&self, word: &str) -> bool {
        let word = variable_name(word);
        let is_known = |text: &str| {
            self.words.contains(text)
                || self.vocabulary.variable(text).is_some()
                || is_sure_epsilon(text)
        };
        let is_spelled =
            || !is_wordlike(&word) && compact_parts(&word, &self.vocabulary, &[]).all(is_known);
        is_known(&word) || self.runs_together && is_spelled()
    }
}
