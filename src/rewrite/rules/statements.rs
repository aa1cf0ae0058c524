//! The edits that remove whole statements and write new ones.

use super::alternatives;
use super::file_text::{FileText, is_blank};
use super::layout::{StatementLayout, shares_line_with_next};
use super::plan::{EditPlan, NewStatement};
use crate::rewrite::error::{EditError, first_error_from};
use crate::syntax::{Span, Statement, TextEdit, WrapperKind};

/// All edits of `plan` below the header.
pub fn edits(file: &FileText, plan: &EditPlan) -> Result<Vec<TextEdit>, EditError> {
    let mut edits = Vec::new();
    let mut vanishing = Vec::new();
    for (index, statement) in file.map.statements.iter().enumerate() {
        // The source map does not tell where the unread parts of a broken statement are.
        if statement.is_broken && !statement.alternatives.clone().all(|one| plan.keeps(one)) {
            return Err(first_error_from(file.analysis, statement.span.start)
                .unwrap_or(EditError::Unwritable));
        }
        let [before, after] =
            [&plan.before, &plan.after].map(|new| new.get(&index).map_or(&[][..], Vec::as_slice));
        if stays(plan, statement) {
            insert_before(file, index, before, &mut edits);
            let weights = file
                .wrappers_before(statement)
                .into_iter()
                .filter(|one| plan.drops_weights && one.kind == WrapperKind::Weight);
            edits.extend(weights.map(|weight| TextEdit::delete(weight.span)));
            alternatives::edit(file, plan, statement, &mut edits);
            insert_after(file, index, after, &mut edits);
        } else if before.is_empty() && after.is_empty() {
            vanishing.push(index);
        } else {
            let layout = StatementLayout::like(file, index);
            let text = layout.series(before.iter().chain(after));
            let span = Span::new(file.extent(statement).start, end_before_mark(file, statement));
            file.replace(statement, span, &text, &mut edits);
        }
    }
    for run in vanishing.chunk_by(|&one, &next| one + 1 == next && is_joined_to_next(file, one)) {
        remove(file, run[0], run[run.len() - 1], &mut edits);
    }
    Ok(edits)
}

pub fn stays(plan: &EditPlan, statement: &Statement) -> bool {
    statement.is_broken || statement.alternatives.clone().any(|one| plan.keeps(one))
}

fn is_joined_to_next(file: &FileText, index: usize) -> bool {
    let statements = &file.map.statements;
    shares_line_with_next(file, index)
        || statements
            .get(index + 1)
            .is_some_and(|next| file.are_separated(&statements[index], next))
}

/// Where `statement` ends with its own wrappers, or else before its terminator.
fn end_before_mark(file: &FileText, statement: &Statement) -> usize {
    Some(file.extent(statement).end)
        .filter(|&end| end > statement.span.end)
        .unwrap_or_else(|| file.content_end(statement))
}

/// Removes the statements from `first` to `last`, each of which is joined to the next.
fn remove(file: &FileText, first: usize, last: usize, edits: &mut Vec<TextEdit>) {
    let statements = &file.map.statements;
    let whole = file.extent(&statements[first]).to(file.extent(&statements[last]));
    let span = if is_joined_to_next(file, last) {
        Span::new(whole.start, file.extent(&statements[last + 1]).start)
    } else if first > 0 && is_joined_to_next(file, first - 1) {
        let previous = &statements[first - 1];
        let keeps_mark = statements[last].end_mark.is_some();
        Span::new(
            if keeps_mark { previous.span.end } else { end_before_mark(file, previous) },
            whole.end,
        )
    } else {
        file.with_surroundings(whole.to(file.extent_with_separators(&statements[last])))
    };
    file.replace(&statements[first], span, "", edits);
}

fn insert_before(file: &FileText, index: usize, new: &[NewStatement], edits: &mut Vec<TextEdit>) {
    if !new.is_empty() {
        let layout = StatementLayout::like(file, index);
        let text = layout.series(new) + &layout.separator(true);
        edits.push(TextEdit::insert(file.extent(&file.map.statements[index]).start, text));
    }
}

fn insert_after(file: &FileText, index: usize, new: &[NewStatement], edits: &mut Vec<TextEdit>) {
    let Some(first) = new.first() else { return };
    let (statement, layout) = (&file.map.statements[index], StatementLayout::like(file, index));
    // A new rule must come before whatever closes a wrapper, such as a `}` or a full stop.
    let end = file.extent(statement).end;
    let is_wrapped = !file.analysis.reading.wrapping.separator.is_empty()
        || !file.wrappers().is_empty() && !is_blank(file.after(end)) && !file.comment_follows(end);
    if layout.within_line.is_some() || is_wrapped {
        let text = layout.separator(first.is_new_head) + &layout.series(new);
        return edits.push(TextEdit::insert(end_before_mark(file, statement), text));
    }
    if statement.end_mark.is_none() && !statement.is_broken {
        edits.push(TextEdit::insert(file.content_end(statement), &layout.end));
    }
    let lines =
        format!("{}{}{}", layout.line_opening(first.is_new_head), layout.series(new), layout.end);
    edits.push(match file.next_line(statement.span.end) {
        Some(next_line) => TextEdit::insert(next_line, lines + file.line_end),
        None => TextEdit::insert(file.text.len(), file.line_end.to_owned() + &lines),
    });
}
