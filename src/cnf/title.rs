//! Rules and variables as the title of a step names them, cut short where they are long or many.

use itertools::Itertools;

use super::Rewriter;
use super::step::named_symbol;
use crate::grammar::{Rule, Symbol, Variable};

/// How many rules or variables a title names, and how many symbols of a body.
const SHOWN_ITEMS: usize = 4;
const SHOWN_SYMBOLS: usize = 10;
/// Once the rules in a title are this many bytes long, the rest are only counted.
const RULES_LENGTH: usize = 60;

impl Rewriter<'_> {
    pub(super) fn show_rule(&self, rule: Rule) -> String {
        format!("{} → {}", self.show_variable(rule.head), self.show_body(rule.body))
    }

    /// Rules that may hold the `new_variables` of a step, as in `A → a | b, B → c`.
    pub(super) fn show_rules<'r>(
        &self,
        new_variables: &[String],
        rules: impl ExactSizeIterator<Item = (Variable, &'r [Symbol])>,
    ) -> String {
        let show = |symbols: &[Symbol]| self.show_with(new_variables, symbols);
        let (mut text, mut left_out, mut last_head) = (String::new(), rules.len(), None);
        for (head, body) in rules.take(SHOWN_ITEMS) {
            if text.len() > RULES_LENGTH {
                break;
            }
            text += &match last_head.replace(head) {
                Some(last) if last == head => " | ".to_owned(),
                Some(_) => format!(", {} → ", show(&[head.into()])),
                None => format!("{} → ", show(&[head.into()])),
            };
            text += &show(body);
            left_out -= 1;
        }
        text + &more(left_out)
    }

    pub(super) fn show_body(&self, body: &[Symbol]) -> String {
        self.show_with(&[], body)
    }

    pub(super) fn show_variable(&self, variable: Variable) -> String {
        self.show_body(&[variable.into()])
    }

    pub(super) fn show_variables(&self, variables: &[Variable]) -> String {
        let shown = variables.iter().sorted().take(SHOWN_ITEMS);
        shown.map(|&variable| self.show_variable(variable)).join(", ")
            + &more(variables.len().saturating_sub(SHOWN_ITEMS))
    }

    /// What a title adds if its step takes ε from the start, and so out of the language.
    pub(super) fn loss_of_empty_string(&self) -> &'static str {
        let has_empty_string = self.grammar.is_nullable(self.grammar.start());
        match has_empty_string && !self.convention.keeps_empty_string() {
            true => "; the language loses ε",
            false => "",
        }
    }

    fn show_with(&self, new_variables: &[String], body: &[Symbol]) -> String {
        let shown = body.iter().take(SHOWN_SYMBOLS);
        let symbols =
            shown.map(|&symbol| named_symbol(self.grammar, new_variables, symbol)).collect_vec();
        self.notation.body(&symbols) + if body.len() > SHOWN_SYMBOLS { " …" } else { "" }
    }
}

fn more(left_out: usize) -> String {
    if left_out == 0 { String::new() } else { format!(" and {left_out} more") }
}
