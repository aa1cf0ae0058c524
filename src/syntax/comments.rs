//! Test strings and settings, which live in comments so that other tools can still read the file.

use itertools::Itertools;

use super::line::{Line, placed};
use super::spelling::{
    COMMENT_MARKS, MOST_UNCLOSED, inside, is_blank, is_quote, quoted_length, trim, trim_start,
};
use super::{Problem, Settings, Span};

/// A test string.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Example {
    pub expectation: Expectation,
    pub text: String,
    /// With its quotes, if it has any.
    pub span: Span,
}

impl Example {
    pub fn is_quoted(&self) -> bool {
        self.span.range().len() > self.text.len()
    }
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expectation {
    Accept,
    Reject,
    Try,
}

/// All that the comments of a file say.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Comments {
    pub settings: Settings,
    pub examples: Vec<Example>,
    /// Where `accept:`, `cfg:` and their like stand.
    pub keywords: Vec<Span>,
    pub problems: Vec<Problem>,
}

impl Comments {
    pub fn of(lines: &[Line]) -> Self {
        let settings = lines.first().map(Settings::above).unwrap_or_default();
        let mut comments = Self { settings, ..Self::default() };
        for (offset, line) in placed(lines).filter(|(_, line)| line.clues.directive) {
            let text = line.text().trim_end_matches(is_blank);
            let mut marks = text.match_indices(['#', '/', '%', '-']).map(|(at, _)| at);
            let Some((at, found)) = marks.find_map(|at| Some((at, directive(&text[at..])?))) else {
                continue;
            };
            let keyword = found.keyword.shifted(at);
            comments.keywords.push(keyword.shifted(offset));
            let rest = trim_start(&text[keyword.end..]);
            let start = offset + text.len() - rest.len();
            match found.expectation {
                Some(expectation) => comments.read_examples(expectation, rest, start),
                None => comments.problems.extend(comments.settings.read(rest, start).err()),
            }
        }
        comments
    }

    /// Several quoted strings, or else one string that is the rest of the line.
    fn read_examples(&mut self, expectation: Expectation, text: &str, offset: usize) {
        let quoted = quoted_strings(text);
        let bounds = [0]
            .into_iter()
            .chain(quoted.iter().flat_map(|(span, _)| [span.start, span.end]))
            .chain([text.len()]);
        let only_quoted =
            bounds.tuples().all(|(from, to)| matches!(trim(&text[from..to]), "" | ","));
        let strings = if only_quoted { quoted } else { vec![(Span::new(0, text.len()), text)] };
        let example = |(span, text): (Span, &str)| Example {
            expectation,
            text: text.into(),
            span: span.shifted(offset),
        };
        self.examples.extend(strings.into_iter().map(example));
    }
}

pub(super) struct Directive {
    keyword: Span,
    /// `None` for settings.
    expectation: Option<Expectation>,
}

/// The keyword that opens `comment`.
pub(super) fn directive(comment: &str) -> Option<Directive> {
    let mark = COMMENT_MARKS.iter().find(|mark| comment.starts_with(**mark))?;
    let text = &comment[mark.len()..];
    let text = trim_start(text.strip_prefix(mark).unwrap_or(text));
    let keywords = [
        ("accept:", Some(Expectation::Accept)),
        ("reject:", Some(Expectation::Reject)),
        ("try:", Some(Expectation::Try)),
        ("cfg:", None),
    ];
    let opens = |keyword: &str| {
        text.get(..keyword.len()).is_some_and(|start| start.eq_ignore_ascii_case(keyword))
    };
    let (keyword, expectation) = keywords.into_iter().find(|(keyword, _)| opens(keyword))?;
    Some(Directive {
        keyword: Span::new(0, keyword.len()).shifted(comment.len() - text.len()),
        expectation,
    })
}

/// The quoted strings in a piece of prose: where each stands with its quotes, and what is inside.
/// The apostrophe of "it's" opens none.
pub fn quoted_strings(text: &str) -> Vec<(Span, &str)> {
    let mut strings: Vec<(Span, &str)> = Vec::new();
    let mut unclosed = 0;
    for (at, _) in text.match_indices(is_quote) {
        let is_free = strings.last().is_none_or(|(span, _)| span.end <= at);
        if is_free && !text[..at].ends_with(char::is_alphanumeric) && unclosed < MOST_UNCLOSED {
            match quoted_length(&text[at..]) {
                Some(length) => {
                    strings.push((Span::new(at, at + length), inside(&text[at..at + length])))
                }
                None => unclosed += 1,
            }
        }
    }
    strings
}
