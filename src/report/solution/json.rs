//! The worked solution for scripts. Rules have the shape that `cfg-lsp info` gives them.

use serde::Serialize;

use super::content::{Listing, Section, Solution};
use super::facts::{Fact, all_of};
use crate::cnf::{Construction, Goal};
use crate::grammar::{Rounds, Variable};
use crate::report::named::{self, NamedRule};
use crate::report::undone::{Undone, undone};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct NamedSolution<'a> {
    convention: Option<&'static str>,
    construction: Option<&'static str>,
    given: NamedGrammar<'a>,
    stages: Vec<NamedStage<'a>>,
    result: NamedGrammar<'a>,
    loses_empty_string: bool,
    unreachable: Vec<&'a str>,
    undone: Vec<Undone>,
}

#[derive(Default, Serialize)]
#[serde(rename_all = "camelCase")]
struct NamedStage<'a> {
    stage: &'static str,
    title: String,
    why: &'a str,
    nullable: Vec<&'a str>,
    nullable_rounds: Vec<Vec<&'a str>>,
    productive_rounds: Vec<Vec<&'a str>>,
    nonproductive: Vec<&'a str>,
    reachable_rounds: Vec<Vec<&'a str>>,
    unreachable: Vec<&'a str>,
    unit_closures: Vec<NamedClosure<'a>>,
    order: Vec<&'a str>,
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
    let (convention, construction) = match solution.conversion.goal {
        Goal::Chomsky { convention, .. } => (Some(convention.name()), None),
        Goal::Greibach(Construction::Textbook) => (None, Some("textbook")),
        Goal::Greibach(Construction::LeftCorners) => (None, Some("polynomial")),
        Goal::OneStep => (None, None),
    };
    let last = solution.sections.iter().rev().find_map(|section| section.listing.as_ref());
    let named = NamedSolution {
        convention,
        construction,
        given: grammar(solution, &solution.given),
        stages: solution.sections.iter().map(|section| stage(solution, section)).collect(),
        result: grammar(solution, last.unwrap_or(&solution.given)),
        loses_empty_string: solution.conversion.loses_empty_string(),
        unreachable: named::symbols(solution.result, &solution.unreachable()),
        undone: undone(solution.conversion, str::to_owned),
    };
    serde_json::to_string(&named).expect("names and lists are always JSON") + "\n"
}

fn stage<'a>(solution: &Solution<'a>, section: &Section<'a>) -> NamedStage<'a> {
    let names = |variables: &Vec<Variable>| named::symbols(solution.result, variables);
    let each = |rounds: &Rounds| rounds.iter().map(names).collect();
    let closure = |closure: &Vec<Variable>| NamedClosure {
        variable: solution.result.name(closure[0]),
        closure: names(closure),
    };
    let removed = section.removed.iter();
    let mut stage = NamedStage {
        stage: section.stage,
        title: section.title.clone(),
        why: section.why,
        removed: removed.map(|gone| named::rule(solution.result, gone.head, gone.body)).collect(),
        added: section.listing.iter().flat_map(|listing| rules(solution, listing, true)).collect(),
        grammar: section.listing.as_ref().map(|listing| grammar(solution, listing)),
        ..NamedStage::default()
    };
    for fact in &section.facts {
        match fact {
            Fact::Nullable(rounds) => {
                (stage.nullable, stage.nullable_rounds) = (names(&all_of(rounds)), each(rounds));
            }
            Fact::Productive(rounds) => stage.productive_rounds = each(rounds),
            Fact::Nonproductive(variables) => stage.nonproductive = names(variables),
            Fact::Reachable(rounds) => stage.reachable_rounds = each(rounds),
            Fact::Unreachable(variables) => stage.unreachable = names(variables),
            Fact::Closures(all) => stage.unit_closures = all.iter().map(closure).collect(),
            Fact::Order(order) => stage.order = names(order),
        }
    }
    stage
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
    wanted
        .map(|(head, body)| named::rule(solution.result, head, body.symbols).weighted(body.weight))
        .collect()
}
