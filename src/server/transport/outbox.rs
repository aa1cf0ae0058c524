//! The queue of messages to the client, and the thread that writes them.

use std::io;

use serde::Serialize;
use tokio::sync::mpsc;
use tokio::task::JoinHandle;
use tower_lsp::jsonrpc::{Request, Response};
use tower_lsp::lsp_types::notification::Notification;

use super::framing;

pub enum Outgoing {
    Request(Request),
    Response(Response),
    /// A message that is already JSON.
    Written(Vec<u8>),
}

/// Sends notifications past tower-lsp, which would first build a tree of JSON values. For the
/// diagnostics of a large grammar that takes longer than finding them.
#[derive(Clone)]
pub struct Outbox(mpsc::WeakUnboundedSender<Outgoing>);

impl Outbox {
    /// It sends for as long as `queue` lives.
    pub fn of(queue: &mpsc::UnboundedSender<Outgoing>) -> Self {
        Self(queue.downgrade())
    }

    /// `params` must serialise as those of `N` do.
    pub fn notify<N: Notification>(&self, params: impl Serialize) {
        #[derive(Serialize)]
        struct Message<P> {
            jsonrpc: &'static str,
            method: &'static str,
            params: P,
        }
        let message = serde_json::to_vec(&Message { jsonrpc: "2.0", method: N::METHOD, params });
        // If the client no longer reads, there is nobody to tell.
        if let (Some(queue), Ok(message)) = (self.0.upgrade(), message) {
            drop(queue.send(Outgoing::Written(message)));
        }
    }
}

/// The queue, and the writer, which ends once the queue is dropped and empty.
pub fn spawn_writer() -> (mpsc::UnboundedSender<Outgoing>, JoinHandle<()>) {
    let (sender, mut receiver) = mpsc::unbounded_channel();
    let write = |message| {
        let content = match message {
            Outgoing::Request(request) => serde_json::to_vec(&request)?,
            Outgoing::Response(response) => serde_json::to_vec(&response)?,
            Outgoing::Written(content) => content,
        };
        framing::write(&mut io::stdout().lock(), &content)
    };
    let writer = tokio::task::spawn_blocking(move || {
        while let Some(message) = receiver.blocking_recv()
            && write(message).is_ok()
        {}
    });
    (sender, writer)
}
