//! Whether the grammar is ambiguous, with two trees to draw.

use serde::Serialize;

use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::language::Witness;
use crate::report::linked::LinkedText;
use crate::report::questions;
use crate::report::run_cyk::DrawnTree;
use crate::syntax::Speller;

#[derive(Serialize)]
pub struct ViewAmbiguity<'a> {
    outcome: &'static str,
    verdict: String,
    string: Option<String>,
    divergence: Option<DrawnDivergence<'a>>,
}

#[derive(Serialize)]
struct DrawnDivergence<'a> {
    text: LinkedText,
    trees: Vec<DrawnTree<'a>>,
    node: usize,
}

pub fn ambiguity<'a>(analysis: &'a Analysis, budget: &Budget) -> Result<ViewAmbiguity<'a>, Stop> {
    let facts = questions::ambiguity(analysis, None, budget)?.facts;
    let verdict = facts.verdict.trim_end().replace('\n', " ");
    let Some(Witness { string, divergence }) = facts.found else {
        let outcome = if facts.proof.is_some() { "unambiguous" } else { "open" };
        return Ok(ViewAmbiguity { outcome, verdict, string: None, divergence: None });
    };
    let divergence = divergence.ok().map(|divergence| {
        let trees = divergence.trees.iter().map(|tree| DrawnTree::if_small(analysis, tree));
        DrawnDivergence {
            text: questions::where_trees_part(analysis, &divergence, &string),
            trees: trees.collect::<Option<_>>().unwrap_or_default(),
            node: divergence.node,
        }
    });
    let string = Some(Speller::new(&analysis.reading).spell(&string));
    Ok(ViewAmbiguity { outcome: "ambiguous", verdict, string, divergence })
}
