//! What the unit tests share: small grammars, seeded random ones, and a slow, obvious oracle.

mod corpus;
mod coverage;
pub mod oracle;
pub mod weighted;

use itertools::Itertools;

pub use corpus::corpus;
pub use coverage::Coverage;

use crate::analysis::Analysis;
use crate::cnf::Convention;
use crate::grammar::{Builder, Grammar, Symbol, Terminal};

/// A grammar from lines such as `S -> a S b | `, without the real reader. Symbols are separated by
/// spaces, a variable starts with a capital, and the first head is the start.
pub fn grammar(text: &str) -> Grammar {
    let mut builder = Builder::default();
    let mut start = None;
    for (head, bodies) in text.lines().filter_map(|line| line.split_once("->")) {
        let head = builder.variable(head.trim());
        start.get_or_insert(head);
        for body in bodies.split('|') {
            let symbol = |word: &str| match word.starts_with(char::is_uppercase) {
                true => Symbol::from(builder.variable(word)),
                false => Symbol::from(builder.terminal(word)),
            };
            let body: Vec<Symbol> = body.split_whitespace().map(symbol).collect();
            builder.rule(head, &body);
        }
    }
    builder.finish(start.expect("a grammar has a rule"))
}

/// The text that [`grammar`] reads, one rule a line.
pub fn show(grammar: &Grammar) -> String {
    let body = |body: &[Symbol]| body.iter().map(|&symbol| grammar.name(symbol)).join(" ");
    grammar
        .rules()
        .map(|rule| format!("{} -> {}", grammar.name(rule.head), body(rule.body)))
        .join("\n")
}

/// `count` grammars, each with the seed from which [`random_grammar`] makes it again.
pub fn random_grammars(count: u64) -> impl Iterator<Item = (u64, Grammar)> {
    (0..count).map(|seed| (seed, random_grammar(seed)))
}

/// The same grammars as files, read by the real reader.
pub fn random_files(count: u64) -> impl Iterator<Item = (u64, Analysis)> {
    random_grammars(count).map(|(seed, grammar)| {
        let text =
            format!("# cfg: symbols=spaced\n{}\n", show(&grammar).replace("-> \n", "-> ε\n"));
        (seed, Analysis::of_text(&text, Convention::Sipser).unwrap())
    })
}

/// Up to five variables over up to three terminals, rich in ε-rules, unit cycles and useless
/// variables. The start is `S` and has a rule; another variable may have none.
pub fn random_grammar(seed: u64) -> Grammar {
    let mut random = fastrand::Rng::with_seed(seed);
    let variables = &["S", "A", "B", "C", "D"][..random.usize(1..=5)];
    let terminals = &["a", "b", "c"][..[1, 2, 2, 2, 3][random.usize(..5)]];
    let mut text = String::new();
    for (index, head) in variables.iter().enumerate() {
        let rules = if index > 0 && random.u8(..12) == 0 { 0 } else { random.usize(1..=3) };
        for _ in 0..rules {
            let length = [0, 1, 1, 1, 2, 2, 2, 3, 3, 4][random.usize(..10)];
            let mut body = (0..length).map(|_| {
                let names = if random.bool() { variables } else { terminals };
                names[random.usize(..names.len())]
            });
            text += &format!("{head} -> {}\n", body.join(" "));
        }
    }
    grammar(&text)
}

/// Every string over the grammar's terminals up to `max_length`, shortest first.
pub fn all_strings(grammar: &Grammar, max_length: usize) -> Vec<Vec<Terminal>> {
    let of_length =
        |length| itertools::repeat_n(grammar.terminals(), length).multi_cartesian_product();
    (0..=max_length).flat_map(of_length).collect()
}
