//! The sets of variables that a student works out before a stage changes any rule.

use itertools::Itertools;

use crate::budget::{Budget, Limit, Stop};
use crate::cnf::Stage;
use crate::grammar::{Grammar, Rounds, Variable};

/// Unit closures are quadratic together even where the converted grammar is small.
const CLOSURES_SIZE: Limit =
    Limit { what: "the list of unit closures", most: 5_000_000, unit: "variables" };

/// A larger set is not repeated in each round, which would be quadratic.
const REPEATED_VARIABLES: usize = 30;

pub enum Fact {
    Nullable(Rounds),
    Productive(Rounds),
    Nonproductive(Vec<Variable>),
    Reachable(Rounds),
    Unreachable(Vec<Variable>),
    /// Each opens with the variable whose closure it is.
    Closures(Vec<Vec<Variable>>),
    Order(Vec<Variable>),
}

/// A fact as text: a line, and the items of a list below it.
#[derive(serde::Serialize)]
pub struct ShownFact<Text> {
    pub line: Text,
    pub items: Vec<Text>,
}

/// How one format writes variables.
pub trait VariableWriter {
    type Text: for<'a> From<&'a str> + FromIterator<Self::Text>;

    fn variable(&self, variable: Variable) -> Self::Text;

    fn list(&self, variables: &[Variable]) -> Self::Text {
        let variables = variables.iter().map(|&variable| self.variable(variable));
        Itertools::intersperse_with(variables, || ", ".into()).collect()
    }

    fn set(&self, variables: &[Variable]) -> Self::Text {
        ["{".into(), self.list(variables), "}".into()].into_iter().collect()
    }

    /// `words`, and then `text`.
    fn after(words: &str, text: Self::Text) -> Self::Text {
        [words.into(), text].into_iter().collect()
    }
}

/// What `stage` needs to know of `grammar`.
pub fn used_by(stage: Stage, grammar: &Grammar, budget: &Budget) -> Result<Vec<Fact>, Stop> {
    Ok(match stage {
        Stage::Empty => vec![Fact::Nullable(grammar.nullable_rounds())],
        Stage::Unit => vec![Fact::Closures(unit_closures(grammar, budget)?)],
        Stage::Useless => {
            let (unreachable, nonproductive) =
                grammar.useless_variables().partition(|&it| grammar.is_productive(it));
            vec![
                Fact::Productive(grammar.productive_rounds()),
                Fact::Nonproductive(nonproductive),
                Fact::Reachable(grammar.reachable_rounds()),
                Fact::Unreachable(unreachable),
            ]
        }
        Stage::Start | Stage::Terminals | Stage::Split => Vec::new(),
    })
}

impl Fact {
    pub fn show<W: VariableWriter>(&self, writer: &W) -> ShownFact<W::Text> {
        let set = |label: &str, variables: &[Variable], items| {
            let set = if variables.is_empty() { "none".into() } else { writer.set(variables) };
            ShownFact { line: W::after(&format!("{label}: "), set), items }
        };
        let growing = |label, rounds: &Rounds| set(label, &all_of(rounds), growth(rounds, writer));
        match self {
            Self::Nullable(rounds) => growing("Nullable variables", rounds),
            Self::Productive(rounds) => growing("First, the productive variables", rounds),
            Self::Nonproductive(variables) => {
                set("Nonproductive, so removed with the rules that use them", variables, vec![])
            }
            Self::Reachable(rounds) => growing("Then, the variables still reachable", rounds),
            Self::Unreachable(variables) => set("Unreachable, so removed", variables, vec![]),
            Self::Closures(closures) => {
                let item = |it: &Vec<_>| {
                    [writer.variable(it[0]), ": ".into(), writer.set(it)].into_iter().collect()
                };
                let items = closures.iter().map(item).collect();
                ShownFact { line: "Unit closures:".into(), items }
            }
            Self::Order(order) => {
                ShownFact { line: W::after("The order: ", writer.list(order)), items: Vec::new() }
            }
        }
    }
}

/// The whole set, in the order of ids.
pub fn all_of(rounds: &Rounds) -> Vec<Variable> {
    rounds.iter().flatten().copied().sorted().collect()
}

/// The set after each round.
fn growth<W: VariableWriter>(rounds: &Rounds, writer: &W) -> Vec<W::Text> {
    let mut set = Vec::new();
    let line = |(number, round): (usize, &Vec<Variable>)| {
        set.extend(round);
        match set.len() <= REPEATED_VARIABLES {
            true => W::after(&format!("after round {number}: "), writer.set(&set)),
            false => W::after(&format!("round {number} adds "), writer.set(round)),
        }
    };
    (1..).zip(rounds).map(line).collect()
}

fn unit_closures(grammar: &Grammar, budget: &Budget) -> Result<Vec<Vec<Variable>>, Stop> {
    let heads = grammar.rules().filter(|rule| rule.unit().is_some()).map(|rule| rule.head);
    let mut size = 0;
    let closure = |head| {
        let closure = grammar.unit_closure(head);
        size += closure.len();
        CLOSURES_SIZE.check(size)?;
        budget.spend(20 * closure.len())?;
        Ok(closure)
    };
    heads.unique().map(closure).collect()
}
