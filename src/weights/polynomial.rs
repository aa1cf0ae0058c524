//! Sums over all trees of a variable, by Newton's method.
//!
//! With `A → A A [0.6] | ε [0.4]`, the probability x that `A` derives ε solves x = 0.6·x² + 0.4.
//! The sum over the trees is the least solution, 2/3. Newton's method reaches it from 0 in a few
//! steps, and in any [`Semiring`] (Esparza, Kiefer and Luttenberger, 2010).

use itertools::{Itertools, izip};
use smallvec::SmallVec;

use super::linear::{LinearSystem, WeightedEdge};
use super::semiring::Semiring;
use crate::budget::{Budget, Stop};
use crate::grammar::{Groups, components};

/// One summand in the equation of `unknown`: `weight` times the unknowns in `factors`.
#[derive(Debug, Clone)]
pub struct Term<S> {
    pub unknown: usize,
    pub weight: S,
    pub factors: SmallVec<[usize; 2]>,
}

/// The least values for which each unknown is the sum of its terms. Some may be infinite.
pub fn least_solution<S: Semiring>(
    unknowns: usize,
    terms: &[Term<S>],
    budget: &Budget,
) -> Result<Vec<S>, Stop> {
    let mut values = vec![S::ZERO; unknowns];
    if terms.is_empty() {
        return Ok(values);
    }
    let numbered = terms.iter().zip(0u32..).map(|(term, number)| (term.unknown, number));
    let by_unknown = Groups::new(unknowns, numbered);
    let uses = terms.iter().flat_map(|term| term.factors.iter().map(|&used| (term.unknown, used)));
    let mut places = vec![None; unknowns];
    for members in components(unknowns, uses) {
        members.iter().enumerate().for_each(|(place, &member)| places[member] = Some(place));
        let own = members.iter().flat_map(|&member| by_unknown.get(member));
        let own = own.map(|&number| localised(&terms[number as usize], &places, &values));
        let equations = Equations { unknowns: members.len(), terms: own.collect(), budget };
        for (member, value) in members.into_iter().zip(equations.solve()?) {
            (values[member], places[member]) = (value, None);
        }
    }
    Ok(values)
}

/// `term` in the unknowns that have a place. The others are known, and go into its weight.
fn localised<S: Semiring>(term: &Term<S>, places: &[Option<usize>], values: &[S]) -> Term<S> {
    let known = term.factors.iter().filter(|&&factor| places[factor].is_none());
    Term {
        unknown: places[term.unknown].unwrap_or_default(),
        weight: known.fold(term.weight.clone(), |weight, &factor| weight.times(&values[factor])),
        factors: term.factors.iter().filter_map(|&factor| places[factor]).collect(),
    }
}

/// Those of unknowns that all depend on one another.
struct Equations<'b, S> {
    unknowns: usize,
    terms: Vec<Term<S>>,
    budget: &'b Budget,
}

impl<S: Semiring> Equations<'_, S> {
    fn solve(&self) -> Result<Vec<S>, Stop> {
        let mut values = vec![S::ZERO; self.unknowns];
        if self.terms.iter().all(|term| term.factors.is_empty()) {
            return self.right_sides(&values);
        }
        let mut last_steps = values.clone();
        loop {
            let sides = self.right_sides(&values)?;
            let mut steps = izip!(&sides, &values).map(|(side, it)| side.beyond(it)).collect_vec();
            if steps.iter().all(S::is_zero) {
                return Ok(values);
            }
            LinearSystem::new(self.unknowns, self.derivative(&values), self.budget)?
                .solve(&mut steps);
            if let Some(root) = self.double_root(&values, &steps, &last_steps)? {
                return Ok(root);
            }
            izip!(&mut values, &steps).for_each(|(value, step)| value.add(step));
            last_steps = steps;
        }
    }

    /// Near a double root, as of x = 0.5·x² + 0.5, each step is half of the one before, and rounding
    /// would stop them 10⁻⁸ short. So their limit is tried while they are still exact.
    fn double_root(&self, values: &[S], steps: &[S], last: &[S]) -> Result<Option<Vec<S>>, Stop> {
        let limits =
            izip!(values, steps, last).map(|(it, step, last)| it.limit_of_halving(step, last));
        let Some(limits) = limits.collect::<Option<Vec<S>>>() else { return Ok(None) };
        let is_same =
            |(one, other): (&S, &S)| one.beyond(other).is_zero() && other.beyond(one).is_zero();
        let is_root = izip!(&self.right_sides(&limits)?, &limits).all(is_same);
        Ok(is_root.then_some(limits))
    }

    fn right_sides(&self, values: &[S]) -> Result<Vec<S>, Stop> {
        let mut sums = vec![S::ZERO; self.unknowns];
        for Term { unknown, weight, factors } in &self.terms {
            self.budget.spend(8 + 8 * factors.len())?;
            let product = factors.iter().fold(S::one(), |product, &it| product.times(&values[it]));
            sums[*unknown].add_product(weight, &product);
        }
        Ok(sums)
    }

    /// An edge from each factor of a term to its unknown, weighted with the rest of the term.
    fn derivative(&self, values: &[S]) -> Vec<WeightedEdge<S>> {
        let mut edges = Vec::new();
        for Term { unknown, weight, factors } in &self.terms {
            let (first, mut before, mut after) = (edges.len(), weight.clone(), S::one());
            for &from in factors {
                let next = before.times(&values[from]);
                edges.push(WeightedEdge {
                    from,
                    to: *unknown,
                    weight: std::mem::replace(&mut before, next),
                });
            }
            for edge in edges[first..].iter_mut().rev() {
                edge.weight = edge.weight.times(&after);
                after = after.times(&values[edge.from]);
            }
        }
        edges
    }
}
