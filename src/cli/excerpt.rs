//! A diagnostic with its line of the file and carets, as rustc prints them.

use annotate_snippets::{AnnotationKind, Level, Renderer, Snippet};

use super::help::help;
use super::stdout;
use crate::export::escape;
use crate::report::diagnostics::{Diagnostic, Severity};
use crate::syntax::{Document, Span};

/// The bytes shown on each side of a span, and of the span itself. A line may be megabytes long
/// and hold a diagnostic on every symbol.
const MARGIN: usize = 100;
const MARKED: usize = 200;

pub struct Excerpts<'a> {
    name: String,
    document: &'a Document,
    renderer: Renderer,
}

impl<'a> Excerpts<'a> {
    pub fn new(name: &str, document: &'a Document) -> Self {
        let renderer = if stdout::is_coloured() { Renderer::styled() } else { Renderer::plain() };
        let name = escape::terminal(name).into_owned();
        Self { name, document, renderer: renderer.term_width(stdout::columns()) }
    }

    pub fn render(&self, diagnostic: &Diagnostic) -> String {
        let level = match diagnostic.code.severity() {
            Severity::Error => Level::ERROR,
            Severity::Warning => Level::WARNING,
            Severity::Information => Level::NOTE,
        };
        let title = level.primary_title(escape::terminal(&diagnostic.message));
        let (line, column) = self.position(diagnostic.span.start);
        let [before, marked, after] = self.pieces(diagnostic.span);
        let carets = AnnotationKind::Primary.span(before.len()..before.len() + marked.len());
        let snippet = Snippet::source([&*before, &marked, &after].concat()).line_start(line);
        let snippet = snippet.path(&self.name).annotation(carets);
        let group = title.id(diagnostic.code.name()).element(snippet);
        let notes = diagnostic.related.iter().map(|(span, note)| {
            let (line, column) = self.position(span.start);
            Level::NOTE.message(format!(
                "{}:{line}:{column}: {}",
                self.name,
                escape::terminal(note)
            ))
        });
        let fixes =
            diagnostic.fixes.iter().map(|fix| Level::HELP.message(help(self.document, fix)));
        let rendered = self.renderer.render(&[group.elements(notes.chain(fixes))]);
        // A snippet works out its own column, which is wrong if the line was cut or spelled out.
        let place = |column| format!("{}:{line}:{column}\n", self.name);
        rendered.replacen(&place(before.chars().count() + 1), &place(column), 1) + "\n\n"
    }

    /// The line and the character in it, both from 1.
    fn position(&self, offset: usize) -> (usize, usize) {
        let (line, rope) = (self.document.line_of(offset), self.document.rope());
        (line + 1, rope.byte_to_char(offset) - rope.line_to_char(line) + 1)
    }

    /// What stands before `span`, in it and after it on its first line, safe to print.
    fn pieces(&self, span: Span) -> [String; 3] {
        let line = self.document.line_of(span.start);
        let (text, offset) = (self.document.line_text(line), self.document.line_span(line).start);
        let text = text.trim_end_matches(['\r', '\n']);
        let start = text.floor_char_boundary(span.start - offset);
        let end = text.floor_char_boundary((span.end - offset).min(start + MARKED));
        let from = text.floor_char_boundary(start.saturating_sub(MARGIN));
        let to = text.floor_char_boundary(end + MARGIN);
        let dots = |is_cut| if is_cut { "..." } else { "" };
        let before = format!("{}{}", dots(from > 0), &text[from..start]);
        let after = format!("{}{}", &text[end..to], dots(to < text.len()));
        [&*before, &text[start..end], &after]
            .map(|piece| escape::terminal(&piece.replace('\t', " ")).into_owned())
    }
}
