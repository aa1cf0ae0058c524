//! What is wrong with a grammar, or worth knowing about it. Each check has its own file.

mod ambiguous_grammar;
mod code;
mod collector;
mod diagnostic;
mod duplicate_rule;
mod example_failed;
mod infinite_language;
pub mod json;
mod language_differs;
mod missing_rules;
mod no_grammar;
mod not_in_cnf;
mod reading;
mod same_as_failed;
mod undefined_variable;
mod useless_variable;
mod weights;

pub use code::{Code, Severity};
pub use diagnostic::{Diagnostic, Subject};
pub use no_grammar::{has_only_comments, no_grammar};

use itertools::Itertools;

use self::collector::Collector;
use crate::analysis::{Analysis, Loader};
use crate::budget::{Budget, Stop};
use crate::parallel;
use crate::rewrite::ebnf;
use crate::syntax::Span;

/// In bytes of the text. Each batch takes a pass over the grammar, so their number is bounded too.
const SMALLEST_BATCH: usize = 50_000;
const MOST_BATCHES: usize = 8;

/// The checks that take linear time. Those that wait for the facts of the second thread come last.
const LINEAR: &[fn(&Analysis, &mut Collector)] = &[
    reading::check,
    duplicate_rule::check,
    weights::check,
    not_in_cnf::check,
    undefined_variable::check,
    useless_variable::check,
    infinite_language::check,
];

/// The diagnostics of a document that need no search, in the order of the text. Of each code there
/// are at most `most`, the last saying how many more there are. Test strings that `budget` does not
/// cover are passed over.
pub fn quick(analysis: &Analysis, most: usize, budget: &Budget) -> Result<Vec<Diagnostic>, Stop> {
    whole(analysis, most, budget).map(Collector::finish)
}

/// [`quick`], with the search for ambiguity and the comparisons that the file may ask for.
pub fn thorough(
    analysis: &Analysis,
    loader: &dyn Loader,
    most: usize,
    budget: &Budget,
) -> Result<Vec<Diagnostic>, Stop> {
    ambiguous_grammar::search(analysis, budget)?;
    let mut collector = whole(analysis, most, budget)?;
    same_as_failed::check(analysis, loader, &mut collector, budget)?;
    language_differs::check(analysis, &mut collector, budget)?;
    Ok(collector.finish())
}

/// All of [`thorough`], a part of the text at a time. The messages of a large file can take many
/// times its size, so they are not all held at once.
pub fn in_batches<'a>(
    analysis: &'a Analysis,
    loader: &dyn Loader,
    budget: &Budget,
) -> Result<impl Iterator<Item = Vec<Diagnostic>> + use<'a>, Stop> {
    let whole = analysis.document.span();
    let mut collector = Collector::new(analysis, whole, usize::MAX);
    ambiguous_grammar::search(analysis, budget)?;
    ambiguous_grammar::check(analysis, &mut collector);
    example_failed::check(analysis, &mut collector, budget)?;
    same_as_failed::check(analysis, loader, &mut collector, budget)?;
    language_differs::check(analysis, &mut collector, budget)?;
    let mut searched = collector.finish().into_iter().peekable();
    let size = SMALLEST_BATCH.max(whole.end / MOST_BATCHES + 1);
    Ok((0..=whole.end).step_by(size).map(move |start| {
        let part = Span::new(start, start + size);
        let is_in_part = |found: &Diagnostic| part.range().contains(&found.span.start);
        let own = linear(analysis, part, usize::MAX).finish().into_iter().filter(is_in_part);
        let comes_first = |one: &Diagnostic, other: &Diagnostic| one.order() <= other.order();
        own.merge_by(searched.peeking_take_while(is_in_part), comes_first).collect()
    }))
}

/// The diagnostics that touch `span` and may have a fix.
pub fn fixable_in(analysis: &Analysis, span: Span, most: usize) -> Vec<Diagnostic> {
    let mut diagnostics = linear(analysis, span, most).finish();
    if let Some(error) = diagnostics.iter_mut().find(|found| found.code == Code::SyntaxError) {
        error.fixes.splice(..0, ebnf::fixes(analysis, error.span));
    }
    diagnostics
}

fn whole(analysis: &Analysis, most: usize, budget: &Budget) -> Result<Collector, Stop> {
    let mut collector = linear(analysis, analysis.document.span(), most);
    ambiguous_grammar::check(analysis, &mut collector);
    example_failed::check(analysis, &mut collector, budget)?;
    Ok(collector)
}

fn linear(analysis: &Analysis, within: Span, most: usize) -> Collector {
    let mut collector = Collector::new(analysis, within, most);
    if analysis.reading.is_other_format {
        reading::check(analysis, &mut collector);
        return collector;
    }
    let grammar = analysis.grammar();
    let check_all = || LINEAR.iter().for_each(|check| check(analysis, &mut collector));
    // Whether the language is infinite takes as long to find as all the rest.
    parallel::both(grammar.rules().len(), check_all, || grammar.size());
    collector
}
