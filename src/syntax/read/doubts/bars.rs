//! Doubts about what parts the alternatives.

use itertools::Itertools;

use super::{File, as_terminal, bodies, is_mark, pieces};
use crate::syntax::line::Arrow;
use crate::syntax::read::cut::{Piece, Role};
use crate::syntax::{Key, Problem, Style, TextEdit};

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
    let is_other_mark = |piece: &&Piece| is_mark(file, piece, &["/", "or"]);
    let mark = bodies_that_may_hide_bars(file)
        .flat_map(|body| &body[1..body.len() - 1])
        .find(is_other_mark)?;
    let all = pieces(file).filter(|piece| is_mark(file, piece, &[&mark.text]));
    Some(could_be_bars(file, all, mark))
}

/// `S -> aS, bS, c`: the only spaces of a compact body follow its commas.
pub fn commas_between_runs(file: &File) -> Option<Problem> {
    let is_comma = |piece: &Piece| is_mark(file, piece, &[","]);
    let is_list = |body: &&[Piece]| {
        let has_brackets = body.iter().any(|piece| is_mark(file, piece, &["(", "[", "{"]));
        !has_brackets
            && body
                .iter()
                .tuple_windows()
                .all(|(piece, next)| is_comma(piece) != piece.touches(next))
    };
    if file.style != Style::Compact || file.settings.value(Key::Commas).is_some() {
        return None;
    }
    let commas = bodies_that_may_hide_bars(file)
        .filter(is_list)
        .flat_map(|body| &body[..body.len() - 1])
        .filter(|piece| is_comma(piece))
        .collect_vec();
    Some(could_be_bars(file, commas.iter().copied(), commas.first()?))
}

/// In a file with no bar, the longer bodies that are not an operator between two variables.
fn bodies_that_may_hide_bars<'f>(file: &'f File) -> impl Iterator<Item = &'f [Piece<'f>]> {
    let has_no_bar = file.draft.alternatives.iter().all(|alternative| alternative.bar.is_none());
    let is_operation = |body: &[Piece]| matches!(body, [left, _, right] if left.is_variable() && right.is_variable());
    file.readable()
        .map(|(_, body)| body)
        .filter(move |body| has_no_bar && body.len() > 2 && !is_operation(body))
}

/// `N -> dog, cat, man`, or the set `N -> {dog, cat}`.
pub fn list_of_terminals(file: &File) -> Option<Problem> {
    let fits = |(place, piece): (usize, &Piece)| {
        piece.role == Role::Terminal && (place % 2 == 1) == is_mark(file, piece, &[","])
    };
    let is_list = |items: &[Piece]| {
        items.len() > 2 && items.len() % 2 == 1 && items.iter().enumerate().all(fits)
    };
    let (mut commas, mut braces) = (Vec::new(), Vec::new());
    for (index, body) in file.readable() {
        let (items, ends) = match body {
            [open, items @ .., close] if open.text == "{" && close.text == "}" => {
                (items, Some([open, close]))
            }
            items => (items, None),
        };
        if is_list(items) && file.draft.statement_of(index).alternatives.len() == 1 {
            commas.extend(items.iter().skip(1).step_by(2));
            braces.extend(ends.into_iter().flatten().map(|brace| TextEdit::delete(brace.span)));
        }
    }
    let first = commas.first().filter(|_| file.settings.value(Key::Commas).is_none())?;
    let mut problem = could_be_bars(file, commas.iter().copied(), first);
    problem.fixes.last_mut()?.edits.extend(braces);
    Some(problem)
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
    let edits = all.map(|mark| TextEdit::replace(mark.span, "|")).collect();
    as_terminal(file, Problem::doubt(first.span, message), &first.text)
        .fix_all(format!("Change `{}` to `|` throughout", first.text), edits)
}

fn bars_are_pinned(file: &File) -> bool {
    file.layout.literal.bar || file.layout.literal.double_bar.is_some()
}

fn as_separators(file: &File, problem: Problem) -> Problem {
    problem
        .fix("Read every bar as parting alternatives", file.settings.pin(Key::Bars, "separators"))
}
