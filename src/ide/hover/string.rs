//! The hover of a test string: the verdict first, then the derivation or the reason.

use itertools::Itertools;

use super::Page;
use crate::budget::Budget;
use crate::grammar::{Symbol, Tree};
use crate::ide::run_cyk::{self, Parts, Request, quote_cut};
use crate::ide::{Analysis, prose};

/// For each of the tree, the count and the reason.
const STEPS: u64 = 100_000_000;
const SHOWN_STEPS: usize = 40;
const SHOWN_TOKENS: usize = 20;
const WIDTH: usize = 72;

pub fn describe(page: &mut Page, analysis: &Analysis, text: &str, budget: &Budget) {
    let parts = Parts { count: true, tree: true, why: true, table: false };
    let result = match run_cyk::run(
        analysis,
        text,
        &Request { parts, steps: STEPS, ..Request::default() },
        budget,
    ) {
        Ok(result) => result,
        Err(stop) => return page.paragraph(format!("{}: {stop}.", page.strong("no answer"))),
    };
    let verdict = page.strong(if result.accepted { "derivable" } else { "not derivable" });
    let cut = match result.tokens.len() {
        0 => "the empty string".to_owned(),
        length => format!(
            "{}, {}",
            page.code(&quote_cut(&result.tokens, SHOWN_TOKENS, SHOWN_TOKENS)),
            prose::count(length, "token")
        ),
    };
    page.paragraph(format!("{verdict}: {cut}"));
    for sentence in result.unknown_note().iter().chain(result.why.as_ref().map(|why| &why.message))
    {
        page.paragraph(page.text(sentence));
    }
    if let Some(tree) = &result.parse_tree {
        page.block(&derivation(analysis, tree));
        page.paragraph(steps(analysis, tree, result.tokens.len()));
    }
    if let Some(trees) = result.tree_count().filter(|_| result.accepted) {
        let consequence =
            if result.trees.as_deref() == Some("1") { "" } else { ", so the grammar is ambiguous" };
        page.paragraph(format!(
            "It has {}{consequence}.",
            if trees.len() > 200 { "an astronomical number of parse trees" } else { &trees }
        ));
    }
    for sentence in result.skipped.iter().filter(|sentence| !sentence.starts_with("The derivation"))
    {
        page.paragraph(page.text(sentence));
    }
}

/// On one line if it fits, and else a step on each.
fn derivation(analysis: &Analysis, tree: &Tree) -> Vec<String> {
    let forms =
        tree.forms(analysis.grammar()).take(SHOWN_STEPS + 1).map(|form| analysis.show(&form));
    let forms =
        forms.chain((tree.rules().len() > SHOWN_STEPS).then(|| "…".to_owned())).collect_vec();
    match forms.join(" ⇒ ") {
        line if line.chars().count() <= WIDTH => vec![line],
        _ => forms
            .iter()
            .enumerate()
            .map(|(index, form)| format!("{} {form}", if index == 0 { ' ' } else { '⇒' }))
            .collect(),
    }
}

fn steps(analysis: &Analysis, tree: &Tree, tokens: usize) -> String {
    let is_normal = |&rule| {
        matches!(
            analysis.grammar().rule(rule).body,
            [Symbol::Terminal(_)] | [Symbol::Variable(_), Symbol::Variable(_)]
        )
    };
    let steps = format!("A leftmost derivation of {}.", prose::count(tree.rules().len(), "step"));
    match tree.rules().iter().all(is_normal) {
        true => format!(
            "{steps} It uses only rules A → B C and A → a, so n tokens take 2n−1 steps: 2·{tokens}−1 = {}.",
            2 * tokens - 1
        ),
        false => steps,
    }
}
