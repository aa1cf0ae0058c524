mod corpus;
mod examples;
mod files;
mod random;
mod repeats;
mod weights;

use std::collections::BTreeSet;

use itertools::Itertools;

use super::*;
use crate::cnf::Convention;
use crate::grammar::{Grammar, Rule, Symbol};
use crate::syntax::apply_edits;

fn analyse(text: &str) -> Analysis {
    Analysis::of_text(text, Convention::Sipser).unwrap_or_else(|error| panic!("{error}:\n{text}"))
}

/// The text after `action`, whose handle goes through JSON as it does with a client.
fn take(analysis: &Analysis, action: &Action) -> Result<String, String> {
    let handle = match &action.effect {
        Effect::Edit(handle) => serde_json::from_value(serde_json::json!(handle)).unwrap(),
        Effect::Disabled(reason) => return Err(reason.clone()),
        Effect::RunCyk(_) => panic!("{} is no edit", action.title),
    };
    let edits = resolve(analysis, &handle, &Budget::unlimited()).map_err(|why| why.to_string())?;
    assert!(edits.iter().tuple_windows().all(|(one, next)| one.span.end <= next.span.start));
    Ok(apply_edits(&analysis.document.text(), &edits))
}

/// The rules by name, as in `S → a S`, with terminals between `quote`s.
fn rule_set(grammar: &Grammar, quote: &str) -> BTreeSet<String> {
    let name = |&symbol: &Symbol| match symbol {
        Symbol::Variable(_) => grammar.name(symbol).to_owned(),
        Symbol::Terminal(_) => format!("{quote}{}{quote}", grammar.name(symbol)),
    };
    let show = |rule: Rule| {
        format!("{} → {}", grammar.name(rule.head), rule.body.iter().map(name).join(" "))
    };
    grammar.rules().map(show).collect()
}
