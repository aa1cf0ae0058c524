//! Sets of strings of one length, each kept as its minimal automaton.
//!
//! A set is a list of edges: a first letter, and the set of what may follow it. Equal sets are
//! stored once, so comparing two is comparing two numbers, and the 2¹⁰⁰ strings of length 100 over
//! two letters take 100 entries. Plain lists of strings would give out near length 20.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use itertools::{EitherOrBoth, Itertools};
use num_bigint::BigUint;
use rustc_hash::{FxBuildHasher, FxHashMap};

use super::SEARCH_MEMORY;
use super::alphabet::Letter;
use crate::budget::{Budget, Stop};

/// The steps that it costs to follow an edge, and to make a set.
const EDGE_STEPS: usize = 8;
const SET_STEPS: usize = 100;

/// The bytes of remembered sums at which they are forgotten.
const MEMO_BYTES: usize = 32 << 20;

/// A set of strings of one length, never without a string.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u32);

impl Set {
    /// The set that holds only ε.
    pub const EPSILON: Set = Set(0);
}

type Edge = (Letter, Set);

/// Every string of one set followed by every string of another.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Product(Set, Set);

impl Product {
    pub fn new(left: Set, right: Set) -> Self {
        if left == Set::EPSILON { Self(right, left) } else { Self(left, right) }
    }
}

#[derive(Debug)]
pub struct SetStore {
    edges: Vec<Edge>,
    /// Where the edges of each set begin, and at last where they all end.
    starts: Vec<u32>,
    unique: HashTable<Set>,
    /// The sizes of the first sets; filled when asked for.
    counts: Vec<BigUint>,
    count_bytes: usize,
    sums: FxHashMap<Vec<Product>, Set>,
    sum_bytes: usize,
}

/// A sum whose edges are being worked out.
struct OpenSum {
    products: Vec<Product>,
    /// The letters still to do, last first, each with a product that follows it.
    rest: Vec<(Letter, Product)>,
    edges: Vec<Edge>,
}

impl SetStore {
    pub fn new() -> Self {
        Self {
            edges: Vec::new(),
            starts: vec![0, 0],
            unique: HashTable::new(),
            counts: vec![1u8.into()],
            count_bytes: 0,
            sums: FxHashMap::default(),
            sum_bytes: 0,
        }
    }

    /// The set that holds only `letter`.
    pub fn single(&mut self, letter: Letter) -> Set {
        self.intern(&[(letter, Set::EPSILON)])
    }

    /// The union of `products`, of which there is at least one: the subset construction.
    pub fn sum(&mut self, products: &[Product], budget: &Budget) -> Result<Set, Stop> {
        let mut wanted: Vec<Product> = products.iter().copied().sorted_unstable().dedup().collect();
        let mut open: Vec<OpenSum> = Vec::new();
        loop {
            let mut done = self.known_sum(&wanted);
            if done.is_none() {
                let mut rest = self.after_first_letter(&wanted);
                budget.spend(SET_STEPS + EDGE_STEPS * rest.len())?;
                rest.dedup();
                rest.reverse();
                open.push(OpenSum { products: wanted.clone(), rest, edges: Vec::new() });
            }
            while let Some(set) = done {
                let Some(top) = open.last_mut() else { return Ok(set) };
                top.edges.extend(top.rest.pop().map(|(letter, _)| (letter, set)));
                done = open.pop_if(|top| top.rest.is_empty()).map(|sum| self.close(sum));
                self.check_memory()?;
            }
            if let Some(top) = open.last_mut() {
                top.next_letter(&mut wanted);
            }
        }
    }

    /// How many edges the store holds.
    pub fn size(&self) -> usize {
        self.edges.len()
    }

    /// Measures every set made so far, for the methods that count.
    pub fn measure(&mut self, budget: &Budget) -> Result<(), Stop> {
        for index in self.counts.len()..self.starts.len() - 1 {
            let edges = self.edges(Set(index as u32));
            let count: BigUint = edges.iter().map(|&(_, rest)| self.count(rest)).sum();
            let words = count.bits() as usize / 64 + 1;
            budget.spend(EDGE_STEPS + edges.len() * words)?;
            self.count_bytes += size_of::<BigUint>() + 8 * words;
            self.counts.push(count);
            self.check_memory()?;
        }
        Ok(())
    }

    /// How many strings a measured set holds.
    pub fn count(&self, set: Set) -> &BigUint {
        &self.counts[set.0 as usize]
    }

    /// The strings of `set` in dictionary order.
    pub fn strings(&self, set: Set) -> impl Iterator<Item = Vec<Letter>> {
        let mut path = Some(self.descend(set, Vec::new()));
        std::iter::from_fn(move || {
            let mut current = path.take()?;
            let string = current.iter().map(|edges| edges[0].0).collect();
            while current.pop_if(|edges| edges.len() == 1).is_some() {}
            if let Some(edges) = current.pop() {
                current.push(&edges[1..]);
                path = Some(self.descend(edges[1].1, current));
            }
            Some(string)
        })
    }

    pub fn first(&self, set: Set) -> Vec<Letter> {
        self.descend(set, Vec::new()).iter().map(|edges| edges[0].0).collect()
    }

    /// The string of a measured set that has `rank` others before it.
    pub fn nth(&self, set: Set, rank: BigUint) -> Vec<Letter> {
        self.path_to(set, rank).iter().map(|&(set, edge)| self.edges(set)[edge].0).collect()
    }

