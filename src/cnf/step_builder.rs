//! Builds a step. That costs time in the rules that it touches, not in the whole grammar.
//!
//! The builder does what all steps share: it makes fresh names, adds no rule twice, takes out every
//! use of a variable that has lost its last rule, and sums the weights that come to one rule.

use indexmap::IndexMap;
use itertools::Itertools;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::reweigh::Rescaling;
use super::{NewRule, Normalising, Purpose, Refusal, Rewriter, Step, StepWeights};
use crate::budget::{Limit, Stop};
use crate::grammar::{Grammar, Rule, RuleId, Symbol, Variable, VariableSet};

pub const STEP_SIZE: Limit =
    Limit { what: "what this step adds", most: 20_000_000, unit: "symbols" };

/// The budget that hashing and storing one rule takes, beside its symbols.
const RULE_COST: usize = 40;

struct Addition {
    source: Option<RuleId>,
    weight: f64,
}

pub struct StepBuilder<'a> {
    rewriter: &'a Rewriter<'a>,
    grammar: &'a Grammar,
    new_variables: Vec<String>,
    new_names: FxHashSet<String>,
    attempts: FxHashMap<Purpose<'a>, usize>,
    new_start: Option<Variable>,
    removed: FxHashSet<RuleId>,
    added: IndexMap<(Variable, Box<[Symbol]>), Addition, FxBuildHasher>,
    size: usize,
    /// The grammar's own rules, for each head in `indexed`.
    existing: FxHashMap<(Variable, &'a [Symbol]), RuleId>,
    indexed: VariableSet,
    /// The grammar's own rules that were added again, and so stay even if removed, each with the
    /// weight that it gains.
    wanted: FxHashMap<RuleId, f64>,
    keeps_weights: bool,
    pub rescaling: Rescaling,
    relies_on: Vec<Variable>,
}

impl<'a> StepBuilder<'a> {
    pub fn new(rewriter: &'a Rewriter<'a>) -> Self {
        Self {
            rewriter,
            grammar: rewriter.grammar,
            new_variables: Vec::new(),
            new_names: FxHashSet::default(),
            attempts: FxHashMap::default(),
            new_start: None,
            removed: FxHashSet::default(),
            added: IndexMap::default(),
            size: 0,
            existing: FxHashMap::default(),
            indexed: VariableSet::default(),
            wanted: FxHashMap::default(),
            keeps_weights: true,
            rescaling: Rescaling::default(),
            relies_on: Vec::new(),
        }
    }

    /// A new variable, named like no variable and no terminal.
    pub fn fresh(&mut self, purpose: Purpose<'a>) -> Variable {
        let attempt = self.attempts.entry(purpose).or_default();
        loop {
            *attempt += 1;
            let Some(name) = self.rewriter.notation.name(purpose, *attempt - 1) else { continue };
            let free =
                self.grammar.variable(&name).is_none() && self.grammar.terminal(&name).is_none();
            if free && self.new_names.insert(name.clone()) {
                let index = self.grammar.variables().len() + self.new_variables.len();
                self.new_variables.push(name);
                return Variable::new(index);
            }
        }
    }

    /// Notes that the step must have seen all rules and all uses of `variables`.
    pub fn rely_on(&mut self, variables: impl IntoIterator<Item = Variable>) {
        self.relies_on.extend(variables);
    }

    pub fn set_start(&mut self, start: Variable) {
        self.new_start = Some(start);
    }

    /// Gives `rule` another body that derives the same strings in the same ways.
    pub fn reshape(&mut self, rule: Rule, body: &[Symbol]) -> Result<(), Stop> {
        self.removed.insert(rule.id);
        self.insert(rule.head, body, Some(rule.id), self.rewriter.weight(rule))
    }

    /// Adds the sole rule of a new variable.
    pub fn define(
        &mut self,
        head: Variable,
        body: &[Symbol],
        source: Option<RuleId>,
    ) -> Result<(), Stop> {
        self.insert(head, body, source, 1.0)
    }

    /// Adds a rule that was made from `source`, or adds `weight` to it. `A → A` derives nothing new,
    /// and is left out.
    pub fn add_weighted(
        &mut self,
        head: Variable,
        body: &[Symbol],
        source: RuleId,
        weight: f64,
    ) -> Result<(), Stop> {
        if body == [head.into()] {
            *self.rescaling.loops.entry(head).or_default() += weight;
            return Ok(());
        }
        self.insert(head, body, Some(source), weight)
    }

    /// [`Self::add_weighted`], for a step that does not carry weights.
    pub fn add(&mut self, head: Variable, body: &[Symbol], source: RuleId) -> Result<(), Stop> {
        self.keeps_weights = false;
        self.add_weighted(head, body, source, 0.0)
    }

