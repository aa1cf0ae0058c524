//! One symbol of a body, or one spelling of ε.

use crate::grammar::Variable;
use crate::syntax::text::Span;

#[derive(Debug, Clone, Copy)]
pub struct Piece<'t> {
    pub role: Role,
    /// Its name, without quotes or brackets.
    pub text: &'t str,
    pub span: Span,
    /// Within a block, pieces of the same number have the same text.
    pub name: usize,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum Role {
    Variable(Variable),
    /// A variable that has no rule and is not declared.
    Undefined,
    Terminal,
    Quoted,
    Empty,
}

impl Piece<'_> {
    /// Whether it is a variable that has a rule or is declared.
    pub fn is_variable(&self) -> bool {
        matches!(self.role, Role::Variable(_))
    }

    pub fn is_terminal(&self) -> bool {
        matches!(self.role, Role::Terminal | Role::Quoted)
    }

    /// Whether neither a rule nor quotes say what it is.
    pub fn is_open(&self) -> bool {
        matches!(self.role, Role::Terminal | Role::Undefined)
    }

    /// Whether `next` follows with no space between.
    pub fn touches(&self, next: &Piece) -> bool {
        self.span.end == next.span.start
    }
}
