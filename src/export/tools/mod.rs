//! A whole grammar, for another tool.

mod bison;
mod jflap;
mod latex;
mod names;
mod nltk;
mod pda;
#[cfg(test)]
mod tests;

use std::str::FromStr;

pub use self::names::{Renamed, ToolFile};
pub use self::pda::moves_table;
use crate::budget::Stop;
use crate::grammar::Grammar;
use crate::weights::Weights;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Target {
    Nltk,
    Bison,
    Latex,
    Jflap,
    Pda,
}

impl Target {
    pub const ALL: [Self; 5] = [Self::Nltk, Self::Bison, Self::Latex, Self::Jflap, Self::Pda];

    pub fn name(self) -> &'static str {
        match self {
            Self::Nltk => "nltk",
            Self::Bison => "bison",
            Self::Latex => "latex",
            Self::Jflap => "jflap",
            Self::Pda => "pda",
        }
    }
}

#[derive(Debug, thiserror::Error)]
#[error("there is no export to `{0}`; choose one of: {names}", names = Target::ALL.map(Target::name).join(", "))]
pub struct UnknownTarget(String);

impl FromStr for Target {
    type Err = UnknownTarget;

    fn from_str(name: &str) -> Result<Self, Self::Err> {
        let found = Self::ALL.into_iter().find(|target| target.name() == name);
        found.ok_or_else(|| UnknownTarget(name.to_owned()))
    }
}

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum ToolError {
    #[error("the language is empty, and {0} takes no such grammar. Give the start a way to finish")]
    EmptyLanguage(&'static str),
    #[error(transparent)]
    Stopped(#[from] Stop),
}

/// `grammar` as a file for `target`. Only NLTK takes `weights`, of which each rule has one.
pub fn for_tool(
    grammar: &Grammar,
    target: Target,
    weights: Option<&Weights>,
) -> Result<ToolFile, ToolError> {
    names::check_size(grammar)?;
    let start = grammar.start();
    match target {
        Target::Nltk => Ok(nltk::write(grammar, weights)),
        Target::Bison if !grammar.is_productive(start) => Err(ToolError::EmptyLanguage("Bison")),
        Target::Bison => Ok(bison::write(grammar)),
        Target::Latex => Ok(latex::write(grammar)),
        // There, the start is the head of the first rule.
        Target::Jflap if !grammar.has_rules(start) => Err(ToolError::EmptyLanguage("JFLAP")),
        Target::Jflap => Ok(jflap::write(grammar)?),
        Target::Pda => Ok(pda::write(grammar)?),
    }
}
