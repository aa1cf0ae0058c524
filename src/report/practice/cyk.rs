//! The CYK table as an exercise.

use std::ops::Range;

use itertools::Itertools;

use super::error::{PRACTICE_LENGTH, PracticeError};
use super::sheet::{Blank, Lead, Sheet};
use super::typed::Expected;
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::cyk::{Table, Way};
use crate::export::{self, TableFormat, token_label};
use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::report::linked::{LinkedText, Linker, linked};
use crate::report::member::Member;
use crate::syntax::TestString;

/// How many rules of a variable are ruled out one by one, and how many splits for each.
const EXPLAINED_RULES: usize = 4;
const EXPLAINED_SPLITS: usize = 2;

/// Each variable of a cell gets a share of so many ways.
const WAYS_PER_VARIABLE: usize = 8;

pub struct CykSheet<'a> {
    linker: Linker<'a>,
    grammar: &'a Grammar,
    string: TestString,
    table: Table,
}

impl<'a> CykSheet<'a> {
    pub fn new(analysis: &'a Analysis, text: &str, budget: &Budget) -> Result<Self, PracticeError> {
        let string = analysis.reading.cut(text);
        PRACTICE_LENGTH.check(string.tokens.len())?;
        if string.tokens.is_empty() {
            return Err(PracticeError::EmptyString);
        }
        let table = analysis.parser().table(&string.terminals, budget)?;
        Ok(Self { linker: Linker::new(analysis), grammar: analysis.grammar(), string, table })
    }

    pub fn write(&self, is_solved: bool, format: TableFormat) -> Result<String, Stop> {
        match is_solved {
            true => export::table(self.grammar, &self.table, &self.string.tokens, format),
            false => Ok(export::blank_table(&self.string.tokens, format)),
        }
    }

    fn derives(&self, symbol: Symbol, tokens: Range<usize>) -> bool {
        match symbol {
            _ if tokens.is_empty() => self.grammar.is_nullable(symbol),
            Symbol::Terminal(terminal) => self.string.terminals[tokens] == [Some(terminal)],
            Symbol::Variable(it) => self.table.cell(tokens.start, tokens.len()).contains(&it),
        }
    }

    fn substring(&self, tokens: Range<usize>) -> LinkedText {
        let labels = self.string.tokens[tokens].iter().map(|it| token_label(it)).collect_vec();
        let text = self.linker.analysis.reading.join(labels.iter().map(AsRef::as_ref));
        LinkedText::code(if labels.is_empty() { "ε" } else { &text }, None)
    }

    /// Why `rule` does not derive `cell`.
    fn why_rule_fails(&self, rule: Rule, cell: Range<usize>) -> LinkedText {
        let linker = &self.linker;
        let nonproductive = rule.variables().find(|&it| !self.grammar.is_productive(it));
        let reason = match (nonproductive, rule.body) {
            (Some(it), _) => linked![" fails: ", linker.variable(it), " derives no string"],
            (_, []) => " gives only ε".into(),
            (_, &[Symbol::Variable(it)]) => {
                linked![" fails: ", linker.variable(it), " is not in this cell"]
            }
            _ if rule.variables().next().is_none() => {
                linked![" does not give ", self.substring(cell)]
            }
            (_, [first, rest @ ..]) => self.why_no_split(*first, rest, cell),
        };
        linked![linker.rule(rule), reason, "."]
    }

    /// Why `cell` cannot be split between the `first` symbol of a body and the `rest`.
    fn why_no_split(&self, first: Symbol, rest: &[Symbol], cell: Range<usize>) -> LinkedText {
        let (symbol, rest_needs_token) =
            (self.linker.symbol(first), !self.grammar.is_nullable_form(rest));
        if cell.len() == 1 && rest_needs_token && !self.grammar.is_nullable(first) {
            return " needs at least two tokens".into();
        }
        let ends = cell.start..=cell.end - usize::from(rest_needs_token);
        let ends = ends.filter(|&end| self.derives(first, cell.start..end)).collect_vec();
        if ends.is_empty() {
            let whole = self.substring(cell);
            return linked![
                " fails: no split of ",
                whole,
                " has a left part that ",
                symbol,
                " gives"
            ];
        }
        let split = |&end: &usize| {
            let opening = match end == cell.start {
                true => linked!["with ", symbol.clone(), " as ε"],
                false => linked!["after ", self.substring(cell.start..end)],
            };
            let right = self.substring(end..cell.end);
            linked![opening, ", ", self.linker.form(rest), " does not derive ", right]
        };
        let splits = LinkedText::join(ends.iter().take(EXPLAINED_SPLITS).map(split), "; ");
        linked![" fails: ", splits, if ends.len() > EXPLAINED_SPLITS { "; and so on" } else { "" }]
    }

