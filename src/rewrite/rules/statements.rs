//! The edits that remove whole statements and write new ones, laid out like their neighbours.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::alternatives::{self, joined, row_opening};
use super::file_text::{FileText, is_blank};
use super::plan::{EditPlan, NewStatement};
use crate::rewrite::error::{EditError, first_error_from};
use crate::syntax::{Span, Statement, TextEdit};

/// How many statements on each side are looked at to see whether arrows are aligned.
const NEIGHBOURS: usize = 4;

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
            alternatives::edit(file, plan, statement, &mut edits);
            insert_after(file, index, after, &mut edits);
        } else if before.is_empty() && after.is_empty() {
            vanishing.push(index);
        } else {
            let layout = StatementLayout::like(file, index);
            let text = layout.series(before.iter().chain(after));
            let span = Span::new(statement.span.start, file.content_end(statement));
            file.replace(statement, span, &text, &mut edits);
        }
    }
    for run in vanishing.chunk_by(|&one, &next| one + 1 == next && shares_line_with_next(file, one))
    {
        remove(file, run[0], run[run.len() - 1], &mut edits);
    }
    Ok(edits)
}

pub fn stays(plan: &EditPlan, statement: &Statement) -> bool {
    statement.is_broken || statement.alternatives.clone().any(|one| plan.keeps(one))
}

fn shares_line_with_next(file: &FileText, index: usize) -> bool {
    let statements = &file.map.statements;
    statements
        .get(index + 1)
        .is_some_and(|next| file.on_one_line(statements[index].span.end, next.span.start))
}

/// Removes the statements from `first` to `last`, each of which shares a line with the next.
fn remove(file: &FileText, first: usize, last: usize, edits: &mut Vec<TextEdit>) {
    let statements = &file.map.statements;
    let whole = statements[first].span.to(statements[last].span);
    let span = if shares_line_with_next(file, last) {
        Span::new(whole.start, statements[last + 1].span.start)
    } else if first > 0 && shares_line_with_next(file, first - 1) {
        let previous = &statements[first - 1];
        let keeps_mark = statements[last].end_mark.is_some();
        Span::new(
            if keeps_mark { previous.span.end } else { file.content_end(previous) },
            whole.end,
        )
    } else {
        file.with_surroundings(whole)
    };
    file.replace(&statements[first], span, "", edits);
}

fn insert_before(file: &FileText, index: usize, new: &[NewStatement], edits: &mut Vec<TextEdit>) {
    if !new.is_empty() {
        let layout = StatementLayout::like(file, index);
        let text = layout.series(new) + &layout.separator(true);
        edits.push(TextEdit::insert(file.map.statements[index].span.start, text));
    }
}

