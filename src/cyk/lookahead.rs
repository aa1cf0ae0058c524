//! Which tokens can begin and follow each label: the half of the filter that looks right.
//!
//! Exact FIRST and FOLLOW sets are quadratic in size. These are sets of a fixed number of classes
//! of terminals, so they are exact for a small alphabet and err towards "yes" for a large one,
//! which costs only time.

use std::collections::VecDeque;

use itertools::Itertools;

use super::InputToken;
use super::binary::{BinaryGrammar, BinaryRule, Extension, Label};
use super::open::{CLASS_WORDS, Classes, OpenLists};
use super::regions::{Region, Regions};
use crate::grammar::{Groups, Terminal, Variable};

/// What comes next in the string, as far as the filter tells tokens apart.
#[derive(Debug, Clone, Copy)]
struct Class(usize);

impl Class {
    /// Lets everything pass.
    const ANY: Self = Self(0);
    const END: Self = Self(1);
    const RESERVED: usize = 2;

    fn alone(self) -> Classes {
        let mut classes = Classes::default();
        classes[self.0 / 64] = 1 << (self.0 % 64);
        classes
    }
}

/// A binary rule in which one part takes all the tokens, seen from that part.
#[derive(Debug, Clone, Copy, Default)]
pub struct Ascent {
    /// That of the rule's head, which must be predicted.
    pub region: Region,
    pub target: Label,
}

/// The ways to go on from each label, sorted out by the next token.
#[derive(Debug)]
pub struct LookaheadFilter {
    classes: Vec<Class>,
    /// For each word of a set of classes, that word of each label's set. So the tests for one token
    /// touch little memory.
    follow: [Vec<u64>; CLASS_WORDS],
    pub regions: Regions,
    /// By label, open if the token can follow the target.
    ascents: OpenLists<Ascent>,
    /// By prefix, open if the token can begin the variable.
    extensions: OpenLists<Extension>,
    /// By region, open if the token can begin the corner.
    corners: OpenLists<Region>,
}

/// The tests for one next token. Those that take a `visit` return the steps taken.
#[derive(Debug, Clone, Copy)]
pub struct TokenFilter<'p> {
    filter: &'p LookaheadFilter,
    class: usize,
}

impl TokenFilter<'_> {
    #[inline(always)]
    pub fn can_follow(self, label: Label) -> bool {
        self.filter.follow[self.class / 64 % CLASS_WORDS][label.index()] >> (self.class % 64) & 1
            != 0
    }

    /// What derives every span that `part` does, and can stand before the token.
    #[inline(always)]
    pub fn for_ascents(self, part: Label, visit: impl FnMut(Ascent)) -> usize {
        self.filter.ascents.for_open(part.index(), self.class, visit)
    }

    /// The ways to go on after `prefix` with a variable that can begin with the token.
    #[inline(always)]
    pub fn for_extensions(self, prefix: Label, visit: impl FnMut(Extension)) -> usize {
        self.filter.extensions.for_open(prefix.index(), self.class, visit)
    }

    /// The regions that can take the token as the first of a body of `region`.
    #[inline(always)]
    pub fn for_corners(self, region: Region, visit: impl FnMut(Region)) -> usize {
        self.filter.corners.for_open(region.index(), self.class, visit)
    }

    #[inline(always)]
    pub fn region(self, variable: Label) -> Region {
        self.filter.regions.of(Variable::new(variable.index()))
    }
}

impl LookaheadFilter {
    pub fn new(binary: &BinaryGrammar) -> Self {
        let (classes, regions) = (classify(binary), Regions::new(binary));
        let count = classes.iter().map(|class| class.0 + 1).max().unwrap_or(Class::RESERVED);
        let mut first = first(binary, &classes);
        let mut follow = follow(binary, &first);
        first.iter_mut().chain(&mut follow).for_each(|set| set[0] |= Class::ANY.alone()[0]);

        let labels = (0..binary.labels()).map(Label::new);
        let ascents =
            labels.flat_map(|part| binary.unit_edges(part).iter().map(move |it| (part, it)));
        let ascents = ascents.map(|(part, edge)| {
            (part.index(), Ascent { region: regions.of(edge.head), target: edge.target })
        });
        let ascents = Groups::new(binary.labels(), ascents);
        let extensions = binary.extensions(|last| binary.variable(last).is_some());
        let corners = regions.corners(binary);
        let corners = corners.iter().map(|&(region, corner)| (region.index(), corner));
        let corners = Groups::new(regions.roots.len(), corners);
        Self {
            classes,
            ascents: OpenLists::new(ascents, count, |ascent| follow[ascent.target.index()]),
            extensions: OpenLists::new(extensions, count, |it| first[it.last.index()]),
            corners: OpenLists::new(corners, count, |it| first[regions.roots[it.index()].index()]),
            follow: std::array::from_fn(|word| follow.iter().map(|set| set[word]).collect()),
            regions,
        }
    }

    /// The tests for `token`, which is `None` at the end of the string.
    #[inline(always)]
    pub fn before(&self, token: Option<&InputToken>) -> TokenFilter<'_> {
        let Class(class) =
            token.copied().flatten().map_or(Class::END, |it| self.classes[it.index()]);
        TokenFilter { filter: self, class }
    }

    /// Tests that everything passes.
    pub fn before_anything(&self) -> TokenFilter<'_> {
        TokenFilter { filter: self, class: Class::ANY.0 }
    }

    /// Those of `part`, whatever comes next.
    pub fn ascents(&self, part: Label) -> &[Ascent] {
        self.ascents.get(part.index())
    }
}

/// When there are too many terminals for a class each, those that begin the same heads share one:
/// they are likely the words of one part of speech. If that is still too many, so do neighbours.
fn classify(binary: &BinaryGrammar) -> Vec<Class> {
    let room = 64 * CLASS_WORDS - Class::RESERVED;
    let mut classes: Vec<_> = (0..binary.terminals).map(|it| Class(Class::RESERVED + it)).collect();
    if binary.terminals <= room {
        return classes;
    }
    let heads = |&terminal: &usize| {
        binary.unit_edges(binary.label(Terminal::new(terminal))).iter().map(|edge| edge.head)
    };
    let order =
        (0..binary.terminals).sorted_by(|one, other| heads(one).cmp(heads(other))).collect_vec();
    let kinds = order.chunk_by(|one, next| heads(one).eq(heads(next))).collect_vec();
    for (number, kind) in kinds.iter().enumerate() {
        let class = Class(Class::RESERVED + number * room / kinds.len());
        kind.iter().for_each(|&terminal| classes[terminal] = class);
    }
    classes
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
