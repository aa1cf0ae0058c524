//! The edits that remove whole statements and write new ones, laid out like their neighbours.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::alternatives::{self, joined, row_opening};
use super::page::{Page, is_blank};
use super::plan::{NewStatement, Plan};
use crate::rewrite::error::{Refusal, first_error_from};
use crate::syntax::{Span, Statement, TextEdit};

/// How many statements on each side are looked at to see whether arrows are aligned.
const NEIGHBOURS: usize = 4;

/// All edits of `plan` below the header.
pub fn edits(page: &Page, plan: &Plan) -> Result<Vec<TextEdit>, Refusal> {
    let mut edits = Vec::new();
    let mut vanishing = Vec::new();
    for (index, statement) in page.map.statements.iter().enumerate() {
        // The source map does not tell where the unread parts of a broken statement are.
        if statement.is_broken && !statement.alternatives.clone().all(|one| plan.keeps(one)) {
            return Err(first_error_from(page.analysis, statement.span.start)
                .unwrap_or(Refusal::Unwritable));
        }
        let [before, after] =
            [&plan.before, &plan.after].map(|new| new.get(&index).map_or(&[][..], Vec::as_slice));
        if stays(plan, statement) {
            insert_before(page, index, before, &mut edits);
            alternatives::edit(page, plan, statement, &mut edits);
            insert_after(page, index, after, &mut edits);
        } else if before.is_empty() && after.is_empty() {
            vanishing.push(index);
        } else {
            let layout = Layout::like(page, index);
            let text = layout.series(before.iter().chain(after));
            let span = Span::new(statement.span.start, page.content_end(statement));
            page.replace(statement, span, &text, &mut edits);
        }
    }
    for run in vanishing.chunk_by(|&one, &next| one + 1 == next && shares_line_with_next(page, one))
    {
        remove(page, run[0], run[run.len() - 1], &mut edits);
    }
    Ok(edits)
}

pub fn stays(plan: &Plan, statement: &Statement) -> bool {
    statement.is_broken || statement.alternatives.clone().any(|one| plan.keeps(one))
}

fn shares_line_with_next(page: &Page, index: usize) -> bool {
    let statements = &page.map.statements;
    statements
        .get(index + 1)
        .is_some_and(|next| page.on_one_line(statements[index].span.end, next.span.start))
}

/// Removes the statements from `first` to `last`, each of which shares a line with the next.
fn remove(page: &Page, first: usize, last: usize, edits: &mut Vec<TextEdit>) {
    let statements = &page.map.statements;
    let whole = statements[first].span.to(statements[last].span);
    let span = if shares_line_with_next(page, last) {
        Span::new(whole.start, statements[last + 1].span.start)
    } else if first > 0 && shares_line_with_next(page, first - 1) {
        let previous = &statements[first - 1];
        let keeps_mark = statements[last].end_mark.is_some();
        Span::new(
            if keeps_mark { previous.span.end } else { page.content_end(previous) },
            whole.end,
        )
    } else {
        page.with_surroundings(whole)
    };
    page.replace(&statements[first], span, "", edits);
}

fn insert_before(page: &Page, index: usize, new: &[NewStatement], edits: &mut Vec<TextEdit>) {
    if !new.is_empty() {
        let layout = Layout::like(page, index);
        let text = layout.series(new) + &layout.separator(true);
        edits.push(TextEdit::insert(page.map.statements[index].span.start, text));
    }
}

fn insert_after(page: &Page, index: usize, new: &[NewStatement], edits: &mut Vec<TextEdit>) {
    let Some(first) = new.first() else { return };
    let (statement, layout) = (&page.map.statements[index], Layout::like(page, index));
    if layout.within_line.is_some() {
        let text = layout.separator(first.is_new_head) + &layout.series(new);
        return edits.push(TextEdit::insert(page.content_end(statement), text));
    }
    if statement.end_mark.is_none() && !statement.is_broken {
        edits.push(TextEdit::insert(page.content_end(statement), &layout.end));
    }
    let lines =
        format!("{}{}{}", layout.line_opening(first.is_new_head), layout.series(new), layout.end);
    edits.push(match page.next_line(statement.span.end) {
        Some(next_line) => TextEdit::insert(next_line, lines + page.line_end),
        None => TextEdit::insert(page.text.len(), page.line_end.to_owned() + &lines),
    });
}

