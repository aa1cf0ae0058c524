//! The record of a conversion. Each stage is kept, so that it can be shown.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::{Convention, NewRule, Normalising, Origin, Refusal, Stage, Step, StepWeights};
use crate::grammar::{Grammar, Rule, RuleId, Symbol, Variable};
use crate::weights::Weights;

/// A series of stages that starts from one grammar.
#[derive(Debug)]
pub struct Conversion<'g> {
    pub original: &'g Grammar,
    /// `None` if it has none, or the conversion does not carry them.
    pub original_weights: Option<&'g Weights>,
    pub goal: Goal,
    entries: Vec<Entry>,
    /// For each rule of the result, the original rule that it is or was made from.
    sources: Vec<Option<RuleId>>,
}

/// What a conversion is for.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Goal {
    /// Stages that the user has chosen may stop short of the normal form.
    Chomsky {
        convention: Convention,
        stages: Vec<Stage>,
    },
    Greibach(Construction),
    /// One action, with the stages that prepare for it.
    OneStep,
}

/// How Greibach normal form is reached.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Construction {
    Textbook,
    LeftCorners,
}

#[derive(Debug)]
pub enum Entry {
    Pass(Box<Pass>),
    /// A stage that had nothing to do.
    Idle(Stage),
    /// The order of the variables, on which the passes after it depend.
    Order(Vec<Variable>),
}

/// One stage as it was carried out.
#[derive(Debug)]
pub struct Pass {
    pub kind: PassKind,
    /// It was not asked for at this place, but removing ε-rules needs it.
    pub is_preparation: bool,
    /// In the ids of the grammar before it.
    pub step: Step,
    pub after: Grammar,
    /// Those of `after`.
    pub weights: Option<Weights>,
}

/// A stage on the way to Chomsky normal form, or one that only Greibach normal form has.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum PassKind {
    Stage(Stage),
    Substitute,
    LeftRecursion,
    SubstituteBack,
    LeftCorners,
}

impl PassKind {
    /// Its name in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Stage(stage) => stage.name(),
            Self::Substitute => "substitute",
            Self::LeftRecursion => "leftRecursion",
            Self::SubstituteBack => "substituteBack",
            Self::LeftCorners => "leftCorners",
        }
    }
}

impl<'g> Conversion<'g> {
    pub(super) fn new(original: &'g Grammar, goal: Goal) -> Self {
        let sources = original.rules().map(|rule| Some(rule.id)).collect();
        Self { original, original_weights: None, goal, entries: Vec::new(), sources }
    }

    pub(super) fn weighted(self, original_weights: Option<&'g Weights>) -> Self {
        Self { original_weights, ..self }
    }

    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The conversion that ends after so many `entries`.
    pub fn up_to(&self, entries: usize) -> Self {
        let mut shorter = Self::new(self.original, Goal::OneStep).weighted(self.original_weights);
        for entry in self.entries.iter().take(entries) {
            if let Entry::Pass(pass) = entry {
                shorter.push_pass(pass.kind, pass.is_preparation, pass.step.clone());
            }
        }
        shorter
    }

    pub fn passes(&self) -> impl DoubleEndedIterator<Item = &Pass> + Clone {
        self.entries.iter().filter_map(|entry| match entry {
            Entry::Pass(pass) => Some(&**pass),
            _ => None,
        })
    }

    pub fn result(&self) -> &Grammar {
        self.passes().next_back().map_or(self.original, |pass| &pass.after)
    }

    /// Those of the result.
    pub fn weights(&self) -> Option<&Weights> {
        self.passes().next_back().map_or(self.original_weights, |pass| pass.weights.as_ref())
    }

    /// The first reason why the strings have not kept their total probabilities.
    pub fn normalising(&self) -> Option<Normalising> {
        self.passes().find_map(|pass| pass.step.normalising())
    }

    pub fn loses_empty_string(&self) -> bool {
        let has_it = |grammar: &Grammar| grammar.is_nullable(grammar.start());
        has_it(self.original) && !has_it(self.result())
    }

