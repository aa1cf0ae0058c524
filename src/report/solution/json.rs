//! The worked solution for scripts. Rules have the shape that `cfg-lsp info` gives them.

use serde::Serialize;

use super::outline::{Listing, Outline, Section};
use crate::grammar::Variable;
use crate::report::named::{self, Rule};

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Solution<'a> {
    convention: &'static str,
    given: Grammar<'a>,
    stages: Vec<Stage<'a>>,
    loses_empty_string: bool,
    unreachable: Vec<&'a str>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
struct Stage<'a> {
    stage: &'static str,
    title: &'a str,
    why: &'a str,
    nullable: Vec<&'a str>,
    unit_closures: Vec<Closure<'a>>,
    removed: Vec<Rule<'a>>,
    added: Vec<Rule<'a>>,
    grammar: Option<Grammar<'a>>,
}

#[derive(Serialize)]
struct Closure<'a> {
    variable: &'a str,
    closure: Vec<&'a str>,
}

#[derive(Serialize)]
struct Grammar<'a> {
    start: &'a str,
    rules: Vec<Rule<'a>>,
}

pub fn render(outline: &Outline) -> String {
    let solution = Solution {
        convention: outline.convention.name(),
        given: grammar(outline, &outline.given),
        stages: outline.sections.iter().map(|section| stage(outline, section)).collect(),
        loses_empty_string: outline.loses_empty_string(),
        unreachable: named::symbols(outline.result, &outline.unreachable),
    };
    serde_json::to_string(&solution).expect("names and lists are always JSON") + "\n"
}

fn stage<'a>(outline: &Outline<'a>, section: &Section<'a>) -> Stage<'a> {
    let closure = |closure: &Vec<Variable>| Closure {
        variable: outline.result.name(closure[0]),
        closure: named::symbols(outline.result, closure),
    };
    let removed = section.removed.iter();
    Stage {
        stage: section.stage.name(),
        title: section.title,
        why: section.why,
        nullable: named::symbols(outline.result, &section.nullable),
        unit_closures: section.closures.iter().map(closure).collect(),
        removed: removed.map(|gone| named::rule(outline.result, gone.head, gone.body)).collect(),
        added: section.listing.iter().flat_map(|listing| rules(outline, listing, true)).collect(),
        grammar: section.listing.as_ref().map(|listing| grammar(outline, listing)),
    }
}

fn grammar<'a>(outline: &Outline<'a>, listing: &Listing) -> Grammar<'a> {
    Grammar { start: outline.result.name(listing.start), rules: rules(outline, listing, false) }
}

fn rules<'a>(outline: &Outline<'a>, listing: &Listing, only_new: bool) -> Vec<Rule<'a>> {
    let bodies =
        listing.lines.iter().flat_map(|line| line.bodies.iter().map(|body| (line.head, body)));
    let wanted = bodies.filter(|(_, body)| body.is_new || !only_new);
    wanted.map(|(head, body)| named::rule(outline.result, head, body.symbols)).collect()
}
