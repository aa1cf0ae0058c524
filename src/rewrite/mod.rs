//! Text edits that follow the file's style.
//!
//! Every edit here is read back before it is offered, and `verify` is the one place that does so.

mod book_names;
mod chosen;
mod converted;
pub mod ebnf;
mod error;
pub mod format;
mod naming;
mod new_file;
pub mod rename;
mod rules;
pub mod test_comment;
mod test_strings;
mod verify;

pub use chosen::ConversionChoice;
pub use converted::{NormalForm, converted, converted_text, with_conversion};
pub use error::{EditError, check_settings, check_unaffected, check_unbroken};
pub use naming::Naming;
pub use new_file::print_grammar;
pub use rules::{
    add_first_rule, for_step, normalise_weights, placeholder, remove_duplicate, set_start,
};
pub use test_strings::add_test_strings;
