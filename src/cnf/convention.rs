//! The definitions of Chomsky normal form on which courses differ.

use std::fmt;
use std::str::FromStr;

/// What is allowed beside `A → B C` and `A → a`.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash)]
pub enum Convention {
    /// The start may have an ε-rule, and stands in no body.
    #[default]
    Sipser,
    /// The start may have an ε-rule, and may stand in a body.
    Relaxed,
    /// There is no ε-rule at all, so conversion takes ε out of the language.
    Kozen,
    /// As `Sipser`, but violations are not shown to the user.
    Off,
}

impl Convention {
    pub const ALL: [Self; 4] = [Self::Sipser, Self::Relaxed, Self::Kozen, Self::Off];

    /// The value of the `cnf` setting.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sipser => "sipser",
            Self::Relaxed => "relaxed",
            Self::Kozen => "kozen",
            Self::Off => "off",
        }
    }

    /// Whether the start may have an ε-rule.
    pub fn keeps_empty_string(self) -> bool {
        self != Self::Kozen
    }

    pub fn allows_start_on_right(self) -> bool {
        matches!(self, Self::Relaxed | Self::Kozen)
    }
}

impl fmt::Display for Convention {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("`{0}` is no CNF convention; choose sipser, relaxed, kozen or off")]
pub struct UnknownConvention(String);

impl FromStr for Convention {
    type Err = UnknownConvention;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let named = |convention: &Self| convention.name().eq_ignore_ascii_case(name);
        Self::ALL.into_iter().find(named).ok_or_else(|| UnknownConvention(name.to_owned()))
    }
}
