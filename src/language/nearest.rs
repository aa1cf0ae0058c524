//! The derivable string that is the fewest insertions, deletions and replacements from given tokens.
//!
//! This is CYK with a number of edits in place of yes or no (Aho and Peterson), so it is cubic in
//! the tokens. The edits of one node over all spans of one length lie side by side, as bytes, and
//! are worked out sixteen at a time.

use std::collections::VecDeque;

use itertools::Itertools;

use super::SEARCH_MEMORY;
use super::graph::{GrammarGraph, GraphNode, ROOT, Shape};
use crate::budget::{Budget, Limit, Stop};
use crate::cyk::InputToken;
use crate::grammar::{Grammar, Groups, Terminal, VariableSet};

const DISTANCE: Limit =
    Limit { what: "the distance to the nearest string", most: u8::MAX as u64 - 1, unit: "edits" };

const LANES: usize = 16;
type Lanes = [u8; LANES];

/// A window into this masks the lanes of a block that lie past the end of its row.
const PAST_THE_END: &[u8] = [[0; LANES], [u8::MAX; LANES]].as_flattened();

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Nearest {
    pub string: Vec<Terminal>,
    pub edits: usize,
}

/// A nearest string to `tokens`, or `None` if the language is empty.
pub fn nearest(
    grammar: &Grammar,
    tokens: &[InputToken],
    budget: &Budget,
) -> Result<Option<Nearest>, Stop> {
    let Some(graph) = GrammarGraph::new(grammar, grammar.start()) else { return Ok(None) };
    let mut chart = DistanceChart::new(&graph, tokens, budget)?;
    chart.fill(budget)?;
    let whole = NodeSpan { node: ROOT, start: 0, length: tokens.len() };
    let edits = usize::from(chart.edits(whole));
    DISTANCE.check(edits)?;
    Ok(Some(Nearest { string: chart.string(whole), edits }))
}

/// A node, and the tokens that are to be turned into one of its strings.
#[derive(Debug, Clone, Copy)]
struct NodeSpan {
    node: GraphNode,
    start: usize,
    length: usize,
}

struct DistanceChart<'a> {
    graph: &'a GrammarGraph,
    tokens: &'a [InputToken],
    /// By node, then length, then start; saturating.
    edits: Vec<u8>,
    /// Where each length begins within a node, and at last the size of a node.
    rows: Vec<usize>,
}

impl<'a> DistanceChart<'a> {
    /// Pays for all the splits at once, so that a string that is too long is refused at once.
    fn new(
        graph: &'a GrammarGraph,
        tokens: &'a [InputToken],
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let (count, nodes) = (tokens.len(), graph.nodes().len());
        let spans = (count + 1).saturating_mul(count + 2) / 2;
        SEARCH_MEMORY.check(spans.saturating_mul(nodes) >> 20)?;
        let pairs = graph.nodes().filter(|&node| matches!(graph.shape(node), Shape::Pair(..)));
        let splits: usize = (1..=count).map(|length| length * blocks(count, length)).sum();
        budget.spend(pairs.count().saturating_mul(splits))?;
        let mut rows = vec![0];
        (0..=count).for_each(|length| rows.push(rows[length] + count + 1 - length));
        // The last block of a row reads past its end, and what it reads there is never used.
        let mut chart = Self { graph, tokens, edits: vec![u8::MAX; spans * nodes + LANES], rows };
        for node in graph.nodes() {
            chart.row_mut(node, 0).fill(saturated(graph.shortest(node)));
        }
        Ok(chart)
    }

    fn fill(&mut self, budget: &Budget) -> Result<(), Stop> {
        let graph = self.graph;
        let edges = graph.nodes().flat_map(|parent| {
            let children = graph.children_beside(parent);
            children.map(move |(child, beside)| (child.index(), (parent, saturated(beside))))
        });
        let parents = Groups::new(graph.nodes().len(), edges.collect_vec().into_iter());
        let bottom_up = graph.components(|_| true).bottom_up().flatten().copied().collect_vec();
        for length in 1..=self.tokens.len() {
            graph.nodes().for_each(|node| self.fill_from_shorter(node, length));
            self.pass_up(bottom_up.clone().into(), &parents, length, budget)?;
        }
        Ok(())
    }

