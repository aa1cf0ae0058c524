//! What the tests of this layer share.

use itertools::Itertools;

use crate::grammar::{Grammar, Symbol, Terminal, Tree};
use crate::testing::oracle::Strings;

pub fn spell(grammar: &Grammar, string: &[Terminal]) -> String {
    string.iter().map(|&terminal| grammar.name(terminal)).collect()
}

/// Shortest first, then in dictionary order.
pub fn in_order(grammar: &Grammar, strings: Strings) -> Vec<Vec<Terminal>> {
    strings.into_iter().sorted_by_key(|string| (string.len(), spell(grammar, string))).collect()
}

/// Rules by which `A0` derives `body` 2^`levels` times over.
pub fn doubling(levels: usize, body: &str) -> String {
    let rules = (0..levels).map(|n| format!("A{n} -> A{0} A{0}", n + 1)).join("\n");
    format!("{rules}\nA{levels} -> {body}")
}

/// Checks that the rules of `tree` are a leftmost derivation of `string` from the start.
#[track_caller]
pub fn assert_is_tree(grammar: &Grammar, tree: &Tree, string: &[Terminal]) {
    let mut form = vec![Symbol::from(grammar.start())];
    for rule in tree.rules().iter().map(|&id| grammar.rule(id)) {
        let leftmost = form.iter().position(|symbol| symbol.variable().is_some()).unwrap();
        assert_eq!(form[leftmost], rule.head.into());
        form.splice(leftmost..=leftmost, rule.body.iter().copied());
    }
    assert_eq!(form, string.iter().map(|&terminal| Symbol::from(terminal)).collect_vec());
}
