//! What the reader has to say about a text.

use super::{Span, TextEdit};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Problem {
    pub kind: ProblemKind,
    pub span: Span,
    pub message: String,
    /// For a doubt, one for each reading, the one taken first.
    pub fixes: Vec<Fix>,
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub enum ProblemKind {
    /// Text that could not be read, and was left out.
    Broken,
    /// The same, where the text is EBNF, which can be expanded to plain rules.
    Ebnf,
    /// Text that can be read in two ways.
    Doubt,
    /// A word that was read as a terminal for want of a rule, but looks like a variable.
    LooksLikeVariable(String),
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Fix {
    pub title: String,
    pub edits: Vec<TextEdit>,
}

impl Fix {
    pub fn new(title: impl Into<String>, edit: TextEdit) -> Self {
        Self { title: title.into(), edits: vec![edit] }
    }
}

impl Problem {
    pub(super) fn broken(span: Span, message: impl Into<String>) -> Self {
        Self { kind: ProblemKind::Broken, span, message: message.into(), fixes: Vec::new() }
    }

    pub(super) fn doubt(span: Span, message: impl Into<String>) -> Self {
        Self { kind: ProblemKind::Doubt, ..Self::broken(span, message) }
    }

    /// With a fix that changes several places.
    pub(super) fn fix_all(mut self, title: impl Into<String>, edits: Vec<TextEdit>) -> Self {
        self.fixes.push(Fix { title: title.into(), edits });
        self
    }

    pub(super) fn fix(mut self, title: impl Into<String>, edit: TextEdit) -> Self {
        self.fixes.push(Fix::new(title, edit));
        self
    }
}
