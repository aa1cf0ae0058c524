//! The worked solution for scripts. Rules have the shape that `cfg-lsp info` gives them.

use serde::Serialize;

use super::outline::{Listing, Outline, Section};
use crate::cnf::Word;
use crate::grammar::{Symbol, Variable};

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

#[derive(Serialize)]
struct Rule<'a> {
    head: &'a str,
    body: Vec<Name<'a>>,
}

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
enum Name<'a> {
    Variable(&'a str),
    Terminal(&'a str),
}

pub fn render(outline: &Outline) -> String {
    let solution = Solution {
        convention: outline.convention.name(),
        given: grammar(outline, &outline.given),
        stages: outline.sections.iter().map(|section| stage(outline, section)).collect(),
        loses_empty_string: outline.loses_empty_string(),
        unreachable: names(outline, &outline.unreachable),
    };
    serde_json::to_string(&solution).expect("names and lists are always JSON") + "\n"
}

fn stage<'a>(outline: &Outline<'a>, section: &Section<'a>) -> Stage<'a> {
    let closure = |closure: &Vec<Variable>| Closure {
        variable: outline.result.name(closure[0]),
        closure: names(outline, closure),
    };
    Stage {
        stage: section.stage.name(),
        title: section.title,
        why: section.why,
        nullable: names(outline, &section.nullable),
        unit_closures: section.closures.iter().map(closure).collect(),
        removed: section.removed.iter().map(|gone| rule(outline, gone.head, gone.body)).collect(),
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
    wanted.map(|(head, body)| rule(outline, head, body.symbols)).collect()
}

fn rule<'a>(outline: &Outline<'a>, head: Variable, body: &[Symbol]) -> Rule<'a> {
    let name = |&symbol| match outline.word(symbol) {
        Word::Variable(name) => Name::Variable(name),
        Word::Terminal(text) => Name::Terminal(text),
    };
    Rule { head: outline.result.name(head), body: body.iter().map(name).collect() }
}

fn names<'a>(outline: &Outline<'a>, variables: &[Variable]) -> Vec<&'a str> {
    variables.iter().map(|&variable| outline.result.name(variable)).collect()
}
