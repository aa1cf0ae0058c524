//! Which tokens can begin and follow each label: the half of the filter that looks right.
//!
//! Exact FIRST and FOLLOW sets are quadratic in size. These are sets of a fixed number of classes
//! of terminals, so they are exact for a small alphabet and err towards "yes" for a large one,
//! which costs only time.

use std::collections::VecDeque;

use super::binary::{Binary, Join, Label};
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
pub struct Lookahead {
    classes: Vec<Class>,
    first: Planes,
    follow: Planes,
}

/// Sets of classes, a word at a time, so that the tests for one token touch little memory.
type Planes = [Vec<u64>; WORDS];

/// The tests for one next token.
#[derive(Debug, Clone, Copy)]
pub struct Next<'p> {
    bit: u64,
    first: &'p [u64],
    follow: &'p [u64],
}

impl Next<'_> {
    pub fn can_begin(self, variable: Variable) -> bool {
        self.first[variable.index()] & self.bit != 0
    }

    pub fn can_follow(self, label: Label) -> bool {
        self.follow[label.index()] & self.bit != 0
    }
}

impl Lookahead {
    pub fn new(binary: &Binary) -> Self {
        let classes = classify(binary);
        let first = first(binary, &classes);
        let follow = follow(binary, &first);
        Self { classes, first: planes(&first[..binary.variables]), follow: planes(&follow) }
    }

    pub fn class(&self, terminal: Terminal) -> Class {
        self.classes[terminal.index()]
    }

    pub fn next(&self, Class(class): Class) -> Next<'_> {
        let plane = class / 64;
        Next { bit: 1 << (class % 64), first: &self.first[plane], follow: &self.follow[plane] }
    }
}

/// When there are too many terminals for a class each, those first used by one head share one:
/// they are likely the words of one part of speech.
fn classify(binary: &Binary) -> Vec<Class> {
    let room = 64 * WORDS - Class::RESERVED;
    let mut kinds: Vec<usize> = (0..binary.terminals).collect();
    if kinds.len() > room {
        for join in binary.joins.iter().rev() {
            if let Some(terminal) = join.last.and_then(|last| binary.terminal(last)) {
                kinds[terminal.index()] = join.head.index();
            }
        }
    }
    kinds.into_iter().map(|kind| Class(Class::RESERVED + kind % room)).collect()
}

/// The classes that can begin each variable and terminal.
fn first(binary: &Binary, classes: &[Class]) -> Vec<Classes> {
    let mut first = vec![Classes::default(); binary.variables];
    first.extend(classes.iter().map(|class| class.alone()));
    spread(&mut first, |symbol| {
        binary.lifts(Label::new(symbol)).iter().map(|lift| lift.head.index())
    });
    first
}

/// The classes that can follow each variable and prefix.
fn follow(binary: &Binary, first: &[Classes]) -> Vec<Classes> {
    let mut follow = vec![Classes::default(); binary.labels()];
    follow[binary.start.index()] = Class::END.alone();
    let mut endings = Vec::new();
    for &Join { target, prefix, last, .. } in &binary.joins {
        let Some(last) = last else { continue };
        if binary.variable(last).is_some() {
            endings.push((target.index(), last));
        }
        let Some(prefix) = prefix else { continue };
        absorb(&mut follow[prefix.index()], first[last.index()]);
        if binary.is_nullable(last) {
            endings.push((target.index(), prefix));
        }
    }
    let endings = Groups::new(binary.labels(), endings.iter().copied());
    spread(&mut follow, |target| endings.get(target).iter().map(|part| part.index()));
    follow
}

/// Lets each set flow into those of its `heirs` until nothing changes. A set can grow only once
/// for each class, so this is linear.
fn spread<I: Iterator<Item = usize>>(sets: &mut [Classes], heirs: impl Fn(usize) -> I) {
    let mut queue: VecDeque<usize> = (0..sets.len()).rev().collect();
    let mut queued = vec![true; sets.len()];
    while let Some(from) = queue.pop_front() {
        queued[from] = false;
        let classes = sets[from];
        for heir in heirs(from) {
            if absorb(&mut sets[heir], classes) && !std::mem::replace(&mut queued[heir], true) {
                queue.push_back(heir);
            }
        }
    }
}

/// Adds `more` to `classes`, and tells whether they grew.
fn absorb(classes: &mut Classes, more: Classes) -> bool {
    let before = *classes;
    *classes = std::array::from_fn(|word| before[word] | more[word]);
    *classes != before
}

fn planes(sets: &[Classes]) -> Planes {
    let any = Class::ANY.alone();
    std::array::from_fn(|word| sets.iter().map(|set| set[word] | any[word]).collect())
}
