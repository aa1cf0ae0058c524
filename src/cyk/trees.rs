//! The trees of a string, one by one and the cheapest first, without counting them.
//!
//! A tree costs its steps, or in a weighted grammar the negative logarithm of its probability. Each
//! span has a *default* split, that of its cheapest tree, and tree 0 takes it everywhere. Every other
//! tree is named by the places where it deviates from that. A deviation adds a known cost, so a queue
//! gives the trees in order. This is Eppstein's method for the k shortest paths. Each tree has one
//! number, even among infinitely many, and tree k costs k trees' work.

use std::collections::BTreeMap;
use std::collections::hash_map::Entry;

use rustc_hash::FxHashMap;

use super::forest::{FOREST_SIZE, Forest, LabelledSpan, Split};
use super::inside::Scores;
use crate::budget::{Budget, Limit, Stop};
use crate::grammar::{TREE_SIZE, Tree};
use crate::weights::TreeCost;

const TREE_NUMBER: Limit = Limit { what: "the tree's number", most: 1_000_000, unit: "trees" };

/// The budget of finding the size of each span's smallest tree: about a second. It is the same for
/// every caller, so that a tree has the same number for all.
pub const SIZING_STEPS: u64 = 250_000_000;
/// A long string with few trees gets this much more for each token.
const STEPS_PER_TOKEN: u64 = 1_000;

/// How the trees of a string are numbered.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TreeOrder {
    Probability,
    Size,
    /// There are too many to measure, so they are numbered by how often they deviate.
    Deviations,
}

#[derive(Debug, Clone)]
pub struct NthTree {
    pub tree: Tree,
    pub has_next: bool,
    pub order: TreeOrder,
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
    /// Without them, all trees count as equally cheap.
    costs: Option<&'f Scores<'f, TreeCost>>,
    defaults: FxHashMap<LabelledSpan, Split>,
    /// The trees that have their number. Tree 0 has no deviation.
    trees: Vec<Option<Deviation>>,
    /// The trees that may come next: by what they cost more than tree 0, then as found.
    queue: BTreeMap<(u64, usize), Deviation>,
    found: usize,
}

impl Forest<'_> {
    /// Tree number `index` in order of size, or `None` if there are not that many. No variable of
    /// tree 0 derives itself over the same tokens.
    pub fn tree(&self, index: usize, budget: &Budget) -> Result<Option<NthTree>, Stop> {
        if self.binary.has_trees_of_one_size {
            return self.nth_tree(None, TreeOrder::Size, index, budget);
        }
        let steps = SIZING_STEPS + STEPS_PER_TOKEN * self.tokens.len() as u64;
        let sizes = budget.attempt(steps, |share| {
            self.scores(self.parser.sizes.get(self.binary, |_| TreeCost::STEP, share)?, share)
        })?;
        let order = if sizes.is_some() { TreeOrder::Size } else { TreeOrder::Deviations };
        self.nth_tree(sizes.as_ref(), order, index, budget)
    }

    pub(super) fn nth_tree(
        &self,
        costs: Option<&Scores<TreeCost>>,
        order: TreeOrder,
        index: usize,
        budget: &Budget,
    ) -> Result<Option<NthTree>, Stop> {
        TREE_NUMBER.check(index)?;
        let mut enumerator = TreeEnumerator {
            forest: self,
            budget,
            costs,
            defaults: FxHashMap::default(),
            trees: vec![None],
            queue: BTreeMap::new(),
            found: 0,
        };
        let mut excess = 0;
        for number in 0..=index {
            // Of the tree after the one asked for, it only matters whether there is one.
            excess = if number == index { u64::MAX } else { excess };
            enumerator.queue_deviations(number, excess, index + 1 - number)?;
            let Some(((next_excess, _), next)) = enumerator.queue.pop_first() else { break };
            excess = next_excess;
            enumerator.trees.push(Some(next));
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
            order,
        }))
    }

    /// The cost of the cheapest tree that begins with `split`.
    fn cost_of(&self, costs: &Scores<TreeCost>, split: Split) -> f64 {
        let parts = split.parts().map(|part| self.score(costs, part).0);
        parts.sum::<f64>() + costs.rules.weight(split.binary_rule).0
    }
}

impl TreeEnumerator<'_> {
    /// Queues the trees that deviate once more than tree `from`, which costs `excess` more than
    /// tree 0. The queue keeps only its `wanted` cheapest.
    fn queue_deviations(&mut self, from: usize, excess: u64, wanted: usize) -> Result<(), Stop> {
        let is_settled = |queue: &BTreeMap<(u64, usize), _>| {
            queue.len() >= wanted
                && queue.last_key_value().is_some_and(|(last, _)| last.0 <= excess)
        };
        if is_settled(&self.queue) {
            return Ok(());
        }
        let fixed = self.trees[from].map_or(0, |deviation| deviation.step + 1);
        for (step, (span, default)) in self.steps(from)?.into_iter().enumerate().skip(fixed) {
            let (forest, costs) = (self.forest, self.costs);
            let cost = |split| costs.map_or(0.0, |costs| forest.cost_of(costs, split));
            let least = cost(default);
            let settled = self.forest.find_split(span, self.budget, |split| {
                if split != default {
                    self.found += 1;
                    let key = (excess.saturating_add((cost(split) - least) as u64), self.found);
                    self.queue.insert(key, Deviation { from, step, split });
                }
                if self.queue.len() > wanted {
                    self.queue.pop_last();
                }
                is_settled(&self.queue).then_some(())
            })?;
            if settled.is_some() {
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
            match self.costs {
                Some(costs) => self.choose_cheapest(span, costs)?,
                None if span.len() == 0 => self.choose_for_empty(span)?,
                None => self.choose_for_nonempty(span)?,
            }
        }
        Ok(self.defaults[&span])
    }

    /// Of equally cheap splits, the earliest rule wins, and then the one that leans left.
    fn choose_cheapest(
        &mut self,
        span: LabelledSpan,
        costs: &Scores<TreeCost>,
    ) -> Result<(), Stop> {
        let TreeCost(least) = self.forest.score(costs, span);
        // Costs above 2⁵³ are rounded, and then no split may cost just the least.
        let mut best: Option<(f64, Split)> = None;
        self.forest.find_split(span, self.budget, |split| {
            let cost = self.forest.cost_of(costs, split);
            if best.is_none_or(|(lowest, _)| cost < lowest) {
                best = Some((cost, split));
            }
            (cost <= least).then_some(())
        })?;
        self.defaults.extend(best.map(|(_, split)| (span, split)));
        Ok(())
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
