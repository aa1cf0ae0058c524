//! Adding one line or one token to a clean file changes the reading of no other line, or else a
//! report says so.

use cfg_lsp::unstable::{Analysis, Grammar, Span};
use itertools::Itertools;

use super::files::{clean_files, has_report, pick};
use super::require_none;
use crate::coverage::Coverage;
use crate::{analyse, body};

/// No head here occurs in a clean file, as a new rule for a name is meant to change its uses.
const LINES: &[&str] = &[
    "Q -> i",
    "Q -> xQy | z",
    "Q -> if x then y",
    "Q -> 'p'",
    "Q -> 'p' 'q' 'r'",
    "Q -> e",
    "Q ->",
    "Q -> x;",
    "Q -> x.",
    "Q -> x [0.5]",
    "Q -> (1.5)",
    "Q -> x, y",
    "Q -> x # y",
    "Q' -> x",
    "Quux -> x",
    "Quux -> hello world",
    "quux -> x",
    "quux -> '+'",
    "<q> -> x",
    "Q -> it's",
    "Q",
    "Q x y",
    "Q -> x | | y",
    "Q -> a-b",
    "Q -> x \\",
    "Exercise 3",
    "Q = [0-9]+",
    "[section]",
    "}",
    "----",
    "%left x",
    "Q: x",
    "'Q -> x",
    "Q<x> -> y",
    "Q -> λx",
];

const TOKENS: &[&str] = &[
    "x", "i", "Q", "e", "ε", "λ", "word", "xQy", "'p'", "'", "\"", ";", ".", ",", "|", "||", "\\",
    "#", "//", "->", ":", "=", "<q>", "(", "*", "[0.5]", "(1.5)", "(1)", "0.5", "/* c */",
];

#[test]
fn one_more_line_has_a_local_effect() {
    check(|random, text, analysis| {
        // A rule that is put between two rows of a statement is meant to take over the second.
        let starts = analysis.reading.map.statements.iter().map(|statement| statement.span.start);
        let at = pick(random, &starts.chain([text.len()]).collect_vec());
        (at, pick(random, LINES).replace("->", &analysis.reading.notation.habits.arrow) + "\n")
    });
}

#[test]
fn one_more_token_has_a_local_effect() {
    check(|random, _, analysis| {
        let map = &analysis.reading.map;
        let symbols = map.uses().iter().map(|mention| mention.span);
        let marks = map.statements.iter().flat_map(|one| [one.head_span, one.arrow, one.span]);
        let at = pick(random, &symbols.chain(marks).collect_vec()).end;
        (at, format!(" {} ", pick(random, TOKENS)))
    });
}

fn check(insertion: impl Fn(&mut fastrand::Rng, &str, &Analysis) -> (usize, String)) {
    let (mut coverage, mut violations) = (Coverage::default(), Vec::new());
    for (mut random, text, before) in clean_files(12_000) {
        for _ in 0..4 {
            let (at, inserted) = insertion(&mut random, &text, &before);
            let changed = [&text[..at], &inserted, &text[at..]].concat();
            // A file that no longer looks like a grammar has no reading that could mislead.
            let Some(after) = analyse(&changed) else { continue };
            if defines_a_terminal(before.grammar(), after.grammar()) {
                continue;
            }
            let (mut old, mut new) = (lines(&before), lines(&after));
            let line_of = |offset| before.document.line_of(offset);
            if inserted.ends_with('\n') {
                new.remove(line_of(at));
            } else {
                // A token may change all the lines of its own statement.
                let own = before.reading.map.statements_in(Span::at(at))[0].span;
                for lines in [&mut old, &mut new] {
                    lines.drain(line_of(own.start)..=line_of(own.end));
                }
            }
            let is_local = old == new;
            coverage.count(if is_local { "local" } else { "reported" });
            if !is_local && !has_report(&after) {
                violations.push(format!("{inserted:?} in {changed:?}"));
            }
        }
    }
    require_none(violations);
    coverage.require(100, &["local", "reported"]);
}

/// An arrow after a terminal gives it a rule, which is meant to change its uses.
fn defines_a_terminal(before: &Grammar, after: &Grammar) -> bool {
    let heads = after.rules().map(|rule| after.name(rule.head));
    heads.filter(|head| before.variable(head).is_none()).any(|head| before.terminal(head).is_some())
}

/// For each line, the symbols that are read on it, by rule.
fn lines(analysis: &Analysis) -> Vec<Vec<String>> {
    let (grammar, map) = (analysis.grammar(), &analysis.reading.map);
    let mut lines = vec![Vec::new(); analysis.document.line_count()];
    for alternative in &map.alternatives {
        let rule = grammar.rule(alternative.rule);
        let line = analysis.document.line_of(map.visible_span(alternative).start);
        lines[line].push(format!("{} → {}", grammar.name(rule.head), body(grammar, rule)));
    }
    lines
}