fn insert_after(file: &FileText, index: usize, new: &[NewStatement], edits: &mut Vec<TextEdit>) {
    let Some(first) = new.first() else { return };
    let (statement, layout) = (&file.map.statements[index], StatementLayout::like(file, index));
    if layout.within_line.is_some() {
        let text = layout.separator(first.is_new_head) + &layout.series(new);
        return edits.push(TextEdit::insert(file.content_end(statement), text));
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

/// How one statement is laid out, so that new ones can follow it.
struct StatementLayout<'p> {
    file: &'p FileText<'p>,
    model: &'p Statement,
    /// What separates statements on the model's line, if it has several.
    within_line: Option<&'p str>,
    /// The width of head and padding together, if arrows stand below one another.
    arrow_column: Option<usize>,
    after_arrow: &'p str,
    bar: String,
    /// The terminator, with the space before it.
    end: String,
}

impl<'p> StatementLayout<'p> {
    fn like(file: &'p FileText<'p>, index: usize) -> Self {
        let model = &file.map.statements[index];
        let before_mark =
            model.end_mark.map(|mark| &file.text[file.content_end(model)..mark.start]);
        let before_mark = before_mark.filter(|text| is_blank(text)).unwrap_or_default();
        let end = file.notation.terminator.map(|mark| format!("{before_mark}{mark}"));
        Self {
            file,
            model,
            within_line: separator_within_line(file, index),
            arrow_column: aligned_arrow_column(file, index),
            after_arrow: text_after_arrow(file, model),
            bar: row_opening(file, model).unwrap_or_else(|| file.bar.clone()),
            end: end.unwrap_or_default(),
        }
    }

    /// New statements one after another, without what opens the first and ends the last.
    fn series<'n>(&self, new: impl IntoIterator<Item = &'n NewStatement>) -> String {
        let write = |(index, statement): (usize, &NewStatement)| match index {
            0 => self.statement(statement),
            _ => self.separator(statement.is_new_head) + &self.statement(statement),
        };
        new.into_iter().enumerate().map(write).join("")
    }

    fn separator(&self, is_new_head: bool) -> String {
        match self.within_line {
            Some(separator) => separator.to_owned(),
            None => format!("{}{}{}", self.end, self.file.line_end, self.line_opening(is_new_head)),
        }
    }

    fn line_opening(&self, is_new_head: bool) -> String {
        let blank_line =
            if is_new_head && self.file.has_paragraphs { self.file.line_end } else { "" };
        format!("{blank_line}{}", self.file.indent(self.model.span.start))
    }

    fn statement(&self, new: &NewStatement) -> String {
        let own_padding = &self.file.text[self.model.head_span.end..self.model.arrow.start];
        let padding = match self.arrow_column {
            Some(column) => " ".repeat(column.saturating_sub(new.head.width()).max(1)),
            // The last character of `V_-` would become part of the arrow.
            None if own_padding.is_empty() && new.head.ends_with(['-', '=']) => " ".to_owned(),
            None => if is_blank(own_padding) { own_padding } else { " " }.to_owned(),
        };
        let separators = [self.after_arrow].into_iter().chain(std::iter::repeat(self.bar.as_str()));
        let bodies =
            separators.zip(&new.bodies).map(|(separator, body)| joined(separator, body)).join("");
        format!("{}{padding}{}{bodies}", new.head, self.file.slice(self.model.arrow))
    }
}

fn separator_within_line<'p>(file: &'p FileText, index: usize) -> Option<&'p str> {
    let statements = &file.map.statements;
    let mut lefts = [index].into_iter().chain(index.checked_sub(1));
    let left = lefts.find(|&left| shares_line_with_next(file, left))?;
    let mark = statements[left].end_mark.map_or(statements[left].span.end, |mark| mark.start);
    Some(&file.text[mark..statements[left + 1].span.start])
}

/// Arrows count as aligned if a statement nearby is padded out to the same column.
fn aligned_arrow_column(file: &FileText, index: usize) -> Option<usize> {
    let statements = &file.map.statements;
    let column =
        |statement: &Statement| file.text[statement.span.start..statement.arrow.start].width();
    let is_padded = |statement: &Statement| {
        file.text[statement.head_span.end..statement.arrow.start].starts_with("  ")
    };
    let own = column(&statements[index]);
    let mut nearby =
        statements.iter().skip(index.saturating_sub(NEIGHBOURS)).take(2 * NEIGHBOURS + 1);
    nearby.any(|other| is_padded(other) && column(other) == own).then_some(own)
}

/// What stands between an arrow and a written body: space, and perhaps a bar as a bullet.
fn text_after_arrow<'p>(file: &'p FileText, model: &Statement) -> &'p str {
    let gap = |statement: &Statement| {
        let first = file.alternatives(statement).first().filter(|first| !first.span.is_empty())?;
        Some(&file.text[statement.arrow.end..first.span.start])
    };
    let found = gap(model).or_else(|| file.map.statements.iter().take(NEIGHBOURS).find_map(gap));
    found.filter(|text| is_blank(&text.replacen('|', "", 1))).unwrap_or(" ")
}
