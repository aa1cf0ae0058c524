//! Removing ε-rules.
//!
//! To take ε from some variables, each rule gets a copy for every way of leaving them out of its
//! body. That is exponential in one body, so a body with too many copies is split first.
//!
//! A copy gets the weight of its rule, times the probability of ε for each variable that it leaves out.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::step_builder::StepBuilder;
use super::{Refusal, Rewriter, Step, Violation};
use crate::grammar::{Rule, Symbol, Variable, VariableSet};
use crate::weights::{Real, Semiring};

/// The most bodies that one body may turn into: those of five distinct nullable variables.
pub const MOST_VARIANTS: usize = 32;

const WHY: &str = "Where a nullable variable would have derived ε, a copy of the rule leaves it \
                   out instead, so the ε-rule is no longer needed.";

impl<'a> Rewriter<'a> {
    /// Removes `rule`, or takes the step without which it would come back or add too much.
    pub(super) fn remove_empty_rule(&self, rule: Rule) -> Result<Step, Refusal> {
        let group = self.group_below(rule.head);
        let comes_back = format!("or {} would come back", self.show_rule(rule));
        let holds_start = group.contains(&self.grammar.start());
        if holds_start && self.convention.keeps_empty_string() {
            return Ok(self.new_start()?.first(&comes_back));
        }
        let set = group.iter().copied().collect();
        if let Some(long_rule) = self.rules_with_too_many_variants(&set).next() {
            let reason = format!("or removing ε-rules would make over {MOST_VARIANTS} of it");
            return Ok(self.split_once(long_rule)?.first(&reason));
        }
        let step = self.take_empty_string(&set, |builder| {
            let what = match group {
                [only] => {
                    format!("ε-rule {} → {}", self.show_variable(*only), self.show_body(&[]))
                }
                _ => format!("ε from the cycle {}", self.show_variables(group)),
            };
            let adding = builder.show_added().map(|added| format!(", adding {added}"));
            let loss = if holds_start { self.loss_of_empty_string() } else { "" };
            format!("Remove {what}{}{loss}", adding.unwrap_or_default())
        })?;
        Ok(match group.contains(&rule.head) {
            true => step,
            false => step.first(&comes_back),
        })
    }

    /// Removes all ε-rules but the start's, where the convention allows that one. Two things must
    /// be dealt with before: [`Self::needs_new_start_first`] and
    /// [`Self::rules_with_too_many_variants`].
    pub(super) fn remove_empty_rules(&self, title: String) -> Result<Step, Refusal> {
        self.take_empty_string(&self.losing_empty_string(), |_| title.clone())
    }

    /// The variables from which the whole stage takes ε.
    pub(super) fn losing_empty_string(&self) -> VariableSet {
        let keeper = self.convention.keeps_empty_string().then(|| self.grammar.start());
        let loses =
            |&variable: &Variable| self.grammar.is_nullable(variable) && Some(variable) != keeper;
        self.grammar.variables().filter(loses).collect()
    }

    /// Whether the start, which must stay nullable, would make other variables nullable again.
    pub(super) fn needs_new_start_first(&self) -> bool {
        let (grammar, start) = (self.grammar, self.grammar.start());
        if !self.convention.keeps_empty_string() || !grammar.is_nullable(start) {
            return false;
        }
        if !self.convention.allows_start_on_right() {
            return self.is_start_on_right();
        }
        // The start may stand in a body, so a new one is needed only where the start makes another
        // variable nullable, and that variable is to lose ε or would get the start's ε-rule by a
        // unit step.
        let has_empty_rules = self.has(Violation::Empty);
        let passes_on = |rule: &Rule| rule.head != start && self.grammar.is_nullable_rule(*rule);
        let start_alone = VariableSet::from_iter([start]);
        self.rules_using(&start_alone)
            .filter(passes_on)
            .any(|rule| has_empty_rules || rule.unit().is_some())
    }

