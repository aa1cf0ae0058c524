//! What a worked solution says, in no format yet.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::facts::{self, Fact};
use super::wording;
use crate::budget::{Budget, Stop};
use crate::cnf::{Conversion, Entry, Goal, NamedSymbol, Pass, PassKind, Stage};
use crate::grammar::{Grammar, Rule, RuleId, Symbol, Variable};
use crate::report::show;
use crate::weights::Weights;

pub const REMOVED: &str = "Removed:";

pub struct Solution<'a> {
    pub conversion: &'a Conversion<'a>,
    pub given: Listing<'a>,
    pub sections: Vec<Section<'a>>,
    /// It knows the symbols of every stage.
    pub result: &'a Grammar,
}

pub struct Section<'a> {
    /// The name of its stage in JSON.
    pub stage: &'static str,
    pub title: String,
    pub why: &'a str,
    pub facts: Vec<Fact>,
    pub removed: Vec<Rule<'a>>,
    /// The grammar afterwards; `None` if it is as before.
    pub listing: Option<Listing<'a>>,
}

/// A grammar by head: the start, the user's variables in their order, and then the new ones.
pub struct Listing<'a> {
    pub start: Variable,
    pub lines: Vec<HeadRules<'a>>,
}

pub struct HeadRules<'a> {
    pub head: Variable,
    pub bodies: Vec<ListedBody<'a>>,
}

pub struct ListedBody<'a> {
    pub symbols: &'a [Symbol],
    pub weight: Option<f64>,
    pub is_new: bool,
}

/// Such as ` [0.25]`, or nothing.
pub fn shown_weight(weight: Option<f64>) -> String {
    weight.map(|weight| format!(" [{}]", show::weight(weight))).unwrap_or_default()
}

impl<'a> Solution<'a> {
    pub fn new(conversion: &'a Conversion, budget: &Budget) -> Result<Self, Stop> {
        let given = conversion.original;
        let mut before = given;
        let section = |entry: &'a Entry| match entry {
            Entry::Pass(pass) => {
                Section::new(given, std::mem::replace(&mut before, &pass.after), pass, budget)
            }
            &Entry::Idle(stage) => Ok(Section::idle(stage, &conversion.goal)),
            Entry::Order(order) => Ok(Section::order(order)),
        };
        Ok(Self {
            conversion,
            given: Listing::new(given, given, conversion.original_weights, |_| false),
            sections: conversion.entries().iter().map(section).try_collect()?,
            result: conversion.result(),
        })
    }

    /// The variables that the conversion has made unreachable.
    pub fn unreachable(&self) -> Vec<Variable> {
        let (given, result) = (self.conversion.original, self.result);
        let became_unreachable = |&head: &Variable| {
            let was_reachable = head.index() >= given.variables().len() || given.is_reachable(head);
            was_reachable && result.has_rules(head) && !result.is_reachable(head)
        };
        result.variables().filter(became_unreachable).collect()
    }

    pub fn word(&self, symbol: impl Into<Symbol>) -> NamedSymbol<'a> {
        NamedSymbol::of(self.result, symbol.into())
    }
}

impl<'a> Section<'a> {
    fn new(
        given: &Grammar,
        before: &'a Grammar,
        Pass { kind, step, after, weights, .. }: &'a Pass,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        budget.spend(100 * after.rules().len())?;
        let added: FxHashSet<(Variable, &[Symbol])> =
            step.added.iter().map(|rule| (rule.head, &*rule.body)).collect();
        let is_new = |rule: RuleId| added.contains(&(after.rule(rule).head, after.rule(rule).body));
        let is_start = *kind == PassKind::Stage(Stage::Start);
        Ok(Self {
            stage: kind.name(),
            title: if is_start { Stage::Start.heading().to_owned() } else { step.full_title() },
            why: &step.why,
            facts: match *kind {
                PassKind::Stage(stage) => facts::used_by(stage, before, budget)?,
                _ => Vec::new(),
            },
            removed: step.removed.iter().map(|&rule| before.rule(rule)).collect(),
            listing: Some(Listing::new(given, after, weights.as_ref(), is_new)),
        })
    }

    fn idle(stage: Stage, goal: &Goal) -> Self {
        let (title, why) = (stage.heading().to_owned(), wording::why_idle(stage, goal));
        Self { stage: stage.name(), title, why, facts: vec![], removed: vec![], listing: None }
    }

    fn order(order: &[Variable]) -> Self {
        Self {
            stage: "order",
            title: "Order the variables".to_owned(),
            why: "Each body is to begin with a terminal, or with a variable that comes later than \
                  its head. The variables are taken one by one.",
            facts: vec![Fact::Order(order.to_vec())],
            removed: Vec::new(),
            listing: None,
        }
    }
}

impl<'a> Listing<'a> {
    fn new(
        given: &Grammar,
        grammar: &'a Grammar,
        weights: Option<&Weights>,
        is_new: impl Fn(RuleId) -> bool,
    ) -> Self {
        let start = grammar.start();
        let place = |&head: &Variable| match head.index() < given.variables().len() {
            _ if head == start => (0, 0),
            true => (1, given.rules_of(head).next().map_or(0, |rule| rule.id.index())),
            false if grammar.rules_of(head).all(|rule| rule.variables().count() == 0) => {
                (3, head.index())
            }
            false => (2, head.index()),
        };
        let heads = grammar.heads().into_iter().sorted_by_cached_key(place);
        let body = |rule: Rule<'a>| ListedBody {
            symbols: rule.body,
            weight: weights.map(|it| it[rule.id]),
            is_new: is_new(rule.id),
        };
        let line = |head| HeadRules { head, bodies: grammar.rules_of(head).map(body).collect() };
        Self { start, lines: heads.map(line).collect() }
    }
}
