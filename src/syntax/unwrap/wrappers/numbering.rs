//! What stands before the head of a rule: a number, a bullet or a weight.

use itertools::Itertools;

use crate::syntax::decision::{Choice, Doubt, Evidence};
use crate::syntax::scan::{Arrow, Line, LineShape, any_opening, opening};
use crate::syntax::text::{
    Span, TextEdit, circled_number, is_bar, is_blank, is_capital_name, is_rule_number, trim,
    trim_start,
};
use crate::syntax::unwrap::changes::{Changes, WrapperKind::*};
use crate::syntax::unwrap::source::Source;

const BULLETS: &str = "•◦▪■□◆◇❖➢➤►▶✓●○‣·∙*-+–—>o";

/// A line, what stands before its rule, and that rule.
type Labelled<'a> = (Line<'a>, &'a str, &'a str);

pub fn find(source: &Source, changes: &mut Changes) {
    let has_arrow = |rule: &str| match source.options {
        Some(options) => opening(rule, options.arrow).is_some(),
        None => any_opening(rule).is_some(),
    };
    // `V P → runs` has an error of its own, which is better reported without the number.
    let is_split = |rule: &str| {
        let head = Arrow::Strong.find(rule).map(|arrow| trim(&rule[..arrow.start]));
        head.is_some_and(|head| head.len() == 3 && head.split(' ').all(is_capital_name))
    };
    let labelled = |line| {
        let mut splits = splits(line);
        splits
            .find(|(_, rule)| has_arrow(rule) || is_split(rule) || rule.starts_with(is_bar))
            .map(|(label, rule)| (line, label, rule))
    };
    let mut lines: Vec<Labelled> = source.unusual_lines().filter_map(labelled).collect();
    if source.options.is_none() {
        lines.extend(after_hashes(source, changes));
    }
    if lines.iter().all(|(_, _, rule)| rule.starts_with(is_bar)) {
        return;
    }
    // Among numbered rules, `2. → a` has left out its head.
    let headless = source.unusual_lines().filter_map(|line| {
        let (label, rule) = line.code().split_at(Arrow::Strong.find(line.code())?.start);
        let number = trim(label).strip_suffix(['.', ')'])?.trim_start_matches('(');
        number.parse::<usize>().is_ok().then_some((line, trim(label), rule))
    });
    lines = lines
        .into_iter()
        .merge_by(headless, |one, other| one.0.start() < other.0.start())
        .collect();
    let are_weights = are_weights(&lines);
    for &(line, label, rule) in &lines {
        let span = Span::new(line.span_of(label).start, line.span_of(rule).start);
        match label {
            _ if are_weights => changes.remove(span, Weight),
            _ if label == "#" || BULLETS.contains(label) && label != "o" => {
                changes.remove(span, Prefix)
            }
            _ => changes.remove(span, Note),
        }
    }
    changes.doubts.extend(parts_of_an_exercise(source, &lines));
}

/// The ways to split a line into a label and the rest.
fn splits(line: Line<'_>) -> impl Iterator<Item = (&str, &str)> {
    let code = line.code();
    let could_be_label = move |&end: &usize| {
        let (label, rest) = code.split_at(end);
        let is_apart = rest.starts_with(is_blank);
        let is_bullet = label.chars().count() == 1 && BULLETS.contains(label);
        let is_circled = label.chars().exactly_one().is_ok_and(|c| circled_number(c).is_some());
        let is_closed =
            label.ends_with(['.', ')', ']', ':']) && !rest.starts_with(char::is_numeric);
        is_bullet && (is_apart || !label.is_ascii())
            || is_circled
            || is_apart && weight(label).is_some()
            || is_closed && is_rule_number(label.trim_matches(['(', '[', ')', ']', '.', ':', ' ']))
    };
    let ends = code.char_indices().skip(1).take(24).map(|(at, _)| at);
    let splits = ends.filter(could_be_label).map(|end| (&code[..end], trim_start(&code[end..])));
    // `1 -> a` and `a: b: c` are rules as they stand.
    splits.filter(move |(_, rule)| {
        Arrow::Strong.length(rule).is_none()
            && !(line.facts().could_be_setting() && Arrow::Strong.find(rule).is_none())
    })
}

