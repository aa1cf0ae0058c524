//! The pumping lemma worked out for the grammar: u, v, x, y, z, and the strings that they make.

use itertools::Itertools;
use serde::Serialize;

use super::Answer;
use super::wording::{drawing, unquoted};
use crate::analysis::Analysis;
use crate::budget::Stop;
use crate::export::escape;
use crate::grammar::{Symbol, Terminal, Variable};
use crate::language::{self, Pumping};
use crate::report::caveat::Caveat;
use crate::report::linked::{LinkedText, Linker, linked};
use crate::report::named;

/// How many variables are shown from each end of a long path.
const SHOWN_PATH: usize = 12;

/// Every part is `None` unless the language is infinite.
#[derive(Debug, Default, Serialize)]
pub struct PumpingFacts<'a> {
    pub variable: Option<&'a str>,
    path: Option<Vec<&'a str>>,
    u: Option<Vec<&'a str>>,
    v: Option<Vec<&'a str>>,
    x: Option<Vec<&'a str>>,
    y: Option<Vec<&'a str>>,
    z: Option<Vec<&'a str>>,
    doubts: Caveat,
}

pub fn pumping(analysis: &Analysis) -> Result<Answer<PumpingFacts<'_>>, Stop> {
    let (grammar, doubts) = (analysis.grammar(), Caveat::of(analysis));
    let Some(found) = language::pumping(grammar)? else {
        let report = doubts.within(nothing_to_pump(analysis) + "\n");
        return Ok(Answer { facts: PumpingFacts { doubts, ..PumpingFacts::default() }, report });
    };
    let [u, v, x, y, z] = found.parts.each_ref().map(|part| Some(named::symbols(grammar, part)));
    let path = Some(named::symbols(grammar, &found.path));
    let variable = Some(grammar.name(found.variable));
    let report = doubts.within(report(analysis, &found));
    Ok(Answer { facts: PumpingFacts { variable, path, u, v, x, y, z, doubts }, report })
}

pub fn nothing_to_pump(analysis: &Analysis) -> String {
    let size = analysis.grammar().size().name();
    format!("The language is {size}, so no string of it can be pumped.")
}

/// `S ⇒* u A z`, unless that says nothing, `A ⇒+ v A y` and `A ⇒* x`.
pub fn pumping_derivations(analysis: &Analysis, found: &Pumping) -> Vec<LinkedText> {
    let (linker, start) = (Linker::new(analysis), analysis.grammar().start());
    let around = |left: &[Terminal], right: &[Terminal]| {
        let [left, right] = [left, right].map(|side| side.iter().copied().map(Symbol::from));
        linker.form(&left.chain([found.variable.into()]).chain(right).collect_vec())
    };
    let ([u, v, x, y, z], repeated) = (&found.parts, linker.variable(found.variable));
    let reached = linked![linker.variable(start), " ⇒* ", around(u, z)];
    let repeats = linked![repeated.clone(), " ⇒+ ", around(v, y)];
    let ends = linked![repeated, " ⇒* ", LinkedText::code(&unquoted(analysis, x), None)];
    (start != found.variable).then_some(reached).into_iter().chain([repeats, ends]).collect()
}

fn report(analysis: &Analysis, found: &Pumping) -> String {
    let name =
        |&variable: &Variable| escape::terminal(&analysis.show_symbol(variable)).into_owned();
    let repeated = name(&found.variable);
    let derivations = pumping_derivations(analysis, found).into_iter().join("\n  ");
    let parts = "uvxyz".chars().zip(&found.parts);
    let parts =
        parts.map(|(name, part)| format!("{name} = {}", unquoted(analysis, part))).join("   ");
    let pumped = |times| format!("  i = {times}: {}\n", unquoted(analysis, &found.string(times)));
    let mut path = found.path.iter().map(name).collect_vec();
    if path.len() > 2 * SHOWN_PATH + 1 {
        path.splice(SHOWN_PATH..path.len() - SHOWN_PATH, ["…".to_owned()]);
    }
    format!(
        "The language is infinite, because {repeated} can repeat:\n\
         \x20 {derivations}\n\n\
         So u vⁱ x yⁱ z is in the language for every i ≥ 0, with\n\
         \x20 {parts}\n\n{}\n\
         In the tree for i = 1, {repeated} is repeated on the path {}:\n{}",
        (0..=2).map(pumped).join(""),
        path.join(", "),
        drawing(analysis, &found.tree(1).0),
    )
}
