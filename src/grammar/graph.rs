//! The two graph structures that the analyses share. Neither recurses.

use std::ops::Range;

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};

use super::Variable;

/// Items grouped by a small integer key, in two flat arrays. A group keeps its items' order.
#[derive(Debug, Clone)]
pub struct Groups<T> {
    starts: Vec<u32>,
    items: Vec<T>,
}

impl<T: Copy + Default> Groups<T> {
    /// Groups `pairs` of key and item, every key being below `keys`.
    pub fn new(keys: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0u32; keys + 1];
        pairs.clone().for_each(|(key, _)| starts[key + 1] += 1);
        for key in 0..keys {
            starts[key + 1] += starts[key];
        }
        let mut items = vec![T::default(); starts[keys] as usize];
        let mut next = starts.clone();
        pairs.for_each(|(key, item)| {
            items[next[key] as usize] = item;
            next[key] += 1;
        });
        Self { starts, items }
    }

    #[inline]
    pub fn get(&self, key: usize) -> &[T] {
        &self.items[self.places(key)]
    }

    /// Where a group lies in [`Self::all`].
    #[inline]
    pub fn places(&self, key: usize) -> Range<usize> {
        let bounds = &self.starts[key..key + 2];
        bounds[0] as usize..bounds[1] as usize
    }

    /// The groups end to end.
    #[inline]
    pub fn all(&self) -> &[T] {
        &self.items
    }
}

/// The strongly connected components of a graph, each after all those that it leads to.
pub fn components(nodes: usize, edges: impl Iterator<Item = (usize, usize)>) -> Vec<Vec<usize>> {
    let mut graph = DiGraph::<(), ()>::with_capacity(nodes, nodes);
    for _ in 0..nodes {
        graph.add_node(());
    }
    // The rules of one head name the same variables again and again.
    let mut latest_from = vec![None; nodes];
    edges.for_each(|(from, to)| {
        if latest_from[to].replace(from) != Some(from) {
            graph.add_edge(NodeIndex::new(from), NodeIndex::new(to), ());
        }
    });
    let indices = |nodes: Vec<NodeIndex>| nodes.into_iter().map(NodeIndex::index).collect();
    kosaraju_scc(&graph).into_iter().map(indices).collect()
}

/// The [`components`] of a graph on variables.
#[derive(Debug, Clone)]
pub struct Components {
    members: Vec<Vec<Variable>>,
    of: Vec<u32>,
}

impl Components {
    pub fn new(variables: usize, edges: impl Iterator<Item = (Variable, Variable)>) -> Self {
        let edges = edges.map(|(from, to)| (from.index(), to.index()));
        let members: Vec<Vec<Variable>> = components(variables, edges)
            .into_iter()
            .map(|nodes| nodes.into_iter().map(Variable::new).collect())
            .collect();
        let mut of = vec![0; variables];
        for (component, members) in members.iter().enumerate() {
            members.iter().for_each(|member| of[member.index()] = component as u32);
        }
        Self { members, of }
    }

    /// Whether each of the two leads to the other, or they are one variable.
    pub fn together(&self, one: Variable, other: Variable) -> bool {
        self.of[one.index()] == self.of[other.index()]
    }

    /// The component of `variable`, itself included.
    pub fn around(&self, variable: Variable) -> &[Variable] {
        &self.members[self.of[variable.index()] as usize]
    }

    /// Every component, each after all those that it leads to.
    pub fn bottom_up(&self) -> impl DoubleEndedIterator<Item = &[Variable]> {
        self.members.iter().map(Vec::as_slice)
    }
}
