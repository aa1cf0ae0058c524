//! The string that CYK reads.

use crate::grammar::Terminal;

/// A token of a string: `None` if it is no terminal of the grammar.
pub type InputToken = Option<Terminal>;

pub fn tokens_of(string: &[Terminal]) -> Vec<InputToken> {
    string.iter().copied().map(Some).collect()
}
