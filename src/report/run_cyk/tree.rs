//! A parse tree as an editor draws it.

use std::borrow::Cow;

use itertools::Itertools;
use serde::Serialize;

use crate::analysis::Analysis;
use crate::export::{Drawing, node_label};
use crate::grammar::{Node, RuleId, Symbol, Tree};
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
    #[serde(skip)]
    rule: Option<RuleId>,
    #[serde(skip_serializing_if = "Option::is_none")]
    place: Option<Place>,
    x: usize,
    y: usize,
}

impl<'a> DrawnTree<'a> {
    pub fn new(analysis: &'a Analysis, nodes: &[Node], index: usize, has_next: bool) -> Self {
        let Drawing { width, height, points } = Drawing::new(analysis.grammar(), nodes);
        let draw = |(node, (x, y)): (&Node, _)| DrawnNode {
            label: node_label(analysis.grammar(), node),
            kind: node.symbol.map_or("empty", kind),
            parent: node.parent,
            start: node.tokens.start,
            length: node.tokens.len(),
            line: node.rule.map(|rule| line_of(analysis, rule)),
            rule: node.rule,
            place: None,
            x,
            y,
        };
        Self { index, has_next, width, height, nodes: nodes.iter().zip(points).map(draw).collect() }
    }

    /// A tree for the view, unless it is too large to make sense of.
    pub fn if_small(analysis: &'a Analysis, tree: &Tree) -> Option<Self> {
        let grammar = analysis.grammar();
        let size: usize = tree.rules().iter().map(|&it| grammar.rule(it).body.len().max(1)).sum();
        (size < SMALL_TREE)
            .then(|| Self::new(analysis, &tree.nodes(grammar), 0, false).with_places(analysis))
    }

    /// Gives each variable the place of its rule.
    pub fn with_places(mut self, analysis: &Analysis) -> Self {
        for node in &mut self.nodes {
            node.place = node.rule.map(|rule| Place::of_rule(analysis, rule));
        }
        self
    }

    /// The index of the node that each step of the leftmost derivation rewrites.
    pub fn variable_nodes(&self) -> impl Iterator<Item = usize> {
        self.nodes.iter().positions(|node| node.rule.is_some())
    }
}

pub fn kind(symbol: Symbol) -> &'static str {
    if symbol.variable().is_some() { "variable" } else { "terminal" }
}

/// The line on which `rule` is first written.
pub fn line_of(analysis: &Analysis, rule: RuleId) -> usize {
    let map = &analysis.reading.map;
    analysis.document.line_of(map.visible_span(map.alternative_of(rule)).start)
}
