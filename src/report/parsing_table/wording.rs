//! The sentences around a parsing table. Their own words need no escape in any format.

use super::content::{TableContent, TracedString};
use super::writer::SymbolWriter;
use crate::grammar::{RuleId, Size, Variable};
use crate::lr::{ParserAction, TRACE_SIZE, TableConflict, TableKind, TraceEnd};
use crate::report::prose;

pub fn verdict(content: &TableContent) -> String {
    let (table, kind) = (&content.table, content.table.kind);
    let subject = match content.left_out().next() {
        None => "The grammar",
        Some(_) if kind.is_lr() => "Without its useless rules, the grammar",
        Some(_) => "Without its unreachable rules, the grammar",
    };
    match table.conflicts.iter().map(|conflict| conflict.on.len()).sum() {
        0 if *content.analysis.grammar().size() == Size::Empty => {
            format!("The language is empty. {subject} is {kind}: its table has no conflict.")
        }
        0 => format!("{subject} is {kind}: its table has no conflict."),
        cells => {
            format!(
                "{subject} is not {kind}: its table has a conflict in {}.",
                prose::count(cells, "cell")
            )
        }
    }
}

/// How to read the table.
pub fn legend(writer: SymbolWriter) -> String {
    let cells = match writer.content.table.kind {
        TableKind::Ll1 => "A number is the rule by which to expand the variable.",
        _ => {
            "s4 means shift and go to state 4, r2 reduce by rule 2, and acc accept.\n\
              A number below a variable is the state to go to (GOTO)."
        }
    };
    format!(
        "{cells}\nAn empty cell is an error, and {} is the end of the string.",
        writer.next(None)
    )
}

/// The line that opens a conflict.
pub fn conflict_title(writer: SymbolWriter, conflict: &TableConflict) -> String {
    let on = match conflict.on[..] {
        [next] => writer.next(next),
        _ => writer.set(&conflict.on),
    };
    let row = match writer.content.table.kind {
        TableKind::Ll1 => format!("Variable {}", writer.symbol(Variable::new(conflict.row))),
        _ => format!("State {}", conflict.row),
    };
    format!("{row} on {on} ({})", conflict.kind)
}

/// A line for each action of a conflict, with its rule, and one for the input that reaches it.
pub fn conflict_lines(
    writer: SymbolWriter,
    conflict: &TableConflict,
) -> Vec<(String, Option<RuleId>)> {
    let mut lines = Vec::new();
    for &action in &conflict.actions {
        if !matches!(action, ParserAction::Shift(_) | ParserAction::Accept) {
            lines.push((writer.action(action), action.rule()));
            continue;
        }
        let verb = if action == ParserAction::Accept { "accept" } else { "shift" };
        let items = writer.content.items_for(conflict, action).into_iter();
        lines.extend(
            items.map(|it| (format!("{verb} for {}", writer.item(it, &[])), Some(it.rule))),
        );
    }
    let input = conflict.input.as_ref();
    let input = input.map(|it| writer.dotted(writer.symbols(it), writer.next(conflict.on[0])));
    let none = "no input was found that leads here; there may be none";
    lines.push((input.map_or(none.to_owned(), |it| format!("input: {it}")), None));
    lines
}

/// What holds for all conflicts.
pub fn about_conflicts(writer: SymbolWriter) -> String {
    let table = &writer.content.table;
    let mut text =
        "In each input, the parser has read the tokens before the dot, and sees the one after it."
            .to_owned();
    let accepts = |conflict: &TableConflict| conflict.actions.contains(&ParserAction::Accept);
    if table.kind == TableKind::Lr0 && table.conflicts.iter().any(accepts) {
        text += "\nAn LR(0) parser cannot see that the string ends, so accept is in conflict with \
                 any other action.\nBooks that put an end marker in rule 0 do not count accept \
                 against shift.";
    }
    let is_left_recursive = |action: &ParserAction| {
        let &ParserAction::Expand(rule) = action else { return false };
        let rule = table.grammar.rule(rule);
        rule.body.first() == Some(&rule.head.into())
    };
    if table.conflicts.iter().flat_map(|conflict| &conflict.actions).any(is_left_recursive) {
        text += "\nA rule whose body starts with its own head is left-recursive. An LL parser \
                 cannot use it, so remove the left recursion first.";
    }
    text
}

/// How a trace ends, and what that says about the string.
pub fn trace_end(writer: SymbolWriter, parse: &TracedString) -> String {
    let position = parse.trace.steps.last().map_or(0, |step| step.position);
    let place = match parse.tokens.get(position) {
        Some(token) if parse.unknown == Some(position) => {
            let (number, shown) = (position + 1, writer.token(token));
            let advice =
                if token == "$" { ". Leave out the end marker: the parser adds it" } else { "" };
            format!("at token {number}: {shown} is not a terminal of this grammar{advice}")
        }
        Some(_) => format!("at token {}", position + 1),
        None => "after its last token".to_owned(),
    };
    let end = match parse.trace.end {
        TraceEnd::Accepted => return "The parser accepts the string.".to_owned(),
        TraceEnd::Rejected => return format!("The parser rejects the string {place}."),
        TraceEnd::Stuck => format!("After a conflict, the parser finds an error {place}."),
        TraceEnd::Loops => format!("The parser would repeat its last steps for ever, {place}."),
        TraceEnd::TooLong => format!("The trace stops here: {TRACE_SIZE}."),
    };
    let verdict = match (parse.is_derivable, parse.trace.end) {
        (Some(true), TraceEnd::TooLong) => "CYK finds that the string is in the language.",
        (Some(true), _) => {
            "But the string is in the language: at some conflict, the first action was the wrong one."
        }
        (Some(false), _) => "CYK finds that the string is not in the language.",
        (None, _) => "The string may still be in the language.",
    };
    format!("{end}\n{verdict}")
}
