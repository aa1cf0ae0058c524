//! Chomsky normal form: conventions, violations, and steps as values.
