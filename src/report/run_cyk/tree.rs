//! A parse tree as an editor draws it.

use std::borrow::Cow;

use serde::Serialize;

use crate::analysis::Analysis;
use crate::export::{Drawing, node_label};
use crate::grammar::{Node, RuleId, Symbol};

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
            x,
            y,
        };
        Self { index, has_next, width, height, nodes: nodes.iter().zip(points).map(draw).collect() }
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
