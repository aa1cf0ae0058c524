//! Which tokens can begin and follow each label: the half of the filter that looks right.
//!
//! Exact FIRST and FOLLOW sets are quadratic in size. These are sets of a fixed number of classes
//! of terminals, so they are exact for a small alphabet and err towards "yes" for a large one,
//! which costs only time.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::binary::{BinaryGrammar, BinaryRule, Label};
use super::rows::{locate, positions};
use crate::grammar::{Groups, Terminal, Variable};

const WORDS: usize = 4;

/// What comes next in the string, as far as the filter tells tokens apart.
#[derive(Debug, Clone, Copy)]
pub struct Class(usize);

impl Class {
    /// Lets everything pass.
    pub const ANY: Self = Self(0);
    pub const END: Self = Self(1);
    const RESERVED: usize = 2;

    fn alone(self) -> Classes {
        let mut classes = Classes::default();
        classes[self.0 / 64] = 1 << (self.0 % 64);
        classes
    }
}

type Classes = [u64; WORDS];

#[derive(Debug)]
pub struct LookaheadFilter {
    classes: Vec<Class>,
    first: Planes,
    follow: Planes,
    corners: LeftCorners,
}

/// Sets of classes, a word at a time, so that the tests for one token touch little memory.
type Planes = [Vec<u64>; WORDS];

/// For each head, the variables that can take the first token of one of its bodies.
#[derive(Debug)]
struct LeftCorners {
    /// Where those of each head begin in `variables`.
    starts: Vec<u32>,
    variables: Vec<Variable>,
    /// For each class, a bit for each of `variables` that can begin with it. Most cannot, and are
    /// passed over 64 at a time.
    open: Vec<u64>,
}

/// The tests for one next token.
#[derive(Debug, Clone, Copy)]
pub struct TokenFilter<'p> {
    bit: u64,
    first: &'p [u64],
    follow: &'p [u64],
    corners: &'p LeftCorners,
    open_corners: &'p [u64],
}

impl TokenFilter<'_> {
    pub fn can_begin(self, variable: Variable) -> bool {
        self.first[variable.index()] & self.bit != 0
    }

    pub fn can_follow(self, label: Label) -> bool {
        self.follow[label.index()] & self.bit != 0
    }

    /// The variables that can take this token as the first of a body of `head`.
    #[inline]
    pub fn corners(self, head: Variable) -> impl Iterator<Item = Variable> {
        let LeftCorners { starts, variables, .. } = self.corners;
        let (mut place, end) = (starts[head.index()] as usize, starts[head.index() + 1] as usize);
        std::iter::from_fn(move || {
            while place < end {
                let rest = self.open_corners[place / 64] >> (place % 64);
                if rest != 0 {
                    place += rest.trailing_zeros() as usize + 1;
                    return (place <= end).then(|| variables[place - 1]);
                }
                place = (place + 1).next_multiple_of(64);
            }
            None
        })
    }
}

impl LookaheadFilter {
    pub fn new(binary: &BinaryGrammar) -> Self {
        let classes = classify(binary);
        let first = first(binary, &classes);
        let follow = follow(binary, &first);
        let corners = LeftCorners::new(binary, &first);
        Self {
            classes,
            corners,
            first: planes(&first[..binary.variables]),
            follow: planes(&follow),
        }
    }

    pub fn class(&self, terminal: Terminal) -> Class {
        self.classes[terminal.index()]
    }

    pub fn next(&self, Class(class): Class) -> TokenFilter<'_> {
        let plane = class / 64;
        let (corners, words) = (&self.corners, self.corners.variables.len().div_ceil(64));
        let open_corners = &corners.open[class * words..][..words];
        TokenFilter {
            corners,
            open_corners,
            bit: 1 << (class % 64),
            first: &self.first[plane],
            follow: &self.follow[plane],
        }
    }
}

