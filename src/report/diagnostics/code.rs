//! The kinds of diagnostic. Their names and severities are a promise to users.

use crate::cnf::Violation;
use crate::syntax::ProblemKind;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Code {
    SyntaxError,
    TooLarge,
    NoGrammar,
    ExampleFailed,
    SameAsFailed,
    LanguageDiffers,
    UndefinedVariable,
    UnclearNotation,
    DuplicateRule,
    UnnormalisedWeights,
    WeightsAreCounts,
    NonproductiveVariable,
    UnreachableVariable,
    UselessVariable,
    EmptyLanguage,
    InfiniteLanguage,
    AmbiguousGrammar,
    Cnf(Violation),
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Severity {
    Error,
    Warning,
    Information,
}

impl Code {
    /// The code under which a problem of the reader is reported.
    pub fn of(kind: &ProblemKind) -> Self {
        match kind {
            ProblemKind::Broken | ProblemKind::Ebnf => Code::SyntaxError,
            ProblemKind::Doubt => Code::UnclearNotation,
            ProblemKind::LooksLikeVariable(_) => Code::UndefinedVariable,
        }
    }

    pub fn name(self) -> &'static str {
        match self {
            Code::SyntaxError => "syntax-error",
            Code::TooLarge => "too-large",
            Code::NoGrammar => "no-grammar",
            Code::ExampleFailed => "example-failed",
            Code::SameAsFailed => "same-as-failed",
            Code::LanguageDiffers => "language-differs",
            Code::UndefinedVariable => "undefined-variable",
            Code::UnclearNotation => "unclear-notation",
            Code::DuplicateRule => "duplicate-rule",
            Code::UnnormalisedWeights => "unnormalised-weights",
            Code::WeightsAreCounts => "weights-are-counts",
            Code::NonproductiveVariable => "nonproductive-variable",
            Code::UnreachableVariable => "unreachable-variable",
            Code::UselessVariable => "useless-variable",
            Code::EmptyLanguage => "empty-language",
            Code::InfiniteLanguage => "infinite-language",
            Code::AmbiguousGrammar => "ambiguous-grammar",
            Code::Cnf(violation) => violation.code(),
        }
    }

    pub fn severity(self) -> Severity {
        match self {
            Code::SyntaxError
            | Code::TooLarge
            | Code::NoGrammar
            | Code::ExampleFailed
            | Code::SameAsFailed
            | Code::LanguageDiffers => Severity::Error,
            Code::InfiniteLanguage
            | Code::WeightsAreCounts
            | Code::AmbiguousGrammar
            | Code::Cnf(_) => Severity::Information,
            _ => Severity::Warning,
        }
    }

    /// Whether an editor should fade the text, as it does dead code.
    pub fn is_faded(self) -> bool {
        matches!(self, Code::UnreachableVariable | Code::UselessVariable)
    }
}
