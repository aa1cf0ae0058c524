//! Reads a set as a student types it: `A, B`, `{A B}`, `AB`, `∅` or nothing.

use itertools::Itertools;

use crate::analysis::Analysis;
use crate::report::linked::{LinkedText, is_set_mark, linked, needs_quotes};
use crate::report::member::Member;
use crate::report::show;

const LONGEST_ENTRY: usize = 2_000;
const EMPTY_SETS: [&str; 5] = ["∅", "Ø", "ø", "-", "none"];
const EMPTY_STRINGS: [&str; 6] = ["ε", "ϵ", "λ", "eps", "epsilon", "lambda"];

/// What a cell holds. It decides between a variable and a terminal of one name.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expected {
    Variables,
    Terminals,
}

/// Every way to type each member. Of two that are typed alike, the earlier one counts.
pub struct MemberSpellings(Vec<(String, Member)>);

impl MemberSpellings {
    pub fn of(analysis: &Analysis) -> Self {
        let (grammar, notation) = (analysis.grammar(), &analysis.reading.notation);
        let terminals = grammar.terminals().flat_map(|terminal| {
            let name = grammar.name(terminal);
            let bare = (!needs_quotes(name)).then(|| name.to_owned());
            let quoted = [notation.quote(name), format!("'{name}'"), format!("\"{name}\"")];
            bare.into_iter().chain(quoted).map(move |text| (text, Member::Terminal(terminal)))
        });
        let variables = grammar.variables().flat_map(|variable| {
            let name = grammar.name(variable);
            [name.to_owned(), notation.variable(name)].map(|it| (it, Member::Variable(variable)))
        });
        let empty = EMPTY_STRINGS.into_iter().chain(notation.epsilon.as_deref());
        let empty = empty.map(|text| (text.to_owned(), Member::Empty));
        let end = [show::end_mark(analysis), "end"].map(|text| (text.to_owned(), Member::End));
        let all = itertools::chain!(terminals, end, empty, variables);
        Self(all.filter(|(text, _)| !text.trim().is_empty()).collect())
    }

    /// The members of `text`, each once, or a hint that says what cannot be read.
    pub fn read(&self, text: &str, expected: Expected) -> Result<Vec<Member>, LinkedText> {
        if text.len() > LONGEST_ENTRY {
            return Err(format!("An entry can have {LONGEST_ENTRY} bytes at most.").into());
        }
        let (mut members, mut rest, mut word) = (Vec::new(), text, text);
        while let Some(first) = rest.chars().next() {
            if let Some((length, member)) = self.longest(rest, expected) {
                members.push(member);
                rest = &rest[length..];
            } else if is_set_mark(first) {
                rest = &rest[first.len_utf8()..];
                word = rest;
            } else if EMPTY_SETS.contains(&text.trim_matches(is_set_mark)) {
                return Ok(Vec::new());
            } else {
                let word = word.split(is_set_mark).next().unwrap_or(word);
                return Err(linked![
                    LinkedText::code(word, None),
                    " is not a symbol of this grammar."
                ]);
            }
        }
        Ok(members.into_iter().unique().collect())
    }

    /// The member that `text` begins with, and its length there.
    fn longest(&self, text: &str, expected: Expected) -> Option<(usize, Member)> {
        let is_expected =
            |member| matches!(member, Member::Variable(_)) == (expected == Expected::Variables);
        let found = self.0.iter().rev().filter(|(spelling, _)| text.starts_with(spelling));
        let found = found.map(|(spelling, member)| (spelling.len(), *member));
        found.max_by_key(|&(length, member)| (length, is_expected(member)))
    }
}
