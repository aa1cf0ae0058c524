//! The facts about a grammar as plain text. Of a large grammar, each list shows its beginning.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{Info, heads, in_order};
use crate::budget::{Budget, Stop};
use crate::cnf::violations;
use crate::export::escape;
use crate::grammar::{Size, Variable};
use crate::ide::questions::{show, words};
use crate::ide::{Analysis, prose};
use crate::language::{self, Census, Conflict, Lookahead, Next};

/// How many lines a section has, and how many items a list within a line.
const SHOWN_LINES: usize = 40;
const SHOWN_ITEMS: usize = 12;

const SHOWN_STRINGS: usize = 5;
const STRING_STEPS: u64 = 20_000_000;

/// A wider entry does not widen its column.
const WIDEST: usize = 40;

pub fn report(
    analysis: &Analysis,
    info: &Info,
    census: &Option<Census>,
    lookahead: &Result<Lookahead, Stop>,
    budget: &Budget,
) -> String {
    let ll1 = match lookahead {
        Err(stop) => format!("unknown: {stop}"),
        Ok(_) if info.ll1 == Some(true) => "yes, so the grammar is proven unambiguous".to_owned(),
        Ok(_) => "no; the conflicts are below".to_owned(),
    };
    let facts = [
        ("Read as", info.reading.clone()),
        ("Size", size(analysis)),
        ("Language", words::size(analysis, census)),
        ("Shortest", shortest(analysis, budget)),
        ("CNF", normal_form(analysis)),
        ("LL(1)", ll1),
        ("Nullable", names(&info.nullable)),
        ("Unreachable", names(&info.unreachable)),
        ("Nonproductive", names(&info.nonproductive)),
    ];
    let facts = columns(facts.map(|(label, value)| vec![label.to_owned(), value]).into());
    let mut sections = vec![facts, rules(analysis)];
    if let Ok(lookahead) = lookahead {
        sections.push(sets(analysis, lookahead));
        sections.extend((info.ll1 == Some(false)).then(|| conflicts(analysis, lookahead)));
    }
    let escaped = |lines: Vec<String>| lines.iter().map(|line| escape::terminal(line)).join("\n");
    sections.into_iter().map(escaped).join("\n\n") + "\n"
}

fn size(analysis: &Analysis) -> String {
    let grammar = analysis.grammar();
    let counts = [
        prose::count(grammar.rules().len(), "rule"),
        prose::count(grammar.variables().len(), "variable"),
        prose::count(grammar.terminals().len(), "terminal"),
    ];
    counts.join(", ")
}

fn shortest(analysis: &Analysis, budget: &Budget) -> String {
    let grammar = analysis.grammar();
    let found = budget.share(STRING_STEPS, |share| {
        language::words(grammar, grammar.start(), None, SHOWN_STRINGS, share)
    });
    let quoted = |string: &Vec<_>| match show(analysis, string) {
        epsilon if string.is_empty() => epsilon,
        shown => format!("\"{}\"", prose::shorten(&shown, WIDEST)),
    };
    match grammar.size() {
        Size::Empty => "none".to_owned(),
        _ if found.strings.is_empty() => "too long to show".to_owned(),
        _ => found.strings.iter().map(quoted).join(", "),
    }
}

fn normal_form(analysis: &Analysis) -> String {
    let (grammar, convention) = (analysis.grammar(), analysis.convention);
    match violations(grammar, convention).map(|(rule, _)| rule).dedup().count() {
        0 => format!("yes (cnf={convention})"),
        count => format!("no, because of {} (cnf={convention})", prose::count(count, "rule")),
    }
}

fn names(names: &[&str]) -> String {
    if names.is_empty() { "none".to_owned() } else { prose::list(names, SHOWN_ITEMS, "and") }
}

