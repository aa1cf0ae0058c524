//! The worked conversion.