impl LeftCorners {
    fn new(binary: &BinaryGrammar, first: &[Classes]) -> Self {
        let heads = |corner: usize| {
            let heads = binary.unit_edges(Label::new(corner)).iter().map(|edge| edge.head.index());
            heads.dedup().map(move |head| (head, Variable::new(corner)))
        };
        let by_head = Groups::new(binary.variables, (0..binary.variables).flat_map(heads));
        let (mut starts, mut variables) = (vec![0], Vec::new());
        for head in 0..binary.variables {
            variables.extend_from_slice(by_head.get(head));
            starts.push(variables.len() as u32);
        }
        let words = variables.len().div_ceil(64);
        let mut open = vec![0; (Class::RESERVED + binary.terminals).min(64 * WORDS) * words];
        for (place, corner) in variables.iter().enumerate() {
            let (word, bit) = locate(place);
            open[Class::ANY.0 * words + word] |= bit;
            for (plane, &classes) in first[corner.index()].iter().enumerate() {
                positions(plane, classes).for_each(|class| open[class * words + word] |= bit);
            }
        }
        Self { starts, variables, open }
    }
}

/// When there are too many terminals for a class each, those that begin the same heads share one:
/// they are likely the words of one part of speech.
fn classify(binary: &BinaryGrammar) -> Vec<Class> {
    let room = 64 * WORDS - Class::RESERVED;
    let mut kinds = FxHashMap::<Vec<Variable>, usize>::default();
    let mut kind = |terminal: usize| {
        let unit_edges = binary.unit_edges(binary.label(Terminal::new(terminal)));
        let next = kinds.len();
        *kinds.entry(unit_edges.iter().map(|edge| edge.head).collect()).or_insert(next)
    };
    let place = |terminal| if binary.terminals <= room { terminal } else { kind(terminal) % room };
    (0..binary.terminals).map(place).map(|place| Class(Class::RESERVED + place)).collect()
}

/// The classes that can begin each variable and terminal.
fn first(binary: &BinaryGrammar, classes: &[Class]) -> Vec<Classes> {
    let mut first = vec![Classes::default(); binary.variables];
    first.extend(classes.iter().map(|class| class.alone()));
    propagate(&mut first, |symbol| {
        binary.unit_edges(Label::new(symbol)).iter().map(|edge| edge.head.index())
    });
    first
}

/// The classes that can follow each variable and prefix.
fn follow(binary: &BinaryGrammar, first: &[Classes]) -> Vec<Classes> {
    let mut follow = vec![Classes::default(); binary.labels()];
    follow[binary.start.index()] = Class::END.alone();
    let mut endings = Vec::new();
    for &BinaryRule { target, prefix, last, .. } in &binary.rules {
        let Some(last) = last else { continue };
        if binary.variable(last).is_some() {
            endings.push((target.index(), last));
        }
        let Some(prefix) = prefix else { continue };
        add_classes(&mut follow[prefix.index()], first[last.index()]);
        if binary.is_nullable(last) {
            endings.push((target.index(), prefix));
        }
    }
    let endings = Groups::new(binary.labels(), endings.iter().copied());
    propagate(&mut follow, |target| endings.get(target).iter().map(|part| part.index()));
    follow
}

/// Lets each set flow into those of its `successors` until nothing changes. A set can grow only
/// once for each class, so this is linear.
fn propagate<I: Iterator<Item = usize>>(sets: &mut [Classes], successors: impl Fn(usize) -> I) {
    let mut queue: VecDeque<usize> = (0..sets.len()).rev().collect();
    let mut queued = vec![true; sets.len()];
    while let Some(from) = queue.pop_front() {
        queued[from] = false;
        let classes = sets[from];
        for successor in successors(from) {
            if add_classes(&mut sets[successor], classes)
                && !std::mem::replace(&mut queued[successor], true)
            {
                queue.push_back(successor);
            }
        }
    }
}

/// Adds `more` to `classes`, and tells whether they grew.
fn add_classes(classes: &mut Classes, more: Classes) -> bool {
    let before = *classes;
    *classes = std::array::from_fn(|word| before[word] | more[word]);
    *classes != before
}

fn planes(sets: &[Classes]) -> Planes {
    let any = Class::ANY.alone();
    std::array::from_fn(|word| sets.iter().map(|set| set[word] | any[word]).collect())
}