fn rules(analysis: &Analysis) -> Vec<String> {
    let row = |head: Variable| {
        let bodies = analysis.grammar().rules_of(head);
        let more = bodies.len().checked_sub(SHOWN_ITEMS + 1).map(|n| format!("… {} more", n + 1));
        let bodies = bodies.take(SHOWN_ITEMS).map(|rule| analysis.show(rule.body));
        vec![analysis.show_symbol(head), format!("→ {}", bodies.chain(more).join(" | "))]
    };
    section("Rules", heads(analysis.grammar()), row, None)
}

fn sets(analysis: &Analysis, lookahead: &Lookahead) -> Vec<String> {
    let grammar = analysis.grammar();
    let row = |head: Variable| {
        let first = items(analysis, lookahead.first(head).map(Some).collect());
        let first = first.into_iter().chain(grammar.is_nullable(head).then(|| "ε".to_owned()));
        let follow = items(analysis, lookahead.follow(head).collect());
        let braced = |items: Vec<String>| match items.is_empty() {
            true => "∅".to_owned(),
            false => format!("{{ {} }}", items.join(" ")),
        };
        vec![analysis.show_symbol(head), braced(first.collect()), braced(follow)]
    };
    let title = format!("FIRST and FOLLOW ({} is the end of the string)", end_mark(analysis));
    section(&title, heads(grammar), row, Some(&["", "FIRST", "FOLLOW"]))
}

fn conflicts(analysis: &Analysis, lookahead: &Lookahead) -> Vec<String> {
    let grammar = analysis.grammar();
    let row = |Conflict { rules, on }| {
        let [one, other] = rules.map(|rule| analysis.show_rule(grammar.rule(rule)));
        vec![one, format!("or  {other}"), format!("on  {}", items(analysis, on).join(" "))]
    };
    let all = heads(grammar).flat_map(|head| lookahead.conflicts(head));
    section("LL(1) conflicts: the next token does not decide between", all, row, None)
}

/// The members of a set in order, as far as they are shown.
fn items(analysis: &Analysis, set: Vec<Next>) -> Vec<String> {
    let more = set.len().checked_sub(SHOWN_ITEMS + 1).map(|more| format!("… {} more", more + 1));
    let show = |next: Next| next.map_or(end_mark(analysis).into(), |t| analysis.show_symbol(t));
    in_order(analysis.grammar(), set).take(SHOWN_ITEMS).map(show).chain(more).collect()
}

/// The textbooks' `$`, unless that is a terminal.
fn end_mark(analysis: &Analysis) -> &'static str {
    if analysis.grammar().terminal("$").is_none() { "$" } else { "⟨end⟩" }
}

fn section<T>(
    title: &str,
    mut all: impl Iterator<Item = T>,
    row: impl Fn(T) -> Vec<String>,
    header: Option<&[&str]>,
) -> Vec<String> {
    let header = header.map(|cells| cells.iter().map(|&cell| cell.to_owned()).collect());
    let rows = header.into_iter().chain(all.by_ref().take(SHOWN_LINES).map(row)).collect();
    let more = Some(all.count()).filter(|&more| more > 0).map(|more| format!("… and {more} more"));
    let lines = columns(rows).into_iter().chain(more).map(|line| format!("  {line}"));
    std::iter::once(title.to_owned()).chain(lines).collect()
}

/// Rows of equally many cells, as lines in which the cells stand below each other.
fn columns(rows: Vec<Vec<String>>) -> Vec<String> {
    let widest = |column: usize| {
        rows.iter().map(|row| row[column].width()).filter(|&w| w <= WIDEST).max().unwrap_or(0)
    };
    let widths = (0..rows.first().map_or(0, Vec::len)).map(widest).collect_vec();
    let pad = |(cell, width): (&String, &usize)| {
        format!("{cell}{}", " ".repeat(width.saturating_sub(cell.width())))
    };
    rows.iter().map(|row| row.iter().zip(&widths).map(pad).join("  ").trim_end().into()).collect()
}
