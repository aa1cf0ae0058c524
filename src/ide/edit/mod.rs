//! Turns a step into a minimal text edit.
