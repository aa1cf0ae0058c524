//! Grammars from JFLAP's `.jff` files: a grammar rule for rule, and a pushdown automaton by the
//! textbook construction.

mod automaton;
mod construction;
mod outcome;
mod productions;
#[cfg(test)]
mod tests;
mod xml;

use roxmltree::Document;

pub use automaton::Acceptance;
pub use outcome::{Error, Import};

use crate::budget::Budget;
use xml::{text, typed_epsilon};

/// The grammar of the JFLAP file `xml`. `acceptance` matters only for an automaton.
pub fn import(xml: &str, acceptance: Acceptance, budget: &Budget) -> Result<Import, Error> {
    let document = Document::parse(xml.trim_start())?;
    let structure = document.root_element();
    let mut import = match text(structure, "type").trim() {
        kind if kind.is_empty() || !structure.has_tag_name("structure") => Err(Error::NotJflap),
        "grammar" => productions::read(structure),
        "pda" => construction::grammar(&automaton::read(structure)?, acceptance, budget),
        other => Err(Error::OtherType(describe(other))),
    }?;
    import.warnings.extend(typed_epsilon(structure));
    Ok(import)
}

fn describe(kind: &str) -> String {
    let name = match kind {
        "fa" => "a finite automaton",
        "turing" | "turingbb" => "a Turing machine",
        "mealy" => "a Mealy machine",
        "moore" => "a Moore machine",
        "re" => "a regular expression",
        "lsystem" => "an L-system",
        _ if kind.contains("pumping lemma") => "a pumping lemma game",
        _ => "something else",
    };
    format!("{name} (type \"{kind}\")")
}
