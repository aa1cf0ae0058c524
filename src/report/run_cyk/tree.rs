//! A parse tree as an editor draws it.

use std::borrow::Cow;

use itertools::Itertools;
use serde::Serialize;

use crate::analysis::Analysis;
use crate::export::{Drawing, node_label};
use crate::grammar::{Node, Symbol, Tree};
use crate::report::linked::Place;

/// In nodes.
const SMALL_TREE: usize = 2_000;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct DrawnTree<'a> {
    index: usize,
    has_next: bool,
    width: usize,
    height: usize,
    nodes: Vec<DrawnNode<'a>>,
}

#[derive(Debug, Serialize)]
struct DrawnNode<'a> {
    label: Cow<'a, str>,
    kind: &'static str,
    parent: Option<usize>,
    start: usize,
    length: usize,
    line: Option<usize>,
    place: Option<Place>,
    x: usize,
    y: usize,
}

impl<'a> DrawnTree<'a> {
    pub fn new(analysis: &'a Analysis, nodes: &[Node], index: usize, has_next: bool) -> Self {
        let Drawing { width, height, points } = Drawing::new(analysis.grammar(), nodes);
        let draw = |(node, (x, y)): (&Node, _)| {
            let place = node.rule.map(|rule| Place::of_rule(analysis, rule));
            DrawnNode {
                label: node_label(analysis.grammar(), node),
                kind: node.symbol.map_or("empty", kind),
                parent: node.parent,
                start: node.tokens.start,
                length: node.tokens.len(),
                line: place.map(|place| place.line),
                place,
                x,
                y,
            }
        };
        Self { index, has_next, width, height, nodes: nodes.iter().zip(points).map(draw).collect() }
    }

    /// A tree that stands alone, unless it is too large to make sense of.
    pub fn if_small(analysis: &'a Analysis, tree: &Tree) -> Option<Self> {
        let grammar = analysis.grammar();
        let size: usize = tree.rules().iter().map(|&it| grammar.rule(it).body.len().max(1)).sum();
        (size < SMALL_TREE).then(|| Self::new(analysis, &tree.nodes(grammar), 0, false))
    }

    /// The index of the node that each step of the leftmost derivation rewrites.
    pub fn variable_nodes(&self) -> impl Iterator<Item = usize> {
        self.nodes.iter().positions(|node| node.place.is_some())
    }
}

pub fn kind(symbol: Symbol) -> &'static str {
    if symbol.variable().is_some() { "variable" } else { "terminal" }
}
