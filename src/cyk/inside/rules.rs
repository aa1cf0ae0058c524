//! The binary rules with a weight each, and all that follows from the weights alone: the sum over
//! the trees of ε, and the order in which labels over the same tokens feed one another.

use std::sync::OnceLock;

use crate::budget::{Budget, Stop};
use crate::cyk::binary::{BinaryGrammar, BinaryRule, Label};
use crate::grammar::{Groups, RuleId, components};
use crate::weights::{LinearSystem, SUMMING_STEPS, Semiring, Term, WeightedEdge, least_solution};

/// [`ScoredRules`] that are made on first use.
#[derive(Debug)]
pub struct Prepared<S>(OnceLock<Result<ScoredRules<S>, Stop>>);

impl<S> Default for Prepared<S> {
    fn default() -> Self {
        Self(OnceLock::new())
    }
}

impl<S: Semiring> Prepared<S> {
    /// The work has a budget of its own, so that no answer depends on who asked first.
    pub fn get(
        &self,
        binary: &BinaryGrammar,
        weight: impl Fn(RuleId) -> S,
        budget: &Budget,
    ) -> Result<&ScoredRules<S>, Stop> {
        let made = match self.0.get() {
            Some(made) => made,
            None => match ScoredRules::new(binary, weight, &budget.separate(SUMMING_STEPS)) {
                Err(Stop::Cancelled) => return Err(Stop::Cancelled),
                made => self.0.get_or_init(|| made),
            },
        };
        made.as_ref().map_err(|&stop| stop)
    }
}

#[derive(Debug)]
pub struct ScoredRules<S> {
    /// By binary rule. One that makes a prefix has weight one.
    weights: Vec<S>,
    /// By label: the sum over its trees of ε.
    empty: Vec<S>,
    /// From one part of a rule to its target, weighted with the rule and with ε for the other part.
    edges: Vec<WeightedEdge<S>>,
    /// Indices of `edges` by their part: those that lead out of its cycle to a label with a rank,
    /// and those to a label without.
    to_ranked: Groups<u32>,
    to_unranked: Groups<u32>,
    /// By label. An edge never leads to a lower rank, and stays within one only on a cycle.
    ranks: Vec<Option<Rank>>,
    cycles: Vec<UnitCycle<S>>,
}

/// Only a label from which something follows over the same tokens has one.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Rank {
    order: u32,
    cycle: Option<u32>,
}

/// Labels that can each derive the others over the same tokens.
#[derive(Debug)]
pub struct UnitCycle<S> {
    pub members: Vec<Label>,
    /// Its nodes are the places in `members`.
    pub system: LinearSystem<S>,
    pub steps: usize,
}

impl<S: Semiring> ScoredRules<S> {
    fn new(
        binary: &BinaryGrammar,
        weight: impl Fn(RuleId) -> S,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let weight =
            |it: &BinaryRule| binary.variable(it.target).map_or_else(S::one, |_| weight(it.rule));
        let weights: Vec<S> = binary.rules.iter().map(weight).collect();
        let empty = least_solution(binary.labels(), &empty_terms(binary, &weights), budget)?;
        let edges = unit_edges(binary, &weights, &empty);
        let (ranks, cycles) = rank(binary, &edges, budget)?;
        let leaving = |to_rank: bool| {
            let leaves = |edge: &WeightedEdge<S>| match ranks[edge.to] {
                None => !to_rank,
                rank => to_rank && rank != ranks[edge.from],
            };
            let numbered = edges.iter().zip(0u32..).filter(|(edge, _)| leaves(edge));
            Groups::new(binary.labels(), numbered.map(|(edge, number)| (edge.from, number)))
        };
        let (to_ranked, to_unranked) = (leaving(true), leaving(false));
        Ok(Self { weights, empty, edges, to_ranked, to_unranked, ranks, cycles })
    }

    pub fn weight(&self, binary_rule: u32) -> &S {
        &self.weights[binary_rule as usize]
    }

    pub fn empty(&self, label: Label) -> &S {
        &self.empty[label.index()]
    }

    pub fn rank(&self, label: Label) -> Option<Rank> {
        self.ranks[label.index()]
    }

