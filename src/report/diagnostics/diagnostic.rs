//! One finding, with its place, its words and its fixes.

use super::code::Code;
use crate::grammar::{RuleId, Variable};
use crate::syntax::{Fix, NoGrammar, Span};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    pub message: String,
    /// Other places that bear on it.
    pub related: Vec<(Span, String)>,
    pub subject: Subject,
    /// The fixes that need no step: a setting, a spelling, a quote. The first is the likeliest.
    pub fixes: Vec<Fix>,
}

/// What a diagnostic is about, for the actions that fix it.
#[derive(Debug, Clone, PartialEq, Eq)]
pub enum Subject {
    Text,
    Rule(RuleId),
    /// An index into the source map's alternatives.
    Alternative(usize),
    Variable(Variable),
    /// A name with no rule, which was therefore read as a terminal.
    Word(String),
}

impl Diagnostic {
    pub(super) fn new(message: impl Into<String>) -> Self {
        let (code, span) = (Code::SyntaxError, Span::default());
        Self {
            code,
            span,
            message: message.into(),
            related: Vec::new(),
            subject: Subject::Text,
            fixes: Vec::new(),
        }
    }

    /// Diagnostics are listed by this key.
    pub(super) fn order(&self) -> (usize, Code) {
        (self.span.start, self.code)
    }

    /// The one diagnostic of a file that is too large to read.
    pub fn over_limit(cause: NoGrammar) -> Self {
        Self { code: Code::TooLarge, ..Self::new(format!("Not analysed: {cause}.")) }
    }

    pub(super) fn about(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    pub(super) fn see(mut self, span: Span, note: impl Into<String>) -> Self {
        self.related.push((span, note.into()));
        self
    }
}