    /// Describes the split of `way`, and asks for the head of its rule.
    fn lead_to(&self, way: &Way) -> Lead {
        let (linker, body) = (&self.linker, self.grammar.rule(way.rule).body);
        let split = (way.parts.len() > 1).then(|| {
            let parts = way.parts.iter().map(|part| self.substring(part.clone()));
            linked!["Try the split ", LinkedText::join(parts, " | "), ". "]
        });
        let derived = body.iter().zip(&way.parts).filter_map(|(symbol, part)| {
            Some(linked![
                linker.variable(symbol.variable()?),
                " derives ",
                self.substring(part.clone())
            ])
        });
        let derived = derived.reduce(|all, one| linked![all, ", and ", one]);
        let derived = derived.map(|derived| linked![derived, ". "]);
        let question = linked!["Which variable has the body ", linker.form(body), "?"];
        let parts = way.parts.iter().filter(|part| !part.is_empty()).cloned().collect_vec();
        let parts = if parts.len() > 1 { parts } else { Vec::new() };
        Lead { text: split.into_iter().chain(derived).chain([question]).collect(), parts }
    }
}

impl<'a> Sheet<'a> for CykSheet<'a> {
    /// Its start and its length.
    type Cell = (usize, usize);

    fn linker(&self) -> &Linker<'a> {
        &self.linker
    }

    fn instructions(&self) -> String {
        let is_plain = |rule: Rule| {
            matches!(rule.body, [Symbol::Terminal(_)] | [Symbol::Variable(_), Symbol::Variable(_)])
                || rule.body.is_empty() && self.grammar.uses_of(rule.head).len() == 0
        };
        let any_rule = match self.grammar.rules().all(is_plain) {
            true => "",
            false => {
                " The grammar is not in CNF, so a body need not split a substring into two parts."
            }
        };
        format!(
            "In each cell, type all variables that derive its substring, such as A, B. \
             If there is none, type - or nothing. Begin with length 1.{any_rule}"
        )
    }

    fn tokens(&self) -> Vec<String> {
        self.string.tokens.clone()
    }

    fn blanks(&self) -> Vec<Blank<Self::Cell>> {
        let size = self.table.tokens();
        let blank = |(start, length)| Blank {
            cell: (start, length),
            key: format!("{start}-{length}"),
            label: self.substring(start..start + length),
            expected: Expected::Variables,
            answer: self.table.cell(start, length).iter().map(|&it| Member::Variable(it)).collect(),
        };
        let cells = (1..=size).flat_map(|length| (0..=size - length).map(move |it| (it, length)));
        cells.map(blank).collect()
    }

    fn why_not(&self, (start, length): Self::Cell, member: Member) -> LinkedText {
        let Member::Variable(variable) = member else {
            return "A cell holds only variables. If it has none, type - or nothing.".into();
        };
        // Only a rule that gets past its first symbol is likely to have misled the student.
        let begins = |rule: &Rule| {
            let ends = |first| (start..=start + length).any(|end| self.derives(first, start..end));
            rule.body.first().is_some_and(|&first| ends(first))
        };
        let rules = self.grammar.rules_of(variable).sorted_by_cached_key(|rule| !begins(rule));
        let rest = match rules.len() {
            0 => Some("It has no rule.".into()),
            1..=EXPLAINED_RULES => None,
            all => Some(format!("Its other rules fail too; it has {all}.").into()),
        };
        let reasons = rules.take(EXPLAINED_RULES);
        let reasons = reasons.map(|rule| self.why_rule_fails(rule, start..start + length));
        LinkedText::join(reasons.chain(rest), " ")
    }

    fn lead(&self, cell: Self::Cell, missing: &[Member], budget: &Budget) -> Result<Lead, Stop> {
        let (start, length) = cell;
        let most = WAYS_PER_VARIABLE * self.table.cell(start, length).len();
        let parser = self.linker.analysis.parser();
        let ways = parser.ways(&self.string.terminals, start..start + length, most, budget)?.ways;
        let is_missing = |variable: Variable| missing.contains(&Member::Variable(variable));
        // A unit rule to another missing variable would give that one away, and explain nothing.
        let is_circular = |way: &&Way| {
            let mut parts = self.grammar.rule(way.rule).body.iter().zip(&way.parts);
            parts.any(|(it, part)| part.len() == length && it.variable().is_some_and(is_missing))
        };
        let ways = ways.iter().filter(|way| is_missing(self.grammar.rule(way.rule).head));
        let way = ways.min_by_key(is_circular).expect("each variable of a cell has a way");
        Ok(self.lead_to(way))
    }

    fn conclusion(&self) -> Option<String> {
        let start = self.grammar.start();
        let name = self.linker.variable(start);
        Some(match self.derives(start.into(), 0..self.table.tokens()) {
            true => {
                format!("The cell of the whole string holds {name}, so the string is derivable.")
            }
            false => format!(
                "The cell of the whole string lacks {name}, so the string is not derivable."
            ),
        })
    }
}
