//! Whether the grammar is ambiguous: a string with two trees, a proof, or how far the search got.

use serde::Serialize;

use super::wording::{cause, derivation, drawing, quote};
use super::{Answer, steps, unless_cancelled};
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::grammar::{Derivation, Terminal};
use crate::language::{self, Ambiguity, Divergence, Proof, Witness};
use crate::report::caveat::Caveat;
use crate::report::linked::{LinkedText, Linker, linked};
use crate::report::named;

#[derive(Debug, Default, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct AmbiguityFacts<'a> {
    pub witness: Option<Vec<&'a str>>,
    checked_length: usize,
    /// Why no string at all has two trees.
    pub proof: Option<&'static str>,
    /// The leftmost derivations of the witness's two trees.
    derivations: Option<Vec<Vec<Vec<&'a str>>>>,
    doubts: Caveat,
    /// The report without its doubts and its trees.
    #[serde(skip)]
    pub verdict: String,
    #[serde(skip)]
    pub found: Option<Witness>,
}

pub fn ambiguity<'a>(
    analysis: &'a Analysis,
    max_length: Option<usize>,
    budget: &Budget,
) -> Result<Answer<AmbiguityFacts<'a>>, Stop> {
    let grammar = analysis.grammar();
    let found = language::prove_or_search(grammar, max_length, steps(max_length), budget);
    let without_witness = |checked_length, proof, verdict: String| {
        let doubts = Caveat::of(analysis);
        let report = doubts.within(verdict.clone());
        let facts = AmbiguityFacts { checked_length, proof, doubts, verdict, ..<_>::default() };
        Ok(Answer { report, facts })
    };
    match found {
        Ambiguity::Ambiguous(witness) => ambiguous(analysis, witness),
        Ambiguity::Unambiguous(proof) => {
            let (name, reason) = method(proof);
            let searched = if let Proof::Finite { longest } = proof { longest } else { 0 };
            let mut report = format!("Proven unambiguous: {reason}.\n");
            let is_about_rules = matches!(proof, Proof::Lr1 | Proof::ReversedLr1);
            if is_about_rules && grammar.has_useless_rules() {
                report += "This leaves out the useless rules, which are in no parse tree.\n";
            }
            without_witness(max_length.unwrap_or(searched), Some(name), report)
        }
        Ambiguity::Open { checked_length, stop } => {
            unless_cancelled(stop)?;
            let stopped = stop.map(|stop| format!("The search stopped there: {}.\n", cause(stop)));
            let report = format!(
                "No string up to length {checked_length} has two parse trees. \
                 That is no proof: a longer one may.\n{}",
                stopped.unwrap_or_default()
            );
            without_witness(checked_length, None, report)
        }
    }
}

/// The name of a proof in JSON, and its reason in words.
fn method(proof: Proof) -> (&'static str, &'static str) {
    match proof {
        Proof::Empty => ("empty", "the language is empty, so no string has a tree"),
        Proof::Ll1 => ("ll1", "the grammar is LL(1), so the next token always decides the rule"),
        Proof::Finite { .. } => ("finite", "the language is finite, and each string has one tree"),
        Proof::Lr1 => {
            ("lr1", "the grammar is LR(1), so a shift-reduce parser never has two possible moves")
        }
        Proof::ReversedLr1 => (
            "reversed-lr1",
            "the reversed grammar is LR(1), so a parser that reads from right to left \
             never has two possible moves",
        ),
        Proof::Approximation => (
            "approximation",
            "no two rules of a variable derive the same string, and no rule can split a string in \
             two ways. This was checked on regular supersets of the variables' languages",
        ),
        Proof::Noncanonical => (
            "noncanonical",
            "if two parsers make different moves on the same string, they cannot both reach its \
             end. This is the noncanonical unambiguity test",
        ),
    }
}

fn ambiguous(analysis: &Analysis, found: Witness) -> Result<Answer<AmbiguityFacts<'_>>, Stop> {
    let (grammar, Witness { string, divergence }) = (analysis.grammar(), &found);
    unless_cancelled(divergence.as_ref().err().copied())?;
    let mut verdict = format!(
        "Ambiguous: {} has more than one parse tree{}.\n",
        quote(analysis, string),
        if string.is_empty() { "" } else { ", and no shorter string has" }
    );
    let mut trees = String::new();
    match divergence {
        Err(stop) => verdict += &format!("The trees are left out: {stop}.\n"),
        Ok(divergence) => {
            trees += &format!("{}\n", where_trees_part(analysis, divergence, string));
            for (title, tree) in ["One tree", "Another"].into_iter().zip(&divergence.trees) {
                let (drawing, derivation) = (drawing(analysis, tree), derivation(analysis, tree));
                trees += &format!("\n{title}:\n{drawing}\n{derivation}");
            }
        }
    }
    let derivations = divergence.as_ref().ok().and_then(|divergence| {
        let trees = divergence.trees.iter();
        trees.map(|tree| named::derivation(grammar, tree, Derivation::Leftmost).ok()).collect()
    });
    let doubts = Caveat::of(analysis);
    let report = doubts.within(verdict.clone() + &trees);
    let facts = AmbiguityFacts {
        witness: Some(named::symbols(grammar, string)),
        checked_length: string.len(),
        proof: None,
        derivations,
        doubts,
        verdict,
        found: Some(found),
    };
    Ok(Answer { report, facts })
}

/// One sentence on the two trees of `string`.
pub fn where_trees_part(
    analysis: &Analysis,
    found: &Divergence,
    string: &[Terminal],
) -> LinkedText {
    let linker = Linker::new(analysis);
    let [one, other] = found.rules.map(|rule| linker.rule(analysis.grammar().rule(rule)));
    let below = quote(analysis, &string[found.tokens.clone()]);
    match found.rules[0] == found.rules[1] {
        true => linked!["The trees part at ", one, ", which can split ", below, " in two ways."],
        false => {
            linked!["The trees part at ", below, ": one uses ", one, ", the other ", other, "."]
        }
    }
}
