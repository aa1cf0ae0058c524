//! What the reader has to say about a text.

use super::span::{Span, TextEdit};

/// How many problems of one kind are listed. A message is many times longer than a line of junk, so
/// listing all would take far more memory than the file does.
pub const MOST_PROBLEMS: usize = 30_000;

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
    pub fn broken(span: Span, message: impl Into<String>) -> Self {
        Self { kind: ProblemKind::Broken, span, message: message.into(), fixes: Vec::new() }
    }

    pub fn fix(mut self, title: impl Into<String>, edit: TextEdit) -> Self {
        self.fixes.reserve_exact(1);
        self.fixes.push(Fix::new(title, edit));
        self
    }
}
