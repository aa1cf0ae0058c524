//! Doubts about marks that would make groups, options or repeats in extended BNF or in a regular
//! expression. Among terminals that are not quoted, they are terminals too.

use super::{File, as_terminal, is_mark};
use crate::syntax::read::cut::Piece;
use crate::syntax::spelling::is_wordlike;
use crate::syntax::{Problem, Style};

/// How many symbols of each body are looked at.
const LOOKAHEAD: usize = 100;

const BRACKETS: [(&str, &str); 3] = [("(", ")"), ("[", "]"), ("{", "}")];

pub fn optional_or_repeated(file: &File) -> Option<Problem> {
    let has_names = file.style == Style::Spaced && !file.vocabulary.is_textbook;
    let mark = file.readable().find_map(|(_, body)| {
        let mut places = (0..body.len().min(LOOKAHEAD)).filter(|_| has_names);
        let among_names = places.find(|&at| {
            is_postfix(file, body, at)
                || is_option(file, body, at)
                || is_bnf_bracket(file, body, at)
        });
        among_names.map(|at| &body[at]).or_else(|| kleene_star(file, body))
    })?;
    let message = format!(
        "`{}` is read as a terminal. If it marks something as optional or repeated, write that out as plain rules.",
        mark.text
    );
    Some(as_terminal(file, Problem::doubt(mark.span, message), &mark.text))
}

/// The star of `Adj* N`.
fn is_postfix(file: &File, body: &[Piece], at: usize) -> bool {
    let [.., before, mark] = &body[..=at] else { return false };
    let is_infix = body.get(at + 1).is_some_and(|after| mark.touches(after));
    is_mark(file, mark, &["*", "+", "?"])
        && before.is_variable()
        && before.touches(mark)
        && !is_infix
}

/// The first bracket of a linguist's `(Det) N` or `Det (big) N`.
fn is_option(file: &File, body: &[Piece], at: usize) -> bool {
    let (before, [open, inner, close, after @ ..]) = body.split_at(at) else { return false };
    let encloses = is_mark(file, open, &["("]) && open.touches(inner) && close.text == ")";
    let is_call = before.last().is_some_and(|name| name.is_variable() && name.touches(open));
    let is_name = |piece: &Piece| piece.is_variable() || is_mark(file, piece, &["(", ")", "*"]);
    encloses
        && !is_call
        && body.len() > 3
        && (inner.is_variable() || is_wordlike(&inner.text))
        && before.iter().chain(after).all(is_name)
}

/// The brace of `<item> { , <item> }`. In `<name>[<index>]` the bracket is likelier a terminal.
fn is_bnf_bracket(file: &File, body: &[Piece], at: usize) -> bool {
    let [.., before, mark] = &body[..=at] else { return false };
    let marks: &[&str] = if before.touches(mark) { &["{"] } else { &["{", "["] };
    file.vocabulary.all_bracketed && before.is_variable() && is_mark(file, mark, marks)
}

/// The last star of `a*b*` or `(ab)*`. In `R → R*` it is a terminal.
fn kleene_star<'b>(file: &File, body: &'b [Piece<'b>]) -> Option<&'b Piece<'b>> {
    let [.., before, star] = body else { return None };
    let follows_operand =
        before.text.ends_with(|c: char| c.is_alphanumeric() || c == ')') && before.touches(star);
    let is_star =
        file.style == Style::Compact && is_mark(file, star, &["*", "+"]) && follows_operand;
    (is_star && body.iter().all(Piece::is_terminal)).then_some(star)
}

/// `S -> (a|b)S`: a bracket opens in one alternative and closes in a later one.
pub fn group(file: &File) -> Option<Problem> {
    let mut open: Option<(usize, &Piece, &str)> = None;
    for (index, body) in file.readable() {
        let statement = file.draft.alternatives[index].statement;
        if let Some((_, bracket, close)) = open.filter(|&(opened_in, ..)| opened_in == statement) {
            if unmatched(body.iter(), close, &bracket.text).is_some_and(|at| at > 0) {
                let message = format!(
                    "`{}` is read as a terminal, and the bar after it as parting whole alternatives. If the brackets group a choice, give that choice a variable of its own.",
                    bracket.text
                );
                return Some(as_terminal(
                    file,
                    Problem::doubt(bracket.span, message),
                    &bracket.text,
                ));
            }
            continue;
        }
        open = BRACKETS.into_iter().find_map(|(open, close)| {
            let from_end = unmatched(body.iter().rev(), open, close).filter(|&at| at > 0)?;
            let bracket = &body[body.len() - 1 - from_end];
            is_mark(file, bracket, &[open]).then_some((statement, bracket, close))
        });
    }
    None
}

/// The position of the first `bracket` that no `partner` before it matches.
fn unmatched<'p>(
    mut pieces: impl Iterator<Item = &'p Piece<'p>>,
    bracket: &str,
    partner: &str,
) -> Option<usize> {
    let mut depth = 0;
    pieces.position(|piece| {
        depth += i32::from(piece.text == partner) - i32::from(piece.text == bracket);
        depth < 0
    })
}
