//! The worked solution in Markdown. Rules are code, and new bodies are bold.

use itertools::Itertools;

use super::content::{
    CLOSURES, HeadRules, ListedBody, Listing, NULLABLE, REMOVED, Solution, TITLE, UNREACHABLE,
};
use crate::export::escape::markdown_code as code;
use crate::grammar::Variable;

pub fn render(solution: &Solution) -> String {
    let set = |variables: &[Variable]| code(&solution.set(variables));
    let mut blocks = vec![
        format!("# {TITLE}"),
        format!("{} New rules are in bold.", solution.introduction()),
        "The given grammar:".to_owned(),
        listing(solution, &solution.given),
    ];
    for (number, section) in (1..).zip(&solution.sections) {
        blocks.extend([format!("## {number}. {}", section.title), section.why.to_owned()]);
        if !section.nullable.is_empty() {
            blocks.push(format!("{NULLABLE} {}", set(&section.nullable)));
        }
        if !section.closures.is_empty() {
            let item = |closure: &Vec<Variable>| {
                format!("- {}: {}", code(&solution.variable(closure[0])), set(closure))
            };
            blocks.extend([CLOSURES.to_owned(), section.closures.iter().map(item).join("\n")]);
        }
        if !section.removed.is_empty() {
            let rules = section.removed.iter().map(|&rule| code(&solution.rule(rule))).join(", ");
            blocks.push(format!("{REMOVED} {rules}"));
        }
        if let Some(after) = &section.listing {
            blocks.extend(["The grammar is now:".to_owned(), listing(solution, after)]);
        }
    }
    blocks.extend(["## Result".to_owned(), solution.conclusion()]);
    if !solution.unreachable.is_empty() {
        blocks.push(format!("{UNREACHABLE} {}", set(&solution.unreachable)));
    }
    blocks.join("\n\n") + "\n"
}

fn listing(solution: &Solution, listing: &Listing) -> String {
    let body = |body: &ListedBody| {
        let text = code(&solution.body(body.symbols));
        if body.is_new { format!("**{text}**") } else { text }
    };
    let line = |line: &HeadRules| {
        let bodies = line.bodies.iter().map(body).join(" \\| ");
        format!("- {} → {bodies}", code(&solution.variable(line.head)))
    };
    listing.lines.iter().map(line).join("\n")
}