/// The rules that each start with `#`, if the other lines can only be what is left of them.
fn after_hashes<'a>(source: &Source<'a>, changes: &mut Changes) -> Vec<Labelled<'a>> {
    let rules = source.lines.iter().filter_map(after_hash).collect_vec();
    let Some(&(first, _, rule)) = rules.first() else { return rules };
    let is_wrapped = |line: &Line| line.facts().shape != LineShape::Continuation;
    let wrapped = source.code_lines().filter(is_wrapped);
    let goes_on = |line: Line| line.start() > first.start() && any_opening(line.code()).is_none();
    if rule.split(is_blank).take(1).any(|head| head.contains(char::is_lowercase))
        || 2 * wrapped.clone().count() > rules.len()
        || !wrapped.clone().all(goes_on)
    {
        return Vec::new();
    }
    changes.needs_evidence = true;
    for (above, line) in source
        .lines
        .from(first)
        .tuple_windows()
        .filter(|(_, line)| line.code().starts_with(|c| !is_bar(c)))
    {
        changes.replace(Span::new(above.span().end, line.code_start()), " ", Frame);
    }
    rules
}

/// One course starts every rule with `#`: `# EXPR = TERM | EXPR '+' TERM`. With `->`, that is a
/// rule that was made a comment.
fn after_hash(line: Line<'_>) -> Option<Labelled<'_>> {
    let text = trim_start(line.text());
    let rule = trim_start(text.strip_prefix('#')?);
    let (_, arrow) = any_opening(rule)?;
    matches!(&rule[arrow.range()], "=" | "::=").then_some((line, &text[..1], rule))
}

fn weight(label: &str) -> Option<f64> {
    let number = label.trim_matches(['(', '[', ')', ']', ':', ' ']);
    let starts_well = number.starts_with(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
    number.parse().ok().filter(|_| starts_well && !number.ends_with('.'))
}

/// Numbers that do not count upwards are weights.
fn are_weights(lines: &[Labelled]) -> bool {
    // Beside a `0.7`, a `1.` is a weight too.
    let has_fraction =
        lines.iter().any(|&(_, label, _)| weight(label).is_some_and(|it| 0.0 < it && it < 1.0));
    let number =
        |label: &str| weight(label).or((has_fraction && trim(label) == "1.").then_some(1.0));
    let numbers: Option<Vec<f64>> = lines.iter().map(|&(_, label, _)| number(label)).collect();
    numbers.is_some_and(|numbers| {
        let counts = numbers.iter().tuple_windows().all(|(one, next)| one < next);
        let is_whole = |&(_, label, _): &Labelled| !label.contains('.');
        let is_bare = lines.iter().all(|(_, label, _)| !label.ends_with([')', ']']));
        // `2.1`, `2.2`, `2.3` are the numbers of a section.
        let is_section = counts && numbers.len() > 1 && numbers[0] > 1.0;
        !lines.iter().all(is_whole) && !is_section || !counts && is_bare
    })
}

/// `a) S -> aS | b` above `b) S -> Sa | b`
fn parts_of_an_exercise(source: &Source, lines: &[Labelled]) -> Option<Doubt> {
    let head = |&(_, _, rule): &Labelled| Some(rule[any_opening(rule)?.0.range()].to_owned());
    let [first, second, ..] = lines else { return None };
    let (line, label, _) = *second;
    let has_bars = [first, second].iter().all(|(_, _, rule)| rule.contains(is_bar));
    if !has_bars
        || BULLETS.contains(label)
        || head(first) != head(second)
        || !lines.iter().map(head).all_equal()
    {
        return None;
    }
    let later = source.lines.from(line).filter(|line| line.facts().shape != LineShape::Empty);
    let comments = later.map(|line| TextEdit::insert(line.code_start(), "# "));
    let numbers = lines.iter().map(|&(line, label, rule)| {
        TextEdit::delete(Span::new(line.span_of(label).start, line.span_of(rule).start))
    });
    Some(Evidence::new(line.span_of(label), "This line").doubt(
        Choice::new("more rules of the same grammar").by_edits("Remove the numbers", numbers),
        Choice::new("another grammar").by_edits("Make the later lines comments", comments),
    ))
}
