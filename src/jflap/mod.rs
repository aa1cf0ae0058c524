//! JFLAP files as grammars.
