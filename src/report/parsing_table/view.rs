//! A parsing table and a trace as the view draws them.

use itertools::Itertools;
use serde::Serialize;

use super::content::{TableContent, TracedString};
use super::wording;
use super::writer::SymbolWriter;
use crate::budget::{Limit, Stop};
use crate::export::TableFormat;
use crate::grammar::{RuleId, Symbol, Variable};
use crate::lr::{Next, ParserAction, TableConflict, TraceEnd, TraceStep};
use crate::report::linked::{LinkedText, Linker, Place, linked};
use crate::report::prose;

const VIEW_STATES: Limit = Limit { what: "the automaton in the view", most: 1_000, unit: "states" };
const VIEW_ACTIONS: Limit = Limit { what: "the table in the view", most: 50_000, unit: "actions" };
const VIEW_STEPS: Limit = Limit { what: "the trace in the view", most: 2_000, unit: "steps" };

const SHOWN_CONFLICTS: usize = 100;
const SHOWN_CONFLICT_LINES: usize = 20;
const SHOWN_ITEMS: usize = 24;
const SHOWN_STACK: usize = 24;
/// The most characters of an item, and of the rest of the input.
const LONGEST_LINE: usize = 100;

#[derive(Serialize)]
#[serde(rename_all = "camelCase")]
pub struct ViewTable {
    verdict: String,
    legend: String,
    rules: Vec<LinkedText>,
    columns: Vec<LinkedText>,
    token_columns: usize,
    rows: Vec<ViewRow>,
    conflicts: Vec<ViewConflict>,
    about_conflicts: String,
    states: Vec<ViewState>,
}

#[derive(Serialize)]
struct ViewRow {
    label: LinkedText,
    cells: Vec<ViewCell>,
}

#[derive(Serialize)]
struct ViewCell {
    column: usize,
    text: LinkedText,
    conflict: bool,
}

#[derive(Serialize)]
struct ViewConflict {
    row: usize,
    title: String,
    lines: Vec<LinkedText>,
}

#[derive(Serialize)]
struct ViewState {
    items: Vec<ViewItem>,
    more: usize,
    transitions: Vec<ViewTransition>,
}

#[derive(Serialize)]
struct ViewItem {
    text: String,
    place: Option<Place>,
}

#[derive(Serialize)]
struct ViewTransition {
    symbol: String,
    to: usize,
}

#[derive(Serialize)]
pub struct ViewTrace {
    steps: Vec<ViewStep>,
    accepted: bool,
    end: String,
}

#[derive(Serialize)]
struct ViewStep {
    stack: LinkedText,
    input: String,
    action: LinkedText,
    conflict: bool,
    row: Option<usize>,
    column: Option<usize>,
}

pub struct TableViewWriter<'a> {
    content: &'a TableContent<'a>,
    writer: SymbolWriter<'a>,
    linker: Linker<'a>,
    variables: Vec<Variable>,
}

impl<'a> TableViewWriter<'a> {
    pub fn new(content: &'a TableContent<'a>) -> Self {
        let writer = SymbolWriter { content, format: TableFormat::Text { columns: usize::MAX } };
        Self {
            content,
            writer,
            linker: Linker::new(content.analysis),
            variables: content.variables(),
        }
    }

    pub fn table(&self) -> Result<ViewTable, Stop> {
        let (table, writer) = (&self.content.table, self.writer);
        VIEW_STATES.check(table.states().len())?;
        VIEW_ACTIONS
            .check(table.rows.iter().flat_map(|row| row.values()).map(Vec::len).sum::<usize>())?;
        let tokens = table.columns.iter().map(|&next| LinkedText::code(&writer.next(next), None));
        let gotos = self.variables.iter().filter(|_| table.kind.is_lr());
        let rows = match table.kind.is_lr() {
            true => table.states().map(|it| self.row(it, it.to_string().into())).collect(),
            false => {
                self.variables.iter().map(|&it| self.row(it.index(), self.symbol(it))).collect()
            }
        };
        let conflicts = table.conflicts.iter().take(SHOWN_CONFLICTS);
        let mut about_conflicts = wording::about_conflicts(writer);
        if table.conflicts.len() > SHOWN_CONFLICTS {
            about_conflicts += &format!(" Only the first {SHOWN_CONFLICTS} conflicts are listed.");
        }
        Ok(ViewTable {
            verdict: wording::verdict(self.content),
            legend: wording::legend(writer).replace('\n', " "),
            rules: table.grammar.rules().map(|it| self.link(&writer.numbered(it), it.id)).collect(),
            columns: tokens.chain(gotos.map(|&variable| self.symbol(variable))).collect(),
            token_columns: table.columns.len(),
            rows,
            conflicts: conflicts.map(|conflict| self.conflict(conflict)).collect(),
            about_conflicts: about_conflicts.replace('\n', " "),
            states: table.states().map(|state| self.state(state)).collect(),
        })
    }

    pub fn trace(&self, parse: &TracedString) -> Result<ViewTrace, Stop> {
        VIEW_STEPS.check(parse.trace.steps.len())?;
        Ok(ViewTrace {
            steps: parse.trace.steps.iter().map(|step| self.step(parse, step)).collect(),
            accepted: parse.trace.end == TraceEnd::Accepted,
            end: wording::trace_end(self.writer, parse).replace('\n', " "),
        })
    }

