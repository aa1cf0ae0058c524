//! Doubts about numbers that could be weights.

use crate::syntax::decision::{Choice, Doubt, Evidence};
use crate::syntax::parse::AlternativeSyntax;
use crate::syntax::resolve::ResolvedFile;
use crate::syntax::scan::{WeightStyle, weight};
use crate::syntax::text::{Span, TextEdit};

/// `(0.5)` or `0.5`, in a file whose first weight is `[0.5]`.
pub fn spelled_otherwise(file: &ResolvedFile) -> Option<Doubt> {
    let own = file.options.weights?;
    let is_weight = |span: &Span| {
        let found = weight(file.tree.slice(*span));
        let text = file.tree.slice(*span);
        let has_lost_its_mark = text.starts_with("0.") && text.parse::<f64>().is_ok();
        has_lost_its_mark
            || found.is_some_and(|one| {
                one.length == span.range().len() && ![WeightStyle::Hash, own].contains(&one.style)
            })
    };
    let unweighted = file.bodies().filter(|body| body.syntax.weight().is_none());
    let mut others = unweighted
        .filter_map(|body| {
            let last = body.words().next_back()?.span;
            body.words().rev().take(2).map(|word| word.span.to(last)).find(is_weight)
        })
        .peekable();
    let span = *others.peek()?;
    let model = file.tree.slice(file.tree.alternatives().find_map(|one| one.weight())?);
    let respelled =
        |span| TextEdit::replace(span, model.replace(number(model), number(file.tree.slice(span))));
    let evidence = Evidence::quoting(span, file.tree.slice(span))
        .explained(format!("All weights of a file are spelled like `{model}`."));
    Some(evidence.doubt(
        Choice::new("part of the body"),
        Choice::new("a weight").by_edits("Spell all weights alike", others.map(respelled)),
    ))
}

/// `'a' [0.4] 'b' [0.6]`, of which NLTK too takes only the last weight.
pub fn two_in_one_alternative(file: &ResolvedFile) -> Option<Doubt> {
    file.options.weights.filter(|&style| style == WeightStyle::Brackets)?;
    let earlier_weight = |alternative: AlternativeSyntax| {
        let last = alternative.weight()?;
        let mut ends =
            alternative.words().map(|word| word.span.end).filter(|&end| end < last.start);
        ends.find_map(|end| {
            let rest = file.tree.slice(Span::new(end, last.start)).trim_start();
            let start = last.start - rest.len();
            let found = weight(rest).filter(|found| found.style == WeightStyle::Brackets)?;
            Some(Span::new(start, start + found.length))
        })
    };
    let mut spans = file.tree.alternatives().filter_map(earlier_weight).peekable();
    let span = *spans.peek()?;
    let evidence = Evidence::quoting(span, file.tree.slice(span))
        .explained("Its alternative has a second weight, and only the last one counts.");
    let bars = spans.map(|span| TextEdit::insert(span.end, " |"));
    Some(evidence.doubt(
        Choice::new("nothing"),
        Choice::new("the end of an alternative").by_edits("Put a `|` after the weight", bars),
    ))
}

fn number(weight: &str) -> &str {
    weight.trim_matches(|c: char| !c.is_ascii_digit() && !".-".contains(c))
}
