//! Grammars from JFLAP's `.jff` files: a grammar rule for rule, and a pushdown automaton by the
//! textbook construction.

mod automaton;
mod construction;
mod productions;
#[cfg(test)]
mod tests;

use roxmltree::{Document, Node};

pub use automaton::Acceptance;

use crate::budget::{Budget, Stop};
use crate::grammar::Grammar;

const EPSILONS: [&str; 3] = ["λ", "ε", "ϵ"];

#[derive(Debug)]
pub struct Import {
    pub grammar: Grammar,
    /// Lines that say where the grammar came from and what its variables stand for.
    pub legend: Vec<String>,
    /// What may not be as the author meant it.
    pub warnings: Vec<String>,
}

#[derive(Debug, thiserror::Error)]
pub enum Error {
    #[error("this is no JFLAP file, as it is not well-formed XML: {0}")]
    Xml(#[from] roxmltree::Error),
    #[error("this is no JFLAP file: it has no <structure> with a <type>")]
    NotJflap,
    #[error("this JFLAP file holds {0}; only a grammar or a pushdown automaton can be imported")]
    OtherType(String),
    #[error(
        "this grammar is not context-free: the left side of {left} → {right} must be one variable, \
         which in JFLAP is a capital letter"
    )]
    NotContextFree { left: String, right: String },
    #[error("this JFLAP grammar has no rules")]
    NoRules,
    #[error("the automaton must have one initial state, and has {0}")]
    InitialStates(usize),
    #[error("two states of the automaton have the id \"{0}\"")]
    RepeatedState(String),
    #[error("a transition names the state with id \"{0}\", which the automaton does not have")]
    UnknownState(String),
    #[error(transparent)]
    Stopped(#[from] Stop),
}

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

/// The elements called `name` below `node`, at any depth, as JFLAP's versions nest them differently.
fn elements<'a>(node: Node<'a, 'a>, name: &'static str) -> impl Iterator<Item = Node<'a, 'a>> {
    node.descendants().filter(move |element| element.has_tag_name(name))
}

fn child<'a>(node: Node<'a, 'a>, name: &str) -> Option<Node<'a, 'a>> {
    node.children().find(|element| element.has_tag_name(name))
}

/// The text of the child called `name`. JFLAP writes λ as an empty element.
fn text<'a>(node: Node<'a, 'a>, name: &str) -> &'a str {
    child(node, name).and_then(|element| element.text()).unwrap_or_default()
}

/// The symbols of a field. JFLAP shows an empty field as λ or ε, so people also type those.
fn symbols<'a>(node: Node<'a, 'a>, name: &str) -> &'a str {
    Some(text(node, name)).filter(|field| !EPSILONS.contains(field)).unwrap_or_default()
}

/// The warning for a file in which a field holds a typed λ or ε.
fn typed_epsilon(structure: Node) -> Option<String> {
    let names = ["right", "read", "pop", "push"];
    let mut fields =
        names.iter().flat_map(|name| elements(structure, name)).filter_map(|field| field.text());
    let typed = fields.find(|field| EPSILONS.contains(field))?;
    Some(format!("a field that holds only {typed} is read as empty, not as a symbol"))
}
