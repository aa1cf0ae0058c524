//! `1. S -> aSb`

use crate::syntax::parse::StatementSyntax;
use crate::syntax::resolve::ResolvedFile;
use crate::syntax::scan::Token;
use crate::syntax::text::{Fix, Problem, Span, TextEdit};

pub fn problems(file: &ResolvedFile) -> impl Iterator<Item = Problem> {
    let labelled = file
        .tree
        .decorated_statements()
        .filter_map(|statement| Some((statement.label()?, statement)));
    let up_to_head = |(label, statement): (Token, StatementSyntax)| {
        TextEdit::delete(Span::new(label.span.start, statement.head_span().start))
    };
    let edits = labelled.clone().map(up_to_head).collect();
    let mut all = Some(Fix { title: "Remove what stands before every head".into(), edits });
    labelled.map(move |(label, statement)| {
        let message = format!(
            "Expected a variable at the start of a rule, found `{}`. Rules have no numbers or bullets.",
            label.text
        );
        let problem = Problem { fixes: all.take().into_iter().collect(), ..Problem::broken(label.span, message) };
        problem.fix(format!("Remove `{}`", label.text), up_to_head((label, statement)))
    })
}
