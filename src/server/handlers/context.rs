//! What every handler starts from.

use tower_lsp::jsonrpc::Result;

use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::server::convert::error::failed;
use crate::server::convert::positions::Positions;
use crate::server::state::snapshot::Snapshot;

/// A document that is a grammar, for the length of one request.
pub struct RequestContext<'a> {
    pub snapshot: &'a Snapshot,
    pub analysis: &'a Analysis,
    pub positions: Positions<'a>,
    pub budget: &'a Budget,
}

impl<'a> RequestContext<'a> {
    pub fn of(snapshot: &'a Snapshot, budget: &'a Budget) -> Result<Self> {
        let analysis = snapshot.analysis().map_err(failed)?;
        Ok(Self { snapshot, analysis, positions: snapshot.positions(), budget })
    }
}
