//! The facts about a grammar as data.

use std::collections::BTreeMap;

use serde::Serialize;

use super::classes::lr_classes;
use super::{heads, in_order, notable_heads};
use crate::analysis::Analysis;
use crate::budget::{Budget, Limit, Stop};
use crate::cnf::is_cnf;
use crate::grammar::{Grammar, Rule};
use crate::language::{Conflict, Lookahead, Next};
use crate::report::caveat::Caveat;
use crate::report::named;
use crate::report::questions::words::string_count;

const LOOKAHEAD_SIZE: Limit =
    Limit { what: "the list of FIRST, FOLLOW and conflicts", most: 2_000_000, unit: "terminals" };

/// The lists and maps name the variables that have a rule, in dictionary order.
#[derive(Debug, Serialize)]
pub struct Info<'a> {
    start: &'a str,
    rules: Vec<named::NamedRule<'a>>,
    nullable: Vec<&'a str>,
    unreachable: Vec<&'a str>,
    nonproductive: Vec<&'a str>,
    language: &'static str,
    cnf: bool,
    /// How the file was read.
    reading: String,
    /// For a finite language, the number of strings in decimal, and a longest one.
    size: Option<String>,
    longest: Option<Vec<&'a str>>,
    ll1: Option<bool>,
    lr0: Option<bool>,
    slr1: Option<bool>,
    lalr1: Option<bool>,
    lr1: Option<bool>,
    #[serde(flatten)]
    lookahead: NamedSets<'a>,
    doubts: Caveat,
}

/// Terminals in dictionary order, and last `None` for the end of the string.
type NamedSet<'a> = Vec<Option<&'a str>>;

/// All three are `None` if they are over the limit.
#[derive(Debug, Default, Serialize)]
struct NamedSets<'a> {
    first: Option<BTreeMap<&'a str, NamedSet<'a>>>,
    follow: Option<BTreeMap<&'a str, NamedSet<'a>>>,
    conflicts: Option<Vec<NamedConflict<'a>>>,
}

#[derive(Debug, Serialize)]
struct NamedConflict<'a> {
    /// Indices into the list of rules.
    rules: [usize; 2],
    on: NamedSet<'a>,
}

pub fn info<'a>(analysis: &'a Analysis, budget: &Budget) -> Result<Info<'a>, Stop> {
    let grammar = analysis.grammar();
    let [nullable, unreachable, nonproductive] = notable_heads(grammar);
    let (string_count, lookahead) = (string_count(analysis, budget)?, Lookahead::new(grammar));
    let counted = string_count.as_ref().and_then(|string_count| string_count.counted.as_ref().ok());
    let sets = lookahead.as_ref().ok().and_then(|lookahead| sets(grammar, lookahead).ok());
    let [lr0, slr1, lalr1, lr1] = lr_classes(grammar, budget)?;
    let named_rule = |rule: Rule| {
        let weight = analysis.rule_weights().map(|weights| weights[rule.id]);
        named::rule(grammar, rule.head, rule.body).weighted(weight)
    };
    Ok(Info {
        start: grammar.name(grammar.start()),
        rules: grammar.rules().map(named_rule).collect(),
        nullable,
        unreachable,
        nonproductive,
        language: grammar.size().name(),
        cnf: is_cnf(grammar, analysis.convention),
        reading: analysis.reading.description(),
        size: counted.map(|(count, _)| count.to_string()),
        longest: counted.map(|(_, longest)| named::symbols(grammar, longest)),
        ll1: lookahead.as_ref().ok().map(Lookahead::is_ll1),
        lr0,
        slr1,
        lalr1,
        lr1,
        lookahead: sets.unwrap_or_default(),
        doubts: Caveat::of(analysis),
    })
}

fn sets<'g>(grammar: &'g Grammar, lookahead: &Lookahead) -> Result<NamedSets<'g>, Stop> {
    let (mut first, mut follow, mut conflicts) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    let mut total = 0;
    let mut listed = |set: Vec<Next>| {
        total += set.len();
        LOOKAHEAD_SIZE.check(total)?;
        Ok(in_order(grammar, set).map(|next| next.map(|terminal| grammar.name(terminal))).collect())
    };
    for head in heads(grammar) {
        first.insert(grammar.name(head), listed(lookahead.first(head).map(Some).collect())?);
        follow.insert(grammar.name(head), listed(lookahead.follow(head).collect())?);
        for Conflict { rules, on } in lookahead.conflicts(head) {
            conflicts
                .push(NamedConflict { rules: rules.map(|rule| rule.index()), on: listed(on)? });
        }
    }
    Ok(NamedSets { first: Some(first), follow: Some(follow), conflicts: Some(conflicts) })
}
