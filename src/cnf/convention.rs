//! What courses differ on: the definition of Chomsky normal form, and the way to reach it.

use std::fmt;
use std::str::FromStr;

use itertools::Itertools;

use super::{Direction, Stage};

/// One course's normal form and conversion. `docs/cnf.md` has them in a table.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, Hash, serde::Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Convention {
    #[default]
    Sipser,
    /// As `Sipser`, but the start may stand in a body.
    Relaxed,
    Kozen,
    Hopcroft,
    Linz,
    Wikipedia,
    Jurafsky,
    /// As `Sipser`, but violations are not shown to the user.
    Off,
}

impl Convention {
    pub const ALL: [Self; 8] = {
        use Convention::*;
        [Sipser, Relaxed, Kozen, Hopcroft, Linz, Wikipedia, Jurafsky, Off]
    };

    /// The value of the `cnf` setting.
    pub fn name(self) -> &'static str {
        match self {
            Self::Sipser => "sipser",
            Self::Relaxed => "relaxed",
            Self::Kozen => "kozen",
            Self::Hopcroft => "hopcroft",
            Self::Linz => "linz",
            Self::Wikipedia => "wikipedia",
            Self::Jurafsky => "jurafsky",
            Self::Off => "off",
        }
    }

    /// The book that a conversion follows.
    pub fn book(self) -> Self {
        if self == Self::Off { Self::Sipser } else { self }
    }

    /// The source by which a student knows it, and what sets it apart.
    pub fn description(self) -> &'static str {
        match self {
            Self::Sipser => "Sipser: only the start may have an ε-rule, and it stands in no body",
            Self::Relaxed => "As Sipser, but the start may stand in a body",
            Self::Kozen => "Kozen, and NLTK: no ε-rule",
            Self::Hopcroft => "Hopcroft, Motwani and Ullman: no ε-rule and no useless variable",
            Self::Linz => "Linz: no ε-rule and no useless variable",
            Self::Wikipedia => "Wikipedia: as Sipser, in the order START, TERM, BIN, DEL, UNIT",
            Self::Jurafsky => "Jurafsky and Martin: no ε-rule, and bodies are split from the left",
            Self::Off => "Do not check for Chomsky normal form",
        }
    }

    /// Whether the start may have an ε-rule. If not, conversion takes ε out of the language.
    pub fn keeps_empty_string(self) -> bool {
        matches!(self, Self::Sipser | Self::Relaxed | Self::Wikipedia | Self::Off)
    }

    pub fn allows_start_on_right(self) -> bool {
        !matches!(self, Self::Sipser | Self::Wikipedia | Self::Off)
    }

    pub fn allows_useless_variables(self) -> bool {
        !matches!(self, Self::Hopcroft | Self::Linz)
    }

    /// Whether a variable of the user's may stand for a terminal, or for a part of a long body. The
    /// other books always make a new one.
    pub fn reuses_variables(self) -> bool {
        matches!(self, Self::Sipser | Self::Relaxed | Self::Kozen | Self::Off)
    }

    /// The stages of a conversion, in their order.
    pub fn stages(self) -> &'static [Stage] {
        use Stage::*;
        match self {
            Self::Sipser | Self::Relaxed | Self::Kozen | Self::Off => {
                &[Start, Empty, Unit, Terminals, Split]
            }
            Self::Hopcroft | Self::Linz => &[Empty, Unit, Useless, Terminals, Split],
            Self::Wikipedia => &[Start, Terminals, Split, Empty, Unit],
            Self::Jurafsky => &[Empty, Terminals, Unit, Split],
        }
    }

    pub fn direction(self) -> Direction {
        if self == Self::Jurafsky { Direction::Left } else { Direction::Right }
    }

    /// All names, for a message.
    pub fn names() -> String {
        Self::ALL.iter().join(", ")
    }
}

impl fmt::Display for Convention {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.write_str(self.name())
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
#[error("`cnf` cannot be `{0}`. Expected one of: {names}.", names = Convention::names())]
pub struct UnknownConvention(String);

impl FromStr for Convention {
    type Err = UnknownConvention;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let named = |convention: &Self| convention.name().eq_ignore_ascii_case(name);
        Self::ALL.into_iter().find(named).ok_or_else(|| UnknownConvention(name.to_owned()))
    }
}