    fn fill_from_shorter(&mut self, node: GraphNode, length: usize) {
        match self.graph.shape(node) {
            Shape::Empty => self.row_mut(node, length).fill(saturated(length)),
            Shape::Terminal(terminal) => {
                // All tokens but one go. That one is kept if it is the terminal, and else replaced.
                let (tokens, mut next) = (self.tokens, usize::MAX);
                let row = self.row_mut(node, length);
                for start in (0..tokens.len()).rev() {
                    next = if tokens[start] == Some(terminal) { start } else { next };
                    if let Some(edits) = row.get_mut(start) {
                        let kept = usize::from(next < start + length);
                        *edits = saturated(length - kept);
                    }
                }
            }
            Shape::Choice => {}
            Shape::Pair(left, right) => {
                self.lower(node, length, |chart, start| {
                    (1..length).fold([u8::MAX; LANES], |best, cut| {
                        let [left, right] = halves(left, right, start, length, cut);
                        least(best, added(chart.lanes(left), chart.lanes(right)))
                    })
                });
            }
        }
    }

    /// Lets a node give all its tokens to one child and insert what stands beside that child,
    /// until no node gains by it. `queue` holds the nodes whose parents have yet to try.
    fn pass_up(
        &mut self,
        mut queue: VecDeque<GraphNode>,
        parents: &Groups<(GraphNode, u8)>,
        length: usize,
        budget: &Budget,
    ) -> Result<(), Stop> {
        let mut queued = vec![true; queue.len()];
        while let Some(node) = queue.pop_front() {
            queued[node.index()] = false;
            let parents = parents.get(node.index());
            budget.spend(3 * (1 + parents.len()) * blocks(self.tokens.len(), length))?;
            for &(parent, beside) in parents {
                let offer = |chart: &Self, start| {
                    added(chart.lanes(NodeSpan { node, start, length }), [beside; LANES])
                };
                if self.lower(parent, length, offer) && !queued[parent.index()] {
                    queued[parent.index()] = true;
                    queue.push_back(parent);
                }
            }
        }
        Ok(())
    }

    /// Lowers a row to what `offer` gives for each block of it, and tells whether it changed.
    fn lower(
        &mut self,
        node: GraphNode,
        length: usize,
        offer: impl Fn(&Self, usize) -> Lanes,
    ) -> bool {
        let (width, mut lowered) = (self.tokens.len() + 1 - length, false);
        for start in (0..width).step_by(LANES) {
            let span = NodeSpan { node, start, length };
            let inside = (width - start).min(LANES);
            let outside = PAST_THE_END[LANES - inside..].first_chunk().copied().unwrap_or_default();
            let (place, old) = (self.place(span), self.lanes(span));
            let new = least(old, added(offer(self, start), outside));
            lowered |= new != old;
            self.edits[place..place + LANES].copy_from_slice(&new);
        }
        lowered
    }

    /// The string that the edits of `whole` were counted for.
    fn string(&self, whole: NodeSpan) -> Vec<Terminal> {
        let (mut string, mut pending) = (Vec::new(), vec![whole]);
        while let Some(span) = pending.pop() {
            if self.edits(span) == 0 {
                string.extend(self.tokens[span.start..][..span.length].iter().flatten());
            } else if let Shape::Terminal(terminal) = self.graph.shape(span.node) {
                string.push(terminal);
            } else {
                pending.extend(self.parts(span).into_iter().rev());
            }
        }
        string
    }

    /// A leaf that stands for `span`, or two smaller spans that make it up. On the way there,
    /// unit rules and ε-rules may go round in circles at no cost, so that way is searched for.
    fn parts(&self, span: NodeSpan) -> Vec<NodeSpan> {
        let (NodeSpan { start, length, .. }, edits) = (span, self.edits(span));
        let (mut seen, mut pending) = (VariableSet::default(), vec![span.node]);
        while let Some(node) = pending.pop() {
            if self.edits(NodeSpan { node, ..span }) != edits || !seen.insert(node) {
                continue;
            }
            match self.graph.shape(node) {
                Shape::Empty => break,
                Shape::Terminal(_) => return vec![NodeSpan { node, ..span }],
                Shape::Choice => pending.extend(self.graph.children(node).iter().rev()),
                Shape::Pair(left, right) => {
                    let splits = (0..=length).map(|cut| halves(left, right, start, length, cut));
                    let total = |[a, b]: [NodeSpan; 2]| self.edits(a).saturating_add(self.edits(b));
                    let is_free = |half: &NodeSpan| half.length == 0 && self.edits(*half) == 0;
                    for halves in splits.filter(|&halves| total(halves) == edits) {
                        match halves.into_iter().filter(|half| !is_free(half)).exactly_one() {
                            Ok(same) => pending.push(same.node),
                            Err(_) => return halves.to_vec(),
                        }
                    }
                }
            }
        }
        Vec::new()
    }

