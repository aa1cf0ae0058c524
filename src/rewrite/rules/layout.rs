//! Lays out new statements like their neighbours.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::alternatives::{joined, row_opening};
use super::file_text::{FileText, is_blank};
use super::latex;
use super::plan::NewStatement;
use crate::syntax::{STRING_LINE_END, Statement};

/// How many statements on each side are looked at to see whether arrows are aligned.
const NEIGHBOURS: usize = 4;

const WIDEST_INDENT: usize = 40;

/// How one statement is laid out, so that new ones can follow it.
pub struct StatementLayout<'p> {
    file: &'p FileText<'p>,
    model: &'p Statement,
    /// What separates statements on the model's line, if it has several.
    pub within_line: Option<&'p str>,
    /// The width of head and padding together, if arrows stand below one another.
    arrow_column: Option<usize>,
    after_arrow: &'p str,
    bar: String,
    /// The terminator, with the space before it.
    pub end: String,
    /// The wrappers of each statement: before its weight, before its head, and after it.
    wrapping: [String; 3],
}

impl<'p> StatementLayout<'p> {
    pub fn like(file: &'p FileText<'p>, index: usize) -> Self {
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
            wrapping: file.wrapping_like(model),
        }
    }

    /// New statements one after another, without what opens the first and ends the last.
    pub fn series<'n>(&self, new: impl IntoIterator<Item = &'n NewStatement>) -> String {
        let write = |(index, statement): (usize, &NewStatement)| match index {
            0 => self.statement(statement),
            _ => self.separator(statement.is_new_head) + &self.statement(statement),
        };
        new.into_iter().enumerate().map(write).join("")
    }

    pub fn separator(&self, is_new_head: bool) -> String {
        let (mark, line_end) = (self.file.analysis.reading.wrapping.separator, self.file.line_end);
        match self.within_line {
            Some(separator) => separator.to_owned(),
            None if mark == STRING_LINE_END => format!("{}{mark}", self.end),
            None => format!("{}{mark}{line_end}{}", self.end, self.line_opening(is_new_head)),
        }
    }

    pub fn line_opening(&self, is_new_head: bool) -> String {
        let blank_line =
            if is_new_head && self.file.has_paragraphs { self.file.line_end } else { "" };
        let (file, start) = (self.file, self.file.extent(self.model).start);
        // In `P = { S → a,` the next rule goes under the `S`.
        match file.analysis.reading.wrapping.separator == "," && !is_blank(file.before(start)) {
            true => " ".repeat(file.before(start).width().min(WIDEST_INDENT)),
            false => format!("{blank_line}{}", file.indent(start)),
        }
    }

    fn statement(&self, new: &NewStatement) -> String {
        let own_padding = &self.file.text[self.model.head_span.end..self.model.arrow.start];
        let padding = match self.arrow_column {
            // The `&` of `S &\to a`.
            _ if self.file.is_latex() && !is_blank(own_padding) => own_padding.to_owned(),
            Some(column) => " ".repeat(column.saturating_sub(new.head.width()).max(1)),
            // The last character of `V_-` would become part of the arrow.
            None if own_padding.is_empty() && new.head.ends_with(['-', '=']) => " ".to_owned(),
            None => if is_blank(own_padding) { own_padding } else { " " }.to_owned(),
        };
        let separators = [self.after_arrow].into_iter().chain(std::iter::repeat(self.bar.as_str()));
        let bodies =
            separators.zip(&new.bodies).map(|(separator, body)| joined(separator, body)).join("");
        let ([outer, inner, suffix], arrow) = (&self.wrapping, self.file.slice(self.model.arrow));
        let gap = if bodies.starts_with(char::is_alphabetic) && latex::ends_in_command(arrow) {
            " "
        } else {
            ""
        };
        format!("{outer}{}{inner}{}{padding}{arrow}{gap}{bodies}{suffix}", new.weight, new.head)
    }
}

fn separator_within_line<'p>(file: &'p FileText, index: usize) -> Option<&'p str> {
    let statements = &file.map.statements;
    let mut lefts = [index].into_iter().chain(index.checked_sub(1));
    let left = lefts.find(|&left| shares_line_with_next(file, left))?;
    let mark =
        statements[left].end_mark.map_or(file.extent(&statements[left]).end, |mark| mark.start);
    file.text.get(mark..file.extent(&statements[left + 1]).start)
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
    let is_layout = |text: &&str| file.is_latex() || is_blank(&text.replacen('|', "", 1));
    found.filter(is_layout).unwrap_or(" ")
}

pub fn shares_line_with_next(file: &FileText, index: usize) -> bool {
    let statements = &file.map.statements;
    statements
        .get(index + 1)
        .is_some_and(|next| file.on_one_line(statements[index].span.end, next.span.start))
}
