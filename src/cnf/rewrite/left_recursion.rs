//! Removing left recursion, by Paull's algorithm on the variables that are left-recursive together.
//!
//! The algorithm sees only first symbols. Where the recursion hides behind a nullable variable, or
//! a variable derives just itself, ε-rules and unit rules are removed first, as textbooks require.

use itertools::Itertools;

use crate::budget::Limit;
use crate::cnf::paull::{Repetition, Substitution};
use crate::cnf::step_builder::StepBuilder;
use crate::cnf::{Convention, Conversion, Goal, Refusal, Rewriter, Stage, Step};
use crate::grammar::{Components, Rule, Variable, VariableSet};

const SUBSTITUTIONS: Limit =
    Limit { what: "removing this left recursion", most: 1_000_000, unit: "symbols" };

const WHY: &str = "A → A α | β derives β and then any number of α, which A → β A' and \
                   A' → α A' | ε derive from the left.";

impl Rewriter<'_> {
    pub fn left_recursion_title(&self, variable: Variable) -> Option<String> {
        let group = self.left_recursive_group(variable, &self.left_cycles());
        let applies = !group.is_empty() && self.grammar.is_productive(variable);
        applies.then(|| {
            let preparation = match self.needs_no_preparation(&group) {
                true => "",
                false => ", after removing all ε-rules and unit rules",
            };
            format!("Remove the left recursion of {}{preparation}", self.show_variables(&group))
        })
    }

    /// Leaves neither `variable` nor those on its cycles left-recursive.
    pub fn remove_left_recursion(&self, variable: Variable) -> Result<Step, Refusal> {
        let title = self.left_recursion_title(variable).ok_or(Refusal::NothingToDo)?;
        let group = self.left_recursive_group(variable, &self.left_cycles());
        if self.needs_no_preparation(&group) {
            return self.reorder(&[group], title);
        }
        // Whatever the user's convention, this rewrite keeps ε in the language.
        let sipser = Rewriter::new(self.grammar, Convention::Sipser, self.notation, self.budget);
        let mut conversion = Conversion::new(self.grammar, Goal::OneStep);
        sipser.run_needed(&[Stage::Empty, Stage::Unit], &mut conversion)?;
        let prepared = sipser.on(conversion.result());
        let cycles = prepared.left_cycles();
        // Without unit rules the recursion may have moved to a variable further down.
        let below = |member: &Variable| prepared.left_corners_of(*member).chain([*member]);
        let roots = group.iter().flat_map(below).unique_by(|&root| cycles.around(root)[0]);
        let groups = roots.map(|root| prepared.left_recursive_group(root, &cycles)).collect_vec();
        match prepared.reorder(&groups, title.clone()) {
            Err(Refusal::NothingToDo) => Ok(conversion.to_step(title)),
            last => Ok(conversion.then(last?)),
        }
    }

    fn reorder(&self, groups: &[Vec<Variable>], title: String) -> Result<Step, Refusal> {
        let mut builder = StepBuilder::new(self);
        let mut substitution = Substitution::new(SUBSTITUTIONS, self.budget);
        for group in groups {
            self.paull(&mut builder, group, Repetition::WithEmptyRule, &mut substitution)?;
        }
        builder.finish(WHY, |_| title)
    }

    /// The variables on a left cycle through `variable`, in order; none if there is no such cycle.
    fn left_recursive_group(&self, variable: Variable, cycles: &Components) -> Vec<Variable> {
        match self.left_corners_of(variable).any(|corner| cycles.together(corner, variable)) {
            true => cycles.around(variable).iter().copied().sorted().collect(),
            false => Vec::new(),
        }
    }

    /// Whether `group` recurs through first symbols alone, and no member derives just itself.
    fn needs_no_preparation(&self, group: &[Variable]) -> bool {
        let grammar = self.grammar;
        let members: VariableSet = group.iter().copied().collect();
        let rules = || group.iter().flat_map(|&head| grammar.rules_of(head));
        let hides = |rule| self.left_corners(rule).skip(1).any(|corner| members.contains(corner));
        let bare_edges = rules().filter(|rule| rule.unit() != Some(rule.head)).filter_map(|rule| {
            let (first, rest) = rule.body.split_first()?;
            let vanishes = grammar.is_nullable_form(rest);
            Some((rule.head, first.variable().filter(|_| vanishes)?))
        });
        let bare_edges = bare_edges.collect_vec();
        let bare = Components::new(grammar.variables().len(), bare_edges.iter().copied());
        !rules().any(hides) && !bare_edges.iter().any(|&(from, to)| bare.together(from, to))
    }

    fn left_cycles(&self) -> Components {
        let edges = |head| self.left_corners_of(head).map(move |corner| (head, corner));
        Components::new(self.grammar.variables().len(), self.grammar.variables().flat_map(edges))
    }

    fn left_corners_of(&self, head: Variable) -> impl Iterator<Item = Variable> {
        self.grammar.rules_of(head).flat_map(|rule| self.left_corners(rule))
    }

    /// The variables of a body that have only nullable ones before them.
    fn left_corners(&self, rule: Rule) -> impl Iterator<Item = Variable> {
        let front =
            rule.body.iter().take_while_inclusive(|&&symbol| self.grammar.is_nullable(symbol));
        front.filter_map(|symbol| symbol.variable())
    }
}
