//! A grammar for NLTK's `CFG.fromstring`, or with weights for `PCFG.fromstring`.

use itertools::Itertools;
use unicode_normalization::char::is_combining_mark;

use super::names::{ToolFile, ToolNames, with_only};
use crate::grammar::{Grammar, Rule, Symbol};
use crate::weights::Weights;

/// NLTK refuses a head whose probabilities are further from 1 than 0.01.
const TOLERANCE: f64 = 0.005;

pub fn write(grammar: &Grammar, weights: Option<&Weights>) -> ToolFile {
    let mut names = ToolNames::default();
    names.add_mended(grammar, grammar.variables(), variable);
    names.add_mended(grammar, grammar.terminals(), terminal);
    let symbol = |&symbol: &Symbol| match (symbol, names.get(symbol)) {
        (Symbol::Variable(_), name) => name.to_owned(),
        (_, text) if text.contains('\'') => format!("\"{text}\""),
        (_, text) => format!("'{text}'"),
    };
    let (mut rules, mut is_scaled) = (String::new(), false);
    for head in grammar.heads() {
        let weight = |rule: Rule| weights.map(|weights| weights[rule.id]);
        let sum = weights.map_or(1.0, |weights| weights.sum(grammar, head));
        let is_over_one = grammar.rules_of(head).filter_map(weight).any(|weight| weight > 1.0);
        let needs_scaling = (sum - 1.0).abs() > TOLERANCE || is_over_one;
        is_scaled |= needs_scaling;
        let body = |rule: Rule| {
            let weight =
                weight(rule).map(|it| format!("[{}]", if needs_scaling { it / sum } else { it }));
            rule.body.iter().map(symbol).chain(weight).join(" ")
        };
        let bodies = grammar.rules_of(head).map(body).join(" | ");
        rules.extend([format!("{} -> {bodies}", names.get(head)).trim_end(), "\n"]);
    }
    let mut text = names.comments("#");
    if is_scaled {
        text += "# Where the weights of a head did not sum to 1, each is divided by their sum.\n";
    }
    if !grammar.has_rules(grammar.start()) {
        text += &format!("%start {}\n", names.get(grammar.start()));
    }
    ToolFile { text: text + &rules, renamed: names.renamed }
}

/// NLTK's pattern is `[\w/][\w/^<>-]*`.
fn variable(name: &str) -> String {
    // Rust takes these for letters, and Python does not.
    let is_sign = |c: char| is_combining_mark(c) || matches!(c, 'Ⓐ'..='ⓩ' | '\u{10000}'..);
    let is_letter = |c: char| c.is_alphabetic() && !is_sign(c);
    let name = with_only(name, |c| is_letter(c) || c.is_ascii_digit() || "_/^<>-".contains(c));
    if name.starts_with(['^', '<', '>', '-']) { format!("_{name}") } else { name }
}

/// NLTK has no escapes, so a terminal cannot hold both quotes, or a line end.
fn terminal(text: &str) -> String {
    let text = text.replace(['\n', '\r'], "␤");
    if text.contains('\'') { text.replace('"', "”") } else { text }
}