    fn edits(&self, span: NodeSpan) -> u8 {
        self.edits[self.place(span)]
    }

    #[inline]
    fn lanes(&self, span: NodeSpan) -> Lanes {
        self.edits[self.place(span)..].first_chunk().copied().unwrap_or_default()
    }

    fn row_mut(&mut self, node: GraphNode, length: usize) -> &mut [u8] {
        let place = self.place(NodeSpan { node, start: 0, length });
        &mut self.edits[place..=place + self.tokens.len() - length]
    }

    #[inline]
    fn place(&self, span: NodeSpan) -> usize {
        span.node.index() * self.rows[self.tokens.len() + 1] + self.rows[span.length] + span.start
    }
}

#[inline]
fn halves(
    left: GraphNode,
    right: GraphNode,
    start: usize,
    length: usize,
    cut: usize,
) -> [NodeSpan; 2] {
    let first = NodeSpan { node: left, start, length: cut };
    [first, NodeSpan { node: right, start: start + cut, length: length - cut }]
}

#[inline]
fn least(mut one: Lanes, other: Lanes) -> Lanes {
    (0..LANES).for_each(|lane| one[lane] = one[lane].min(other[lane]));
    one
}

#[inline]
fn added(mut one: Lanes, other: Lanes) -> Lanes {
    (0..LANES).for_each(|lane| one[lane] = one[lane].saturating_add(other[lane]));
    one
}

fn saturated(edits: impl TryInto<u8>) -> u8 {
    edits.try_into().unwrap_or(u8::MAX)
}

/// The blocks in a row of spans of `length`, among `count` tokens.
fn blocks(count: usize, length: usize) -> usize {
    (count + 1 - length).div_ceil(LANES)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cyk::tokens_of;
    use crate::language::tests::{doubling, spell};
    use crate::testing::{Coverage, grammar, oracle, random_grammars};

    fn distance(tokens: &[InputToken], string: &[Terminal]) -> usize {
        strsim::generic_levenshtein(&tokens.to_vec(), &tokens_of(string))
    }

    #[test]
    fn no_string_of_the_language_is_nearer() {
        let mut coverage = Coverage::default();
        for (seed, grammar) in random_grammars(2000) {
            let mut random = fastrand::Rng::with_seed(seed);
            let choices = grammar.terminals().map(Some).chain([None]).collect_vec();
            let tokens = (0..seed % 5).map(|_| *random.choice(&choices).unwrap()).collect_vec();
            let Some(found) = nearest(&grammar, &tokens, &Budget::unlimited()).unwrap() else {
                assert!(!grammar.is_productive(grammar.start()), "seed {seed}");
                continue;
            };
            assert_eq!(distance(&tokens, &found.string), found.edits, "seed {seed}");
            if tokens.len() + found.edits <= 6 {
                coverage.count_if("one edit", found.edits == 1);
                coverage.count_if("several edits", found.edits > 1);
                let strings = oracle::strings(&grammar, tokens.len() + found.edits);
                assert!(strings.contains(&found.string), "seed {seed}");
                let least = strings.iter().map(|string| distance(&tokens, string)).min();
                assert_eq!(least, Some(found.edits), "seed {seed}");
            }
        }
        coverage.require(300, &["one edit", "several edits"]);
    }

    #[test]
    fn a_string_longer_than_a_block_or_a_byte_is_mended() {
        let grammar = grammar("S -> a S b | c");
        let right = format!("{}c{}", "a".repeat(150), "b".repeat(150));
        let mut tokens = right.chars().map(|c| grammar.terminal(&c.to_string())).collect_vec();
        (tokens[17], tokens[150], tokens[270]) = (None, None, tokens[0]);
        let found = nearest(&grammar, &tokens, &Budget::unlimited()).unwrap().unwrap();
        assert_eq!((spell(&grammar, &found.string), found.edits), (right, 3));
    }

    #[test]
    fn what_is_too_far_or_too_long_is_refused() {
        let far = grammar(&doubling(60, "a"));
        assert_eq!(nearest(&far, &[None], &Budget::unlimited()), Err(Stop::TooLarge(DISTANCE)));
        let long = nearest(&grammar("S -> a S | "), &[None; 100_000], &Budget::unlimited());
        assert_eq!(long, Err(Stop::TooLarge(SEARCH_MEMORY)));
    }
}
