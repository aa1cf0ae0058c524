//! Hover: on a test string whether it is derivable, on a symbol what is known of it.

mod page;
mod string;
mod symbol;

use self::page::Page;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::grammar::Symbol;
use crate::report::run_cyk::string_at;
use crate::syntax::Span;

/// What is under `offset`, and what to say of it in Markdown or plain text.
pub fn hover(
    analysis: &Analysis,
    offset: usize,
    markdown: bool,
    budget: &Budget,
) -> Option<(Span, String)> {
    let mut page = Page::new(markdown);
    let span = if let Some(mention) = analysis.reading.map.mention_at(offset) {
        match mention.symbol {
            Symbol::Variable(variable) => symbol::variable(&mut page, analysis, variable, budget),
            Symbol::Terminal(terminal) => symbol::terminal(&mut page, analysis, terminal),
        }
        mention.span
    } else {
        let (span, text) = string_at(analysis, Span::at(offset))?;
        string::describe(&mut page, analysis, &text, budget);
        span
    };
    if let Some(caveat) = analysis.caveat() {
        page.paragraph(caveat.to_owned());
    }
    Some((span, page.finish()))
}
