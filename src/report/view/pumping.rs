//! A string that can be pumped, with its tree for each small i.

use itertools::Itertools;
use serde::Serialize;

use crate::analysis::Analysis;
use crate::budget::Stop;
use crate::grammar::Terminal;
use crate::language;
use crate::report::linked::{LinkedText, Linker, linked};
use crate::report::run_cyk::DrawnTree;
use crate::report::{questions, show};
use crate::syntax::Speller;

const MOST_TIMES: usize = 5;
const SHOWN_CHARACTERS: usize = 200;

#[derive(Default, Serialize)]
pub struct ViewPumping<'a> {
    verdict: LinkedText,
    derivations: Vec<LinkedText>,
    parts: Vec<String>,
    pumped: Vec<Pumped<'a>>,
}

#[derive(Serialize)]
struct Pumped<'a> {
    string: String,
    lengths: [usize; 5],
    tree: DrawnTree<'a>,
    repeated: Vec<usize>,
}

pub fn pumping(analysis: &Analysis) -> Result<ViewPumping<'_>, Stop> {
    let Some(found) = language::pumping(analysis.grammar())? else {
        let verdict = questions::nothing_to_pump(analysis).into();
        return Ok(ViewPumping { verdict, ..ViewPumping::default() });
    };
    let speller = Speller::new(&analysis.reading);
    let pumped = |times| {
        let (tree, steps) = found.tree(times);
        let tree = DrawnTree::if_small(analysis, &tree)?;
        let variables = tree.variable_nodes().collect_vec();
        let [u, v, x, y, z] = found.parts.each_ref().map(Vec::len);
        Some(Pumped {
            string: speller.spell(&found.string(times)),
            lengths: [u, times * v, x, times * y, z],
            repeated: steps.into_iter().map(|step| variables[step]).collect(),
            tree,
        })
    };
    let part = |part: &Vec<Terminal>| show::string(analysis, part, SHOWN_CHARACTERS);
    Ok(ViewPumping {
        verdict: linked![
            Linker::new(analysis).variable(found.variable),
            " can repeat, so u vⁱ x yⁱ z is in the language for every i ≥ 0."
        ],
        derivations: questions::pumping_derivations(analysis, &found),
        parts: found.parts.iter().map(part).collect(),
        pumped: (0..=MOST_TIMES).map_while(pumped).collect(),
    })
}
