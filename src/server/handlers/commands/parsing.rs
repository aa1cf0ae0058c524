//! The commands that parse: CYK with its table and trees, and the tables of LL and LR parsers.

use itertools::Itertools;
use serde_json::json;
use tower_lsp::jsonrpc::{Error, Result};

use super::call::{Call, Reply};
use crate::report::caveat::Caveat;
use crate::report::parsing_table::{TableRequest, parsing_table};
use crate::report::run_cyk;
use crate::server::convert::error::failed;

pub fn run_cyk(call: &Call) -> Result<Reply> {
    let request: run_cyk::Request = call.whole()?;
    let analysis = call.analysis()?;
    let mut result =
        run_cyk::run(analysis, &call.string()?, &request, &call.budget).map_err(failed)?;
    let message = [&result.message()].into_iter().chain(&result.skipped).join(" ");
    // A plug-in that does not know `doubts` learns of a syntax error from `skipped`.
    let error = result.doubts.first().filter(|_| analysis.reading.is_broken());
    result.skipped.extend(error.map(|error| error.message.clone()));
    Reply::new(&result, Some(message))
}

pub fn explain_cell(call: &Call) -> Result<Reply> {
    let ways = run_cyk::explain_cell(
        call.analysis()?,
        &call.string()?,
        call.field("start")?,
        call.field("length")?,
        &call.budget,
    );
    let mut result = json!(ways.map_err(failed)?);
    result["doubts"] = json!(Caveat::of(call.analysis()?));
    Reply::new(result, None)
}

pub fn export(call: &Call) -> Result<Reply> {
    let tree = call.field::<Option<usize>>("tree")?.unwrap_or(0);
    let text = run_cyk::export(
        call.analysis()?,
        &call.string()?,
        call.field("what")?,
        call.field("format")?,
        tree,
        call.field("columns")?,
        &call.budget,
    );
    call.text(text.map_err(failed)?)
}

pub fn table(call: &Call) -> Result<Reply> {
    let has_string = ["text", "range"].iter().any(|&name| !call.argument[name].is_null());
    let string = has_string.then(|| call.string()).transpose()?;
    let request = TableRequest {
        kind: call.parsed("kind")?.ok_or_else(|| Error::invalid_params("`kind` is missing"))?,
        string: string.as_deref(),
        format: call.field::<Option<_>>("format")?.unwrap_or_default(),
        columns: call.field("columns")?,
    };
    call.text(parsing_table(call.analysis()?, request, &call.budget).map_err(failed)?.text)
}
