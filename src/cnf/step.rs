//! A step as a value, and the grammar that it leaves.

use fixedbitset::FixedBitSet;

use super::NamedSymbol;
use crate::budget::Stop;
use crate::grammar::{Grammar, Groups, RuleId, Symbol, Variable};
use crate::weights::Weights;

/// One rewrite of one grammar, to whose ids it refers.
#[derive(Debug, Clone)]
pub struct Step {
    /// Names the rule and the effect.
    pub title: String,
    /// One sentence on why the language stays the same.
    pub why: String,
    /// The names of the new variables, whose ids follow the grammar's last.
    pub new_variables: Vec<String>,
    pub new_start: Option<Variable>,
    /// In the order of their ids.
    pub removed: Vec<RuleId>,
    /// None of these is in the grammar, and no two are equal.
    pub added: Vec<NewRule>,
    /// `None` if the grammar has no weights, or the step cannot carry them.
    pub weights: Option<StepWeights>,
    /// For a [fix](super::Rewriter::fix): it is right even if the grammar has more rules than were
    /// seen, so long as none of those names one of these variables.
    pub relies_on: Vec<Variable>,
}

#[derive(Debug, Clone)]
pub struct NewRule {
    pub head: Variable,
    pub body: Box<[Symbol]>,
    /// The rule that this one was made from, and beside which it belongs. It has the same head,
    /// unless the head is new. With `None`, a new start goes first and any other variable last.
    pub source: Option<RuleId>,
}

/// The weights after a step.
#[derive(Debug, Clone, PartialEq)]
pub struct StepWeights {
    /// By rule of the grammar before the step. Those of removed rules mean nothing.
    pub kept: Vec<f64>,
    /// One for each added rule.
    pub added: Vec<f64>,
    /// `None` if each string keeps its total probability.
    pub normalising: Option<Normalising>,
    pub(super) has_diverged: bool,
}

/// Why a step cannot keep the total probability of each string.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Normalising {
    #[error("the probability of ε must go to the other strings")]
    EmptyString,
    #[error("their sum over a cycle diverges")]
    Divergence,
    #[error("rules that derive no string had some of the probability")]
    DeadWeight,
    #[error("one of them is too small to write, and is rounded up")]
    TooSmall,
    #[error("they would no longer sum to 1")]
    Sums,
}

/// Where a rule that is there after a step comes from.
#[derive(Debug, Clone, Copy)]
pub enum Origin {
    Kept(RuleId),
    /// An index into [`Step::added`].
    Added(usize),
}

impl StepWeights {
    /// By rule of the grammar after the step.
    pub fn of(&self, origins: &[Origin]) -> Weights {
        let weight = |origin: &Origin| match *origin {
            Origin::Kept(rule) => self.kept[rule.index()],
            Origin::Added(index) => self.added[index],
        };
        origins.iter().map(weight).collect()
    }

    /// The same step's, where its rules have `weights` afterwards.
    pub(super) fn with(mut self, origins: &[Origin], weights: &Weights) -> Self {
        for (origin, weight) in origins.iter().zip(weights.iter()) {
            match *origin {
                Origin::Kept(rule) => self.kept[rule.index()] = weight,
                Origin::Added(index) => self.added[index] = weight,
            }
        }
        self
    }
}

/// Why there is no step.
#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    #[error(
        "the language is empty: no derivation from {start} ever ends in terminals alone, so no \
         rule is of use. Give {start} a way to finish first"
    )]
    EmptyLanguage { start: String },
    #[error(
        "the language holds only ε, and this convention has no ε-rule, so no rule would be left. \
         Under sipser or relaxed the answer is {start} → ε"
    )]
    OnlyEmptyString { start: String },
    #[error(
        "the stages that the file names ({0}) have nothing left to do. Add more to `stages=`, or \
         remove that setting"
    )]
    StagesDone(String),
    #[error("there is nothing for this step to change")]
    NothingToDo,
    #[error(transparent)]
    Stopped(#[from] Stop),
}

impl Refusal {
    /// For a step after which the start of `grammar` would derive nothing.
    pub(super) fn nothing_left(grammar: &Grammar) -> Self {
        let start = grammar.name(grammar.start()).to_owned();
        match grammar.is_productive(grammar.start()) {
            true => Self::OnlyEmptyString { start },
            false => Self::EmptyLanguage { start },
        }
    }
}

impl Step {
    #[cfg(test)]
    pub fn apply(&self, grammar: &Grammar) -> Grammar {
        self.apply_traced(grammar).0
    }

    /// The grammar after the step, and where each of its rules comes from. Symbols keep their ids, and
    /// a new rule follows its source.
    pub fn apply_traced(&self, grammar: &Grammar) -> (Grammar, Vec<Origin>) {
        let mut builder = grammar.without_rules();
        for name in &self.new_variables {
            builder.variable(name);
        }
        let removed: FixedBitSet = self.removed.iter().map(|rule| rule.index()).collect();
        // An added rule has the place of its source, or else one of two places beyond the rules.
        let old_rules = 0..grammar.rules().len();
        let (top, bottom) = (old_rules.end, old_rules.end + 1);
        let place = |rule: &NewRule| match rule.source {
            Some(source) => source.index(),
            None if Some(rule.head) == self.new_start => top,
            None => bottom,
        };
        let places = self.added.iter().enumerate().map(|(index, rule)| (place(rule), index));
        let added_at = Groups::new(bottom + 1, places);

        let mut origins = Vec::new();
        for place in [top].into_iter().chain(old_rules.clone()).chain([bottom]) {
            if old_rules.contains(&place) && !removed.contains(place) {
                let rule = grammar.rule(RuleId::new(place));
                builder.rule(rule.head, rule.body);
                origins.push(Origin::Kept(rule.id));
            }
            for &index in added_at.get(place) {
                builder.rule(self.added[index].head, &self.added[index].body);
                origins.push(Origin::Added(index));
            }
        }
        (builder.finish(self.new_start.unwrap_or(grammar.start())), origins)
    }

    pub fn normalising(&self) -> Option<Normalising> {
        self.weights.as_ref()?.normalising
    }

    /// The title, with the reason if the weights are normalised.
    pub fn full_title(&self) -> String {
        match self.normalising() {
            Some(cause) => format!("{}; normalises the weights, because {cause}", self.title),
            None => self.title.clone(),
        }
    }

    /// Marks this as the step that must come before the one asked for.
    pub(super) fn first(mut self, reason: &str) -> Self {
        self.title = format!("{} (first, {reason})", self.title);
        self
    }
}

/// A symbol of `grammar`, or one of the `new` variables whose ids follow the grammar's, by name.
pub(super) fn named_symbol<'a>(
    grammar: &'a Grammar,
    new: &'a [String],
    symbol: Symbol,
) -> NamedSymbol<'a> {
    let beyond = |variable: Variable| variable.index().checked_sub(grammar.variables().len());
    match symbol.variable().and_then(beyond) {
        Some(index) => NamedSymbol::Variable(&new[index]),
        None => NamedSymbol::of(grammar, symbol),
    }
}
