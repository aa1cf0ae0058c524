//! The commands of `docs/commands.md`.

mod call;
mod conversion;
mod editor;
mod language;
mod parsing;
mod view;

use std::sync::Arc;

use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::{ExecuteCommandParams, MessageType, request};

use self::call::{Call, Reply, field};
use crate::budget::Watch;
use crate::report::prose;
use crate::server::convert::uri::Uri;
use crate::server::state::progress::{ProgressDisplay, RunningWork};
use crate::server::state::session::Session;
use crate::server::state::work::Lane;
use crate::server::transport::envelope::WrittenJson;

struct CommandHandler {
    name: &'static str,
    /// Shown with its progress.
    title: &'static str,
    run: fn(&Call) -> Result<Reply>,
}

const COMMANDS: &[CommandHandler] = &[
    CommandHandler { name: "cfg.runCyk", title: "Running CYK", run: parsing::run_cyk },
    CommandHandler {
        name: "cfg.explainCell",
        title: "Explaining the cell",
        run: parsing::explain_cell,
    },
    CommandHandler { name: "cfg.export", title: "Exporting", run: parsing::export },
    CommandHandler {
        name: "cfg.exportGrammar",
        title: "Exporting",
        run: conversion::export_grammar,
    },
    CommandHandler {
        name: "cfg.workedConversion",
        title: "Converting",
        run: conversion::worked_conversion,
    },
    CommandHandler { name: "cfg.applyAction", title: "Making the edit", run: editor::apply_action },
    CommandHandler { name: "cfg.words", title: "Listing strings", run: language::words },
    CommandHandler {
        name: "cfg.ambiguity",
        title: "Searching for ambiguity",
        run: language::ambiguity,
    },
    CommandHandler { name: "cfg.compare", title: "Comparing", run: language::compare },
    CommandHandler { name: "cfg.pumping", title: "Pumping", run: language::pumping },
    CommandHandler { name: "cfg.table", title: "Building the table", run: parsing::table },
    CommandHandler { name: "cfg.import", title: "Importing", run: conversion::import },
    CommandHandler { name: "cfg.view", title: "Filling the view", run: view::answer },
    CommandHandler {
        name: "cfg.applyConversion",
        title: "Converting",
        run: view::apply_conversion,
    },
    CommandHandler { name: STATUS, title: "Reading the grammar", run: editor::status },
    CommandHandler { name: LIST_STARTERS, title: "Listing the starters", run: editor::starters },
];

/// It needs no argument.
const LIST_STARTERS: &str = "cfg.starters";

const LONGEST_MESSAGE: usize = 2000;

/// Editors send this one by themselves, so it must not wait for the user's long commands.
const STATUS: &str = "cfg.status";

/// `workspace/applyEdit`, with an edit in our own form.
enum ApplyEdit {}

impl request::Request for ApplyEdit {
    type Params = Value;
    type Result = Value;
    const METHOD: &str = request::ApplyWorkspaceEdit::METHOD;
}

pub fn names() -> impl Iterator<Item = &'static str> {
    COMMANDS.iter().map(|command| command.name)
}

pub async fn execute(
    session: &Session,
    running: &Arc<RunningWork>,
    params: ExecuteCommandParams,
) -> Result<WrittenJson> {
    let command = COMMANDS.iter().find(|command| command.name == params.command);
    let command = command
        .ok_or_else(|| Error::invalid_params(format!("there is no command {}", params.command)))?;
    let none = || (command.name == LIST_STARTERS).then(|| Value::Object(Default::default()));
    let argument = params.arguments.into_iter().next().or_else(none).filter(Value::is_object);
    let argument = argument.ok_or_else(|| {
        Error::invalid_params(format!("{} takes one argument, an object", command.name))
    })?;
    let uri: Option<Uri> = field(&argument, "uri")?;
    let other: Option<Uri> = field(&argument, "other")?;
    let quiet: Option<bool> = field(&argument, "quiet")?;
    let snapshot = uri.map(|uri| session.require(&uri)).transpose()?;
    let other = other.and_then(|uri| session.snapshot(&uri));
    let display = match params.work_done_progress_params.work_done_token {
        Some(token) => ProgressDisplay::Given(token),
        None if session.support().progress => ProgressDisplay::OnRequest,
        None => ProgressDisplay::Nowhere,
    };
    let lane = if command.name == STATUS { Lane::Requests } else { Lane::Commands };
    let watch = Watch::default();
    let call = Call { argument, snapshot: snapshot.clone(), other, budget: watch.budget(u64::MAX) };
    let work = lane.run_watched(snapshot.as_ref(), watch.clone(), move |_| (command.run)(&call));
    let Reply { result, message, edit } =
        running.show(command.title, display, &watch, work).await?;
    if let Some(edit) = edit {
        let client = session.client.clone();
        tokio::spawn(
            async move { client.send_request::<ApplyEdit>(json!({ "edit": edit })).await },
        );
    }
    if let Some(message) = message.filter(|_| quiet != Some(true)) {
        // VS Code would turn `[text](target)` in a message into a link.
        let message = prose::shorten(message.trim_end(), LONGEST_MESSAGE).replace("](", "] (");
        session.client.show_message(MessageType::INFO, message).await;
    }
    Ok(result)
}
