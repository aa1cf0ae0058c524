//! From symbols back to text: as the file would write them, or for a person to read.

mod forms;
mod speller;
mod symbols;

pub use speller::Speller;
