//! Text that is read as it stands, where the author may have meant something else.
//!
//! These decisions have only one possible value, so they need no stage: all that there is to them is
//! the doubt. Each is raised once, at its first place.

mod bar_stand_ins;
mod bars;
mod characters;
mod ebnf;
mod ends;
mod glued;
mod marks;
mod names;
mod odd_ends;
mod odd_epsilon;
mod odd_one_out;
mod remarks;
mod second_arrow;
mod settings;
mod weights;
mod words;

use crate::syntax::decision::Doubt;
use crate::syntax::infer::Style;
use crate::syntax::resolve::ResolvedFile;

type DoubtCheck = fn(&ResolvedFile) -> Option<Doubt>;

const IN_ANY_FILE: &[DoubtCheck] = &[
    characters::wrong_encoding,
    characters::ligature,
    characters::twin_letter,
    words::quoted_epsilon,
    words::padded_terminal,
    odd_epsilon::lone_quoted,
    bars::bullet,
    names::bare_name_among_brackets,
    ends::terminator,
    weights::two_in_one_alternative,
    settings::terminal_that_is_none,
    settings::epsilon_that_is_none,
    settings::bars_that_are_terminals,
];

const IN_UNQUOTED_FILES: &[DoubtCheck] = &[
    ends::common_last_mark,
    ends::lone_last_mark,
    bars::double_bar,
    bars::lone_bar,
    odd_one_out::joining_mark,
    bar_stand_ins::other_mark_for_bar,
    bar_stand_ins::list_of_terminals,
    bar_stand_ins::commas_between_runs,
    bar_stand_ins::mark_in_place_of_bars,
    bar_stand_ins::spaces_in_place_of_bars,
    words::ellipsis,
    second_arrow::second_arrow,
    remarks::hash_before_keyword,
    remarks::other_mark_before_keyword,
    remarks::hash_before_prose,
    remarks::remark,
    odd_one_out::backslash,
    odd_one_out::escaped_mark,
    words::spelled_out,
    words::operator,
    weights::spelled_otherwise,
    ebnf::optional_or_repeated,
    ebnf::group,
    names::name_ending_in_terminal,
    ends::doubled_arrow,
    words::open_quote,
    names::brackets_around_head,
    words::word_cut_at_punctuation,
    names::several_symbols_as_head,
    glued::glued_symbols,
    glued::variable_in_alphabet,
    words::missing_from_alphabet,
    odd_one_out::derivation,
    odd_epsilon::lone_sign,
    odd_epsilon::lone_letter,
    odd_epsilon::lone_zero,
    odd_epsilon::listed_epsilon,
    odd_epsilon::drawn_epsilon,
    odd_ends::numbers,
    odd_ends::set_off,
    odd_ends::last_mark,
    characters::long_dash,
    odd_one_out::mark_in_head,
    odd_one_out::items,
    bar_stand_ins::slash_among_bars,
    bar_stand_ins::slashes_between_words,
    bar_stand_ins::lists_of_words,
    odd_one_out::unopened_bracket,
    odd_one_out::damaged_character,
];

pub fn all(file: &ResolvedFile) -> impl Iterator<Item = Doubt> {
    let unquoted = if file.style == Style::Quoted { &[] } else { IN_UNQUOTED_FILES };
    IN_ANY_FILE.iter().chain(unquoted).filter_map(|check| check(file))
}
