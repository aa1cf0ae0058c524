//! Variables that are always predicted together.
//!
//! `B` is a *left corner* of `A` if it can take the first token of one of `A`'s bodies, and is then
//! predicted wherever `A` is. With `A → B c` and `B → A d | b`, each is a left corner of the other.
//! And if `C` stands nowhere but in `A → C e`, it is predicted only where `A` is. So all three are
//! one *region*, which is predicted in one step.

use itertools::Itertools;

use super::binary::{BinaryGrammar, Label};
use crate::grammar::{Variable, components};

#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Region(u32);

impl Region {
    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

#[derive(Debug)]
pub struct Regions {
    of: Vec<Region>,
    /// For each region, a variable of which all its others are left corners.
    pub roots: Vec<Variable>,
}

impl Regions {
    pub fn new(binary: &BinaryGrammar) -> Self {
        let heads = |corner: usize| binary.unit_edges(Label::new(corner)).iter().map(|it| it.head);
        let mut is_awaited = vec![false; binary.variables];
        let lasts = binary.rules.iter().filter(|rule| rule.prefix.is_some()).flat_map(|it| it.last);
        for variable in lasts.filter_map(|last| binary.variable(last)).chain([binary.start]) {
            is_awaited[variable.index()] = true;
        }
        let upwards = |corner| heads(corner).map(move |head| (corner, head.index()));
        let (mut of, mut roots) = (vec![None; binary.variables], Vec::new());
        for members in components(binary.variables, (0..binary.variables).flat_map(upwards)) {
            let above =
                members.iter().flat_map(|&it| heads(it)).filter_map(|head| of[head.index()]);
            let region = match above.dedup().exactly_one().ok() {
                Some(above) if !members.iter().any(|&member| is_awaited[member]) => above,
                _ => {
                    roots.push(Variable::new(members[0]));
                    Region(roots.len() as u32 - 1)
                }
            };
            members.into_iter().for_each(|member| of[member] = Some(region));
        }
        Self { of: of.into_iter().flatten().collect(), roots }
    }

    #[inline(always)]
    pub fn of(&self, variable: Variable) -> Region {
        self.of[variable.index()]
    }

    /// Each region with another that holds a left corner of one of its variables.
    pub fn corners(&self, binary: &BinaryGrammar) -> Vec<(Region, Region)> {
        let pairs = (0..binary.variables).map(Variable::new).flat_map(|corner| {
            let edges = binary.unit_edges(corner.into()).iter();
            edges.map(move |edge| (self.of(edge.head), self.of(corner)))
        });
        pairs.filter(|(head, corner)| head != corner).unique().collect()
    }
}
