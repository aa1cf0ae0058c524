//! From text to grammar.