    /// The first `count` strings of a measured set, where `count` is not 0.
    pub fn truncate(&mut self, set: Set, count: usize) -> Set {
        if *self.count(set) <= count.into() {
            return set;
        }
        let path = self.path_to(set, (count - 1).into());
        path.into_iter().rfold(Set::EPSILON, |rest, (set, last)| {
            let mut edges = self.edges(set)[..=last].to_vec();
            edges[last].1 = rest;
            self.intern(&edges)
        })
    }

    /// The first string that is in just one of two sets, and whether that one is `one`.
    pub fn difference(&self, one: Option<Set>, other: Option<Set>) -> Option<(Vec<Letter>, bool)> {
        let mut sets = EitherOrBoth::Both(one, other);
        let mut string = Vec::new();
        while let EitherOrBoth::Both(Some(one), Some(other)) = sets {
            let edges = self.edges(one).iter();
            let mut edges = edges.merge_join_by(self.edges(other), |a, b| a.0.cmp(&b.0));
            let divergence = edges.find(|edges| edges.both().is_none_or(|(a, b)| a != b))?;
            string.push(divergence.reduce(|edge, _| edge).0);
            sets = divergence.map_any(|edge| Some(edge.1), |edge| Some(edge.1));
        }
        let (one, other) = sets.or_default();
        string.extend(self.first(one.or(other)?));
        Some((string, one.is_some()))
    }

    /// The first string that two of `products` share. `sum` is their sum, and is measured.
    pub fn overlap(&self, products: &[Product], mut sum: Set) -> Option<Vec<Letter>> {
        let size = |&Product(left, right): &Product| self.count(left) * self.count(right);
        let overlaps = |products: &[Product], sum| {
            products.len() > 1 && products.iter().map(size).sum::<BigUint>() > *self.count(sum)
        };
        let mut products = overlaps(products, sum).then(|| products.to_vec())?;
        let mut string = Vec::new();
        while sum != Set::EPSILON {
            let rests = self.after_first_letter(&products);
            let (edge, rest) = (self.edges(sum).iter().zip(rests.chunk_by(|a, b| a.0 == b.0)))
                .map(|(edge, rests)| (edge, rests.iter().map(|rest| rest.1).collect_vec()))
                .find(|(edge, rests)| overlaps(rests, edge.1))?;
            string.push(edge.0);
            (sum, products) = (edge.1, rest);
        }
        Some(string)
    }

    fn edges(&self, set: Set) -> &[Edge] {
        edges_of(&self.edges, &self.starts, set)
    }

    /// Extends `path`, whose every entry begins with the edge taken, to the first string of `set`.
    fn descend<'s>(&'s self, mut set: Set, mut path: Vec<&'s [Edge]>) -> Vec<&'s [Edge]> {
        while let edges @ [(_, rest), ..] = self.edges(set) {
            path.push(edges);
            set = *rest;
        }
        path
    }

    /// The sets on the way to the string of that `rank`, each with the place of the edge taken.
    fn path_to(&self, mut set: Set, mut rank: BigUint) -> Vec<(Set, usize)> {
        let mut path = Vec::new();
        while set != Set::EPSILON {
            let (edges, mut edge) = (self.edges(set), 0);
            while rank >= *self.count(edges[edge].1) {
                rank -= self.count(edges[edge].1);
                edge += 1;
            }
            path.push((set, edge));
            set = edges[edge].1;
        }
        path
    }

    /// Each letter that begins one of `products`, with what is left of that product; sorted.
    fn after_first_letter(&self, products: &[Product]) -> Vec<(Letter, Product)> {
        let rests = products.iter().flat_map(|&Product(left, right)| {
            self.edges(left).iter().map(move |&(letter, rest)| (letter, Product::new(rest, right)))
        });
        let mut rests = rests.collect_vec();
        rests.sort();
        rests
    }

    fn known_sum(&self, products: &[Product]) -> Option<Set> {
        match products {
            &[Product(set, Set::EPSILON)] => Some(set),
            _ => self.sums.get(products).copied(),
        }
    }

    fn close(&mut self, sum: OpenSum) -> Set {
        let set = self.intern(&sum.edges);
        if self.sum_bytes > MEMO_BYTES {
            self.sums.clear();
            self.sum_bytes = 0;
        }
        self.sum_bytes += 64 + size_of_val(&sum.products[..]);
        self.sums.insert(sum.products, set);
        set
    }

    fn intern(&mut self, edges: &[Edge]) -> Set {
        let stored = |&set: &Set| edges_of(&self.edges, &self.starts, set);
        let hash = FxBuildHasher.hash_one(edges);
        if let Some(&set) = self.unique.find(hash, |set| stored(set) == edges) {
            return set;
        }
        let set = Set(self.starts.len() as u32 - 1);
        self.unique.insert_unique(hash, set, |set| FxBuildHasher.hash_one(stored(set)));
        self.edges.extend_from_slice(edges);
        self.starts.push(self.edges.len() as u32);
        set
    }

    fn check_memory(&self) -> Result<(), Stop> {
        let bytes = size_of_val(&self.edges[..]) + 12 * self.starts.len() + self.count_bytes;
        SEARCH_MEMORY.check(bytes >> 20)
    }
}

impl OpenSum {
    /// Puts into `products` all that follows the next letter. One entry of `rest` stays, to name
    /// the letter when their sum is known.
    fn next_letter(&mut self, products: &mut Vec<Product>) {
        let group = self.rest.chunk_by(|a, b| a.0 == b.0).next_back().unwrap_or_default();
        products.clear();
        products.extend(group.iter().rev().map(|&(_, product)| product));
        self.rest.truncate(self.rest.len() + 1 - products.len());
    }
}

fn edges_of<'s>(edges: &'s [Edge], starts: &[u32], Set(index): Set) -> &'s [Edge] {
    &edges[starts[index as usize] as usize..starts[index as usize + 1] as usize]
}