    pub fn cycle(&self, rank: Rank) -> Option<&UnitCycle<S>> {
        rank.cycle.map(|cycle| &self.cycles[cycle as usize])
    }

    /// The labels of a higher rank that `part` feeds, each with the weight of doing so.
    pub fn ranked_targets(&self, part: Label) -> impl Iterator<Item = (Label, &S)> {
        self.targets(self.to_ranked.get(part.index()))
    }

    pub fn unranked_targets(&self, part: Label) -> impl Iterator<Item = (Label, &S)> {
        self.targets(self.to_unranked.get(part.index()))
    }

    fn targets(&self, numbers: &[u32]) -> impl Iterator<Item = (Label, &S)> {
        let edges = numbers.iter().map(|&number| &self.edges[number as usize]);
        edges.map(|edge| (Label::new(edge.to), &edge.weight))
    }
}

fn empty_terms<S: Semiring>(binary: &BinaryGrammar, weights: &[S]) -> Vec<Term<S>> {
    let rules = binary.rules.iter().zip(weights);
    let nullable = rules.filter(|(rule, _)| rule.parts().all(|part| binary.is_nullable(part)));
    let term = |(rule, weight): (&BinaryRule, &S)| Term {
        unknown: rule.target.index(),
        weight: weight.clone(),
        factors: rule.parts().map(Label::index).collect(),
    };
    nullable.map(term).collect()
}

fn unit_edges<S: Semiring>(
    binary: &BinaryGrammar,
    weights: &[S],
    empty: &[S],
) -> Vec<WeightedEdge<S>> {
    let mut edges = Vec::new();
    for (&BinaryRule { target, prefix, last, .. }, weight) in binary.rules.iter().zip(weights) {
        for (part, other) in [(last, prefix), (prefix, last)] {
            let Some(part) = part else { continue };
            let weight = match other {
                None => weight.clone(),
                Some(other) if binary.is_nullable(other) => weight.times(&empty[other.index()]),
                Some(_) => continue,
            };
            edges.push(WeightedEdge { from: part.index(), to: target.index(), weight });
        }
    }
    edges
}

type Ranking<S> = (Vec<Option<Rank>>, Vec<UnitCycle<S>>);

fn rank<S: Semiring>(
    binary: &BinaryGrammar,
    edges: &[WeightedEdge<S>],
    budget: &Budget,
) -> Result<Ranking<S>, Stop> {
    let ranked: Vec<Label> =
        (0..binary.labels()).map(Label::new).filter(|&label| binary.leads_on(label)).collect();
    let node = |label: usize| ranked.binary_search(&Label::new(label)).ok();
    let among = edges.iter().filter_map(|edge| Some((node(edge.to)?, node(edge.from)?, edge)));
    let among: Vec<_> = among.collect();
    let inputs = Groups::new(ranked.len(), among.iter().zip(0u32..).map(|(it, at)| (it.0, at)));

    let (mut ranks, mut cycles) = (vec![None; binary.labels()], Vec::new());
    let groups = components(ranked.len(), among.iter().map(|&(to, from, _)| (to, from)));
    for (mut members, order) in groups.into_iter().zip(0..) {
        members.sort_unstable();
        let within = |&at: &u32| {
            let (to, from, edge) = among[at as usize];
            let (from, to) = (members.binary_search(&from).ok()?, members.binary_search(&to).ok()?);
            Some(WeightedEdge { from, to, weight: edge.weight.clone() })
        };
        let own = members.iter().flat_map(|&member| inputs.get(member)).filter_map(within);
        let own: Vec<_> = own.collect();
        let cycle = (!own.is_empty()).then_some(cycles.len() as u32);
        members.iter().for_each(|&it| ranks[ranked[it].index()] = Some(Rank { order, cycle }));
        if cycle.is_some() {
            let system = LinearSystem::new(members.len(), own, budget)?;
            let members = members.iter().map(|&member| ranked[member]).collect();
            cycles.push(UnitCycle { members, steps: 2 * system.size(), system });
        }
    }
    Ok((ranks, cycles))
}
