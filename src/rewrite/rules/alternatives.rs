//! The edits within one statement that keeps at least one alternative.

use itertools::Itertools;

use super::file_text::{FileText, end_of, is_blank};
use super::plan::EditPlan;
use crate::syntax::{Alternative, Span, Statement, TextEdit};

pub fn edit(file: &FileText, plan: &EditPlan, statement: &Statement, edits: &mut Vec<TextEdit>) {
    let all = &file.map.alternatives;
    let is_touched = |index| plan.bodies.contains_key(&index);
    let gains_bodies = statement.alternatives.clone().any(is_touched);
    let row = if gains_bodies { row_opening(file, statement) } else { None };
    for (is_kept, run) in &statement.alternatives.clone().chunk_by(|&index| plan.keeps(index)) {
        let run = run.collect_vec();
        if is_kept {
            run.into_iter().for_each(|index| rewrite(file, plan, index, row.as_deref(), edits));
            continue;
        }
        let (first, end) = (run[0], run[0] + run.len());
        let previous = (first > statement.alternatives.start).then(|| &all[first - 1]);
        let next = (end < statement.alternatives.end).then(|| &all[end]);
        for span in gaps_to_close(file, previous, &all[first..end], next) {
            file.replace(statement, span, "", edits);
        }
    }
}

/// What opens a line that holds one more alternative, such as `"\n   | "`, if `statement` has such
/// lines. Lines that are joined by a backslash do not count, as a new one would need it too.
pub fn row_opening(file: &FileText, statement: &Statement) -> Option<String> {
    if file.on_one_line(statement.arrow.end, statement.span.end) {
        return None;
    }
    let opening = |(previous, alternative): (&Alternative, &Alternative)| {
        let bar = alternative.bar?;
        let is_row = is_blank(file.before(bar.start))
            && file.on_one_line(bar.start, alternative.span.start)
            && !file.after(end_of(previous)).trim_end().ends_with('\\');
        let space = if alternative.span.is_empty() { " " } else { "" };
        is_row.then(|| format!("{}{}{space}", file.line_end, file.before(alternative.span.start)))
    };
    file.alternatives(statement).iter().tuple_windows().find_map(opening)
}

/// `separator` and `body`, with no space left hanging before an unwritten ε.
pub fn joined(separator: &str, body: &str) -> String {
    if body.is_empty() { separator.trim_end().to_owned() } else { format!("{separator}{body}") }
}

fn rewrite(
    file: &FileText,
    plan: &EditPlan,
    index: usize,
    row: Option<&str>,
    edits: &mut Vec<TextEdit>,
) {
    let alternative = &file.map.alternatives[index];
    let (span, end) = (alternative.span, end_of(alternative));
    let mut bodies = plan.bodies.get(&index).into_iter().flatten().peekable();
    if let Some(body) = bodies.next_if(|_| plan.removed.contains(&index)) {
        let statement = &file.map.statements[alternative.statement];
        file.replace(statement, span, &joined(if span.is_empty() { " " } else { "" }, body), edits);
    }
    if let Some(weight) = alternative.weight.filter(|_| plan.drops_weights) {
        // A weight within a body that is replaced has gone with it.
        let is_gone = plan.removed.contains(&index) && file.holds_weight(index);
        let start = file.text[..weight.start].trim_end().len().max(span.end.min(weight.start));
        edits.extend((!is_gone).then(|| TextEdit::delete(Span::new(start, weight.end))));
    }
    if bodies.peek().is_some() {
        let (offset, separator) = match row {
            Some(row) if is_blank(file.after(end)) => (end, row),
            Some(row) if file.comment_follows(end) => (file.line_at(end).end, row),
            _ => (end, file.bar.as_str()),
        };
        edits.push(TextEdit::insert(offset, bodies.map(|body| joined(separator, body)).join("")));
    }
}

/// What to delete so that the alternatives `gone` vanish, with one bar each, from between
/// `previous` and `next`, of which there is at least one.
fn gaps_to_close(
    file: &FileText,
    previous: Option<&Alternative>,
    gone: &[Alternative],
    next: Option<&Alternative>,
) -> Vec<Span> {
    let (first, end) = (&gone[0], end_of(&gone[gone.len() - 1]));
    let shares_line = |next: &&Alternative| file.on_one_line(first.span.start, next.span.start);
    if let Some(next) = next.filter(|next| previous.is_none() || shares_line(next)) {
        // An unwritten ε starts at its bar, so the space after that bar has to be minded.
        let space =
            file.before(first.span.start).len() - file.before(first.span.start).trim_end().len();
        return vec![match (first.span.is_empty(), next.span.is_empty()) {
            (true, false) => {
                Span::new(first.span.start, next.bar.map_or(next.span.start, |bar| bar.end))
            }
            (false, true) => Span::new(first.span.start - space, next.span.start),
            _ => Span::new(first.span.start, next.span.start),
        }];
    }
    let whole = Span::new(previous.map_or(first.span.start, end_of), end);
    let would_move_comment = !file.on_one_line(whole.start, end) && file.comment_follows(end);
    if file.comments_in(whole).is_empty() && !would_move_comment {
        return vec![whole];
    }
    // Comments stay on their lines, so each line is cleared on its own.
    let pieces =
        gone.iter().flat_map(|one| [one.bar, Some(Span::new(one.span.start, end_of(one)))]);
    let join = |left: Span, right: Span| match file.on_one_line(left.end, right.start) {
        true => Ok(left.to(right)),
        false => Err((left, right)),
    };
    pieces.flatten().coalesce(join).map(|span| file.with_surroundings(span)).collect()
}
