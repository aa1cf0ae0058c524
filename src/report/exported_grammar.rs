//! The grammar of a file, written for another tool.

use serde::Serialize;

use super::caveat::Caveat;
use crate::analysis::{Analysis, FileWeights};
use crate::export::{self, Renamed, Target, ToolError, ToolFile};
use crate::rewrite::{self, EditError};

#[derive(Debug, Serialize)]
pub struct ExportedGrammar {
    pub text: String,
    /// The text has these as comments too.
    renamed: Vec<Renamed>,
    /// What the export leaves out.
    pub warnings: Vec<&'static str>,
    doubts: Caveat,
}

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    #[error(transparent)]
    Broken(#[from] EditError),
    #[error(transparent)]
    Tool(#[from] ToolError),
}

impl ExportError {
    /// Whether this tells something about the grammar, and not that the work could not be done.
    pub fn is_finding(&self) -> bool {
        !matches!(self, Self::Tool(ToolError::Stopped(_)))
    }
}

/// With `as_text`, an automaton is a table of its moves.
pub fn export(
    analysis: &Analysis,
    target: Target,
    as_text: bool,
) -> Result<ExportedGrammar, ExportError> {
    rewrite::check_unbroken(analysis)?;
    let (grammar, has_weights) = (analysis.grammar(), analysis.reading.notation.has_weights);
    let is_usable = |weights: &&FileWeights| {
        let can_be_scaled = |head| weights.rules.sum(grammar, head).is_normal();
        target == Target::Nltk
            && weights.are_complete()
            && grammar.heads().into_iter().all(can_be_scaled)
    };
    let weights = analysis.weights().filter(is_usable).map(|weights| &weights.rules);
    let ToolFile { text, renamed } = match target {
        Target::Pda if as_text => ToolFile {
            text: export::moves_table(grammar).map_err(ToolError::from)?,
            renamed: vec![],
        },
        _ => export::for_tool(grammar, target, weights)?,
    };
    let warning = match target {
        _ if !has_weights || weights.is_some() => None,
        Target::Nltk => Some(
            "the weights are left out, as NLTK needs one for each rule, and some above 0 for each head",
        ),
        _ => Some("the weights are left out, as only the export to NLTK can hold them"),
    };
    Ok(ExportedGrammar {
        text,
        renamed,
        warnings: Vec::from_iter(warning),
        doubts: Caveat::of(analysis),
    })
}
