//! The worked solution for scripts. Rules have the shape that `cfg-lsp info` gives them.

use serde::Serialize;

use super::content::{Listing, Section, Solution};
use crate::grammar::Variable;
use crate::report::named::{self, NamedRule};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct NamedSolution<'a> {
    convention: &'static str,
    given: NamedGrammar<'a>,
    stages: Vec<NamedStage<'a>>,
    loses_empty_string: bool,
    unreachable: Vec<&'a str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct NamedStage<'a> {
    stage: &'static str,
    title: &'a str,
    why: &'a str,
    nullable: Vec<&'a str>,
    unit_closures: Vec<NamedClosure<'a>>,
    removed: Vec<NamedRule<'a>>,
    added: Vec<NamedRule<'a>>,
    grammar: Option<NamedGrammar<'a>>,
}

#[derive(Serialize)]
struct NamedClosure<'a> {
    variable: &'a str,
    closure: Vec<&'a str>,
}

#[derive(Serialize)]
struct NamedGrammar<'a> {
    start: &'a str,
    rules: Vec<NamedRule<'a>>,
}

pub fn render(solution: &Solution) -> String {
    let named = NamedSolution {
        convention: solution.convention.name(),
        given: grammar(solution, &solution.given),
        stages: solution.sections.iter().map(|section| stage(solution, section)).collect(),
        loses_empty_string: solution.loses_empty_string(),
        unreachable: named::symbols(solution.result, &solution.unreachable),
    };
    serde_json::to_string(&named).expect("names and lists are always JSON") + "\n"
}

fn stage<'a>(solution: &Solution<'a>, section: &Section<'a>) -> NamedStage<'a> {
    let closure = |closure: &Vec<Variable>| NamedClosure {
        variable: solution.result.name(closure[0]),
        closure: named::symbols(solution.result, closure),
    };
    let removed = section.removed.iter();
    NamedStage {
        stage: section.stage.name(),
        title: section.title,
        why: section.why,
        nullable: named::symbols(solution.result, &section.nullable),
        unit_closures: section.closures.iter().map(closure).collect(),
        removed: removed.map(|gone| named::rule(solution.result, gone.head, gone.body)).collect(),
        added: section.listing.iter().flat_map(|listing| rules(solution, listing, true)).collect(),
        grammar: section.listing.as_ref().map(|listing| grammar(solution, listing)),
    }
}

fn grammar<'a>(solution: &Solution<'a>, listing: &Listing) -> NamedGrammar<'a> {
    NamedGrammar {
        start: solution.result.name(listing.start),
        rules: rules(solution, listing, false),
    }
}

fn rules<'a>(solution: &Solution<'a>, listing: &Listing, only_new: bool) -> Vec<NamedRule<'a>> {
    let bodies =
        listing.lines.iter().flat_map(|line| line.bodies.iter().map(|body| (line.head, body)));
    let wanted = bodies.filter(|(_, body)| body.is_new || !only_new);
    wanted.map(|(head, body)| named::rule(solution.result, head, body.symbols)).collect()
}
