//! How one file is written: what was decided of it, and what an edit imitates.

use std::fmt;

use crate::syntax::infer::Style;

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Notation {
    pub style: Style,
    /// The file's spelling of ε, which is `""` for an empty alternative, if it has an ε-rule or a
    /// setting.
    pub epsilon: Option<String>,
    /// Commas stand between the symbols of a body.
    pub commas: bool,
    /// As in yacc, a name in capitals that has no rule is a terminal.
    pub capitals_are_tokens: bool,
    pub terminator: Option<char>,
    pub has_weights: bool,
    pub habits: Habits,
}

/// The habits of a file that mean nothing to the reader.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Habits {
    /// The first arrow, without the spaces around it.
    pub arrow: String,
    /// What stands between two symbols: nothing, a space, or a comma with or without one.
    pub gap: &'static str,
    pub quotes: (char, char),
    /// What encloses a name that needs it.
    pub angles: (char, char),
    /// Every head is written `<name>`.
    pub brackets: bool,
    pub line_end: String,
}

/// For example "compact symbols, ε written as e".
impl fmt::Display for Notation {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} symbols", self.style.name())?;
        if self.commas {
            write!(f, " separated by commas")?;
        }
        if self.capitals_are_tokens {
            write!(f, ", names in capitals as terminals")?;
        }
        match self.epsilon.as_deref() {
            None | Some("ε") => {}
            Some("") => write!(f, ", ε written as an empty alternative")?,
            Some(spelling) => write!(f, ", ε written as {spelling}")?,
        }
        if let Some(terminator) = self.terminator {
            write!(f, ", rules ended by \"{terminator}\"")?;
        }
        if self.has_weights {
            write!(f, ", with weights")?;
        }
        Ok(())
    }
}
