//! A CYK result in words.

use itertools::Itertools;

use super::CykResult;
use crate::analysis::Analysis;
use crate::export::{self, Format, TableFormat, escape};
use crate::grammar::{Derivation, Tree};
use crate::report::{prose, show};

/// How many tokens are shown from each end of a long string.
const SHOWN_TOKENS: usize = 20;
const SHOWN_TEST_TOKENS: usize = 15;
const SHOWN_UNKNOWN: usize = 8;

impl CykResult<'_> {
    /// The verdict on one line, with the tokens, the number of trees and the reason as far as known.
    pub fn message(&self) -> String {
        let verdict = if self.accepted { "derivable" } else { "not derivable" };
        let subject = show::subject(&self.tokens, SHOWN_TOKENS);
        let trees = self.tree_count().filter(|_| self.accepted);
        let tokens = (!self.tokens.is_empty()).then(|| prose::count(self.tokens.len(), "token"));
        let details = tokens.into_iter().chain(trees).join(", ");
        let details = if details.is_empty() { details } else { format!(" ({details})") };
        let reason = self.why.as_ref().map(|why| why.message.clone());
        let verdict = self.doubts.after(format!("{subject} is {verdict}{details}."));
        [Some(verdict), self.probability_note.clone(), self.unknown_note(), reason]
            .into_iter()
            .flatten()
            .join(" ")
    }

    /// The number of trees in words, such as "2 parse trees".
    pub fn tree_count(&self) -> Option<String> {
        self.trees.as_deref().map(|trees| match trees {
            "infinite" => "infinitely many parse trees".to_owned(),
            _ => prose::count(trees, "parse tree"),
        })
    }

    /// The message and then each part, for a terminal that is `columns` wide.
    pub fn report(&self, analysis: &Analysis, columns: usize) -> String {
        let grammar = analysis.grammar();
        let tree = self.parse_tree.as_ref();
        let format = TableFormat::Text { columns };
        let table =
            self.cells.as_ref().map(|cells| export::table(grammar, cells, &self.tokens, format));
        let drawing = tree.map(|tree| export::tree(grammar, tree, Format::Text, columns));
        let drawn = [table, drawing]
            .into_iter()
            .flatten()
            .map(|drawn| drawn.unwrap_or_else(|stop| format!("A drawing is left out: {stop}.\n")));
        let steps = tree
            .filter(|_| self.derivation.is_some())
            .map(|tree| derivation(analysis, tree, self.side, columns));
        let heading = [&self.message()]
            .into_iter()
            .chain(&self.skipped)
            .map(|line| format!("{}\n", escape::terminal(line)))
            .collect();
        std::iter::once(heading).chain(drawn).chain(steps).join("\n")
    }

    /// Names the tokens that are no terminal, unless the reason does.
    pub fn unknown_note(&self) -> Option<String> {
        let blamed = self.why.as_ref().and_then(|why| self.tokens.get(why.position?));
        let names = self.unknown.iter().map(|token| show::quoted_token(token));
        let names = prose::list(names, SHOWN_UNKNOWN, "and");
        match &self.unknown[..] {
            [] => None,
            [only] if Some(only) == blamed => None,
            [_] => Some(format!("{names} is not a terminal of this grammar.")),
            _ => Some(format!("{names} are not terminals of this grammar.")),
        }
    }
}

/// Says that a test string has the other answer.
pub fn unexpected(tokens: &[String], accepted: bool) -> String {
    let subject = show::subject(tokens, SHOWN_TEST_TOKENS);
    match accepted {
        true => format!("{subject} should be rejected, but it is derivable."),
        false => format!("{subject} should be accepted, but it is not derivable."),
    }
}

fn derivation(analysis: &Analysis, tree: &Tree, side: Derivation, columns: usize) -> String {
    let forms = tree.forms(analysis.grammar(), side).map(|form| analysis.reading.show(&form));
    let steps = prose::count(tree.rules().len(), "step");
    let side = if side == Derivation::Leftmost { "Leftmost" } else { "Rightmost" };
    format!("{side} derivation, {steps}:\n  {}\n", show::derivation(forms, columns))
}
