//! Where the nodes of a tree stand in a drawing, in linear time.
//!
//! Each subtree has a band of columns to itself, so no labels or edges cross and the leaves read
//! from left to right as the string does.

use unicode_width::UnicodeWidthStr;

use super::node_label;
use crate::grammar::{Grammar, Node};

const GAP: usize = 2;

/// The size in pixels of the monospace font that a [`Drawing`] is made for.
pub const FONT_SIZE: usize = 14;
/// A character of such a font is 0.6 of its size wide.
const COLUMN_PIXELS: usize = 9;
const LEVEL_PIXELS: usize = 48;
const MARGIN_PIXELS: usize = 16;

/// A tree laid out in the columns of a monospace font.
pub struct TreeLayout {
    pub width: usize,
    /// The column of the middle of each node's label.
    pub centres: Vec<usize>,
    pub children: Vec<Vec<usize>>,
}

impl TreeLayout {
    /// Lays out `nodes`, in which parents come before their children.
    pub fn new(grammar: &Grammar, nodes: &[Node]) -> Self {
        let mut children = vec![Vec::new(); nodes.len()];
        for (index, node) in nodes.iter().enumerate() {
            node.parent.inspect(|&parent| children[parent].push(index));
        }
        // How far each band reaches to the left and right of its root, and where that root stands
        // from its parent.
        let mut reaches = vec![(0, 0); nodes.len()];
        let mut offsets = vec![0isize; nodes.len()];
        for (index, own) in children.iter().enumerate().rev() {
            let mut edge = 0;
            for &child in own {
                let (left, right) = reaches[child];
                offsets[child] = edge + left;
                edge += left + 1 + right + GAP as isize;
            }
            let middle = match own.len() {
                0 => 0,
                count => (offsets[own[(count - 1) / 2]] + offsets[own[count / 2]]) / 2,
            };
            own.iter().for_each(|&child| offsets[child] -= middle);
            let width = node_label(grammar, &nodes[index]).width().max(1) as isize;
            let right = edge - GAP as isize - 1 - middle;
            reaches[index] = (middle.max((width - 1) / 2), right.max(width / 2));
        }
        let (left, right) = reaches[0];
        let mut centres: Vec<usize> = Vec::with_capacity(nodes.len());
        for (node, offset) in nodes.iter().zip(offsets) {
            let parent = node.parent.map_or(left as usize, |parent| centres[parent]);
            centres.push(parent.saturating_add_signed(offset));
        }
        Self { width: (left + 1 + right) as usize, centres, children }
    }
}

/// A tree laid out in pixels.
pub struct Drawing {
    pub width: usize,
    pub height: usize,
    /// The `x` and `y` of the middle of each node's label.
    pub points: Vec<(usize, usize)>,
}

impl Drawing {
    /// Lays out `nodes`, in which parents come before their children.
    pub fn new(grammar: &Grammar, nodes: &[Node]) -> Self {
        let TreeLayout { width, centres, .. } = TreeLayout::new(grammar, nodes);
        let x = |column: usize| MARGIN_PIXELS + COLUMN_PIXELS * column + COLUMN_PIXELS / 2;
        let y = |depth: usize| MARGIN_PIXELS + LEVEL_PIXELS * depth;
        let depth = nodes.iter().map(|node| node.depth).max().unwrap_or(0);
        Self {
            width: COLUMN_PIXELS * width + 2 * MARGIN_PIXELS,
            height: y(depth) + MARGIN_PIXELS,
            points: nodes
                .iter()
                .zip(centres)
                .map(|(node, centre)| (x(centre), y(node.depth)))
                .collect(),
        }
    }
}
