//! The worked solution in Markdown. Rules are code, and new bodies are bold.

use itertools::Itertools;

use super::outline::{
    Body, CLOSURES, Line, Listing, NULLABLE, Outline, REMOVED, TITLE, UNREACHABLE,
};
use crate::export::escape::markdown_code as code;
use crate::grammar::Variable;

pub fn render(outline: &Outline) -> String {
    let set = |variables: &[Variable]| code(&outline.set(variables));
    let mut blocks = vec![
        format!("# {TITLE}"),
        format!("{} New rules are in bold.", outline.introduction()),
        "The given grammar:".to_owned(),
        listing(outline, &outline.given),
    ];
    for (number, section) in (1..).zip(&outline.sections) {
        blocks.extend([format!("## {number}. {}", section.title), section.why.to_owned()]);
        if !section.nullable.is_empty() {
            blocks.push(format!("{NULLABLE} {}", set(&section.nullable)));
        }
        if !section.closures.is_empty() {
            let item = |closure: &Vec<Variable>| {
                format!("- {}: {}", code(&outline.variable(closure[0])), set(closure))
            };
            blocks.extend([CLOSURES.to_owned(), section.closures.iter().map(item).join("\n")]);
        }
        if !section.removed.is_empty() {
            let rules = section.removed.iter().map(|&rule| code(&outline.rule(rule))).join(", ");
            blocks.push(format!("{REMOVED} {rules}"));
        }
        if let Some(after) = &section.listing {
            blocks.extend(["The grammar is now:".to_owned(), listing(outline, after)]);
        }
    }
    blocks.extend(["## Result".to_owned(), outline.conclusion()]);
    if !outline.unreachable.is_empty() {
        blocks.push(format!("{UNREACHABLE} {}", set(&outline.unreachable)));
    }
    blocks.join("\n\n") + "\n"
}

fn listing(outline: &Outline, listing: &Listing) -> String {
    let body = |body: &Body| {
        let text = code(&outline.body(body.symbols));
        if body.is_new { format!("**{text}**") } else { text }
    };
    let line = |line: &Line| {
        let bodies = line.bodies.iter().map(body).join(" \\| ");
        format!("- {} → {bodies}", code(&outline.variable(line.head)))
    };
    listing.lines.iter().map(line).join("\n")
}