    pub(super) fn push(&mut self, kind: PassKind, step: Step) {
        self.push_pass(kind, false, step);
    }

    pub(super) fn push_preparation(&mut self, stage: Stage, step: Step) {
        // Where the start may stand in a body, its stage finds nothing to do just before this.
        self.entries.pop_if(|last| matches!(last, Entry::Idle(idle) if *idle == stage));
        self.push_pass(PassKind::Stage(stage), true, step);
    }

    /// Adds `step`, unless it was refused for having nothing to do.
    pub(super) fn push_unless_idle(
        &mut self,
        kind: PassKind,
        step: Result<Step, Refusal>,
    ) -> Result<(), Refusal> {
        match step {
            Err(Refusal::NothingToDo) => Ok(()),
            step => step.map(|step| self.push(kind, step)),
        }
    }

    pub(super) fn note_idle(&mut self, stage: Stage) {
        self.entries.push(Entry::Idle(stage));
    }

    pub(super) fn note_order(&mut self, order: Vec<Variable>) {
        self.entries.push(Entry::Order(order));
    }

    fn push_pass(&mut self, kind: PassKind, is_preparation: bool, step: Step) {
        let (after, weights) = self.advance(&step);
        self.entries.push(Entry::Pass(Box::new(Pass {
            kind,
            is_preparation,
            step,
            after,
            weights,
        })));
    }

    /// All stages as one step on the original grammar. The rules of the new variables come after the
    /// user's own, as in an answer that is handed in.
    pub fn to_step(&self, title: String) -> Step {
        let why = self.passes().map(|pass| &pass.step.why).unique().join(" ");
        let mut step = Step { title, why, ..self.difference(self.result(), self.weights()) };
        let is_new = |rule: &&mut NewRule| rule.head.index() >= self.original.variables().len();
        step.added.iter_mut().filter(is_new).for_each(|rule| rule.source = None);
        step
    }

    /// All stages and then `last`, as one step on the original grammar.
    pub(super) fn then(mut self, last: Step) -> Step {
        let (after, weights) = self.advance(&last);
        Step { title: last.title, why: last.why, ..self.difference(&after, weights.as_ref()) }
    }

    fn advance(&mut self, step: &Step) -> (Grammar, Option<Weights>) {
        let (after, origins) = step.apply_traced(self.result());
        let source = |origin: &Origin| match *origin {
            Origin::Kept(rule) => self.sources[rule.index()],
            Origin::Added(index) => self.sources[step.added[index].source?.index()],
        };
        self.sources = origins.iter().map(source).collect();
        (after, step.weights.as_ref().map(|weights| weights.of(&origins)))
    }

    /// The untitled step from the original grammar to `result`, which has `weights`.
    fn difference(&self, result: &Grammar, weights: Option<&Weights>) -> Step {
        let original = self.original;
        let mut gone: FxHashMap<(Variable, &[Symbol]), RuleId> =
            original.rules().map(|rule| ((rule.head, rule.body), rule.id)).collect();
        let (mut added, mut origins) = (Vec::new(), Vec::new());
        for Rule { id, head, body } in result.rules() {
            origins.push(gone.remove(&(head, body)).map(Origin::Kept).unwrap_or_else(|| {
                added.push(NewRule { head, body: body.into(), source: self.sources[id.index()] });
                Origin::Added(added.len() - 1)
            }));
        }
        let weights = weights.map(|weights| {
            let (kept, added) = (vec![0.0; original.rules().len()], vec![0.0; added.len()]);
            let normalising = self.normalising();
            StepWeights { kept, added, normalising, has_diverged: false }.with(&origins, weights)
        });
        let removed = gone.into_values().sorted().collect();
        let new_variables = result.variables().skip(original.variables().len());
        Step {
            title: String::new(),
            why: String::new(),
            new_variables: new_variables.map(|variable| result.name(variable).to_owned()).collect(),
            new_start: Some(result.start()).filter(|&start| start != original.start()),
            removed,
            added,
            weights,
            relies_on: result.variables().collect(),
        }
    }
}
