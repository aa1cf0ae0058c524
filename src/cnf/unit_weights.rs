//! The weights that go with removing unit rules.
//!
//! With `A → B [0.5]` and `B → b [0.4]`, the new rule `A → b` gets 0.2. Where unit rules form a
//! cycle, it gets the sum over all the ways round it.

use itertools::Itertools;
use rustc_hash::FxHashMap;

use super::Rewriter;
use crate::budget::Stop;
use crate::grammar::Variable;
use crate::weights::{LinearSystem, Real, Semiring, WeightedEdge};

/// The unit rules within one cycle, which may be a single variable.
pub struct UnitPaths {
    places: FxHashMap<Variable, usize>,
    system: LinearSystem<Real>,
}

/// Which way weight flows along a unit rule.
#[derive(PartialEq)]
pub enum Flow {
    FromHead,
    ToHead,
}

impl UnitPaths {
    /// The place of a member in the cycle.
    pub fn place(&self, member: Variable) -> usize {
        self.places[&member]
    }

    /// For each member, in the order of the cycle, all that flows to it from the `sources`.
    pub fn spread(&self, sources: impl IntoIterator<Item = (Variable, Real)>) -> Vec<Real> {
        let mut sums = vec![Real::ZERO; self.places.len()];
        sources.into_iter().for_each(|(member, weight)| sums[self.place(member)].add(&weight));
        self.system.solve(&mut sums);
        sums
    }

    pub fn steps(&self) -> usize {
        4 * self.system.size()
    }
}

impl Rewriter<'_> {
    /// `None` without weights.
    pub(super) fn unit_paths(
        &self,
        cycle: &[Variable],
        flow: Flow,
    ) -> Result<Option<UnitPaths>, Stop> {
        let Some(weights) = self.weights else { return Ok(None) };
        let places: FxHashMap<Variable, usize> = cycle.iter().copied().zip(0..).collect();
        let rules = cycle.iter().flat_map(|&head| self.grammar.rules_of(head));
        let edges = rules.filter_map(|rule| {
            let (head, body) = (places[&rule.head], *places.get(&rule.unit()?)?);
            let (from, to) = if flow == Flow::FromHead { (head, body) } else { (body, head) };
            Some(WeightedEdge { from, to, weight: Real::new(weights[rule.id]) })
        });
        let system = LinearSystem::new(cycle.len(), edges.collect_vec(), self.budget)?;
        Ok(Some(UnitPaths { places, system }))
    }
}
