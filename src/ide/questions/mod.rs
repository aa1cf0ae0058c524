//! Answers about the whole language, ready to show.
