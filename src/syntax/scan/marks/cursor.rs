//! What a notation is asked, and what it may look at to answer.

use crate::syntax::scan::options::{LexOptions, LiteralMarks};
use crate::syntax::scan::token::TokenKind;
use crate::syntax::text::{is_blank, is_prime, is_subscript};

/// The kind of a token, and its length in bytes.
pub type Mark = (TokenKind, usize);

/// Finds the marks of one notation. The options are `None` while the file's are not yet known.
pub trait Recogniser {
    /// The mark that `text` starts with, where a head could stand.
    fn before_head(&self, _text: &str, _options: Option<&LexOptions>) -> Option<Mark> {
        None
    }

    /// The mark that starts at `cursor`, whose next character is `first`.
    fn in_body(&self, _first: char, _cursor: &Cursor) -> Option<Mark> {
        None
    }
}

/// A place in a line.
pub struct Cursor<'a> {
    pub before: &'a str,
    pub rest: &'a str,
    /// The last whole token.
    pub previous: Option<TokenKind>,
    /// A word has begun since that token.
    pub in_word: bool,
    /// That word touches a quoted terminal before it.
    pub word_follows_quote: bool,
    /// Quotes enclose terminals: in the file, or, with no options, on this line so far.
    pub quotes: bool,
    pub options: Option<&'a LexOptions>,
}

impl Cursor<'_> {
    pub fn is_after_blank(&self) -> bool {
        self.before.ends_with(is_blank)
    }

    /// Whether the next character could be the prime of a name, as in `S'`.
    pub fn could_be_prime(&self) -> bool {
        let ends_name = |c: char| c.is_alphanumeric() || is_subscript(c) || is_prime(c) || c == '_';
        self.in_word && self.before.ends_with(ends_name) && self.rest.starts_with(is_prime)
    }

    pub fn literal(&self) -> LiteralMarks {
        self.options.map(|options| options.literal).unwrap_or_default()
    }

    /// The next few hundred bytes. Looking no further ahead keeps scanning linear.
    pub fn near(text: &str) -> &str {
        &text[..text.floor_char_boundary(Self::LOOKAHEAD)]
    }

    pub const LOOKAHEAD: usize = 256;
}
