//! What each node of a grammar derives at each length, filled in one length of the root at a time.
//!
//! A node is worked out only as far as the root needs it: at the root's length less the node's
//! shortest context. So the shortest strings of a large grammar touch little of it. Nodes that
//! become each other through unit rules and ε derive the same strings, and are filled together.

use std::cmp::Reverse;

use itertools::Itertools;

use super::alphabet::Alphabet;
use super::graph::{Context, GrammarGraph, GraphNode, ROOT, Shape};
use super::sets::{Product, Set, SetStore};
use super::{SEARCH_MEMORY, STRING_LENGTH};
use crate::budget::{Budget, Stop};
use crate::grammar::{Components, Grammar, Terminal, Variable};

/// The steps that it costs to visit a node, and to try one way of deriving its strings.
const NODE_STEPS: usize = 12;
const SOURCE_STEPS: usize = 5;

/// How many lengths of an infinite language are searched unless the user says otherwise.
const DEFAULT_LENGTHS: u64 = 100;

/// A node's strings of one length.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub struct Cell {
    pub node: GraphNode,
    pub length: usize,
}

/// One way to fill a cell: from an alternative of a choice, or from both halves of a pair.
#[derive(Debug, Clone, Copy)]
pub struct CellSource {
    pub first: Cell,
    pub second: Option<Cell>,
    pub product: Product,
}

#[derive(Debug)]
pub struct LengthTable {
    graph: GrammarGraph,
    contexts: Vec<Context>,
    cycles: Components,
    /// For each node, the lengths at which it derives something, rising.
    rows: Vec<Vec<(u32, Set)>>,
    cells: usize,
    /// The cycles that the root does not need yet, by the length at which it will; last first.
    waiting: Vec<(u64, ScheduledCycle)>,
    active: Vec<ScheduledCycle>,
    /// The root's next length.
    length: usize,
}

/// A cycle, ordered so that it comes after all that it is made of.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
struct ScheduledCycle {
    /// A longer context means shorter strings.
    context: Reverse<u64>,
    /// Its place among the cycles, from the bottom up.
    rank: usize,
    /// One of its nodes.
    node: GraphNode,
}

impl LengthTable {
    /// The table of `root`, or `None` if it derives no string. `single` gives a terminal's set.
    pub fn new(
        grammar: &Grammar,
        root: Variable,
        mut single: impl FnMut(Terminal) -> Set,
    ) -> Option<Self> {
        let graph = GrammarGraph::new(grammar, root)?;
        let contexts = graph.contexts();
        let cycles = graph.components(|beside| beside == 0);
        let row = |node| match graph.shape(node) {
            Shape::Terminal(terminal) => vec![(1, single(terminal))],
            _ if graph.shortest(node) == 0 => vec![(0, Set::EPSILON)],
            _ => Vec::new(),
        };
        let rows = graph.nodes().map(row).collect();
        let inner = cycles.bottom_up().map(|members| members[0]);
        let inner = inner.filter(|&node| !graph.children(node).is_empty());
        let schedule = inner.enumerate().map(|(rank, node)| {
            let context = contexts[node.index()].length;
            let needed_from = context.saturating_add(graph.shortest(node));
            (needed_from, ScheduledCycle { context: Reverse(context), rank, node })
        });
        let waiting = schedule.sorted_unstable_by_key(|&(from, _)| Reverse(from)).collect();
        Some(Self { graph, contexts, cycles, rows, cells: 0, waiting, active: vec![], length: 0 })
    }

    /// A table whose sets are those of `store`, over the letters of `alphabet`.
    pub fn of_strings(
        grammar: &Grammar,
        root: Variable,
        alphabet: &Alphabet,
        store: &mut SetStore,
    ) -> Option<Self> {
        Self::new(grammar, root, |terminal| store.single(alphabet.letter(grammar, terminal)))
    }

    /// Goes on to the root's next length, from 0, and gives all its strings of that length.
    pub fn advance(&mut self, store: &mut SetStore, budget: &Budget) -> Result<Option<Set>, Stop> {
        self.advance_with(budget, |products, _| store.sum(products, budget))
    }

    /// [`LengthTable::advance`], where `sum` makes the set of a cell from the products that fill it
    /// and their length.
    pub fn advance_with(
        &mut self,
        budget: &Budget,
        mut sum: impl FnMut(&[Product], usize) -> Result<Set, Stop>,
    ) -> Result<Option<Set>, Stop> {
        let length = self.length;
        STRING_LENGTH.check(length)?;
        self.length += 1;
        self.activate(length);
        let mut products = Vec::new();
        for index in 0..self.active.len() {
            let cell = self.cell_at(self.active[index].node, length);
            if cell.length == 0 {
                continue;
            }
            products.clear();
            self.sources_into_cycle(cell, budget, |source| products.push(source.product))?;
            if !products.is_empty() {
                self.fill(cell, sum(&products, cell.length)?)?;
            }
        }
        Ok(self.get(Cell { node: ROOT, length }))
    }

