//! A grammar as an AND/OR graph of pairs and choices, on which the searches of this layer run.
//!
//! A variable is a choice among its bodies, and a body is a pair of its first symbol and the rest.
//! Only what the root can use is kept, so every node derives some string. Building it is linear.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use rustc_hash::FxHashMap;

use crate::grammar::{Components, Grammar, Groups, Symbol, Terminal, Variable};

/// A node of a [`GrammarGraph`]. It stands for a variable, a terminal or the end of a body.
pub type GraphNode = Variable;

pub const ROOT: GraphNode = GraphNode::new(0);
const EMPTY: GraphNode = GraphNode::new(1);

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Shape {
    Empty,
    Terminal(Terminal),
    /// Any one of the node's children.
    Choice,
    Pair(GraphNode, GraphNode),
}

#[derive(Debug)]
pub struct GrammarGraph {
    shapes: Vec<Shape>,
    shortest: Vec<u64>,
    children: Groups<GraphNode>,
}

/// The shortest way in which the root holds a node.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Context {
    /// The tokens on both sides together, saturating.
    pub length: u64,
    pub parent: Option<GraphNode>,
}

impl GrammarGraph {
    /// The graph below `root`, or `None` if `root` derives no string.
    pub fn new(grammar: &Grammar, root: Variable) -> Option<Self> {
        let mut nodes = GraphBuilder::new(grammar, root, grammar.shortest_length(root)?);
        while let Some((head, choice)) = nodes.unexpanded.pop() {
            for rule in grammar.rules_of(head).filter(|&rule| grammar.is_productive_rule(rule)) {
                let body = nodes.body(rule.body);
                nodes.edges.push((choice.index(), body));
            }
        }
        let children = Groups::new(nodes.shapes.len(), nodes.edges.into_iter());
        Some(Self { shapes: nodes.shapes, shortest: nodes.shortest, children })
    }

    pub fn nodes(&self) -> impl ExactSizeIterator<Item = GraphNode> + Clone + use<> {
        (0..self.shapes.len()).map(GraphNode::new)
    }

    pub fn shape(&self, node: GraphNode) -> Shape {
        self.shapes[node.index()]
    }

    /// The alternatives of a choice, or the two halves of a pair.
    pub fn children(&self, node: GraphNode) -> &[GraphNode] {
        self.children.get(node.index())
    }

    /// The length of the node's shortest string, saturating.
    pub fn shortest(&self, node: GraphNode) -> u64 {
        self.shortest[node.index()]
    }

    /// The components of the graph in which a node leads to those children that `follow` admits,
    /// given the fewest tokens that stand beside the child.
    pub fn components(&self, follow: impl Fn(u64) -> bool) -> Components {
        let edges = self.nodes().flat_map(|node| {
            let children = self.children_beside(node).filter(|&(_, beside)| follow(beside));
            children.map(move |(child, _)| (node, child))
        });
        Components::new(self.shapes.len(), edges)
    }

    /// The context of every node, by Dijkstra's algorithm.
    pub fn contexts(&self) -> Vec<Context> {
        let mut best: Vec<Option<Context>> = vec![None; self.shapes.len()];
        best[ROOT.index()] = Some(Context { length: 0, parent: None });
        let mut queue = BinaryHeap::from([Reverse((0u64, ROOT))]);
        while let Some(Reverse((above, node))) = queue.pop() {
            if best[node.index()].is_some_and(|known| known.length < above) {
                continue;
            }
            for (child, beside) in self.children_beside(node) {
                let length = above.saturating_add(beside);
                if best[child.index()].is_none_or(|known| length < known.length) {
                    best[child.index()] = Some(Context { length, parent: Some(node) });
                    queue.push(Reverse((length, child)));
                }
            }
        }
        let unused = Context { length: u64::MAX, parent: None };
        best.into_iter().map(|context| context.unwrap_or(unused)).collect()
    }

    /// The length of the root's longest string; `u64::MAX` if there is none, or it is that long.
    ///
    /// The nodes of a cycle share one longest length, unless going round once more adds to it.
    pub fn longest(&self) -> u64 {
        let mut longest = vec![0u64; self.shapes.len()];
        for members in self.components(|_| true).bottom_up() {
            let round = |longest: &[u64]| {
                members.iter().map(|&node| self.longest_from(node, longest)).max().unwrap_or(0)
            };
            let once = round(&longest);
            members.iter().for_each(|member| longest[member.index()] = once);
            if round(&longest) > once {
                return u64::MAX;
            }
        }
        longest[ROOT.index()]
    }

    fn longest_from(&self, node: GraphNode, longest: &[u64]) -> u64 {
        let children = self.children(node).iter().map(|child| longest[child.index()]);
        match self.shape(node) {
            Shape::Empty | Shape::Terminal(_) => self.shortest(node),
            Shape::Choice => children.max().unwrap_or(0),
            Shape::Pair(..) => children.fold(0, u64::saturating_add),
        }
    }

    /// Each child, with the fewest tokens that the node puts beside it.
    pub fn children_beside(&self, node: GraphNode) -> impl Iterator<Item = (GraphNode, u64)> {
        self.children(node).iter().map(move |&child| match self.shape(node) {
            Shape::Pair(left, right) if child == left => (child, self.shortest(right)),
            Shape::Pair(left, _) => (child, self.shortest(left)),
            _ => (child, 0),
        })
    }
}

/// The nodes made so far. Bodies that end alike share the nodes of their end.
struct GraphBuilder<'g> {
    grammar: &'g Grammar,
    shapes: Vec<Shape>,
    shortest: Vec<u64>,
    edges: Vec<(usize, GraphNode)>,
    symbols: FxHashMap<Symbol, GraphNode>,
    pairs: FxHashMap<(GraphNode, GraphNode), GraphNode>,
    unexpanded: Vec<(Variable, GraphNode)>,
}

impl<'g> GraphBuilder<'g> {
    fn new(grammar: &'g Grammar, root: Variable, shortest: u64) -> Self {
        Self {
            grammar,
            shapes: vec![Shape::Choice, Shape::Empty],
            shortest: vec![shortest, 0],
            edges: Vec::new(),
            symbols: FxHashMap::from_iter([(root.into(), ROOT)]),
            pairs: FxHashMap::default(),
            unexpanded: vec![(root, ROOT)],
        }
    }

    fn body(&mut self, body: &[Symbol]) -> GraphNode {
        let Some((&last, before)) = body.split_last() else { return EMPTY };
        let last = self.symbol(last);
        before.iter().rfold(last, |rest, &symbol| {
            let first = self.symbol(symbol);
            self.pair(first, rest)
        })
    }

    fn symbol(&mut self, symbol: Symbol) -> GraphNode {
        *self.symbols.entry(symbol).or_insert_with(|| {
            let node = GraphNode::new(self.shapes.len());
            self.shapes.push(symbol.terminal().map_or(Shape::Choice, Shape::Terminal));
            self.shortest.push(self.grammar.shortest_length(symbol).unwrap_or(u64::MAX));
            self.unexpanded.extend(symbol.variable().map(|variable| (variable, node)));
            node
        })
    }

    fn pair(&mut self, left: GraphNode, right: GraphNode) -> GraphNode {
        *self.pairs.entry((left, right)).or_insert_with(|| {
            let node = GraphNode::new(self.shapes.len());
            let length = self.shortest[left.index()].saturating_add(self.shortest[right.index()]);
            self.shapes.push(Shape::Pair(left, right));
            self.shortest.push(length);
            self.edges.extend([(node.index(), left), (node.index(), right)]);
            node
        })
    }
}
