//! The language and the reading of a file in a few words.

use itertools::Itertools;

use super::caveat::Caveat;
use super::prose;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::{self, Convention};
use crate::grammar::{Grammar, Size};
use crate::language::{Lookahead, count_strings};

const COUNTING_STEPS: u64 = 1_000_000;

/// A larger number of strings would crowd the line.
const SHOWN_DIGITS: usize = 12;

pub fn summary(analysis: &Analysis, budget: &Budget) -> String {
    let grammar = analysis.grammar();
    let cnf = match rules_not_in_cnf(analysis) {
        _ if analysis.convention == Convention::Off => String::new(),
        0 => format!(", in CNF ({})", analysis.convention),
        faulty => format!(", {faulty} not in CNF ({})", analysis.convention),
    };
    let is_ll1 = is_ll1(grammar) == Some(true);
    let parts = [
        Caveat::of(analysis).first().map(|doubt| doubt.clause.clone()),
        Some(language(grammar, budget)),
        Some(prose::count(grammar.rules().len(), "rule") + &cnf),
        is_ll1.then(|| "LL(1), so proven unambiguous".to_owned()),
        Some(analysis.reading.description()),
    ];
    parts.into_iter().flatten().join(" · ")
}

pub fn rules_not_in_cnf(analysis: &Analysis) -> usize {
    cnf::rules_not_in_cnf(analysis.grammar(), analysis.convention).count()
}

/// `None` if the language is empty, or the sets are over their limit.
pub fn is_ll1(grammar: &Grammar) -> Option<bool> {
    if *grammar.size() == Size::Empty {
        return None;
    }
    Lookahead::new(grammar).ok().map(|sets| sets.is_ll1())
}

/// Such as "2 rules, 1 variable, 2 terminals".
pub fn size(grammar: &Grammar) -> String {
    let counts = [
        prose::count(grammar.rules().len(), "rule"),
        prose::count(grammar.variables().len(), "variable"),
        prose::count(grammar.terminals().len(), "terminal"),
    ];
    counts.join(", ")
}

pub fn language(grammar: &Grammar, budget: &Budget) -> String {
    match grammar.size() {
        Size::Empty => "empty language".to_owned(),
        Size::Infinite(_) => "infinite language".to_owned(),
        Size::Finite => {
            let counted =
                budget.share(COUNTING_STEPS, |budget| count_strings(grammar, budget)?.counted.ok());
            match counted.map(|(size, _)| size.to_string()) {
                Some(size) if size.len() <= SHOWN_DIGITS => {
                    format!("finite language of {}", prose::count(size, "string"))
                }
                _ => "finite language".to_owned(),
            }
        }
    }
}
