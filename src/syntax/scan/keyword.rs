//! The keywords that open a test string or a setting. These live in comments, so that other tools
//! can still read the file.

use crate::syntax::text::{COMMENT_MARKS, Span, trim, trim_start};

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expectation {
    Accept,
    Reject,
    Try,
}

const KEYWORDS: [(&str, Option<Expectation>); 4] = [
    ("accept:", Some(Expectation::Accept)),
    ("reject:", Some(Expectation::Reject)),
    ("try:", Some(Expectation::Try)),
    ("cfg:", None),
];

pub struct Keyword<'t> {
    pub span: Span,
    /// `None` for settings.
    pub expectation: Option<Expectation>,
    after: &'t str,
}

impl<'t> Keyword<'t> {
    /// The keyword that opens `comment`, which stands at `offset`.
    pub fn of(comment: &'t str, offset: usize) -> Option<Self> {
        let mark = COMMENT_MARKS.iter().find(|mark| comment.starts_with(**mark))?;
        let text = &comment[mark.len()..];
        let text = trim_start(text.strip_prefix(mark).unwrap_or(text));
        KEYWORDS.into_iter().find_map(|(keyword, expectation)| {
            let (written, after) = text.split_at_checked(keyword.len())?;
            let span = Span::new(0, keyword.len()).shifted(offset + comment.len() - text.len());
            written.eq_ignore_ascii_case(keyword).then_some(Self { span, expectation, after })
        })
    }

    /// The rest of the comment, and where it starts.
    pub fn argument(&self) -> (&'t str, usize) {
        (trim(self.after), self.span.end + self.after.len() - trim_start(self.after).len())
    }
}
