//! Weights that the lexer has no spelling for: `NP -> she 0.5`, `… , 0.5`, `… {0.5}`.

use itertools::Itertools;

use crate::syntax::decision::{Choice, Doubt, Evidence};
use crate::syntax::scan::{Key, Line};
use crate::syntax::text::{Span, TextEdit, is_bar, is_blank, is_wordlike, trim};
use crate::syntax::unwrap::changes::{Changes, WrapperKind::*};
use crate::syntax::unwrap::source::{BodyLine, Source};

/// What may stand before and after the number.
const MARKS: &[(&str, &str)] = &[
    ("{", "}"),
    ("(p=", ")"),
    ("[p=", "]"),
    ("[", "%]"),
    ("(", "%)"),
    ("", "%"),
    ("<", ">"),
    (",", ""),
    ("@", ""),
    ("%", ""),
    ("->", ""),
    ("→", ""),
    ("p=", ""),
    ("prob=", ""),
    ("prob:", ""),
    ("", ""),
];

struct BareWeight<'a> {
    line: Line<'a>,
    /// With its marks.
    whole: &'a str,
    number: &'a str,
    follows_symbol: bool,
}

pub fn find(source: &Source, changes: &mut Changes) {
    let setting = source.settings.value(Key::Numbers);
    let is_bare = source.options.is_some_and(|options| !options.quotes);
    if is_bare
        && setting != Some("terminals")
        && let Some(doubt) = decimal_commas(source)
    {
        return changes.doubts.push(doubt);
    }
    let is_open = source.options.is_some_and(|options| options.weights.is_none());
    if !is_open || setting == Some("terminals") {
        return;
    }
    let bodies = source
        .body_lines()
        .flat_map(|rule| rule.body.split(is_bar).map(move |body| (rule.line, body)));
    let bodies = bodies.filter(|(_, body)| !trim(body).is_empty());
    let (mut weights, mut lacking) = (Vec::new(), 0);
    for (line, body) in bodies {
        match BareWeight::after(line, trim(body)) {
            Some(weight) => weights.push(weight),
            // Most files are given up on here, after a few rules.
            None if lacking > weights.len() + 8 => return,
            None => lacking += 1,
        }
    }
    let fractions =
        weights.iter().filter(|one| one.follows_symbol && one.whole.contains(['.', '%'])).count();
    let is_everywhere = lacking == 0 && weights.iter().all(|weight| weight.follows_symbol);
    let is_declared = weights.iter().any(|weight| source.settings.is_terminal(weight.number));
    let is_common =
        if fractions > 0 { weights.len() > lacking } else { is_everywhere && weights.len() > 1 };
    let Some(first) = weights.iter().find_or_first(|weight| weight.number.contains('.')) else {
        return;
    };
    if setting.is_none() && (!is_common || is_declared) {
        return;
    }
    // `S -> 0 S 1` has numbers in other places too.
    let has_inner_number = |rule: BodyLine| {
        rule.body.split(is_bar).any(|body| {
            body.split_whitespace().rev().skip(1).any(|word| word.parse::<u8>().is_ok())
        })
    };
    if setting.is_none()
        && fractions == 0
        && source.has_letters_as_heads()
        && source.body_lines().any(has_inner_number)
    {
        return;
    }
    let is_sure = setting.is_some() || fractions > 0 && lacking == 0 && weights.len() > 1;
    let has_words = || source.body_lines().any(|rule| rule.body.split(is_blank).any(is_wordlike));
    let are_weights = is_sure || fractions > 1 || weights.len() > 2 && has_words();
    if !is_sure {
        let choice = |meaning, value| {
            Choice::new(meaning).by_setting(
                format!("Read such numbers as {value}"),
                Key::Numbers,
                value,
            )
        };
        let evidence = Evidence::quoting(first.line.span_of(first.number), first.number)
            .explained("The numbers of this file stand at the ends of the alternatives.");
        let (weight, terminal) =
            (choice("a weight", "weights"), choice("part of the body", "terminals"));
        changes.doubts.push(evidence.doubt_whether(are_weights, weight, terminal));
    }
    for weight in weights.iter().filter(|one| are_weights && (one.follows_symbol || lacking == 0)) {
        let (whole, number) =
            (weight.line.span_of(weight.whole), weight.line.span_of(weight.number));
        changes.replace(Span::new(whole.start, number.start), " [", Opening);
        // The vote on `[25]` could still take it for terminals.
        let closing = if weight.number.contains(['.', 'e']) { "]" } else { ".0]" };
        changes.replace(Span::new(number.end, whole.end), closing, Closing);
    }
}

/// `N -> dogs 0,75 | cats 0,25`. Only numbers that sum to a whole one, as probabilities do, count.
fn decimal_commas(source: &Source) -> Option<Doubt> {
    let rules = source.body_lines().filter(|rule| rule.body.contains(','));
    let bodies = rules.flat_map(|rule| rule.body.split(is_bar).map(move |body| (rule.line, body)));
    let numbers = bodies.filter_map(|(line, body)| {
        let text = trim(body).trim_end_matches([']', ')', '}']);
        let before = text.trim_end_matches(|c: char| c.is_ascii_digit() || c == ',');
        let number = Some(&text[before.len()..]).filter(|it| it.starts_with(['0', '1']))?;
        let (comma, value) = (number.find(',')?, number.replace(',', ".").parse::<f64>().ok()?);
        let stands_apart = before.ends_with(|c| is_blank(c) || "[({;:".contains(c));
        (stands_apart && value <= 1.0).then(|| (line.span_of(number), number, comma, value))
    });
    let numbers = numbers.collect_vec();
    let sum: f64 = numbers.iter().map(|&(.., value)| value).sum();
    let is_whole = sum > 0.9 && (sum - sum.round()).abs() < 0.015 * sum;
    let &(span, number, ..) = numbers.iter().find(|it| is_whole && 0.0 < it.3 && it.3 < 1.0)?;
    let points = numbers.iter().map(|&(span, _, comma, _)| {
        TextEdit::replace(Span::new(span.start + comma, span.start + comma + 1), ".")
    });
    let evidence = Evidence::quoting(span, number).explained("A weight needs a decimal point.");
    Some(evidence.doubt(
        Choice::new("two numbers"),
        Choice::new("one weight").by_edits("Write the weights with a decimal point", points),
    ))
}

impl<'a> BareWeight<'a> {
    fn after(line: Line<'a>, body: &'a str) -> Option<Self> {
        MARKS.iter().find_map(|&(open, close)| {
            let text = trim(body.strip_suffix(close)?);
            let start = text.trim_end_matches(|c: char| c.is_ascii_digit() || ".e-".contains(c));
            let number = &text[start.len()..];
            number
                .parse::<f64>()
                .ok()
                .filter(|_| number.ends_with(char::is_numeric) && !number.starts_with('-'))?;
            let before =
                if open.is_empty() { start } else { start.trim_end().strip_suffix(open)? };
            let stands_apart = !open.is_empty() || before.is_empty() || before.ends_with(is_blank);
            let follows_symbol = !trim(before).is_empty();
            stands_apart.then(|| Self {
                line,
                whole: &body[before.len()..],
                number,
                follows_symbol,
            })
        })
    }
}
