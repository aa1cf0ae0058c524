//! The string that CYK reads.

use crate::grammar::Terminal;

/// A token of a string: `None` if it is no terminal of the grammar.
pub type Token = Option<Terminal>;

pub fn tokens_of(string: &[Terminal]) -> Vec<Token> {
    string.iter().copied().map(Some).collect()
}
