//! What is wrong with a grammar, or worth knowing about it. Each file here is one check.

mod ambiguous_grammar;
mod code;
mod duplicate_rule;
mod example_failed;
mod infinite_language;
pub mod json;
mod not_in_cnf;
mod reading;
mod report;
mod same_as_failed;
mod undefined_variable;
mod useless_variable;

pub use code::{Code, Severity};

use self::report::Report;
use crate::analysis::{Analysis, Loader};
use crate::budget::{Budget, Stop};
use crate::grammar::{RuleId, Variable};
use crate::parallel;
use crate::rewrite::ebnf;
use crate::syntax::{FILE_SIZE, Fix, Span};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Diagnostic {
    pub code: Code,
    pub span: Span,
    pub message: String,
    /// Other places that bear on it.
    pub related: Vec<(Span, String)>,
    pub subject: Subject,
    /// The fixes that need no step: a pin, a spelling, a quote. The first is the likeliest.
    pub fixes: Vec<Fix>,
}

/// What a diagnostic is about, for the actions that mend it.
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

/// The checks that take linear time.
const LINEAR: &[fn(&Analysis, &mut Report)] = &[
    reading::check,
    undefined_variable::check,
    duplicate_rule::check,
    not_in_cnf::check,
    useless_variable::check,
    infinite_language::check,
];

/// The diagnostics of a document that need no search, in the order of the text. Of each code there
/// are at most `most`, the last saying how many more there are. Test strings that `budget` does not
/// cover are passed over.
pub fn quick(analysis: &Analysis, most: usize, budget: &Budget) -> Result<Vec<Diagnostic>, Stop> {
    whole(analysis, most, budget).map(Report::finish)
}

/// [`quick`], with the search for ambiguity and the comparison that the file may ask for.
pub fn thorough(
    analysis: &Analysis,
    loader: &dyn Loader,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Diagnostic>, Stop> {
    ambiguous_grammar::search(analysis, budget)?;
    let mut report = whole(analysis, most, budget)?;
    same_as_failed::check(analysis, loader, &mut report, budget)?;
    Ok(report.finish())
}

/// The diagnostics that touch `span` and may have a fix.
pub fn fixable_in(analysis: &Analysis, span: Span, most: usize) -> Vec<Diagnostic> {
    let mut diagnostics = linear(analysis, span, most).finish();
    if let Some(error) = diagnostics.iter_mut().find(|found| found.code == Code::SyntaxError) {
        error.fixes.splice(..0, ebnf::fixes(analysis, error.span));
    }
    diagnostics
}

fn whole(analysis: &Analysis, most: usize, budget: &Budget) -> Result<Report, Stop> {
    let mut report = linear(analysis, analysis.document.span(), most);
    ambiguous_grammar::check(analysis, &mut report);
    example_failed::check(analysis, &mut report, budget)?;
    Ok(report)
}

fn linear(analysis: &Analysis, within: Span, most: usize) -> Report {
    let mut report = Report::new(within, most);
    let grammar = analysis.grammar();
    let check_all = || LINEAR.iter().for_each(|check| check(analysis, &mut report));
    // Whether the language is infinite takes as long to find as all the rest.
    parallel::both(grammar.rules().len(), check_all, || grammar.size());
    report
}

impl Diagnostic {
    fn new(message: impl Into<String>) -> Self {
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

    /// The one diagnostic of a file that is over the size limit.
    pub fn file_too_large() -> Self {
        Self { code: Code::TooLarge, ..Self::new(format!("Not analysed: {FILE_SIZE}.")) }
    }

    fn about(self, subject: Subject) -> Self {
        Self { subject, ..self }
    }

    fn see(mut self, span: Span, note: impl Into<String>) -> Self {
        self.related.push((span, note.into()));
        self
    }
}