    /// The rules that use `set` and would turn into too many. All their nullable variables count,
    /// as taking ε from one at a time multiplies a rule just the same.
    pub(super) fn rules_with_too_many_variants(
        &self,
        set: &VariableSet,
    ) -> impl Iterator<Item = Rule<'a>> {
        let nullable = |variable| self.grammar.is_nullable(variable).then(Real::one);
        let is_long_enough = |rule: &Rule| rule.body.len() > MOST_VARIANTS.ilog2() as usize;
        self.rules_using(set)
            .filter(is_long_enough)
            .filter(move |rule| variants(rule.body, nullable).is_none())
    }

    fn take_empty_string(
        &self,
        set: &VariableSet,
        title: impl Fn(&StepBuilder) -> String,
    ) -> Result<Step, Refusal> {
        self.with_finite_sums(|rewriter| rewriter.without_empty_string(set)?.finish(WHY, &title))
    }

    fn without_empty_string(&self, set: &VariableSet) -> Result<StepBuilder<'_>, Refusal> {
        let mut builder = StepBuilder::new(self);
        builder.rely_on(set.iter());
        let (totals, mut empty) = (self.empty_totals()?, FxHashMap::default());
        for variable in set.iter() {
            let total = totals.map_or(1.0, |it| builder.rescaling.finite(it[variable.index()]));
            builder.rescaling.remainders.insert(variable, self.remainder(total));
            empty.insert(variable, Real::new(total));
        }
        let own_rules = set.iter().flat_map(|head| self.grammar.rules_of(head));
        own_rules.filter(|rule| rule.body.is_empty()).for_each(|rule| builder.remove(rule));
        for rule in self.rules_using(set) {
            let copies = variants(rule.body, |used| empty.get(&used).copied())
                .expect("rules with too many variants are split first");
            let is_wanted =
                |(body, _): &(&Vec<_>, _)| !(body.is_empty() && set.contains(rule.head));
            for (body, factor) in copies.iter().skip(1).filter(is_wanted) {
                let weight = builder.rescaling.finite(factor.times(&Real::new(self.weight(rule))));
                builder.add_weighted(rule.head, body, rule.id, weight)?;
            }
        }
        Ok(builder)
    }

    /// A set of variables that are nullable through each other alone, and through which `variable`
    /// is nullable. It holds `variable` if it can.
    fn group_below(&self, variable: Variable) -> &[Variable] {
        let nullable = |rule: Rule| self.grammar.is_nullable_rule(rule);
        let cycles = self.nullable_cycles.get_or_init(|| self.grammar.components(nullable));
        let mut group = cycles.around(variable);
        loop {
            let rules = group.iter().flat_map(|&head| self.grammar.rules_of(head));
            let mut below = rules.filter(|&rule| nullable(rule)).flat_map(Rule::variables);
            match below.find(|&used| !cycles.together(used, group[0])) {
                Some(lower) => group = cycles.around(lower),
                None => return group,
            }
        }
    }

    /// The rules with a variable of `set` in their body, each once.
    fn rules_using(&self, set: &VariableSet) -> impl Iterator<Item = Rule<'a>> {
        self.grammar.rules().filter(|rule| rule.variables().any(|used| set.contains(used)))
    }
}

/// Bodies, each with a factor for its weight.
type Variants = IndexMap<Vec<Symbol>, Real, FxBuildHasher>;

/// The distinct bodies that `body` gives when variables are left out, itself first; `None` if they
/// are more than [`MOST_VARIANTS`]. `empty` gives the factor for each variable that may be left out.
fn variants(body: &[Symbol], empty: impl Fn(Variable) -> Option<Real>) -> Option<Variants> {
    let mut bodies = vec![(Vec::new(), Real::one())];
    for symbol in body {
        let Some(empty) = symbol.variable().and_then(&empty) else {
            bodies.iter_mut().for_each(|(body, _)| body.push(*symbol));
            continue;
        };
        let mut distinct = Variants::default();
        for (body, factor) in bodies {
            distinct.entry([&body[..], &[*symbol]].concat()).or_insert(Real::ZERO).add(&factor);
            distinct.entry(body).or_insert(Real::ZERO).add_product(&factor, &empty);
        }
        if distinct.len() > MOST_VARIANTS {
            return None;
        }
        bodies = distinct.into_iter().collect();
    }
    Some(bodies.into_iter().collect())
}
