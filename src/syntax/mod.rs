//! From text to grammar and back: one reader, steered by one [`Notation`] per file.
//!
//! A [`Document`] holds the rope and the tokens of each line, and an edit lexes only the lines that
//! it touches. [`Document::read`] then makes a [`Reading`] in linear time: the grammar, where each
//! part of it stands, and what was broken or doubtful. `docs/notation.md` states the rules.

mod bytes;
mod comments;
mod document;
mod layout;
mod line;
mod notation;
mod printer;
mod problem;
mod read;
mod reading;
mod recognise;
mod settings;
mod slips;
mod source_map;
mod span;
mod speller;
mod spelling;
mod test_string;

pub use bytes::{DecodeError, Encoding, FILE_SIZE, decode, looks_garbled};
pub use comments::{Example, Expectation, quoted_strings};
pub use document::Document;
pub use line::{Token, TokenKind};
pub use notation::{Hand, Notation, Style};
pub use problem::{Fix, Problem, ProblemKind};
pub use reading::Reading;
pub use settings::{Key, Settings};
pub use slips::Dictionary;
pub use source_map::{Alternative, List, ListKind, Mention, SourceMap, Statement};
pub use span::{Span, TextEdit, apply_edits};
pub use speller::Speller;
pub use spelling::{
    COMMENT_MARKS, EBNF_MARKS, could_be_epsilon, inside, is_quote, is_textbook_name, opens_angle,
    unbracketed,
};
pub use test_string::{TestString, strings_in_file};
