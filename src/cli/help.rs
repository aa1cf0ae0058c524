//! A quick fix in words, for someone who has to type it.

use itertools::Itertools;

use crate::export::escape;
use crate::report::prose;
use crate::syntax::{Document, Fix, Span, TextEdit, apply_edits};

/// The bytes shown on each side of a change, and the characters shown of a line.
const MARGIN: usize = 60;
const SHOWN_CHARACTERS: usize = 300;

/// The title of `fix`, and what to type for the first of its edits.
pub fn help(document: &Document, fix: &Fix) -> String {
    let typing = typing(document, &fix.edits).map(|typing| format!(": {typing}"));
    escape::terminal(&format!("{}{}", fix.title, typing.unwrap_or_default())).into_owned()
}

fn typing(document: &Document, edits: &[TextEdit]) -> Option<String> {
    let first = edits.iter().min_by_key(|edit| edit.span)?;
    let line = document.line_of(first.span.start);
    let before = &document.line_text(line)[..first.span.start - document.line_span(line).start];
    let opens_line = matches!(before, "" | "\u{FEFF}");
    let adds_line = opens_line && first.span.is_empty() && first.text.ends_with(['\r', '\n']);
    let (typing, told) = match adds_line {
        true => (format!("add {} as line {}", lines(&first.text), line + 1), 1),
        false => {
            let (changed, told) = changed_line(document, line, first.span, edits)?;
            (format!("change line {} to {}", line + 1, lines(&changed)), told)
        }
    };
    Some(match edits.len() - told {
        0 => typing,
        more => format!("{typing}, with {}", prose::count(more, "more change")),
    })
}

/// The part of `line` around `span` after the `edits` within that part, and how many those are.
fn changed_line(
    document: &Document,
    line: usize,
    span: Span,
    edits: &[TextEdit],
) -> Option<(String, usize)> {
    let text = document.line_text(line);
    let offset = document.line_span(line).start;
    let from = text.floor_char_boundary((span.start - offset).saturating_sub(MARGIN));
    let to = text.floor_char_boundary(span.end - offset + MARGIN);
    let within = |edit: &TextEdit| {
        let [start, end] = [edit.span.start, edit.span.end].map(|at| at.checked_sub(offset + from));
        let span = Span::new(start?, end?);
        (span.end <= to - from).then(|| TextEdit::replace(span, &edit.text))
    };
    let edits = edits.iter().filter_map(within).collect_vec();
    let dots = |is_cut| if is_cut { "..." } else { "" };
    let changed = apply_edits(&text[from..to], &edits);
    let changed = format!("{}{changed}{}", dots(from > 0), dots(to < text.len()));
    (!edits.is_empty()).then_some((changed, edits.len()))
}

fn lines(text: &str) -> String {
    let text = text.replace(['\t', '\u{FEFF}'], " ");
    let lines = text.split(['\r', '\n']).map(str::trim).filter(|line| !line.is_empty());
    let lines = lines.map(|line| format!("`{}`", prose::shorten(line, SHOWN_CHARACTERS)));
    let lines = lines.collect_vec();
    if lines.is_empty() { "a blank line".to_owned() } else { lines.join(" followed by the line ") }
}
