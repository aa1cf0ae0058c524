//! Symbols, rules and derivations by their names, as JSON gives them.

use serde::Serialize;

use crate::budget::Stop;
use crate::cnf::NamedSymbol;
use crate::grammar::{Derivation, Grammar, Symbol, Tree, Variable};

#[derive(Debug, Serialize)]
pub struct NamedRule<'g> {
    head: &'g str,
    body: Vec<NamedSymbol<'g>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    weight: Option<f64>,
}

impl NamedRule<'_> {
    pub fn weighted(self, weight: Option<f64>) -> Self {
        Self { weight, ..self }
    }
}

pub fn rule<'g>(grammar: &'g Grammar, head: Variable, body: &[Symbol]) -> NamedRule<'g> {
    let body = body.iter().map(|&symbol| NamedSymbol::of(grammar, symbol)).collect();
    NamedRule { head: grammar.name(head), body, weight: None }
}

pub fn symbols<'g>(grammar: &'g Grammar, symbols: &[impl Into<Symbol> + Copy]) -> Vec<&'g str> {
    symbols.iter().map(|&symbol| grammar.name(symbol)).collect()
}

/// The forms of a derivation of `tree`.
pub fn derivation<'g>(
    grammar: &'g Grammar,
    tree: &Tree,
    side: Derivation,
) -> Result<Vec<Vec<&'g str>>, Stop> {
    Ok(tree.derivation(grammar, side)?.iter().map(|form| symbols(grammar, form)).collect())
}
