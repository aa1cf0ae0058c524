//! The trees of a string, one by one, without counting them.
//!
//! Each span has a *default* split, and tree 0 takes it everywhere. Every other tree is named by
//! the places where it deviates from that, and trees are numbered by how often they deviate. So
//! each tree has one number, even among infinitely many, and tree k costs at most k trees' work.

use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::forest::{FOREST_SIZE, Forest, LabelledSpan, Split};
use crate::budget::{Budget, Limit, Stop};
use crate::grammar::{TREE_SIZE, Tree};

const TREE_NUMBER: Limit = Limit { what: "the tree's number", most: 1_000_000, unit: "trees" };

#[derive(Debug, Clone)]
pub struct NthTree {
    pub tree: Tree,
    pub has_next: bool,
}

/// A tree that is like tree number `from` up to its `step`-th span, and takes `split` there.
#[derive(Clone, Copy)]
struct Deviation {
    from: usize,
    step: usize,
    split: Split,
}

struct TreeEnumerator<'f> {
    forest: &'f Forest<'f>,
    budget: &'f Budget,
    defaults: FxHashMap<LabelledSpan, Split>,
    /// The trees found so far, by number. Tree 0 has no deviation.
    trees: Vec<Option<Deviation>>,
}

impl Forest<'_> {
    /// Tree number `index`, or `None` if there are not that many. No variable of tree 0 derives
    /// itself over the same tokens.
    pub fn tree(&self, index: usize, budget: &Budget) -> Result<Option<NthTree>, Stop> {
        TREE_NUMBER.check(index)?;
        let mut enumerator = TreeEnumerator {
            forest: self,
            budget,
            defaults: FxHashMap::default(),
            trees: vec![None],
        };
        let mut explored = 0;
        while explored < enumerator.trees.len() && enumerator.trees.len() < index + 2 {
            enumerator.find_deviations(explored, index + 2)?;
            explored += 1;
        }
        if index >= enumerator.trees.len() {
            return Ok(None);
        }
        let steps = enumerator.steps(index)?.into_iter();
        let rules =
            steps.filter_map(|(span, split)| self.binary.variable(span.label).map(|_| split.rule));
        Ok(Some(NthTree {
            tree: Tree::new(rules.collect()),
            has_next: index + 1 < enumerator.trees.len(),
        }))
    }
}

impl TreeEnumerator<'_> {
    /// Lists the trees that deviate once more than tree `from`, until `enough` trees are known.
    fn find_deviations(&mut self, from: usize, enough: usize) -> Result<(), Stop> {
        let fixed = self.trees[from].map_or(0, |deviation| deviation.step + 1);
        for (step, (span, default)) in self.steps(from)?.into_iter().enumerate().skip(fixed) {
            let filled = self.forest.find_split(span, self.budget, |split| {
                if split != default {
                    self.trees.push(Some(Deviation { from, step, split }));
                }
                (self.trees.len() >= enough).then_some(())
            })?;
            if filled.is_some() {
                break;
            }
        }
        Ok(())
    }

    /// The spans of a tree with their splits, parents first and left before right.
    fn steps(&mut self, tree: usize) -> Result<Vec<(LabelledSpan, Split)>, Stop> {
        let binary = self.forest.binary;
        let mut deviations: Vec<Deviation> =
            std::iter::successors(self.trees[tree], |last| self.trees[last.from]).collect();
        let mut steps = Vec::new();
        let mut nodes = 1;
        let mut pending = vec![self.forest.root()];
        while let Some(span) = pending.pop() {
            self.budget.spend(8)?;
            let split = match deviations.pop_if(|deviation| deviation.step == steps.len()) {
                Some(deviation) => deviation.split,
                None => self.default_split(span)?,
            };
            steps.push((span, split));
            // Each split gives the user's tree one node: its last part, or an ε leaf.
            nodes += 1;
            TREE_SIZE.check(nodes)?;
            pending
                .extend(split.parts().rev().filter(|part| binary.terminal(part.label).is_none()));
        }
        Ok(steps)
    }

    fn default_split(&mut self, span: LabelledSpan) -> Result<Split, Stop> {
        if !self.defaults.contains_key(&span) {
            if span.len() == 0 {
                self.choose_for_empty(span)?
            } else {
                self.choose_for_nonempty(span)?
            }
        }
        Ok(self.defaults[&span])
    }

    /// The default tree of ε is the smallest.
    fn choose_for_empty(&mut self, span: LabelledSpan) -> Result<(), Stop> {
        let binary = self.forest.binary;
        let rule = binary.variable(span.label).and_then(|variable| binary.empty_rule(variable));
        let smallest = |split: Split| rule.is_none_or(|rule| rule == split.rule).then_some(split);
        let split = self.forest.find_split(span, self.budget, smallest)?;
        self.defaults.extend(split.map(|split| (span, split)));
        Ok(())
    }

    /// A split may give all the tokens to one part, and so go round in a circle. The default one is
    /// the first on the shortest way to a split that really divides them, or to a terminal.
    fn choose_for_nonempty(&mut self, span: LabelledSpan) -> Result<(), Stop> {
        let binary = self.forest.binary;
        let mut reached_by = FxHashMap::from_iter([(span, None)]);
        let mut queue = std::collections::VecDeque::from([span]);
        while let Some(current) = queue.pop_front() {
            let dividing = self.forest.find_split(current, self.budget, |split| {
                let whole = |part: &LabelledSpan| {
                    part.len() == span.len() && binary.terminal(part.label).is_none()
                };
                let Some(part) = split.parts().find(whole) else { return Some(split) };
                if let Entry::Vacant(entry) = reached_by.entry(part) {
                    entry.insert(Some((current, split)));
                    queue.push_back(part);
                }
                None
            })?;
            if let Some(split) = dividing {
                let way =
                    std::iter::successors(Some((current, split)), |(part, _)| reached_by[part]);
                self.defaults.extend(way);
                break;
            }
        }
        FOREST_SIZE.check(self.defaults.len())
    }
}
