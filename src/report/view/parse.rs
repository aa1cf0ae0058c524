//! The CYK result, with a place for each variable and rule that it names.

use std::collections::BTreeMap;

use serde::Serialize;

use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::report::linked::Place;
use crate::report::run_cyk::{self, CykResult, Request};

#[derive(Serialize)]
pub struct Parse<'a> {
    #[serde(flatten)]
    result: CykResult<'a>,
    places: BTreeMap<&'a str, Place>,
}

pub fn parse<'a>(
    analysis: &'a Analysis,
    text: &str,
    request: &Request,
    budget: &Budget,
) -> Result<Parse<'a>, Stop> {
    let (grammar, mut result) =
        (analysis.grammar(), run_cyk::run(analysis, text, request, budget)?);
    result.tree = result.tree.map(|tree| tree.with_places(analysis));
    let place = |variable| Some((grammar.name(variable), Place::of_variable(analysis, variable)?));
    let places = result.variables(grammar).filter_map(place).collect();
    Ok(Parse { result, places })
}
