//! The hover of a test string: the verdict first, then the derivation or the reason.

use super::markup::Markup;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::grammar::{Derivation, Symbol, Tree};
use crate::report::run_cyk::{self, CykResult, DERIVATION, Parts, Request};
use crate::report::{prose, show};

/// For each of the tree, the count, the total probability and the reason.
const STEPS: u64 = 100_000_000;
const SHOWN_STEPS: usize = 40;
const SHOWN_TOKENS: usize = 20;
const COLUMNS: usize = 75;

/// What is said of a number of trees that takes more than so many characters.
const ASTRONOMICAL: &str = "an astronomical number of parse trees";
const LONGEST_COUNT: usize = 200;

pub fn describe(markup: &mut Markup, analysis: &Analysis, text: &str, budget: &Budget) {
    let parts = Parts { table: false, ..Parts::ALL };
    let request = Request { parts, steps: STEPS, ..Request::default() };
    let result = match run_cyk::run(analysis, text, &request, budget) {
        Ok(result) => result,
        Err(stop) => return markup.paragraph(format!("{}: {stop}.", markup.strong("no answer"))),
    };
    markup.paragraph(verdict(markup, &result));
    markup.caveat(&result.doubts);
    let reason = result.why.as_ref().map(|why| &why.message);
    for sentence in result.unknown_note().iter().chain(reason) {
        markup.paragraph(markup.text(sentence));
    }
    result.probability_note.iter().for_each(|sentence| markup.paragraph(markup.text(sentence)));
    if let Some(tree) = &result.parse_tree {
        markup.block(derivation(analysis, tree).lines());
        markup.paragraph(steps(analysis, tree, result.tokens.len()));
    }
    if let Some(trees) = result.tree_count().filter(|_| result.accepted) {
        let is_unique = result.trees.as_deref() == Some("1");
        let consequence = if is_unique { "" } else { ", so the grammar is ambiguous" };
        let trees = if trees.len() > LONGEST_COUNT { ASTRONOMICAL } else { &trees };
        markup.paragraph(format!("It has {trees}{consequence}."));
    }
    // Only the beginning of a derivation is shown, and that is never left out.
    for sentence in result.skipped.iter().filter(|sentence| !sentence.starts_with(DERIVATION)) {
        markup.paragraph(markup.text(sentence));
    }
}

fn verdict(markup: &Markup, CykResult { accepted, tokens, .. }: &CykResult) -> String {
    let verdict = markup.strong(if *accepted { "derivable" } else { "not derivable" });
    if tokens.is_empty() {
        return format!("{verdict}: the empty string");
    }
    let shown = markup.code(&show::quoted_tokens(tokens, SHOWN_TOKENS, SHOWN_TOKENS));
    format!("{verdict}: {shown}, {}", prose::count(tokens.len(), "token"))
}

fn derivation(analysis: &Analysis, tree: &Tree) -> String {
    let forms = tree
        .forms(analysis.grammar(), Derivation::Leftmost)
        .take(SHOWN_STEPS + 1)
        .map(|form| analysis.show(&form));
    let rest = (tree.rules().len() > SHOWN_STEPS).then(|| "…".to_owned());
    let text = show::derivation(forms.chain(rest), COLUMNS);
    if text.contains('\n') { format!("  {text}") } else { text }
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
            "{steps} It uses only rules A → B C and A → a, so n tokens take 2n−1 steps: \
             2·{tokens}−1 = {}.",
            2 * tokens - 1
        ),
        false => steps,
    }
}
