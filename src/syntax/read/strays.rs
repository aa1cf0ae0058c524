//! The syntax error of each line that belongs to no statement, named for what the line seems to be.

use super::File;
use super::draft::Stray;
use super::foreign::{FEATURES, TUPLE};
use super::label::labelled_start;
use crate::syntax::bytes::ungarbled;
use crate::syntax::line::{Arrow, opening};
use crate::syntax::spelling::{WEAK_ARROWS, is_bar, is_blank, is_textbook_name, trim};
use crate::syntax::{Problem, Span, TextEdit};

/// The first that applies names the fault.
const KINDS: &[fn(&File, &Stray) -> Option<Problem>] = &[
    wrong_encoding,
    tuple,
    misplaced_start,
    unknown_directive,
    orphaned_alternative,
    ditto_arrow,
    bad_head,
    other_arrow,
];

pub fn check(file: &File, problems: &mut Vec<Problem>) {
    for stray in &file.draft.strays {
        let known = KINDS.iter().find_map(|kind| kind(file, stray));
        problems.push(known.unwrap_or_else(|| no_arrow(file, stray)));
    }
}

fn wrong_encoding(_: &File, stray: &Stray) -> Option<Problem> {
    let message =
        "This line looks like UTF-8 that was opened in another encoding. Reopen the file as UTF-8.";
    ungarbled(stray.text).map(|_| Problem::broken(stray.span, message))
}

fn tuple(_: &File, &Stray { text, span, .. }: &Stray) -> Option<Problem> {
    let defines_set =
        text.split_once('=').is_some_and(|(_, value)| trim(value).starts_with(['{', '(']));
    let is_tuple = text.starts_with('(') && text.contains(',');

    (text.starts_with(['{', '}']) || defines_set || is_tuple).then(|| Problem::broken(span, TUPLE))
}

fn misplaced_start(_: &File, stray: &Stray) -> Option<Problem> {
    let directive = format!("%start {}", labelled_start(stray.text)?);
    let message =
        format!("Expected `{directive}`. A label such as `Start:` counts only above the rules.");
    Some(
        Problem::broken(stray.span, message)
            .fix(format!("Change to `{directive}`"), TextEdit::replace(stray.span, directive)),
    )
}

fn unknown_directive(_: &File, stray: &Stray) -> Option<Problem> {
    let message = "Expected `%start NAME` or `%token NAMES`. There is no other directive.";
    stray.text.starts_with('%').then(|| Problem::broken(stray.span, message))
}

fn orphaned_alternative(file: &File, stray: &Stray) -> Option<Problem> {
    let message =
        || format!("Expected a rule above this alternative, such as `S {} a`.", own_arrow(file));
    stray.text.starts_with(is_bar).then(|| Problem::broken(stray.span, message()))
}

/// Lecture notes leave out the head where it is that of the line before.
fn ditto_arrow(file: &File, stray: &Stray) -> Option<Problem> {
    let head =
        file.draft.continued_by(stray).map(|index| file.draft.statements[index].head.text)?;
    let arrow = stray.tokens[0];
    let message = format!(
        "Expected a variable before the arrow. Another alternative of `{head}` starts with `|`."
    );
    Some(
        Problem::broken(stray.span, message)
            .fix(format!("Change `{}` to `|`", arrow.text), TextEdit::replace(arrow.span, "|")),
    )
}

/// A strong arrow after something that is not one variable.
fn bad_head(_: &File, stray: &Stray) -> Option<Problem> {
    let head = trim(&stray.text[..Arrow::Strong.find(stray.text)?.start]);
    let message = if head.contains('[') {
        FEATURES.to_owned()
    } else if head.is_empty() {
        "Expected a variable before the arrow.".to_owned()
    } else if head.contains(is_blank) || any_arrow(stray.text).is_none() {
        format!(
            "Expected one variable before the arrow, found `{head}`. In a context-free grammar the head of a rule is a single variable."
        )
    } else {
        return None;
    };
    Some(Problem::broken(stray.span, message))
}

/// A rule but for its arrow. Above the rules, `Name: Kim` is more likely a title.
fn other_arrow(file: &File, stray: &Stray) -> Option<Problem> {
    let opens_with_head =
        stray.tokens.len() > 1 && file.vocabulary.variable(stray.tokens[0].text).is_some();
    let found = any_arrow(stray.text).filter(|_| !stray.above_rules || opens_with_head)?;
    let (own, span) = (own_arrow(file), found.shifted(stray.span.start));
    let message = format!(
        "Expected the arrow `{own}`, as in the other rules, found `{}`.",
        &stray.text[found.range()]
    );
    Some(
        Problem::broken(span, message)
            .fix(format!("Change to `{own}`"), TextEdit::replace(span, own)),
    )
}

fn no_arrow(file: &File, stray: &Stray) -> Problem {
    let (arrow, first) = (own_arrow(file), stray.tokens[0].text);
    let could_be_title = stray.above_rules && (stray.tokens.len() > 1 || !is_textbook_name(first));
    let message = match could_be_title {
        true => format!(
            "Expected a rule, such as `S {arrow} a`, or a list of symbols. If this is a title, start it with `#`."
        ),
        false => format!(
            "Expected the arrow `{arrow}` after `{first}`. A rule is a variable, an arrow and a body."
        ),
    };
    Problem::broken(stray.span, message)
        .fix("Make this line a comment", TextEdit::insert(stray.span.start, "# "))
}

fn own_arrow<'t>(file: &File<'t>) -> &'t str {
    file.draft.arrow.unwrap_or("->")
}

/// The arrow of whatever kind that follows a head at the start of `text`.
fn any_arrow(text: &str) -> Option<Span> {
    let mut kinds = [Arrow::Strong].into_iter().chain((0..WEAK_ARROWS.len()).map(Arrow::Weak));
    kinds.find_map(|kind| opening(text, kind)).map(|(_, arrow)| arrow)
}
