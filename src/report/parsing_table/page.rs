//! The parsing table as a page to read: rules, item sets, table, conflicts and trace.

use std::iter::once;

use itertools::Itertools;

use super::content::{TableContent, TracedString};
use super::wording;
use super::writer::SymbolWriter;
use crate::budget::Stop;
use crate::export::{Page, PageCell, TableFormat};
use crate::grammar::Symbol;
use crate::lr::TraceStep;
use crate::report::caveat::Caveat;
use crate::report::prose;

/// The table itself shows all.
const SHOWN_CONFLICTS: usize = 100;

pub fn write(content: &TableContent, format: TableFormat) -> Result<String, Stop> {
    let (writer, mut page) = (SymbolWriter { content, format }, Page::new(format));
    page.paragraph(wording::verdict(content));
    page.list("Rules", content.table.grammar.rules().map(|rule| writer.numbered(rule)))?;
    if content.left_out().next().is_some() {
        page.list("Left out", content.left_out().map(|rule| writer.rule(rule)))?;
    }
    if content.table.kind.is_lr() {
        item_sets(&mut page, writer)?;
    }
    grid(&mut page, writer)?;
    if !content.table.conflicts.is_empty() {
        conflicts(&mut page, writer)?;
    }
    if let Some(parse) = &content.parse {
        trace(&mut page, writer, parse)?;
    }
    Ok(match format {
        TableFormat::Text { .. } => Caveat::of(content.analysis).within(page.finish()),
        _ => page.finish(),
    })
}

fn item_sets(page: &mut Page, writer: SymbolWriter) -> Result<(), Stop> {
    let table = &writer.content.table;
    page.heading("Item sets");
    for state in table.states() {
        let items = table.items(state).map(|(item, lookaheads)| writer.item(item, &lookaheads));
        let goto = |(symbol, target)| format!("on {} go to {target}", writer.symbol(symbol));
        let gotos = table.transitions(state).map(goto).join(", ");
        let gotos = (!gotos.is_empty()).then_some(gotos);
        page.list(&format!("State {state}"), items.chain(gotos))?;
    }
    Ok(())
}

fn grid(page: &mut Page, writer: SymbolWriter) -> Result<(), Stop> {
    let (table, variables) = (&writer.content.table, writer.content.variables());
    page.heading(&format!("{} table", table.kind));
    page.paragraph(wording::legend(writer));
    let tokens = table.columns.iter().map(|next| writer.label(next.map(Symbol::from)));
    let labels = variables.iter().map(|&variable| writer.label(Some(variable.into())));
    let actions = |row| table.columns.iter().map(move |&it| writer.cell(table.actions(row, it)));
    if !table.kind.is_lr() {
        let header = once(PageCell::default()).chain(tokens).collect();
        let rows = labels.zip(&variables);
        let rows = rows.map(|(label, it)| once(label).chain(actions(it.index())).collect());
        return page.grid(once(header).chain(rows));
    }
    let number = |state: Option<usize>| PageCell::from(state.iter().join(""));
    let header = once("State".to_owned().into()).chain(tokens).chain(labels).collect();
    let row = |state| {
        let gotos = variables.iter().map(|&variable| number(table.goto(state, variable)));
        once(number(Some(state))).chain(actions(state)).chain(gotos).collect()
    };
    page.grid(once(header).chain(table.states().map(row)))
}

fn conflicts(page: &mut Page, writer: SymbolWriter) -> Result<(), Stop> {
    let conflicts = &writer.content.table.conflicts;
    page.heading("Conflicts");
    page.paragraph(wording::about_conflicts(writer));
    for conflict in conflicts.iter().take(SHOWN_CONFLICTS) {
        let lines = wording::conflict_lines(writer, conflict).into_iter().map(|(line, _)| line);
        page.list(&wording::conflict_title(writer, conflict), lines)?;
    }
    if let Some(rest) = prose::rest(conflicts.len(), SHOWN_CONFLICTS) {
        page.paragraph(writer.words(&rest));
    }
    Ok(())
}

fn trace(page: &mut Page, writer: SymbolWriter, parse: &TracedString) -> Result<(), Stop> {
    let steps = &parse.trace.steps;
    page.heading("Trace");
    if steps.iter().any(|step| step.is_conflict) {
        page.paragraph("At a conflict, the parser takes the first action of the cell.");
    }
    let row = |step: &TraceStep| {
        let rest = parse.tokens[step.position..].iter().map(|token| writer.token(token));
        let action = step.action.map_or("error".to_owned(), |action| writer.action(action));
        let mark = if step.is_conflict { " (conflict)" } else { "" };
        [stack(writer, step), rest.chain([writer.next(None)]).join(" "), action + mark]
    };
    let rows = once(["Stack", "Input", "Action"].map(String::from)).chain(steps.iter().map(row));
    page.table(rows.map(|cells| cells.map(PageCell::from).into()))?;
    page.paragraph(wording::trace_end(writer, parse));
    Ok(())
}

/// As books print it: an LR stack with its top on the right, and an LL stack with it on the left.
fn stack(writer: SymbolWriter, step: &TraceStep) -> String {
    let symbols = step.stack.iter().map(|&symbol| writer.symbol(symbol));
    match writer.content.table.kind.is_lr() {
        true => step.states.iter().map(usize::to_string).interleave(symbols).join(" "),
        false => symbols.rev().chain([writer.next(None)]).join(" "),
    }
}
