//! The text of a file as an edit sees it: its lines, its comments and its layout.

use itertools::Itertools;

use super::latex;
use crate::analysis::Analysis;
use crate::syntax::{
    Alternative, Notation, SourceMap, Span, Statement, Style, TextEdit, TokenKind,
};

/// How many gaps between heads are looked at for blank lines.
const SAMPLED_GAPS: usize = 50;

pub struct FileText<'a> {
    pub analysis: &'a Analysis,
    pub map: &'a SourceMap,
    pub notation: &'a Notation,
    pub line_end: &'a str,
    pub text: String,
    /// What separates two alternatives on one line, such as `" | "`.
    pub bar: String,
    /// Each rule has a statement of its own.
    pub repeats_heads: bool,
    /// A blank line separates the rules of one head from those of the next.
    pub has_paragraphs: bool,
}

impl<'a> FileText<'a> {
    pub fn new(analysis: &'a Analysis) -> Self {
        let (map, notation) = (&analysis.reading.map, &analysis.reading.notation);
        let heads = map.statements.iter().map(|statement| statement.head).unique().count();
        let with_bars =
            map.statements.iter().filter(|statement| statement.alternatives.len() > 1).count();
        let bar_is_symbol =
            notation.style != Style::Quoted && analysis.grammar().terminal("|").is_some();
        let repeats_heads = map.statements.len() - heads > with_bars;
        let has_no_arrows = map.statements[0].arrow.is_empty();
        let avoids_bars = (bar_is_symbol || has_no_arrows) && with_bars == 0;
        let mut file = Self {
            analysis,
            map,
            notation,
            line_end: &notation.habits.line_end,
            text: analysis.document.text(),
            bar: String::new(),
            repeats_heads: repeats_heads || avoids_bars,
            has_paragraphs: false,
        };
        (file.bar, file.has_paragraphs) = (file.find_bar(), file.find_paragraphs());
        file
    }

    fn find_bar(&self) -> String {
        let pairs = self.map.alternatives.iter().tuple_windows();
        let written = pairs.filter(|(left, right)| {
            left.statement == right.statement && !left.span.is_empty() && !right.span.is_empty()
        });
        let mut gaps = written.map(|(left, right)| &self.text[end_of(left)..right.span.start]);
        if self.is_latex() {
            let is_plain = |gap: &&str| {
                !gap.contains(['\n', '\r', '&']) && !gap.contains("\\\\") && latex::is_whole(gap)
            };
            let bar = gaps.find(is_plain).unwrap_or(" \\mid ");
            return format!("{bar}{}", if latex::ends_in_command(bar) { " " } else { "" });
        }
        let is_tight =
            !self.text[self.map.statements[0].arrow.end..].starts_with(char::is_whitespace);
        let found = gaps
            .find(|gap| gap.trim_matches(' ').chars().count() <= 1 && !gap.contains(['\n', '\r']));
        // Spaces that align a column of bars are not part of the style.
        let found = found.map(|gap| gap.chars().dedup().collect());
        found.unwrap_or_else(|| if is_tight { "|" } else { " | " }.to_owned())
    }

    fn find_paragraphs(&self) -> bool {
        let pairs =
            self.map.statements.iter().tuple_windows().filter(|(one, next)| one.head != next.head);
        let is_apart = |(one, next): (&Statement, &Statement)| {
            let mut between = self.line_of(one.span.end) + 1..self.line_of(next.span.start);
            between.any(|line| is_blank(self.analysis.document.line_text(line)))
        };
        let (apart, close): (Vec<_>, Vec<_>) =
            pairs.take(SAMPLED_GAPS).partition(|&pair| is_apart(pair));
        apart.len() > 3 * close.len()
    }

    pub fn is_latex(&self) -> bool {
        self.analysis.reading.wrapping.is_latex
    }

    /// A symbol that the file does not have yet, as it must be written there.
    pub fn spelled(&self, text: &str) -> String {
        if !self.is_latex() {
            return text.to_owned();
        }
        // In `S $\to$ a` the symbols stand outside the formula, where a subscript is an error.
        let is_outside = self
            .map
            .statements
            .first()
            .is_some_and(|first| latex::is_formula(self.slice(first.arrow)));
        if is_outside { latex::in_running_text(text) } else { latex::spelled(text) }
    }

    pub fn slice(&self, span: Span) -> &str {
        &self.text[span.range()]
    }

    pub fn line_of(&self, offset: usize) -> usize {
        self.analysis.document.line_of(offset)
    }

    pub fn on_one_line(&self, one: usize, other: usize) -> bool {
        self.line_of(one) == self.line_of(other)
    }

