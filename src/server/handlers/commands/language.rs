//! The commands that ask about the whole language.

use tower_lsp::jsonrpc::{Error, Result};

use super::call::{Call, Reply};
use crate::report::questions;
use crate::server::convert::error::failed;
use crate::server::convert::uri::Uri;

pub fn words(call: &Call) -> Result<Reply> {
    Reply::answer(questions::words(
        call.analysis()?,
        call.field("maxLength")?,
        call.field("limit")?,
        &call.budget,
    ))
}

pub fn ambiguity(call: &Call) -> Result<Reply> {
    Reply::answer(questions::ambiguity(call.analysis()?, call.field("maxLength")?, &call.budget))
}

pub fn compare(call: &Call) -> Result<Reply> {
    match (call.field("other")?, call.field::<Option<String>>("language")?) {
        (Some(uri), None) => compare_with_file(call, &uri),
        (None, Some(description)) => Reply::answer(questions::compare_with_language(
            (call.analysis()?, &call.snapshot()?.uri.file_name()),
            &description,
            call.field("maxLength")?,
            &call.budget,
        )),
        _ => Err(Error::invalid_params("exactly one of `other` and `language` is needed")),
    }
}

fn compare_with_file(call: &Call, uri: &Uri) -> Result<Reply> {
    let (own_name, other_name) = (call.snapshot()?.uri.file_name(), uri.file_name());
    let other = call.other_file(uri).map_err(|cause| failed(format!("{other_name}: {cause}")))?;
    Reply::answer(questions::compare(
        [(call.analysis()?, &own_name), (&other, &other_name)],
        call.field("maxLength")?,
        &call.budget,
    ))
}

pub fn pumping(call: &Call) -> Result<Reply> {
    Reply::answer(questions::pumping(call.analysis()?))
}
