//! The facts about a grammar as plain text. Of a large grammar, each list shows its beginning.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::classes::lr_line;
use super::{heads, in_order, notable_heads};
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::export::escape;
use crate::grammar::{Size, Variable};
use crate::language::{self, Conflict, Lookahead, Next};
use crate::report::caveat::Caveat;
use crate::report::questions::words;
use crate::report::summary::{self, rules_not_in_cnf};
use crate::report::{prose, show};

/// How many lines a section has, and how many items a list within a line.
const SHOWN_LINES: usize = 40;
const SHOWN_ITEMS: usize = 12;

const SHOWN_STRINGS: usize = 5;
const STRING_STEPS: u64 = 20_000_000;

/// A wider entry does not widen its column.
const WIDEST: usize = 40;

pub fn info_report(analysis: &Analysis, budget: &Budget) -> Result<String, Stop> {
    let [nullable, unreachable, nonproductive] = notable_heads(analysis.grammar());
    let lookahead = Lookahead::new(analysis.grammar());
    let is_ll1 = lookahead.as_ref().is_ok_and(Lookahead::is_ll1);
    let ll1 = match &lookahead {
        Err(stop) => format!("unknown: {stop}"),
        Ok(_) if is_ll1 => "yes, so the grammar is proven unambiguous".to_owned(),
        Ok(_) => "no; the conflicts are below".to_owned(),
    };
    let facts = [
        ("Read as", analysis.reading.description()),
        ("Size", summary::size(analysis.grammar())),
        ("Language", words::size(analysis, &words::string_count(analysis, budget)?)),
        ("Shortest", shortest(analysis, budget)),
        ("CNF", normal_form(analysis)),
        ("LL(1)", ll1),
        ("LR", lr_line(analysis.grammar(), budget)?),
        ("Nullable", names(&nullable)),
        ("Unreachable", names(&unreachable)),
        ("Nonproductive", names(&nonproductive)),
    ];
    let facts = columns(facts.map(|(label, value)| vec![label.to_owned(), value]).into());
    let mut sections = vec![facts, rules(analysis)];
    if let Ok(lookahead) = &lookahead {
        sections.push(sets(analysis, lookahead));
        sections.extend((!is_ll1).then(|| conflicts(analysis, lookahead)));
    }
    let escaped = |lines: Vec<String>| lines.iter().map(|line| escape::terminal(line)).join("\n");
    Ok(Caveat::of(analysis).within(sections.into_iter().map(escaped).join("\n\n") + "\n"))
}

fn shortest(analysis: &Analysis, budget: &Budget) -> String {
    let grammar = analysis.grammar();
    let found = budget.share(STRING_STEPS, |share| {
        language::words(grammar, grammar.start(), None, SHOWN_STRINGS, share)
    });
    let quoted = |string: &Vec<_>| match string.is_empty() {
        true => "ε".to_owned(),
        false => show::quoted_string(analysis, string, WIDEST),
    };
    match grammar.size() {
        Size::Empty => "none".to_owned(),
        _ if found.strings.is_empty() => "too long to show".to_owned(),
        _ => found.strings.iter().map(quoted).join(", "),
    }
}

fn normal_form(analysis: &Analysis) -> String {
    let convention = analysis.convention;
    match rules_not_in_cnf(analysis) {
        0 => format!("yes (cnf={convention})"),
        count => format!("no, because of {} (cnf={convention})", prose::count(count, "rule")),
    }
}

fn names(names: &[&str]) -> String {
    if names.is_empty() { "none".to_owned() } else { prose::list(names, SHOWN_ITEMS, "and") }
}

fn rules(analysis: &Analysis) -> Vec<String> {
    let row = |head: Variable| {
        let bodies = analysis.grammar().rules_of(head).map(|rule| analysis.show(rule.body));
        vec![analysis.show_symbol(head), format!("→ {}", beginning(bodies).join(" | "))]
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
    let title = format!("FIRST and FOLLOW ({} is the end of the string)", show::end_mark(analysis));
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
    let show = |next: Next| match next {
        Some(terminal) => analysis.show_symbol(terminal),
        None => show::end_mark(analysis).to_owned(),
    };
    beginning(in_order(analysis.grammar(), set).map(show))
}

/// The first of `items`, and how many more there are.
fn beginning(items: impl ExactSizeIterator<Item = String>) -> Vec<String> {
    let more = items.len().saturating_sub(SHOWN_ITEMS);
    items.take(SHOWN_ITEMS).chain((more > 0).then(|| format!("… {more} more"))).collect()
}

fn section<T>(
    title: &str,
    mut all: impl Iterator<Item = T>,
    row: impl Fn(T) -> Vec<String>,
    header: Option<&[&str]>,
) -> Vec<String> {
    let header = header.map(|cells| cells.iter().map(|&cell| cell.to_owned()).collect());
    let rows = header.into_iter().chain(all.by_ref().take(SHOWN_LINES).map(row)).collect();
    let rest = prose::rest(SHOWN_LINES + all.count(), SHOWN_LINES);
    let lines = columns(rows).into_iter().chain(rest).map(|line| format!("  {line}"));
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
