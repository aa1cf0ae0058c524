//! Languages by brute force, straight from the definition.

use std::collections::BTreeSet;

use itertools::iproduct;

use crate::grammar::{Grammar, Symbol, Terminal};

pub type Strings = BTreeSet<Vec<Terminal>>;

/// The strings of each variable up to `max_length`: apply every rule until nothing is new.
pub fn strings_by_variable(grammar: &Grammar, max_length: usize) -> Vec<Strings> {
    let mut known = vec![Strings::new(); grammar.variables().len()];
    loop {
        let before = known.clone();
        for rule in grammar.rules() {
            let mut strings = Strings::from([vec![]]);
            for &symbol in rule.body {
                let parts = match symbol {
                    Symbol::Terminal(terminal) => &Strings::from([vec![terminal]]),
                    Symbol::Variable(variable) => &known[variable.index()],
                };
                strings = iproduct!(&strings, parts)
                    .filter(|(left, right)| left.len() + right.len() <= max_length)
                    .map(|(left, right)| [&left[..], right].concat())
                    .collect();
            }
            known[rule.head.index()].extend(strings);
        }
        if known == before {
            return known;
        }
    }
}

/// The strings of the language up to `max_length`.
pub fn strings(grammar: &Grammar, max_length: usize) -> Strings {
    strings_by_variable(grammar, max_length).swap_remove(grammar.start().index())
}

/// [`strings`] by the terminals' names, so that two grammars can be compared.
pub fn language(grammar: &Grammar, max_length: usize) -> BTreeSet<Vec<String>> {
    let spell =
        |string: Vec<Terminal>| string.into_iter().map(|t| grammar.name(t).to_owned()).collect();
    strings(grammar, max_length).into_iter().map(spell).collect()
}
