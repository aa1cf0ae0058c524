//! The nullable set, FIRST and FOLLOW as an exercise.

use super::lookahead::SetPart;
use super::nullable;
use super::sheet::{Blank, Lead, Sheet};
use super::typed::Expected;
use crate::analysis::Analysis;
use crate::budget::{Budget, Limit, Stop};
use crate::export::{Page, PageCell, TableFormat};
use crate::grammar::{Grammar, Variable};
use crate::language::Lookahead;
use crate::report::linked::{LinkedText, Linker, linked, needs_quotes};
use crate::report::member::{self, Member};
use crate::report::show;

const PRACTICE_VARIABLES: Limit =
    Limit { what: "a grammar for practice with FIRST and FOLLOW", most: 50, unit: "variables" };

/// The room for an answer in a blank table of text.
const BLANK_COLUMNS: usize = 24;

#[derive(Clone, Copy)]
pub enum SetCell {
    Nullable,
    First(Variable),
    Follow(Variable),
}

pub struct SetsSheet<'a> {
    linker: Linker<'a>,
    grammar: &'a Grammar,
    lookahead: Lookahead<'a>,
}

impl<'a> SetsSheet<'a> {
    pub fn new(analysis: &'a Analysis) -> Result<Self, Stop> {
        let grammar = analysis.grammar();
        PRACTICE_VARIABLES.check(grammar.heads().len())?;
        Ok(Self { linker: Linker::new(analysis), grammar, lookahead: Lookahead::new(grammar)? })
    }

    pub fn write(&self, is_solved: bool, format: TableFormat) -> Result<String, Stop> {
        let cell = |text: String| PageCell::from(Page::words(format, &text));
        let set = |members: Vec<Member>| {
            let members = members.iter().map(|member| member.show(&self.linker));
            match members.len() {
                _ if !is_solved => cell(" ".repeat(BLANK_COLUMNS)),
                0 => cell("∅".into()),
                _ => cell(format!("{{{}}}", LinkedText::join(members, ", "))),
            }
        };
        let row = |head: Variable| {
            let nullable = if self.grammar.is_nullable(head) { "yes" } else { "no" };
            vec![
                cell(self.linker.variable(head).to_string()),
                cell(if is_solved { nullable } else { "" }.into()),
                set(self.answer(SetCell::First(head))),
                set(self.answer(SetCell::Follow(head))),
            ]
        };
        let header = ["Variable", "Nullable", "FIRST", "FOLLOW"].map(|title| cell(title.into()));
        let mut page = Page::new(format);
        page.table([header.into()].into_iter().chain(self.grammar.heads().into_iter().map(row)))?;
        Ok(page.finish())
    }

    fn answer(&self, cell: SetCell) -> Vec<Member> {
        let grammar = self.grammar;
        match cell {
            SetCell::Nullable => grammar
                .variables()
                .filter(|&it| grammar.is_nullable(it))
                .map(Member::Variable)
                .collect(),
            SetCell::First(head) => member::first(grammar, &self.lookahead, head),
            SetCell::Follow(head) => member::follow(grammar, &self.lookahead, head),
        }
    }
}

impl<'a> Sheet<'a> for SetsSheet<'a> {
    type Cell = SetCell;

    fn linker(&self) -> &Linker<'a> {
        &self.linker
    }

    fn instructions(&self) -> String {
        let end = if show::end_mark(self.linker.analysis) == "$" { "$" } else { "end" };
        let quoted = self.grammar.terminals().find(|&it| needs_quotes(self.grammar.name(it)));
        let quoted = quoted.map(|it| {
            format!(" Put quotes around a terminal such as {}.", self.linker.terminal(it))
        });
        format!(
            "Type the members of each set, such as a, b. For an empty set, type - or nothing. \
             Type eps for ε, and {end} for the end of the string.{}",
            quoted.unwrap_or_default()
        )
    }

    fn blanks(&self) -> Vec<Blank<SetCell>> {
        let blank = |cell| {
            let of = |set: SetPart, name: &str, head: Variable| {
                let key = format!("{name}:{}", self.grammar.name(head));
                (key, set.show(&self.linker), Expected::Terminals)
            };
            let (key, label, expected) = match cell {
                SetCell::Nullable => {
                    ("nullable".into(), "Nullable variables".into(), Expected::Variables)
                }
                SetCell::First(head) => of(SetPart::First(head), "first", head),
                SetCell::Follow(head) => of(SetPart::Follow(head), "follow", head),
            };
            Blank { cell, key, label, expected, answer: self.answer(cell) }
        };
        let heads = self.grammar.heads().into_iter();
        let (first, follow) = (heads.clone().map(SetCell::First), heads.map(SetCell::Follow));
        itertools::chain!([SetCell::Nullable], first, follow).map(blank).collect()
    }

    fn why_not(&self, cell: SetCell, member: Member) -> LinkedText {
        let linker = &self.linker;
        match (cell, member) {
            (SetCell::Nullable, Member::Variable(it)) | (SetCell::First(it), Member::Empty) => {
                nullable::why_not(linker, it)
            }
            (SetCell::Nullable, _) => "This set holds only variables.".into(),
            (_, Member::Variable(_)) => "It is a variable, and this is a set of terminals.".into(),
            (SetCell::First(_), Member::End) => "The end of the string is only in FOLLOW.".into(),
            (SetCell::Follow(_), Member::Empty) => "ε is never in a FOLLOW set.".into(),
            (SetCell::First(head), _) => SetPart::First(head).why_not(linker),
            (SetCell::Follow(head), _) => SetPart::Follow(head).why_not(linker),
        }
    }

    fn lead(&self, cell: SetCell, missing: &[Member], _: &Budget) -> Result<Lead, Stop> {
        let linker = &self.linker;
        let text = match cell {
            SetCell::Nullable => {
                nullable::lead(linker, |it| missing.contains(&Member::Variable(it)))
            }
            SetCell::First(head) => {
                SetPart::First(head).lead(linker, missing).unwrap_or_else(|| {
                    let rule = linker.rule(nullable::reason(linker, head));
                    linked![
                        "Look at ",
                        rule,
                        ". What is the shortest string that this body derives?"
                    ]
                })
            }
            SetCell::Follow(head) => {
                SetPart::Follow(head).lead(linker, missing).expect("FOLLOW holds what it includes")
            }
        };
        Ok(text.into())
    }
}
