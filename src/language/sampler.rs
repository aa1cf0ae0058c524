//! Derives random strings of a given length, knowing only which lengths each node can reach.
//!
//! Every alternative that can reach the length is equally likely, so a rule that few strings use is
//! tried as often as any other. Finding the lengths is at most quadratic in the longest.

use fastrand::Rng;

use super::graph::{ROOT, Shape};
use super::sets::Set;
use super::table::{Cell, LengthTable};
use crate::budget::{Budget, Stop};
use crate::grammar::{Grammar, Terminal};

#[derive(Debug)]
pub struct Sampler {
    /// Only whether a cell is filled matters here, so each holds the same stand-in for a set.
    table: Option<LengthTable>,
    /// How many lengths of the table are filled.
    lengths: usize,
}

impl Sampler {
    pub fn new(grammar: &Grammar) -> Self {
        Self { table: LengthTable::new(grammar, grammar.start(), |_| Set::EPSILON), lengths: 0 }
    }

    /// A string of `length` tokens, if the language has one.
    pub fn draw(
        &mut self,
        length: usize,
        random: &mut Rng,
        budget: &Budget,
    ) -> Result<Option<Vec<Terminal>>, Stop> {
        let Some(table) = &mut self.table else { return Ok(None) };
        while self.lengths <= length {
            table.advance_with(budget, |_, _| Ok(Set::EPSILON))?;
            self.lengths += 1;
        }
        let root = Cell { node: ROOT, length };
        if table.get(root).is_none() {
            return Ok(None);
        }
        let (mut string, mut pending, mut sources) = (Vec::new(), vec![root], Vec::new());
        while let Some(cell) = pending.pop() {
            if let Shape::Terminal(terminal) = table.graph().shape(cell.node) {
                string.push(terminal);
            } else if cell.length > 0 {
                sources.clear();
                table.sources_into_cycle(cell, budget, |source| sources.push(source))?;
                // A 32-bit choice, so that a seed gives the same string on every machine.
                let source = sources[random.u32(..sources.len() as u32) as usize];
                pending.extend(source.second.into_iter().chain([source.first]));
            }
        }
        Ok(Some(string))
    }
}
