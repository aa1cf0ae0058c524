//! Doubts about what parts the alternatives.

use itertools::Itertools;

use super::{File, as_terminal, bodies, pieces};
use crate::syntax::line::Arrow;
use crate::syntax::read::cut::{Piece, Role};
use crate::syntax::{Fix, Key, Problem, TextEdit};

/// In yacc, and after a strong arrow, nothing before the first bar can be an ε-rule.
pub fn bullet(file: &File) -> Option<Problem> {
    let statements = file
        .draft
        .statements
        .iter()
        .filter(|statement| file.layout.arrow == Arrow::Strong || statement.end_mark.is_some());
    let (arrow, bar) = statements.into_iter().find_map(|statement| {
        Some((statement.arrow, file.draft.alternatives[statement.alternatives.start].bar?))
    })?;
    let message = "This bar is read as a bullet before the first alternative, but there could be an empty alternative before it.";
    let problem = Problem::doubt(bar, message).fix("Remove the bar", TextEdit::replace(bar, " "));
    Some(problem.fix("Write ε before it", TextEdit::insert(arrow.span.end, " ε")))
}

pub fn double_bar(file: &File) -> Option<Problem> {
    if bars_are_pinned(file) {
        return None;
    }
    if let Some(word) = bodies(file).flatten().find(|word| word.text == "||") {
        let message = "`||` is read as a terminal, but it could be two bars with an empty alternative between them.";
        return Some(as_separators(
            file,
            as_terminal(file, Problem::doubt(word.span, message), "||"),
        ));
    }
    let mut bars =
        file.draft.alternatives.iter().filter_map(|alternative| alternative.bar).tuple_windows();
    let (first, second) = bars.find(|(first, second)| first.end == second.start)?;
    let message = "`||` is read as two bars with an empty alternative (ε) between them, but it could be a terminal.";
    Some(as_terminal(file, as_separators(file, Problem::doubt(first.to(second), message)), "||"))
}

pub fn lone_bar(file: &File) -> Option<Problem> {
    let with_bars = file
        .draft
        .alternatives
        .iter()
        .filter_map(|alternative| Some((alternative.bar?, alternative.statement)));
    let (bar, statement) = with_bars.exactly_one().ok()?;
    let heads = &file.vocabulary.heads;
    let repeats = heads.len() - heads.iter().unique().count();
    let is_repeated = heads.iter().filter(|&&head| head == heads[statement]).count() > 1;
    (repeats >= 2 && is_repeated && !bars_are_pinned(file)).then(|| {
        let message = "This bar is read as parting two alternatives. The other rules repeat their head for that, so it could be a terminal.";
        as_terminal(file, as_separators(file, Problem::doubt(bar, message)), "|")
    })
}

/// Some courses write `S -> aS / b`. Division has one slash between two variables.
pub fn slash_for_bar(file: &File) -> Option<Problem> {
    let is_slash = |piece: &&Piece| piece.role == Role::Terminal && piece.text == "/";
    let is_division = |body: &[Piece]| matches!(body, [left, _, right] if [left, right].iter().all(|side| matches!(side.role, Role::Variable(_))));
    let has_bars = file.draft.alternatives.iter().any(|alternative| alternative.bar.is_some());
    if has_bars || file.vocabulary.is_declared_terminal("/") {
        return None;
    }
    let bodies =
        file.readable().map(|(_, body)| body).filter(|body| body.len() > 2 && !is_division(body));
    let slash = bodies.flat_map(|body| &body[1..body.len() - 1]).find(is_slash)?;
    let message = "`/` is read as a terminal. The file has no `|`, so it could part alternatives.";
    let mut problem = as_terminal(file, Problem::doubt(slash.span, message), "/");
    let edits =
        pieces(file).filter(is_slash).map(|slash| TextEdit::replace(slash.span, "|")).collect();
    problem.fixes.push(Fix { title: "Change every `/` to `|`".into(), edits });
    Some(problem)
}

fn bars_are_pinned(file: &File) -> bool {
    file.layout.literal.bar || file.layout.literal.double_bar.is_some()
}

fn as_separators(file: &File, problem: Problem) -> Problem {
    problem
        .fix("Read every bar as parting alternatives", file.settings.pin(Key::Bars, "separators"))
}