    /// The line that `offset` is on, without its line end or a byte-order mark.
    pub fn line_at(&self, offset: usize) -> Span {
        let line = self.analysis.document.line_span(self.line_of(offset));
        Span::new(line.end - self.slice(line).trim_start_matches('\u{FEFF}').len(), line.end)
    }

    /// Where the line after that of `offset` starts; `None` on the last line.
    pub fn next_line(&self, offset: usize) -> Option<usize> {
        let (document, next) = (&self.analysis.document, self.line_of(offset) + 1);
        (next < document.line_count()).then(|| document.line_span(next).start)
    }

    /// The text between the start of its line and `offset`.
    pub fn before(&self, offset: usize) -> &str {
        &self.text[self.line_at(offset).start.min(offset)..offset]
    }

    /// The text between `offset` and the end of its line.
    pub fn after(&self, offset: usize) -> &str {
        &self.text[offset..self.line_at(offset).end]
    }

    pub fn indent(&self, offset: usize) -> &str {
        let line = self.slice(self.line_at(offset));
        &line[..line.len() - line.trim_start().len()]
    }

    /// The comments that start within `span`.
    pub fn comments_in(&self, span: Span) -> Vec<&str> {
        if !self.slice(span).contains(['#', '/', '%', '-']) {
            return Vec::new();
        }
        let lines = self.line_of(span.start)..=self.line_of(span.end);
        let tokens = lines.flat_map(|line| self.analysis.tokens(line));
        let comments = tokens.filter(|token| token.kind == TokenKind::Comment);
        comments
            .filter(|token| span.range().contains(&token.span.start))
            .map(|token| token.text)
            .collect()
    }

    /// Whether a comment is all that follows `offset` on its line.
    pub fn comment_follows(&self, offset: usize) -> bool {
        let rest = self.after(offset).trim();
        let at = offset + self.after(offset).len() - self.after(offset).trim_start().len();
        !rest.is_empty()
            && self.comments_in(Span::new(at, self.text.ceil_char_boundary(at + 1))) == [rest]
    }

    pub fn alternatives(&self, statement: &Statement) -> &'a [Alternative] {
        &self.map.alternatives[statement.alternatives.clone()]
    }

    /// Where the last alternative of `statement` ends, before any terminator.
    pub fn content_end(&self, statement: &Statement) -> usize {
        match self.alternatives(statement).last() {
            Some(last) if !statement.is_broken => end_of(last),
            _ => statement.end_mark.map_or(statement.span.end, |mark| mark.start),
        }
    }

    /// For each statement, the last of the unbroken series of statements with its head.
    pub fn run_ends(&self) -> Vec<usize> {
        let runs = self.map.statements.chunk_by(|one, next| one.head == next.head);
        runs.fold(Vec::new(), |mut ends, run| {
            ends.resize(ends.len() + run.len(), ends.len() + run.len() - 1);
            ends
        })
    }

    /// Whether the weight of an alternative stands among its symbols, and so goes with its body.
    pub fn holds_weight(&self, alternative: usize) -> bool {
        let Alternative { span, weight, .. } = self.map.alternatives[alternative];
        weight.is_some_and(|weight| span.range().contains(&weight.start))
    }

    /// Replaces `span`, which lies in `statement`. Comments within it move to lines above.
    pub fn replace(
        &self,
        statement: &Statement,
        span: Span,
        text: &str,
        edits: &mut Vec<TextEdit>,
    ) {
        for comment in self.comments_in(span) {
            let (top, indent) =
                (self.line_at(statement.span.start), self.indent(statement.span.start));
            edits.push(TextEdit::insert(top.start, format!("{indent}{comment}{}", self.line_end)));
        }
        edits.push(TextEdit::replace(span, text));
    }

    /// `span` with what must go when it goes: its lines if it is alone there, else its spaces.
    pub fn with_surroundings(&self, span: Span) -> Span {
        let (before, after) = (self.before(span.start), self.after(span.end));
        match (is_blank(before), is_blank(after)) {
            (true, true) => Span::new(
                span.start - before.len(),
                self.next_line(span.end).unwrap_or(self.text.len()),
            ),
            (true, false) => {
                Span::new(span.start, span.end + after.len() - after.trim_start().len())
            }
            (false, _) => Span::new(span.start - before.len() + before.trim_end().len(), span.end),
        }
    }
}

/// Where an alternative ends, with its weight.
pub fn end_of(alternative: &Alternative) -> usize {
    alternative.weight.map_or(alternative.span.end, |weight| weight.end.max(alternative.span.end))
}

pub fn is_blank(text: &str) -> bool {
    text.chars().all(char::is_whitespace)
}
