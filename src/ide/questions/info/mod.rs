//! The grammar as it was read, and the facts about it that a course asks for.

mod report;

use std::collections::BTreeMap;

use itertools::Itertools;
use serde::Serialize;

use super::words::census;
use super::{Answer, names};
use crate::budget::{Budget, Limit, Stop};
use crate::cnf::is_cnf;
use crate::grammar::{Grammar, Rule, Size, Symbol, Variable};
use crate::ide::Analysis;
use crate::language::{Conflict, Lookahead, Next};

const LOOKAHEAD_SIZE: Limit =
    Limit { what: "the list of FIRST, FOLLOW and conflicts", most: 2_000_000, unit: "terminals" };

/// The lists and maps name the variables that have a rule, in dictionary order.
#[derive(Debug, Serialize)]
pub struct Info<'a> {
    start: &'a str,
    rules: Vec<NamedRule<'a>>,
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
    #[serde(flatten)]
    lookahead: Sets<'a>,
}

#[derive(Debug, Serialize)]
struct NamedRule<'a> {
    head: &'a str,
    body: Vec<NamedSymbol<'a>>,
}

#[derive(Debug, Serialize)]
#[serde(rename_all = "lowercase")]
enum NamedSymbol<'a> {
    Variable(&'a str),
    Terminal(&'a str),
}

/// Terminals in dictionary order, and last `None` for the end of the string.
type NamedSet<'a> = Vec<Option<&'a str>>;

/// All three are `None` if they are over the limit.
#[derive(Debug, Default, Serialize)]
struct Sets<'a> {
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

pub fn info<'a>(analysis: &'a Analysis, budget: &Budget) -> Result<Answer<Info<'a>>, Stop> {
    let grammar = analysis.grammar();
    let those = |holds: &dyn Fn(Variable) -> bool| {
        heads(grammar).filter(|&head| holds(head)).map(|head| grammar.name(head)).sorted().collect()
    };
    let (census, lookahead) = (census(analysis, budget)?, Lookahead::new(grammar));
    let counted = census.as_ref().and_then(|census| census.counted.as_ref().ok());
    let sets = lookahead.as_ref().ok().and_then(|lookahead| sets(grammar, lookahead).ok());
    let facts = Info {
        start: grammar.name(grammar.start()),
        rules: grammar.rules().map(|rule| named_rule(grammar, rule)).collect(),
        nullable: those(&|variable| grammar.is_nullable(variable)),
        unreachable: those(&|variable| !grammar.is_reachable(variable)),
        nonproductive: those(&|variable| !grammar.is_productive(variable)),
        language: match grammar.size() {
            Size::Empty => "empty",
            Size::Finite => "finite",
            Size::Infinite(_) => "infinite",
        },
        cnf: is_cnf(grammar, analysis.convention),
        reading: analysis.reading.description(),
        size: counted.map(|(count, _)| count.to_string()),
        longest: counted.map(|(_, longest)| names(grammar, longest)),
        ll1: lookahead.as_ref().ok().map(Lookahead::is_ll1),
        lookahead: sets.unwrap_or_default(),
    };
    let report = report::report(analysis, &facts, &census, &lookahead, budget);
    Ok(Answer { facts, report })
}

/// The variables that have a rule, in the order of their first rules.
fn heads(grammar: &Grammar) -> impl Iterator<Item = Variable> {
    grammar.rules().map(|rule| rule.head).unique()
}

fn named_rule<'g>(grammar: &'g Grammar, rule: Rule) -> NamedRule<'g> {
    let named = |&symbol: &Symbol| match symbol {
        Symbol::Variable(_) => NamedSymbol::Variable(grammar.name(symbol)),
        Symbol::Terminal(_) => NamedSymbol::Terminal(grammar.name(symbol)),
    };
    NamedRule { head: grammar.name(rule.head), body: rule.body.iter().map(named).collect() }
}

fn sets<'g>(grammar: &'g Grammar, lookahead: &Lookahead) -> Result<Sets<'g>, Stop> {
    let (mut first, mut follow, mut conflicts) = (BTreeMap::new(), BTreeMap::new(), Vec::new());
    let mut total = 0;
    let mut named = |set: Vec<Next>| {
        total += set.len();
        LOOKAHEAD_SIZE.check(total)?;
        Ok(in_order(grammar, set).map(|next| next.map(|terminal| grammar.name(terminal))).collect())
    };
    for head in heads(grammar) {
        first.insert(grammar.name(head), named(lookahead.first(head).map(Some).collect())?);
        follow.insert(grammar.name(head), named(lookahead.follow(head).collect())?);
        for Conflict { rules, on } in lookahead.conflicts(head) {
            conflicts.push(NamedConflict { rules: rules.map(|rule| rule.index()), on: named(on)? });
        }
    }
    Ok(Sets { first: Some(first), follow: Some(follow), conflicts: Some(conflicts) })
}

/// `set` in dictionary order, with the end of the string last.
fn in_order(grammar: &Grammar, set: Vec<Next>) -> impl ExactSizeIterator<Item = Next> + use<> {
    set.into_iter().sorted_by_key(|next| (next.is_none(), next.map(|t| grammar.name(t))))
}
