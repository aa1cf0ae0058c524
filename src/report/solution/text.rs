//! The worked solution for a terminal. New bodies are underlined with carets.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::outline::{CLOSURES, Line, Listing, NULLABLE, Outline, REMOVED, TITLE, UNREACHABLE};
use crate::export::escape;

const PAGE_WIDTH: usize = 100;
/// A longer head does not push the other arrows to the right.
const ALIGNED_HEAD: usize = 16;
const INDENT: &str = "   ";

pub fn render(outline: &Outline) -> String {
    let mut page = format!("{TITLE}\n\n");
    page += &wrap("", outline.introduction().split(' '));
    page += "New rules are marked with ^.\n\nThe given grammar:\n\n";
    page += &listing(outline, &outline.given);
    for (number, section) in (1..).zip(&outline.sections) {
        page += &format!("\n{number}. {}\n", section.title);
        page += &wrap(INDENT, section.why.split(' '));
        if !section.nullable.is_empty() {
            page +=
                &wrap(INDENT, format!("{NULLABLE} {}", outline.set(&section.nullable)).split(' '));
        }
        if !section.closures.is_empty() {
            page += &format!("{INDENT}{CLOSURES}\n");
        }
        for closure in &section.closures {
            let line = format!("{}: {}", outline.variable(closure[0]), outline.set(closure));
            page += &wrap(&INDENT.repeat(2), line.split(' '));
        }
        if !section.removed.is_empty() {
            let mut rules = section.removed.iter().map(|&rule| outline.rule(rule)).collect_vec();
            rules.iter_mut().rev().skip(1).for_each(|rule| rule.push_str(" ;"));
            page += &wrap(INDENT, [REMOVED].into_iter().chain(rules.iter().map(String::as_str)));
        }
        if let Some(after) = &section.listing {
            page += &format!("\n{}", listing(outline, after));
        }
    }
    page += &format!("\n{}", wrap("", outline.conclusion().split(' ')));
    if !outline.unreachable.is_empty() {
        page +=
            &wrap("", format!("{UNREACHABLE} {}", outline.set(&outline.unreachable)).split(' '));
    }
    page
}

fn listing(outline: &Outline, listing: &Listing) -> String {
    let widths = listing.lines.iter().map(|line| outline.variable(line.head).width());
    let head_width = widths.filter(|&width| width <= ALIGNED_HEAD).max().unwrap_or(0);
    listing.lines.iter().map(|line| rules(outline, line, head_width)).collect()
}

/// The rules of one head, on as many rows as they need, each row over its carets.
fn rules(outline: &Outline, line: &Line, head_width: usize) -> String {
    let head = escape::terminal(&outline.variable(line.head)).into_owned();
    let padding = " ".repeat(head_width.saturating_sub(head.width()));
    let mut row = format!("{INDENT}{INDENT}{head}{padding} →");
    let mut width = row.width();
    let margin = width - 1;
    let (mut rows, mut carets) = (String::new(), String::new());
    for (index, body) in line.bodies.iter().enumerate() {
        let text = outline.body(body.symbols);
        let text = escape::terminal(&text);
        if index > 0 && width + 3 + text.width() > PAGE_WIDTH {
            rows += &underlined(&row, &std::mem::take(&mut carets));
            (row, width) = (" ".repeat(margin - 1), margin - 1);
        }
        let separator = if index == 0 { " " } else { " | " };
        width += separator.len();
        if body.is_new {
            carets += &" ".repeat(width - carets.len());
            carets += &"^".repeat(text.width());
        }
        row.extend([separator, &text]);
        width += text.width();
    }
    rows + &underlined(&row, &carets)
}

fn underlined(row: &str, carets: &str) -> String {
    if carets.is_empty() { format!("{row}\n") } else { format!("{row}\n{carets}\n") }
}

/// `pieces`, parted by spaces, on lines that fit the page.
fn wrap<'a>(indent: &str, pieces: impl Iterator<Item = &'a str>) -> String {
    let mut text = indent.to_owned();
    let mut width = 0;
    for piece in pieces.map(escape::terminal) {
        if width > 0 && indent.len() + width + piece.width() > PAGE_WIDTH {
            text.extend(["\n", indent]);
            width = 0;
        } else if width > 0 {
            text.push(' ');
        }
        text += &piece;
        width += piece.width() + 1;
    }
    text + "\n"
}
