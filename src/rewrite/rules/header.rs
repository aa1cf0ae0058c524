//! Keeps true what a file says outside its rules: the start, and the list of variables.

use itertools::Itertools;

use super::page::Page;
use super::plan::Plan;
use super::statements::stays;
use crate::grammar::Grammar;
use crate::syntax::{ListKind, Span, Style, TextEdit, TokenKind, opens_angle};

/// The edits to the header, and the start if it has to be named in a settings comment.
pub fn edits<'g>(page: &Page, plan: &Plan, after: &'g Grammar) -> (Vec<TextEdit>, Option<&'g str>) {
    let mut edits = variable_lists(page, after);
    let start = after.name(after.start());
    for &span in &page.map.starts {
        if after.start() != page.analysis.grammar().start() {
            edits.push(TextEdit::replace(span, spelled_like(page, span, start)));
        }
        edits.extend(weight_after(page, span).filter(|_| plan.drops_weights).map(TextEdit::delete));
    }
    let first = page.map.statements.iter().find(|statement| stays(plan, statement));
    let opens_with_start =
        plan.opens_with_start || first.is_some_and(|first| first.head == after.start());
    if opens_with_start || !page.map.starts.is_empty() {
        return (edits, None);
    }
    if page.notation.style != Style::Quoted {
        return (edits, Some(start));
    }
    // NLTK and yacc do not read our comments.
    let top = page.line_at(page.map.statements[0].span.start).start;
    edits.push(TextEdit::insert(
        top,
        format!("%start {}{}", page.notation.variable(start), page.line_end),
    ));
    (edits, None)
}

/// Takes out the variables that have lost their rules, and adds the new ones to the first list.
fn variable_lists(page: &Page, after: &Grammar) -> Vec<TextEdit> {
    let before = page.analysis.grammar();
    let is_lost = |name: &str| {
        before.variable(name).is_some_and(|old| before.has_rules(old) && !after.has_rules(old))
    };
    let mut new =
        after.variables().skip(before.variables().len()).filter(|&new| after.has_rules(new));
    let lists = page.map.lists.iter().filter(|list| list.kind == ListKind::Variables);
    let edits = lists.filter_map(|list| {
        let (first, last) = (list.items.first()?.1, list.items.last()?.1);
        let kept = list.items.iter().filter(|(name, _)| !is_lost(name));
        let kept = kept.map(|&(_, span)| page.slice(span).to_owned()).collect_vec();
        let added = new.by_ref().map(|variable| spelled_like(page, first, after.name(variable)));
        let added: String = added.map(|name| format!("{}{name}", list.separator)).collect();
        Some(match kept.len() == list.items.len() {
            true => TextEdit::insert(last.end, added),
            false => {
                let items = kept.join(&list.separator) + &added;
                TextEdit::replace(first.to(last), items.trim_start_matches(&list.separator))
            }
        })
    });
    edits.collect()
}

fn spelled_like(page: &Page, model: Span, name: &str) -> String {
    let model_has_brackets =
        page.notation.hand.brackets && page.slice(model).starts_with(opens_angle);
    if model_has_brackets || name.contains(' ') {
        page.notation.bracket(name)
    } else {
        name.to_owned()
    }
}

/// The weight in a line such as `TOP ; 1.0`, with the space before it.
fn weight_after(page: &Page, start: Span) -> Option<Span> {
    let line = page.line_of(start.start);
    let mut tokens = page.analysis.tokens(line);
    let weight =
        tokens.find(|token| token.kind == TokenKind::Weight && token.span.start >= start.end)?;
    Some(Span::new(start.end, weight.span.end))
}
