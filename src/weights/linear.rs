//! Sums over all paths of a graph with cycles, by Gaussian elimination.
//!
//! With `A → B [0.5]` and `B → A [0.5]`, what `A` gets flows on to `B`, back to `A`, and so on for
//! ever. Taking `B` out leaves a loop of 0.25 at `A`, which multiplies by 1 / (1 − 0.25).
//!
//! The node with the fewest neighbours is taken out first, so a long ring takes linear time.

use std::cmp::Reverse;
use std::collections::BinaryHeap;
use std::mem::{replace, take};

use itertools::Itertools;
use rustc_hash::{FxHashMap, FxHashSet};

use super::semiring::Semiring;
use crate::budget::{Budget, Limit, Stop};

const EDGES: Limit = Limit { what: "summing these cycles", most: 4_000_000, unit: "terms" };

/// The steps of adding to one edge.
const EDGE_STEPS: usize = 6;

/// `to` gets the value of `from` times `weight`.
#[derive(Debug, Clone)]
pub struct WeightedEdge<S> {
    pub from: usize,
    pub to: usize,
    pub weight: S,
}

/// A graph that is prepared once, and then solved for many values.
#[derive(Debug)]
pub struct LinearSystem<S>(Vec<Pivot<S>>);

/// A node as it was when it was taken out, with its edges to and from the nodes that were left.
#[derive(Debug)]
struct Pivot<S> {
    node: usize,
    /// The weight of going round its loop any number of times.
    star: S,
    outputs: Vec<(usize, S)>,
    /// These weights include `star`.
    inputs: Vec<(usize, S)>,
}

/// The nodes that are left.
struct Remainder<S> {
    outputs: Vec<FxHashMap<usize, S>>,
    inputs: Vec<FxHashSet<usize>>,
    /// How many edges there have been.
    edges: usize,
}

impl<S: Semiring> LinearSystem<S> {
    pub fn new(
        nodes: usize,
        edges: impl IntoIterator<Item = WeightedEdge<S>>,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (outputs, inputs) =
            (vec![FxHashMap::default(); nodes], vec![FxHashSet::default(); nodes]);
        let mut rest = Remainder { outputs, inputs, edges: 0 };
        for WeightedEdge { from, to, weight } in edges {
            rest.add(from, to, &weight, &S::one());
        }
        let mut queue: BinaryHeap<_> = (0..nodes).map(|node| rest.entry(node)).collect();
        let (mut pivots, mut is_out) = (Vec::with_capacity(nodes), vec![false; nodes]);
        while let Some(entry @ Reverse((work, node))) = queue.pop() {
            if entry != rest.entry(node) || replace(&mut is_out[node], true) {
                continue;
            }
            budget.spend(EDGE_STEPS * (work + 20))?;
            EDGES.check(rest.edges.max(work))?;
            let pivot = rest.take_out(node);
            let neighbours = pivot.inputs.iter().chain(&pivot.outputs);
            queue.extend(neighbours.map(|&(neighbour, _)| rest.entry(neighbour)));
            pivots.push(pivot);
        }
        Ok(Self(pivots))
    }

    /// Adds to each value all that flows to it, along any path.
    pub fn solve(&self, values: &mut [S]) {
        for Pivot { node, star, outputs, .. } in &self.0 {
            if !values[*node].is_zero() {
                let value = values[*node].times(star);
                outputs.iter().for_each(|(to, weight)| values[*to].add_product(&value, weight));
                values[*node] = value;
            }
        }
        for Pivot { node, inputs, .. } in self.0.iter().rev() {
            let mut value = replace(&mut values[*node], S::ZERO);
            inputs.iter().for_each(|(from, weight)| value.add_product(&values[*from], weight));
            values[*node] = value;
        }
    }

    /// How many products [`Self::solve`] makes at most.
    pub fn size(&self) -> usize {
        self.0.iter().map(|pivot| 1 + pivot.outputs.len() + pivot.inputs.len()).sum()
    }
}

impl<S: Semiring> Remainder<S> {
    fn add(&mut self, from: usize, to: usize, left: &S, right: &S) {
        if !left.is_zero() && !right.is_zero() {
            let weight = self.outputs[from].entry(to).or_insert_with(|| {
                self.inputs[to].insert(from);
                self.edges += 1;
                S::ZERO
            });
            weight.add_product(left, right);
        }
    }

    /// The place of `node` in the queue: the paths through it, each of which becomes an edge.
    fn entry(&self, node: usize) -> Reverse<(usize, usize)> {
        Reverse((self.inputs[node].len() * self.outputs[node].len(), node))
    }

    fn take_out(&mut self, node: usize) -> Pivot<S> {
        let star = self.outputs[node].remove(&node).unwrap_or(S::ZERO).star();
        // The order of a sum decides its last bit, and a hash table's order differs between machines.
        let outputs =
            take(&mut self.outputs[node]).into_iter().sorted_by_key(|it| it.0).collect_vec();
        let sources = take(&mut self.inputs[node]).into_iter().sorted();
        let input = |from: usize| Some((from, self.outputs[from].remove(&node)?.times(&star)));
        let inputs = sources.filter_map(input).collect_vec();
        for (to, _) in &outputs {
            self.inputs[*to].remove(&node);
        }
        for (from, first) in &inputs {
            outputs.iter().for_each(|(to, second)| self.add(*from, *to, first, second));
        }
        Pivot { node, star, outputs, inputs }
    }
}
