//! Trees and tables in the formats of homework and slides.

pub mod escape;