    /// How far to search when the user does not say, given the root's `longest` length.
    pub fn default_max_length(&self, longest: u64) -> usize {
        let beyond_shortest = self.graph.shortest(ROOT).saturating_add(DEFAULT_LENGTHS);
        let length = if longest == u64::MAX { beyond_shortest } else { longest };
        length.try_into().unwrap_or(usize::MAX)
    }

    pub fn graph(&self) -> &GrammarGraph {
        &self.graph
    }

    pub fn context(&self, node: GraphNode) -> Context {
        self.contexts[node.index()]
    }

    pub fn get(&self, cell: Cell) -> Option<Set> {
        let row = &self.rows[cell.node.index()];
        let place = row.binary_search_by_key(&cell.length, |&(length, _)| length as usize);
        place.ok().map(|place| row[place].1)
    }

    /// The cells that the last [`LengthTable::advance`] dealt with.
    pub fn newest(&self) -> impl Iterator<Item = Cell> {
        let nodes = self.active.iter().flat_map(|cycle| self.cycles.around(cycle.node));
        nodes.map(|&node| self.cell_at(node, self.length - 1))
    }

    /// Visits every way to fill `cell` from cells that are filled.
    pub fn sources(
        &self,
        cell: Cell,
        budget: &Budget,
        visit: impl FnMut(CellSource),
    ) -> Result<(), Stop> {
        let Shape::Pair(left, right) = self.graph.shape(cell.node) else {
            let alternatives = self.graph.children(cell.node);
            budget.spend(NODE_STEPS + SOURCE_STEPS * alternatives.len())?;
            let source = |&node| self.source(Cell { node, ..cell }, None);
            alternatives.iter().filter_map(source).for_each(visit);
            return Ok(());
        };
        let [lefts, rights] = [left, right].map(|half| &self.rows[half.index()]);
        let left_is_sparser = lefts.len() <= rights.len();
        let sparser = if left_is_sparser { lefts } else { rights };
        budget.spend(NODE_STEPS + SOURCE_STEPS * sparser.len())?;
        let source = |&(length, _): &(u32, Set)| {
            let (known, rest) = (length as usize, cell.length.checked_sub(length as usize)?);
            let (first, second) = if left_is_sparser { (known, rest) } else { (rest, known) };
            self.source(
                Cell { node: left, length: first },
                Some(Cell { node: right, length: second }),
            )
        };
        sparser.iter().filter_map(source).for_each(visit);
        Ok(())
    }

    /// Visits the ways to fill any cell of the cycle around `cell` from outside that cycle.
    pub fn sources_into_cycle(
        &self,
        cell: Cell,
        budget: &Budget,
        mut visit: impl FnMut(CellSource),
    ) -> Result<(), Stop> {
        let inside =
            |part: Cell| part.length == cell.length && self.cycles.together(part.node, cell.node);
        self.cycles.around(cell.node).iter().try_for_each(|&node| {
            self.sources(Cell { node, ..cell }, budget, |source| {
                if !inside(source.first) && !source.second.is_some_and(inside) {
                    visit(source);
                }
            })
        })
    }

    fn source(&self, first: Cell, second: Option<Cell>) -> Option<CellSource> {
        let right = second.map_or(Some(Set::EPSILON), |cell| self.get(cell))?;
        Some(CellSource { first, second, product: Product::new(self.get(first)?, right) })
    }

    /// The cell of `node` that the root's strings of `length` are the first to need.
    fn cell_at(&self, node: GraphNode, length: usize) -> Cell {
        Cell { node, length: length - self.context(node).length as usize }
    }

    fn activate(&mut self, length: usize) {
        let before = self.active.len();
        while let Some((_, cycle)) = self.waiting.pop_if(|(from, _)| *from <= length as u64) {
            self.active.push(cycle);
        }
        if self.active.len() > before {
            self.active.sort();
        }
    }

    fn fill(&mut self, cell: Cell, set: Set) -> Result<(), Stop> {
        for member in self.cycles.around(cell.node) {
            self.rows[member.index()].push((cell.length as u32, set));
            self.cells += 1;
        }
        // A row has room for up to twice what it holds.
        SEARCH_MEMORY.check((2 * self.cells * size_of::<(u32, Set)>()) >> 20)
    }
}
