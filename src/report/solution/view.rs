//! The worked solution as the view steps through it.

use itertools::Itertools;
use serde::Serialize;

use super::content::{Listing, Section, Solution, shown_weight};
use super::facts::{ShownFact, VariableWriter};
use super::wording;
use crate::cnf::{Convention, StepNotation};
use crate::grammar::{Rule, Symbol, Variable};
use crate::report::linked::{LinkedText, Linker, Place};
use crate::report::prose;
use crate::report::undone::undone;

/// The most rules that are shown of one stage, and of all stages together.
const SHOWN_RULES: usize = 400;
const SHOWN_IN_ALL: usize = 20_000;
const SHOWN_FACT_ITEMS: usize = 12;

#[derive(Serialize)]
pub struct ViewConversion {
    convention: &'static str,
    conventions: Vec<Book>,
    stages: Vec<ViewStage>,
    conclusion: Vec<String>,
}

#[derive(Serialize)]
struct Book {
    name: &'static str,
    description: &'static str,
}

#[derive(Serialize)]
struct ViewStage {
    title: String,
    why: String,
    facts: Vec<ShownFact<LinkedText>>,
    rules: Vec<ViewHead>,
    note: Option<String>,
    added: usize,
    removed: usize,
}

#[derive(Serialize)]
struct ViewHead {
    head: LinkedText,
    bodies: Vec<ViewBody>,
}

#[derive(Serialize)]
struct ViewBody {
    text: LinkedText,
    change: RuleChange,
}

#[derive(Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
enum RuleChange {
    Kept,
    Added,
    Removed,
}

struct MarkedRule<'a> {
    head: Variable,
    body: &'a [Symbol],
    weight: Option<f64>,
    change: RuleChange,
}

pub struct StageWriter<'a> {
    pub solution: &'a Solution<'a>,
    pub style: &'a dyn StepNotation,
    pub linker: Linker<'a>,
}

impl StageWriter<'_> {
    pub fn render(&self, convention: Convention) -> ViewConversion {
        let (solution, conversion) = (self.solution, self.solution.conversion);
        let mut listing = &solution.given;
        let why = wording::introduction(conversion);
        let mut stages = vec![self.stage("The given grammar", &why, marked(listing, None))];
        for section in &solution.sections {
            listing = section.listing.as_ref().unwrap_or(listing);
            let stage = self.stage(&section.title, section.why, marked(listing, Some(section)));
            let facts = section.facts.iter().map(|fact| shortened(fact.show(self))).collect();
            stages.push(ViewStage { facts, ..stage });
        }
        let by_name = |name: &str| solution.result.variable(name).map(|it| self.variable(it));
        let undone = undone(conversion, |name| by_name(name).unwrap_or_default().to_string());
        let findings = undone.into_iter().map(|undone| undone.finding);
        let books = Convention::ALL.into_iter().filter(|&book| book != Convention::Off);
        ViewConversion {
            convention: convention.book().name(),
            conventions: books
                .map(|it| Book { name: it.name(), description: it.description() })
                .collect(),
            stages,
            conclusion: [wording::conclusion(conversion)].into_iter().chain(findings).collect(),
        }
    }

    fn stage(&self, title: &str, why: &str, mut rules: Vec<MarkedRule>) -> ViewStage {
        let count = |change| rules.iter().filter(|rule| rule.change == change).count();
        let (added, removed) = (count(RuleChange::Added), count(RuleChange::Removed));
        let most = (SHOWN_IN_ALL / (self.solution.sections.len() + 1)).clamp(1, SHOWN_RULES);
        let note = (rules.len() > most).then(|| match added + removed {
            0 => format!("These are the first {most} of {} rules.", rules.len()),
            changes if changes <= most => "Only the rules that change are shown.".to_owned(),
            changes => format!("These are the first {most} of {changes} rules that change."),
        });
        if note.is_some() && added + removed > 0 {
            rules.retain(|rule| rule.change != RuleChange::Kept);
        }
        rules.truncate(most);
        let head = |rules: &[MarkedRule]| ViewHead {
            head: self.variable(rules[0].head),
            bodies: rules.iter().map(|rule| self.body(rule)).collect(),
        };
        let rules = rules.chunk_by(|one, other| one.head == other.head).map(head).collect();
        ViewStage {
            title: title.into(),
            why: why.into(),
            facts: vec![],
            rules,
            note,
            added,
            removed,
        }
    }

    /// A rule that is not in the file leads to its head.
    fn body(&self, &MarkedRule { head, body, weight, change }: &MarkedRule) -> ViewBody {
        let of_head = || Place::of_variable(self.linker.analysis, head);
        let place = self.linker.place_of(head, body).or_else(of_head);
        let text = self.words(body) + &shown_weight(weight);
        ViewBody { text: LinkedText::code(&text, place), change }
    }

    fn words(&self, symbols: &[Symbol]) -> String {
        self.style.body(&symbols.iter().map(|&symbol| self.solution.word(symbol)).collect_vec())
    }
}

impl VariableWriter for StageWriter<'_> {
    type Text = LinkedText;

    fn variable(&self, variable: Variable) -> LinkedText {
        let place = Place::of_variable(self.linker.analysis, variable);
        LinkedText::code(&self.words(&[variable.into()]), place)
    }

    fn list(&self, variables: &[Variable]) -> LinkedText {
        LinkedText::list(variables.iter().map(|&variable| self.variable(variable)))
    }
}

/// The rules of `listing` by head, each head with those that `section` took from it.
fn marked<'a>(listing: &Listing<'a>, section: Option<&Section<'a>>) -> Vec<MarkedRule<'a>> {
    let has_changes = section.is_some_and(|section| section.listing.is_some());
    let removed = section.map_or(&[][..], |section| &section.removed);
    let gone = |&Rule { head, body, .. }: &Rule<'a>| {
        (head, MarkedRule { head, body, weight: None, change: RuleChange::Removed })
    };
    let mut gone = removed.iter().map(gone).into_group_map();
    let mut rules = Vec::new();
    for line in &listing.lines {
        let (new, kept): (Vec<_>, Vec<_>) =
            line.bodies.iter().partition(|body| has_changes && body.is_new);
        for (bodies, change) in [(kept, RuleChange::Kept), (new, RuleChange::Added)] {
            let head = line.head;
            rules.extend(bodies.iter().map(|it| MarkedRule {
                head,
                body: it.symbols,
                weight: it.weight,
                change,
            }));
            rules.extend(gone.remove(&head).into_iter().flatten());
        }
    }
    rules.extend(removed.iter().filter_map(|rule| gone.remove(&rule.head)).flatten());
    rules
}

fn shortened(mut fact: ShownFact<LinkedText>) -> ShownFact<LinkedText> {
    let rest = prose::rest(fact.items.len(), SHOWN_FACT_ITEMS);
    fact.items.truncate(SHOWN_FACT_ITEMS);
    fact.items.extend(rest.map(LinkedText::from));
    fact
}
