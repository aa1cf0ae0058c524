//! The rewrites at the cursor that do not aim at CNF: left recursion, left factoring, inlining.

use itertools::Itertools;

use super::menu::{MOST_FIXED, Menu};
use super::task::{Rewrite, Task};
use crate::syntax::{Alternative, Span, Statement};

const LEFT_RECURSION: &str = "refactor.rewrite.leftRecursion";
const LEFT_FACTOR: &str = "refactor.rewrite.leftFactor";
const INLINE: &str = "refactor.inline";

pub fn offer(menu: &mut Menu) {
    let (map, cursor) = (&menu.analysis.reading.map, Span::at(menu.span.start));
    let Some(statement) = map.statements_in(cursor).last() else { return };
    let alternatives = &map.alternatives[statement.alternatives.clone()];
    let aimed = alternatives.iter().find(|alternative| alternative.span.touches(cursor));
    if menu.wants(LEFT_RECURSION) {
        let title = menu.rewriter.left_recursion_title(statement.head);
        add(
            menu,
            LEFT_RECURSION,
            title,
            Rewrite::RemoveLeftRecursion { variable: statement.head.index() },
        );
    }
    if menu.wants(LEFT_FACTOR) {
        offer_factoring(menu, aimed.map_or(alternatives, std::slice::from_ref));
    }
    if menu.wants(INLINE) {
        offer_inlining(menu, statement, aimed);
    }
}

fn offer_factoring(menu: &mut Menu, alternatives: &[Alternative]) {
    let grammar = menu.analysis.grammar();
    let rules = alternatives.iter().map(|alternative| grammar.rule(alternative.rule));
    for rule in rules.unique_by(|rule| rule.body.first()).take(MOST_FIXED) {
        let title = menu.rewriter.left_factor_title(rule.id);
        add(menu, LEFT_FACTOR, title, Rewrite::LeftFactor { rule: rule.id.index() });
    }
}

fn offer_inlining(menu: &mut Menu, statement: &Statement, aimed: Option<&Alternative>) {
    let map = &menu.analysis.reading.map;
    let Some(mention) = map.mention_at(menu.span.start) else { return };
    let Some(variable) = mention.symbol.variable() else { return };
    if let Some(alternative) = aimed.filter(|_| mention.span != statement.head_span)
        && let Some(position) = map.symbols(alternative).iter().position(|other| *other == mention)
    {
        let title = menu.rewriter.inline_use_title(alternative.rule, position);
        add(menu, INLINE, title, Rewrite::InlineUse { rule: alternative.rule.index(), position });
    }
    let title = menu.rewriter.inline_variable_title(variable);
    add(menu, INLINE, title, Rewrite::InlineVariable { variable: variable.index() });
}

fn add(menu: &mut Menu, kind: &'static str, title: Option<String>, rewrite: Rewrite) {
    if let Some(title) = title {
        menu.offer_rewrite(kind, title, Task::Rewrite(rewrite));
    }
}