    /// Gives `head` just `bodies`, each with the rule that it was made from.
    pub fn replace_rules<'b>(
        &mut self,
        head: Variable,
        bodies: impl IntoIterator<Item = (&'b Vec<Symbol>, &'b RuleId)>,
    ) -> Result<(), Stop> {
        self.grammar.rules_of(head).for_each(|rule| self.remove(rule));
        bodies.into_iter().try_for_each(|(body, &source)| self.add(head, body, source))
    }

    pub fn remove(&mut self, rule: Rule) {
        self.removed.insert(rule.id);
    }

    fn insert(
        &mut self,
        head: Variable,
        body: &[Symbol],
        source: Option<RuleId>,
        weight: f64,
    ) -> Result<(), Stop> {
        self.rewriter.budget.spend(RULE_COST + body.len())?;
        if head.index() < self.grammar.variables().len() && self.indexed.insert(head) {
            let rules = self.grammar.rules_of(head);
            self.existing.extend(rules.map(|rule| ((head, rule.body), rule.id)));
        }
        if let Some(&rule) = self.existing.get(&(head, body)) {
            *self.wanted.entry(rule).or_default() += weight;
            return Ok(());
        }
        let before = self.added.len();
        self.added.entry((head, body.into())).or_insert(Addition { source, weight: 0.0 }).weight +=
            weight;
        self.size += if self.added.len() > before { 1 + body.len() } else { 0 };
        STEP_SIZE.check(self.size)
    }

    /// The finished step. `title` sees the builder as it is once dangling uses are gone.
    pub fn finish(
        mut self,
        why: &str,
        title: impl FnOnce(&Self) -> String,
    ) -> Result<Step, Refusal> {
        let kept = self.kept_weights();
        self.removed.retain(|rule| !self.wanted.contains_key(rule));
        if self.removed.is_empty() && self.added.is_empty() {
            return Err(Refusal::NothingToDo);
        }
        let lost = self.drop_dangling_uses();
        self.rely_on(lost.iter());
        if lost.contains(self.grammar.start()) {
            return Err(Refusal::nothing_left(self.grammar));
        }
        let title = title(&self);
        let weights = kept.map(|kept| self.rescaled(kept));
        let new = |((head, body), Addition { source, .. })| NewRule { head, body, source };
        let mut step = Step {
            title,
            why: why.to_owned(),
            new_variables: self.new_variables,
            new_start: self.new_start,
            removed: self.removed.into_iter().sorted().collect(),
            added: self.added.into_iter().map(new).collect(),
            weights: None,
            relies_on: self.relies_on,
        };
        weights.map(|weights| self.rewriter.weigh(&mut step, weights)).transpose()?;
        Ok(step)
    }

    /// The weights of the grammar's own rules. One that is removed has given its weight away.
    fn kept_weights(&self) -> Option<Vec<f64>> {
        let mut kept = self.rewriter.weights.filter(|_| self.keeps_weights)?.iter().collect_vec();
        self.removed.iter().for_each(|rule| kept[rule.index()] = 0.0);
        self.wanted.iter().for_each(|(rule, gain)| kept[rule.index()] += gain);
        Some(kept)
    }

    fn rescaled(&mut self, mut kept: Vec<f64>) -> StepWeights {
        let rescaling = &mut self.rescaling;
        for rule in self.grammar.rules().filter(|rule| !self.removed.contains(&rule.id)) {
            kept[rule.id.index()] *= rescaling.factor(rule.head, rule.body);
        }
        let added = self.added.iter();
        let added = added.map(|((head, body), it)| it.weight * rescaling.factor(*head, body));
        let added = added.collect();
        let start = rescaling.remainders.get(&self.grammar.start());
        let normalising = start.filter(|&&rest| rest != 1.0).map(|_| Normalising::EmptyString);
        let normalising =
            normalising.or(rescaling.has_underflowed.then_some(Normalising::TooSmall));
        StepWeights { kept, added, normalising, has_diverged: rescaling.has_diverged }
    }

    /// A variable that has lost its last rule derives nothing, so the rules that use it go too,
    /// which may take the last rule of another. Returns all such variables.
    fn drop_dangling_uses(&mut self) -> VariableSet {
        let grammar = self.grammar;
        let is_old = |variable: Variable| variable.index() < grammar.variables().len();
        let had = |head| if is_old(head) { grammar.rules_of(head).len() } else { 0 };
        let mut left: FxHashMap<Variable, usize> = FxHashMap::default();
        for &(head, _) in self.added.keys() {
            *left.entry(head).or_insert_with(|| had(head)) += 1;
        }
        let mut losses: Vec<Variable> =
            self.removed.iter().map(|&id| grammar.rule(id).head).collect();
        let mut added_uses = None;
        let (mut lost, mut dropped) = (VariableSet::default(), FxHashSet::default());
        while let Some(head) = losses.pop() {
            let count = left.entry(head).or_insert_with(|| had(head));
            *count -= 1;
            if *count > 0 {
                continue;
            }
            lost.insert(head);
            if is_old(head) {
                let uses = grammar.uses_of(head).filter(|rule| self.removed.insert(rule.id));
                losses.extend(uses.map(|rule| rule.head));
            }
            let added_uses = added_uses.get_or_insert_with(|| self.added_uses());
            let uses = added_uses.remove(&head).into_iter().flatten();
            losses.extend(uses.filter(|&(index, _)| dropped.insert(index)).map(|(_, head)| head));
        }
        if !dropped.is_empty() {
            let mut indices = 0..;
            self.added.retain(|_, _| indices.next().is_some_and(|index| !dropped.contains(&index)));
        }
        lost
    }

    /// For each variable, the index and the head of the added rules that use it.
    fn added_uses(&self) -> FxHashMap<Variable, Vec<(usize, Variable)>> {
        let mut uses: FxHashMap<_, Vec<_>> = FxHashMap::default();
        for (index, (head, body)) in self.added.keys().enumerate() {
            for used in body.iter().filter_map(|symbol| symbol.variable()) {
                uses.entry(used).or_default().push((index, *head));
            }
        }
        uses
    }

    pub fn removed_count(&self) -> usize {
        self.removed.len()
    }

    /// The added rules for a title; `None` if there are none.
    pub fn show_added(&self) -> Option<String> {
        let added = self.added.keys().map(|(head, body)| (*head, &**body));
        (added.len() > 0).then(|| self.rewriter.show_rules(&self.new_variables, added))
    }
}
