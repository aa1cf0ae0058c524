//! The hover of a variable or a terminal.

use itertools::Itertools;

use super::markup::Markup;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::grammar::{Terminal, Variable};
use crate::language::{End, Lookahead, Next, Pumping, pumping, words};
use crate::report::{prose, show};
use crate::syntax::Speller;

const SHOWN_RULES: usize = 12;
const SHOWN_ITEMS: usize = 12;
const SHOWN_STRINGS: usize = 5;
const SHOWN_CONFLICTS: usize = 3;
const LONGEST_STRING: usize = 100;
const LISTING_STEPS: u64 = 3_000_000;

pub fn terminal(markup: &mut Markup, analysis: &Analysis, terminal: Terminal) {
    let rules =
        analysis.grammar().rules().filter(|rule| rule.body.contains(&terminal.into())).count();
    markup.paragraph(format!(
        "terminal {}, in {}",
        markup.code(&analysis.show_symbol(terminal)),
        prose::count(rules, "rule")
    ));
}

pub fn variable(markup: &mut Markup, analysis: &Analysis, variable: Variable, budget: &Budget) {
    let grammar = analysis.grammar();
    let role = if variable == grammar.start() { "start variable" } else { "variable" };
    let count = prose::count(grammar.rules_of(variable).len(), "rule");
    markup.paragraph(format!(
        "{role} {}, with {count}",
        markup.code(&analysis.show_symbol(variable))
    ));
    if grammar.has_rules(variable) {
        markup.block(rules(analysis, variable));
    }
    let closure =
        grammar.unit_closure(variable).into_iter().map(|member| analysis.show_symbol(member));
    let mut facts =
        vec![properties(analysis, variable), format!("unit closure: {}", set(markup, closure))];
    facts.extend(shortest_strings(markup, analysis, variable, budget));
    if let Ok(sets) = Lookahead::new(grammar) {
        facts.extend(lookahead(markup, analysis, variable, &sets));
    }
    if variable == grammar.start() {
        facts.extend(pumped(markup, analysis));
    }
    markup.bullets(facts);
}

fn rules(analysis: &Analysis, variable: Variable) -> impl Iterator<Item = String> {
    let rules = analysis.grammar().rules_of(variable);
    let rest = prose::rest(rules.len(), SHOWN_RULES);
    rules.take(SHOWN_RULES).map(|rule| analysis.show_rule(rule)).chain(rest)
}

fn properties(analysis: &Analysis, variable: Variable) -> String {
    let grammar = analysis.grammar();
    let properties = [
        (grammar.is_nullable(variable), "nullable"),
        (grammar.is_productive(variable), "productive"),
        (grammar.is_reachable(variable), "reachable"),
        (grammar.is_recursive(variable), "recursive"),
    ];
    properties.map(|(holds, name)| format!("{}{name}", if holds { "" } else { "not " })).join(", ")
}

fn set(markup: &Markup, members: impl Iterator<Item = String>) -> String {
    let members = members.collect_vec();
    let shown = markup.code(&format!("{{{}}}", members.iter().take(SHOWN_ITEMS).join(", ")));
    if members.len() > SHOWN_ITEMS {
        format!("{shown} and {} more", members.len() - SHOWN_ITEMS)
    } else {
        shown
    }
}

fn shortest_strings(
    markup: &Markup,
    analysis: &Analysis,
    variable: Variable,
    budget: &Budget,
) -> Option<String> {
    let grammar = analysis.grammar();
    let length = grammar.shortest_length(variable)?;
    if length > LONGEST_STRING as u64 {
        return Some(format!("its shortest string has {}", prose::length(length)));
    }
    let mut found = budget.share(LISTING_STEPS, |budget| {
        words(grammar, variable, Some(LONGEST_STRING), SHOWN_STRINGS, budget)
    });
    if found.strings.is_empty() {
        found.strings.push(grammar.shortest_tree(variable)?.ok()?.string(grammar));
    }
    let speller = Speller::new(&analysis.reading);
    let strings = found.strings.iter().map(|string| markup.code(&speller.spell(string))).join(", ");
    Some(if found.end == End::Language {
        format!("shortest strings, which are all it has: {strings}")
    } else {
        format!("shortest strings: {strings}, …")
    })
}

fn lookahead(
    markup: &Markup,
    analysis: &Analysis,
    variable: Variable,
    sets: &Lookahead,
) -> Vec<String> {
    let grammar = analysis.grammar();
    let end = show::end_mark(analysis);
    let name = |next: Next| next.map_or(end.to_owned(), |terminal| analysis.show_symbol(terminal));
    let first = sets
        .first(variable)
        .map(Some)
        .map(name)
        .chain(grammar.is_nullable(variable).then(|| "ε".to_owned()));
    let mut facts = vec![
        format!("FIRST: {}", set(markup, first)),
        format!("FOLLOW: {}", set(markup, sets.follow(variable).map(name))),
    ];
    let conflicts = sets.conflicts(variable);
    for conflict in conflicts.iter().take(SHOWN_CONFLICTS) {
        let [one, other] =
            conflict.rules.map(|rule| markup.code(&analysis.show_rule(grammar.rule(rule))));
        facts.push(format!(
            "LL(1) conflict: {one} and {other}, on {}",
            set(markup, conflict.on.iter().copied().map(name))
        ));
    }
    if conflicts.len() > SHOWN_CONFLICTS {
        facts.push(format!("LL(1) conflicts not shown: {}", conflicts.len() - SHOWN_CONFLICTS));
    }
    facts
}

/// The parts of the pumping lemma, if they are short enough to read.
fn pumped(markup: &Markup, analysis: &Analysis) -> Option<String> {
    let grammar = analysis.grammar();
    if grammar.shortest_length(grammar.start())? > LONGEST_STRING as u64 {
        return None;
    }
    let is_short = |pumped: &Pumping| pumped.string(1).len() <= LONGEST_STRING;
    let pumped = pumping(grammar).ok()?.filter(is_short)?;
    let speller = Speller::new(&analysis.reading);
    let show = |string: &[Terminal]| markup.code(&speller.spell(string));
    let parts = "uvxyz"
        .chars()
        .zip(&pumped.parts)
        .map(|(letter, part)| format!("{letter} = {}", show(part)))
        .join(", ");
    let strings = (0..3).map(|times| show(&pumped.string(times))).join(", ");
    Some(format!(
        "pumping {}: {parts}; for i = 0, 1, 2 that gives {strings}",
        markup.code(&analysis.show_symbol(pumped.variable))
    ))
}
