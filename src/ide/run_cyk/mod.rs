//! The CYK result of one string.