    fn symbol(&self, symbol: impl Into<Symbol>) -> LinkedText {
        let symbol = symbol.into();
        let place = symbol.variable().and_then(|it| Place::of_variable(self.content.analysis, it));
        LinkedText::code(&self.writer.symbol(symbol), place)
    }

    /// The place of a rule of the table.
    fn place(&self, rule: RuleId) -> Option<Place> {
        let rule = self.content.table.grammar.rule(rule);
        self.linker.place_of(rule.head, rule.body)
    }

    fn link(&self, text: &str, rule: RuleId) -> LinkedText {
        LinkedText::code(text, self.place(rule))
    }

    /// `text`, which leads to the rule of `action` if that has one.
    fn action(&self, text: &str, action: ParserAction) -> LinkedText {
        LinkedText::code(text, action.rule().and_then(|rule| self.place(rule)))
    }

    /// Where a row of the table stands in the view.
    fn row_number(&self, row: usize) -> usize {
        match self.content.table.kind.is_lr() {
            true => row,
            false => self.variables.iter().take_while(|variable| variable.index() != row).count(),
        }
    }

    fn row(&self, row: usize, label: LinkedText) -> ViewRow {
        let table = &self.content.table;
        let short = |&action: &ParserAction| self.action(&self.writer.cell(&[action]).text, action);
        let actions = table.columns.iter().enumerate().filter_map(|(column, &next)| {
            let actions = Some(table.actions(row, next)).filter(|actions| !actions.is_empty())?;
            let text = LinkedText::join(actions.iter().map(short), "/");
            Some(ViewCell { column, text, conflict: actions.len() > 1 })
        });
        let variables = self.variables.iter().filter(|_| table.kind.is_lr());
        let gotos = (table.columns.len()..).zip(variables).filter_map(|(column, &variable)| {
            let text = LinkedText::code(&table.goto(row, variable)?.to_string(), None);
            Some(ViewCell { column, text, conflict: false })
        });
        ViewRow { label, cells: actions.chain(gotos).collect() }
    }

    fn conflict(&self, conflict: &TableConflict) -> ViewConflict {
        let all = wording::conflict_lines(self.writer, conflict);
        let rest = prose::rest(all.len(), SHOWN_CONFLICT_LINES).map(LinkedText::from);
        let lines = all.iter().take(SHOWN_CONFLICT_LINES);
        let lines =
            lines.map(|(text, rule)| LinkedText::code(text, rule.and_then(|it| self.place(it))));
        ViewConflict {
            row: self.row_number(conflict.row),
            title: wording::conflict_title(self.writer, conflict),
            lines: lines.chain(rest).collect(),
        }
    }

    fn state(&self, state: usize) -> ViewState {
        let (table, writer) = (&self.content.table, self.writer);
        let mut all = table.items(state);
        let items = all.by_ref().take(SHOWN_ITEMS).map(|(item, lookaheads)| ViewItem {
            text: prose::shorten(&writer.item(item, &lookaheads), LONGEST_LINE),
            place: self.place(item.rule),
        });
        let transitions = table.transitions(state);
        let transitions =
            transitions.map(|(it, to)| ViewTransition { symbol: writer.symbol(it), to });
        ViewState { items: items.collect(), more: all.count(), transitions: transitions.collect() }
    }

    fn step(&self, parse: &TracedString, step: &TraceStep) -> ViewStep {
        let (table, writer) = (&self.content.table, self.writer);
        let rest = parse.tokens[step.position..].iter().take(LONGEST_LINE);
        let input = rest.map(|token| writer.token(token)).chain([writer.next(None)]).join(" ");
        let next: Option<Next> = match parse.tokens.get(step.position) {
            Some(token) => table.grammar.terminal(token).map(Some),
            None => Some(None),
        };
        let top = step.stack.last().and_then(|symbol| symbol.variable());
        let row = step.states.last().copied().or(top.map(Variable::index));
        ViewStep {
            stack: self.stack(step),
            input: prose::shorten(&input, LONGEST_LINE),
            action: step.action.map_or("error".into(), |it| self.action(&writer.action(it), it)),
            conflict: step.is_conflict,
            row: row.map(|row| self.row_number(row)),
            column: table.columns.iter().position(|&column| Some(column) == next),
        }
    }

    /// As books print it: an LR stack with its top on the right, and an LL stack with it on the left.
    fn stack(&self, step: &TraceStep) -> LinkedText {
        let hidden = step.stack.len().saturating_sub(SHOWN_STACK);
        let symbols = step.stack[hidden..].iter().map(|&symbol| self.symbol(symbol));
        if !self.content.table.kind.is_lr() {
            let bottom = if hidden > 0 { "…".into() } else { self.linker.next(None) };
            return LinkedText::join(symbols.rev().chain([bottom]), " ");
        }
        let states = step.states[hidden..].iter().map(|state| state.to_string().into());
        linked![
            if hidden > 0 { "… " } else { "" },
            LinkedText::join(states.interleave(symbols), " ")
        ]
    }
}
