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
    Some(problem.fix("Write ε before it", TextEdit::insert(arrow.end, " ε")))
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

/// Some courses write `S -> aS / b`. As an operator, such a mark stands between two variables.
pub fn other_mark_for_bar(file: &File) -> Option<Problem> {
    if file.draft.alternatives.iter().any(|alternative| alternative.bar.is_some()) {
        return None;
    }
    let is_variable = |piece: &Piece| matches!(piece.role, Role::Variable(_));
    let is_operation = |body: &[Piece]| matches!(body, [left, _, right] if is_variable(left) && is_variable(right));
    let bodies =
        file.readable().map(|(_, body)| body).filter(|body| body.len() > 2 && !is_operation(body));
    let is_mark =
        |piece: &&Piece| is_undeclared(file, piece, "/") || is_undeclared(file, piece, "or");
    let mark = bodies.flat_map(|body| &body[1..body.len() - 1]).find(is_mark)?;
    Some(could_be_bars(
        file,
        pieces(file).filter(|piece| is_undeclared(file, piece, &mark.text)),
        mark,
    ))
}

/// `N -> dog, cat, man`
pub fn list_of_terminals(file: &File) -> Option<Problem> {
    let is_list = |&(index, body): &(usize, &[Piece])| {
        let fits = |(place, piece): (usize, &Piece)| {
            piece.role == Role::Terminal && (place % 2 == 1) == is_undeclared(file, piece, ",")
        };
        let statement = file.draft.statement_of(index);
        statement.alternatives.len() == 1
            && body.len() > 2
            && body.len() % 2 == 1
            && body.iter().enumerate().all(fits)
    };
    let commas =
        || file.readable().filter(is_list).flat_map(|(_, body)| body.iter().skip(1).step_by(2));
    let first = commas().next().filter(|_| file.settings.value(Key::Commas).is_none())?;
    Some(could_be_bars(file, commas(), first))
}

fn is_undeclared(file: &File, piece: &Piece, mark: &str) -> bool {
    piece.role == Role::Terminal
        && piece.text == mark
        && !file.vocabulary.is_declared_terminal(mark)
}

fn could_be_bars<'f>(
    file: &File,
    all: impl Iterator<Item = &'f Piece<'f>>,
    first: &Piece,
) -> Problem {
    let message = format!(
        "`{}` is read as a terminal, but it could part alternatives, which takes a `|`.",
        first.text
    );
    let mut problem = as_terminal(file, Problem::doubt(first.span, message), &first.text);
    let edits = all.map(|mark| TextEdit::replace(mark.span, "|")).collect();
    problem.fixes.push(Fix { title: format!("Change `{}` to `|` throughout", first.text), edits });
    problem
}

fn bars_are_pinned(file: &File) -> bool {
    file.layout.literal.bar || file.layout.literal.double_bar.is_some()
}

fn as_separators(file: &File, problem: Problem) -> Problem {
    problem
        .fix("Read every bar as parting alternatives", file.settings.pin(Key::Bars, "separators"))
}
