//! A text that is being edited: a rope, and the tokens of each line.

use std::borrow::Cow;
use std::sync::Arc;

use rayon::prelude::*;
use ropey::Rope;

use super::comments::Comments;
use super::layout::Layout;
use super::line::{Line, placed};
use super::{Reading, Span, read};
use crate::parallel;

/// Cloning is cheap, and a clone does not see later edits.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Document {
    rope: Rope,
    lines: Arc<Vec<Line>>,
    comments: Arc<Comments>,
    /// `None` if the text is no grammar.
    layout: Option<Layout>,
}

impl Document {
    pub fn new(text: &str) -> Self {
        let texts: Vec<&str> = split_lines(text).collect();
        let lines = || match texts.len() < parallel::MANY {
            true => texts.iter().copied().map(Line::new).collect(),
            false => texts.par_iter().copied().map(Line::new).collect(),
        };
        let (lines, rope) = parallel::both(texts.len(), lines, || Rope::from_str(text));
        let mut document =
            Self { rope, lines: Arc::new(lines), comments: Arc::default(), layout: None };
        document.lex(0..0);
        document
    }

    /// Replaces `span`, whose ends are character boundaries, and tells how many lines were lexed:
    /// those touched, or all of them if the layout changed.
    pub fn edit(&mut self, span: Span, text: &str) -> usize {
        // A line feed that comes to stand after a carriage return joins the line before.
        let after_return = span.start > 0 && self.rope.byte(span.start - 1) == b'\r';
        let first = self.line_of(span.start - usize::from(after_return));
        let old_end = self.line_of(span.end) + 1;
        let chars = self.rope.byte_to_char(span.start)..self.rope.byte_to_char(span.end);
        self.rope.remove(chars.clone());
        self.rope.insert(chars.start, text);
        let new_end = old_end + self.rope.len_lines() - self.lines.len();
        let touched = (first..new_end).map(|index| Line::new(&Cow::from(self.rope.line(index))));
        Arc::make_mut(&mut self.lines).splice(first..old_end, touched);
        self.lex(first..new_end)
    }

    fn lex(&mut self, touched: std::ops::Range<usize>) -> usize {
        self.comments = Arc::new(Comments::of(&self.lines));
        let layout = Layout::of(&self.lines, &self.comments.settings);
        let stale = if layout == self.layout { touched } else { 0..self.lines.len() };
        self.layout = layout;
        let lex = |line: &mut Line| line.lex(self.layout.as_ref());
        match &mut Arc::make_mut(&mut self.lines)[stale.clone()] {
            lines if lines.len() < parallel::MANY => lines.iter_mut().for_each(lex),
            lines => lines.par_iter_mut().for_each(lex),
        }
        stale.len()
    }

    /// The grammar in the text, or `None` if it holds none.
    pub fn read(&self) -> Option<Reading> {
        read::read(self.lines.clone(), self.layout.as_ref()?, &self.comments)
    }

    pub fn rope(&self) -> &Rope {
        &self.rope
    }

    pub fn text(&self) -> String {
        self.rope.to_string()
    }

    pub fn slice(&self, span: Span) -> Cow<'_, str> {
        self.rope.byte_slice(span.range()).into()
    }

    /// The whole text.
    pub fn span(&self) -> Span {
        Span::new(0, self.rope.len_bytes())
    }

    /// The number of lines. A final line end is followed by an empty line.
    pub fn line_count(&self) -> usize {
        self.lines.len()
    }

    /// The line that `offset` is on, from 0.
    pub fn line_of(&self, offset: usize) -> usize {
        self.rope.byte_to_line(offset)
    }

    /// Where a line stands, without its line end.
    pub fn line_span(&self, line: usize) -> Span {
        Span::new(0, self.line_text(line).len()).shifted(self.rope.line_to_byte(line))
    }

    /// How many UTF-16 code units `span`, which lies on `line`, takes up.
    pub fn utf16_length(&self, line: usize, span: Span) -> usize {
        let units = |offset| self.rope.char_to_utf16_cu(self.rope.byte_to_char(offset));
        match self.lines[line].clues.has_unicode {
            true => units(span.end) - units(span.start),
            false => span.range().len(),
        }
    }

    /// Where each of `lines` stands, which is quicker than asking for each.
    pub fn line_spans(&self, lines: std::ops::Range<usize>) -> impl Iterator<Item = Span> {
        let first = self.rope.line_to_byte(lines.start);
        placed(&self.lines[lines])
            .map(move |(offset, line)| Span::new(0, line.text().len()).shifted(first + offset))
    }

    /// The text of a line, without its line end.
    pub fn line_text(&self, line: usize) -> &str {
        self.lines[line].text()
    }
}

/// The lines of `text` with their ends, as the rope counts them.
pub(super) fn split_lines(text: &str) -> impl Iterator<Item = &str> {
    let bytes = text.as_bytes();
    let breaks = memchr::memchr2_iter(b'\n', b'\r', bytes)
        .filter(move |&at| !bytes[at..].starts_with(b"\r\n"));
    let ends = breaks.map(|at| at + 1).chain([text.len()]);
    ends.scan(0, |start, end| Some(&text[std::mem::replace(start, end)..end]))
}
