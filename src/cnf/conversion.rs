//! The record of a conversion. Each stage is kept, so that it can be shown.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{NewRule, Stage, Step};
use crate::grammar::{Grammar, RuleId, Symbol, Variable};

/// A series of stages that starts from one grammar.
#[derive(Debug)]
pub struct Conversion<'g> {
    original: &'g Grammar,
    passes: Vec<Pass>,
    /// For each rule of the result, the original rule that it is or was made from.
    sources: Vec<Option<RuleId>>,
}

/// One stage as it was carried out.
#[derive(Debug)]
pub struct Pass {
    pub stage: Stage,
    /// In the ids of the grammar before it.
    pub step: Step,
    pub after: Grammar,
}

impl<'g> Conversion<'g> {
    pub(super) fn new(original: &'g Grammar) -> Self {
        let sources = original.rules().map(|rule| Some(rule.id)).collect();
        Self { original, passes: Vec::new(), sources }
    }

    pub fn passes(&self) -> &[Pass] {
        &self.passes
    }

    pub fn result(&self) -> &Grammar {
        self.passes.last().map_or(self.original, |pass| &pass.after)
    }

    pub(super) fn push(&mut self, stage: Stage, step: Step) {
        let after = self.advance(&step);
        self.passes.push(Pass { stage, step, after });
    }

    /// All stages as one step on the original grammar.
    pub fn into_step(self, title: String) -> Step {
        let why = self.passes.iter().map(|pass| &pass.step.why).join(" ");
        let keeps_trees = self.passes.iter().all(|pass| pass.step.keeps_trees);
        Step { title, why, keeps_trees, ..self.difference(self.result()) }
    }

    /// All stages and then `last`, as one step on the original grammar.
    pub(super) fn then(mut self, last: Step) -> Step {
        let after = self.advance(&last);
        Step { title: last.title, why: last.why, ..self.difference(&after) }
    }

    fn advance(&mut self, step: &Step) -> Grammar {
        let (after, sources) = step.apply_traced(self.result());
        self.sources = sources.into_iter().map(|source| self.sources[source?.index()]).collect();
        after
    }

    /// The untitled step from the original grammar to `result`.
    fn difference(&self, result: &Grammar) -> Step {
        let original = self.original;
        let mut gone: FxHashMap<(Variable, &[Symbol]), RuleId> =
            original.rules().map(|rule| ((rule.head, rule.body), rule.id)).collect();
        let new = result.rules().filter(|rule| gone.remove(&(rule.head, rule.body)).is_none());
        let added = new.map(|rule| NewRule {
            head: rule.head,
            body: rule.body.into(),
            source: self.sources[rule.id.index()],
        });
        let added = added.collect();
        let removed = gone.into_values().sorted().collect();
        let new_variables = result.variables().skip(original.variables().len());
        Step {
            title: String::new(),
            why: String::new(),
            new_variables: new_variables.map(|variable| result.name(variable).to_owned()).collect(),
            new_start: Some(result.start()).filter(|&start| start != original.start()),
            removed,
            added,
            keeps_trees: false,
            relies_on: result.variables().collect(),
        }
    }
}
