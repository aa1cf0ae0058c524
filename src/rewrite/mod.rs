//! Text edits that follow the file's style.

mod converted;
pub mod ebnf;
mod error;
pub mod format;
mod naming;
pub mod rename;
mod rules;
pub mod test_comment;
mod test_strings;

pub use converted::converted;
pub use error::{EditError, check_unaffected, check_unbroken};
pub use naming::Naming;
pub use rules::{
    add_first_rule, drops_weights, for_step, placeholder, remove_duplicate, set_start,
};
pub use test_strings::add_test_strings;
