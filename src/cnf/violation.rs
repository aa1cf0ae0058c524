//! The ways in which a rule is not in Chomsky normal form. Finding all takes one pass.

use super::Convention;
use crate::grammar::{Grammar, Rule, RuleId};

/// In the order in which a textbook mends them.
#[derive(
    Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash, serde::Serialize, serde::Deserialize,
)]
pub enum Violation {
    /// The start stands in the body.
    StartOnRight,
    /// The body is ε.
    Empty,
    /// The body is one variable.
    Unit,
    /// A terminal stands in a body of two or more symbols.
    Mixed,
    /// The body has three or more symbols.
    Long,
}

impl Violation {
    const ALL: [Self; 5] = [Self::StartOnRight, Self::Empty, Self::Unit, Self::Mixed, Self::Long];

    /// The code of its diagnostic.
    pub fn code(self) -> &'static str {
        match self {
            Self::StartOnRight => "cnf-start-on-right",
            Self::Empty => "cnf-empty-rule",
            Self::Unit => "cnf-unit-rule",
            Self::Mixed => "cnf-mixed-rule",
            Self::Long => "cnf-long-rule",
        }
    }

    /// The violations of one rule.
    pub fn of(grammar: &Grammar, convention: Convention, rule: Rule) -> impl Iterator<Item = Self> {
        let start = grammar.start();
        Self::ALL.into_iter().filter(move |violation| match violation {
            Self::StartOnRight => {
                !convention.allows_start_on_right() && rule.body.contains(&start.into())
            }
            Self::Empty => {
                rule.body.is_empty() && !(rule.head == start && convention.keeps_empty_string())
            }
            Self::Unit => rule.unit().is_some(),
            Self::Mixed => {
                rule.body.len() >= 2 && rule.body.iter().any(|symbol| symbol.terminal().is_some())
            }
            Self::Long => rule.body.len() >= 3,
        })
    }
}

/// Every violation, in the order of the rules; a rule may have several. Under [`Convention::Off`]
/// they are those of `sipser`, and it is for the caller not to show them.
pub fn violations(
    grammar: &Grammar,
    convention: Convention,
) -> impl Iterator<Item = (RuleId, Violation)> {
    grammar.rules().flat_map(move |rule| {
        Violation::of(grammar, convention, rule).map(move |violation| (rule.id, violation))
    })
}

pub fn is_cnf(grammar: &Grammar, convention: Convention) -> bool {
    violations(grammar, convention).next().is_none()
}

#[cfg(test)]
mod tests {
    use super::Violation::*;
    use super::*;
    use crate::testing::grammar;

    #[test]
    fn conventions_differ_on_the_start_alone() {
        let grammar = grammar("S -> | S A | a \n A -> | A | a A A");
        let found = |convention| -> Vec<_> {
            violations(&grammar, convention).map(|(rule, kind)| (rule.index(), kind)).collect()
        };
        let common = [(3, Empty), (4, Unit), (5, Mixed), (5, Long)];
        assert_eq!(found(Convention::Relaxed), common);
        assert_eq!(found(Convention::Sipser), [&[(1, StartOnRight)], &common[..]].concat());
        assert_eq!(found(Convention::Kozen), [&[(0, Empty)], &common[..]].concat());
        assert_eq!(found(Convention::Off), found(Convention::Sipser));
    }
}