/// How one statement is laid out, so that new ones can follow it.
struct Layout<'p> {
    page: &'p Page<'p>,
    model: &'p Statement,
    /// What parts statements on the model's line, if it has several.
    within_line: Option<&'p str>,
    /// The width of head and padding together, if arrows stand below one another.
    arrow_column: Option<usize>,
    after_arrow: &'p str,
    bar: String,
    /// The terminator, with the space before it.
    end: String,
}

impl<'p> Layout<'p> {
    fn like(page: &'p Page<'p>, index: usize) -> Self {
        let model = &page.map.statements[index];
        let before_mark =
            model.end_mark.map(|mark| &page.text[page.content_end(model)..mark.start]);
        let before_mark = before_mark.filter(|text| is_blank(text)).unwrap_or_default();
        let end = page.notation.terminator.map(|mark| format!("{before_mark}{mark}"));
        Self {
            page,
            model,
            within_line: separator_within_line(page, index),
            arrow_column: aligned_arrow_column(page, index),
            after_arrow: text_after_arrow(page, model),
            bar: row_opening(page, model).unwrap_or_else(|| page.bar.clone()),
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
            None => format!("{}{}{}", self.end, self.page.line_end, self.line_opening(is_new_head)),
        }
    }

    fn line_opening(&self, is_new_head: bool) -> String {
        let blank_line =
            if is_new_head && self.page.has_paragraphs { self.page.line_end } else { "" };
        format!("{blank_line}{}", self.page.indent(self.model.span.start))
    }

    fn statement(&self, new: &NewStatement) -> String {
        let own_padding = &self.page.text[self.model.head_span.end..self.model.arrow.start];
        let padding = match self.arrow_column {
            Some(column) => " ".repeat(column.saturating_sub(new.head.width()).max(1)),
            // The last character of `V_-` would become part of the arrow.
            None if own_padding.is_empty() && new.head.ends_with(['-', '=']) => " ".to_owned(),
            None => if is_blank(own_padding) { own_padding } else { " " }.to_owned(),
        };
        let separators = [self.after_arrow].into_iter().chain(std::iter::repeat(self.bar.as_str()));
        let bodies =
            separators.zip(&new.bodies).map(|(separator, body)| joined(separator, body)).join("");
        format!("{}{padding}{}{bodies}", new.head, self.page.slice(self.model.arrow))
    }
}

fn separator_within_line<'p>(page: &'p Page, index: usize) -> Option<&'p str> {
    let statements = &page.map.statements;
    let mut lefts = [index].into_iter().chain(index.checked_sub(1));
    let left = lefts.find(|&left| shares_line_with_next(page, left))?;
    let mark = statements[left].end_mark.map_or(statements[left].span.end, |mark| mark.start);
    Some(&page.text[mark..statements[left + 1].span.start])
}

/// Arrows count as aligned if a statement nearby is padded out to the same column.
fn aligned_arrow_column(page: &Page, index: usize) -> Option<usize> {
    let statements = &page.map.statements;
    let column =
        |statement: &Statement| page.text[statement.span.start..statement.arrow.start].width();
    let is_padded = |statement: &Statement| {
        page.text[statement.head_span.end..statement.arrow.start].starts_with("  ")
    };
    let own = column(&statements[index]);
    let mut nearby =
        statements.iter().skip(index.saturating_sub(NEIGHBOURS)).take(2 * NEIGHBOURS + 1);
    nearby.any(|other| is_padded(other) && column(other) == own).then_some(own)
}

/// What stands between an arrow and a written body: space, and perhaps a bar as a bullet.
fn text_after_arrow<'p>(page: &'p Page, model: &Statement) -> &'p str {
    let gap = |statement: &Statement| {
        let first = page.alternatives(statement).first().filter(|first| !first.span.is_empty())?;
        Some(&page.text[statement.arrow.end..first.span.start])
    };
    let found = gap(model).or_else(|| page.map.statements.iter().take(NEIGHBOURS).find_map(gap));
    found.filter(|text| is_blank(&text.replacen('|', "", 1))).unwrap_or(" ")
}
