//! The tile that is being filled: the scores of the spans with one end and one block of starts.

use std::hint::select_unpredictable;

use super::rules::{Rank, ScoredRules, UnitCycle};
use super::waiting::WaitingVector;
use crate::cyk::binary::{BinaryGrammar, Label};
use crate::weights::Semiring;

/// The slot of every label that is not in the tile. Adding there is quicker than a test.
const SPARE: u32 = 0;

pub struct OpenTile<S: Semiring> {
    /// By slot.
    vectors: Vec<S::Lanes>,
    /// By label.
    slots: Vec<u32>,
    /// The labels with a rank, in its order, each with a bit for each of its starts.
    pub ranked: Vec<(Rank, Label, u8)>,
    cycle_scores: Vec<S>,
    pub steps: usize,
}

impl<S: Semiring> OpenTile<S> {
    pub fn new(binary: &BinaryGrammar) -> Self {
        let (slots, ranked) = (vec![SPARE; binary.labels()], Vec::new());
        Self { vectors: Vec::new(), slots, ranked, cycle_scores: Vec::new(), steps: 0 }
    }

    /// Gives each label of `spans` a vector of zeros.
    #[inline(always)]
    pub fn open(&mut self, spans: &[(Label, u8)], rules: &ScoredRules<S>) {
        self.vectors.resize(1 + spans.len(), S::ZEROS);
        self.ranked.clear();
        for (&(label, starts), slot) in spans.iter().zip(1..) {
            self.slots[label.index()] = slot;
            if let Some(rank) = rules.rank(label) {
                self.ranked.push((rank, label, starts));
            }
        }
        self.ranked.sort_unstable_by_key(|&(rank, ..)| rank);
        self.steps += 8 * spans.len();
    }

    /// Moves the vectors of `labels`, which are all that it has, to the end of `vectors`.
    #[inline(always)]
    pub fn close(&mut self, labels: &[Label], vectors: &mut Vec<S::Lanes>) {
        self.vectors.iter_mut().for_each(S::tidy);
        vectors.extend(self.vectors.drain(1..));
        self.vectors.clear();
        labels.iter().for_each(|label| self.slots[label.index()] = SPARE);
    }

    #[inline(always)]
    pub fn score(&self, label: Label, lane: usize) -> S {
        S::lane(&self.vectors[self.slot(label)], lane)
    }

    /// The innermost loop: adds each of `items`, times `score`, to its target.
    #[inline(always)]
    pub fn add_products(&mut self, items: &[WaitingVector], vectors: &[S::Lanes], score: &S) {
        let (sums, slots, mut steps) = (&mut self.vectors[..], &self.slots[..], 0);
        for item in items {
            // What goes to the spare slot is not even fetched from memory.
            let slot = slots[item.target.index()];
            let scores = &vectors[select_unpredictable(slot == SPARE, 0, item.vector) as usize];
            S::add_products(&mut sums[slot as usize], scores, score);
            steps += S::steps(scores, score);
        }
        self.steps += steps;
    }

    /// Adds `score` to one lane of `targets`, times the weight of each.
    #[inline(always)]
    pub fn feed<'w>(
        &mut self,
        targets: impl Iterator<Item = (Label, &'w S)>,
        lane: usize,
        score: &S,
    ) where
        S: 'w,
    {
        for (target, weight) in targets {
            let (slot, mut sum) = (self.slot(target), self.score(target, lane));
            sum.add_product(score, weight);
            S::set_lane(&mut self.vectors[slot], lane, sum);
            self.steps += 2;
        }
    }

    /// Nothing in this column follows from the targets without a rank, so all lanes are fed at once.
    #[inline(always)]
    pub fn feed_unranked(&mut self, rules: &ScoredRules<S>) {
        for &(_, part, _) in &self.ranked {
            for (target, weight) in rules.unranked_targets(part) {
                let slots = [target, part].map(|label| self.slots[label.index()] as usize);
                if let Ok([sums, scores]) = self.vectors.get_disjoint_mut(slots) {
                    S::add_products(sums, scores, weight);
                    self.steps += S::steps(scores, weight);
                }
            }
        }
    }

    /// Adds to one lane of the members of a cycle what each gets by going round it.
    #[inline(always)]
    pub fn go_round(&mut self, UnitCycle { members, system, steps }: &UnitCycle<S>, lane: usize) {
        self.vectors[SPARE as usize] = S::ZEROS;
        let score =
            |member: &Label| S::lane(&self.vectors[self.slots[member.index()] as usize], lane);
        self.cycle_scores.extend(members.iter().map(score));
        system.solve(&mut self.cycle_scores);
        for (member, score) in members.iter().zip(self.cycle_scores.drain(..)) {
            S::set_lane(&mut self.vectors[self.slots[member.index()] as usize], lane, score);
        }
        self.steps += steps;
    }

    #[inline(always)]
    fn slot(&self, label: Label) -> usize {
        self.slots[label.index()] as usize
    }
}
