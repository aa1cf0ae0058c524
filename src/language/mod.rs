//! Questions about all strings of a language.
