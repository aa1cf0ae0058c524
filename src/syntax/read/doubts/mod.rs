//! What the reader took one way and the author may have meant another.
//!
//! Each check reports once, at the first place, with a fix for each reading.

mod bars;
mod characters;
mod ebnf;
mod ends;
mod words;

use super::File;
use super::cut::{Piece, Role};
use crate::syntax::{Key, Problem, Style, Token};

type Check = fn(&File) -> Option<Problem>;

const IN_ANY_FILE: &[Check] = &[
    characters::wrong_encoding,
    characters::ligature,
    characters::twin_letter,
    words::quoted_epsilon,
    bars::bullet,
    ends::bare_weights,
];
const IN_UNQUOTED_FILES: &[Check] = &[
    ends::terminator,
    ends::common_last_mark,
    bars::double_bar,
    bars::lone_bar,
    bars::other_mark_for_bar,
    bars::list_of_terminals,
    bars::commas_between_runs,
    words::ellipsis,
    ends::second_arrow,
    ends::hash_before_prose,
    ends::remark,
    words::spelled_out,
    ebnf::optional_or_repeated,
    ebnf::group,
    words::name_ending_in_terminal,
    ends::doubled_arrow,
    words::open_quote,
    words::brackets_around_head,
    words::word_cut_at_punctuation,
    words::several_symbols_as_head,
    words::missing_from_alphabet,
];

pub fn check(file: &File, problems: &mut Vec<Problem>) {
    let unquoted = if file.style == Style::Quoted { &[] } else { IN_UNQUOTED_FILES };
    for doubt in IN_ANY_FILE.iter().chain(unquoted).filter_map(|check| check(file)) {
        if problems.iter().all(|known| known.span != doubt.span) {
            problems.push(doubt);
        }
    }
}

fn pieces<'f, 't>(file: &'f File<'t>) -> impl Iterator<Item = &'f Piece<'t>> {
    file.readable().flat_map(|(_, body)| body)
}

/// The words of each alternative that is not broken.
fn bodies<'f, 't>(file: &'f File<'t>) -> impl Iterator<Item = &'f [Token<'t>]> {
    file.readable().map(|(index, _)| file.draft.words_of(&file.draft.alternatives[index]))
}

fn as_terminal(file: &File, problem: Problem, text: &str) -> Problem {
    problem.fix(format!("Read `{text}` as one terminal"), file.settings.pin(Key::Terminal, text))
}

/// Whether `piece` is a bare one of `marks` that nothing declares to be a terminal.
fn is_mark(file: &File, piece: &Piece, marks: &[&str]) -> bool {
    piece.role == Role::Terminal
        && marks.contains(&&*piece.text)
        && !file.vocabulary.is_declared_terminal(&piece.text)
}
