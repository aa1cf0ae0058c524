//! The commands of the view.

use tower_lsp::jsonrpc::Result;

use super::call::{Call, Reply};
use crate::report::view::{self, Question, ViewedFile};
use crate::rewrite::ConversionChoice;
use crate::server::convert::error::failed;
use crate::server::convert::uri::Uri;

pub fn answer(call: &Call) -> Result<Reply> {
    let (question, snapshot): (Question, _) = (call.whole()?, call.snapshot()?);
    let other = call.field::<Option<Uri>>("other")?;
    let other = other.map(|uri| (uri.file_name(), call.other_file(&uri)));
    let other =
        other.as_ref().map(|(name, file)| (&**name, file.as_deref().map_err(String::clone)));
    let file = (call.analysis()?, &*snapshot.uri.file_name());
    let subject = ViewedFile { file, loader: &*snapshot.files(), other };
    Reply::new(view::answer(&subject, &question, &call.budget).map_err(failed)?, None)
}

pub fn apply_conversion(call: &Call) -> Result<Reply> {
    let choice: ConversionChoice = call.whole()?;
    let edit =
        choice.edit(call.analysis()?, call.field("stages")?, &call.budget).map_err(failed)?;
    let edit = edit.ok_or_else(|| failed("These stages change nothing."))?;
    Ok(Reply { edit: Some(call.snapshot()?.workspace_edit(vec![edit])), ..Reply::new((), None)? })
}
