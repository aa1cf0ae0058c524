//! Carries messages between the client and the service.
//!
//! This stands in for `tower_lsp::Server`, which runs at most four handlers and those in any order,
//! reads and writes on the task that runs them, stops at the first message that is not JSON, and
//! does not return after `exit` until standard input closes.

mod framing;
mod outbox;

use std::io;
use std::panic::AssertUnwindSafe;
use std::process::ExitCode;
use std::task::Poll;
use std::thread;
use std::time::Duration;

use futures::future::BoxFuture;
use futures::stream::FuturesUnordered;
use futures::{FutureExt, SinkExt, StreamExt};
use serde_json::Value;
use tokio::sync::mpsc;
use tokio::time::{Instant, sleep_until};
use tower::Service;
use tower_lsp::jsonrpc::{Error, Id, Request, Response};
use tower_lsp::{ClientSocket, LanguageServer, LspService};

pub use outbox::Outbox;

use self::outbox::{Outgoing, spawn_writer};

/// How long requests that are under way may still take once the client is done.
const GRACE: Duration = Duration::from_millis(500);

enum Incoming {
    Request(Request),
    Response(Response),
    Invalid(Response),
}

/// Serves the service that `build` makes, until the client is done.
pub async fn run<S: LanguageServer>(
    build: impl FnOnce(Outbox) -> (LspService<S>, ClientSocket),
) -> ExitCode {
    let mut input = spawn_reader();
    let (output, writer) = spawn_writer();
    let (mut service, socket) = build(Outbox::of(&output));
    let (mut to_client, mut from_client) = socket.split();
    // If the client no longer reads, there is nobody to tell.
    let send = |message| drop(output.send(message));
    let mut under_way = FuturesUnordered::<BoxFuture<Option<Response>>>::new();
    let (mut is_shut_down, mut code) = (false, ExitCode::SUCCESS);
    let mut deadline = None;
    while deadline.is_none() || !under_way.is_empty() {
        let mut response = None;
        tokio::select! {
            biased;
            Some(request) = to_client.next() => send(Outgoing::Request(request)),
            Some(done) = under_way.next() => response = done,
            () = sleep_until(deadline.unwrap_or_else(Instant::now)), if deadline.is_some() => break,
            incoming = input.recv(), if deadline.is_none() => match incoming {
                Some(Incoming::Request(request)) if request.method() != "exit" => {
                    is_shut_down |= request.method() == "shutdown";
                    let mut handler = handle(&mut service, request);
                    // The first poll comes before the next message is read, which keeps their order.
                    match futures::poll!(&mut handler) {
                        Poll::Ready(done) => response = done,
                        Poll::Pending => under_way.push(handler),
                    }
                }
                Some(Incoming::Response(answer)) => drop(from_client.send(answer).await),
                Some(Incoming::Invalid(error)) => response = Some(error),
                exit_or_end => {
                    if exit_or_end.is_some() && !is_shut_down {
                        code = ExitCode::FAILURE;
                    }
                    deadline = Some(Instant::now() + GRACE);
                }
            },
        }
        if let Some(response) = response {
            // What the handler told the client goes first, as a client may stop listening at the response.
            while let Poll::Ready(Some(request)) = futures::poll!(to_client.next()) {
                send(Outgoing::Request(request));
            }
            send(Outgoing::Response(response));
        }
    }
    drop(output);
    drop(tokio::time::timeout(GRACE, writer).await);
    code
}

/// The handler of `request`. Every request gets an answer, and a panic fails that request alone.
fn handle(
    service: &mut LspService<impl LanguageServer>,
    request: Request,
) -> BoxFuture<'static, Option<Response>> {
    let id = request.id().cloned();
    let handler = AssertUnwindSafe(service.call(request)).catch_unwind();
    let respond = |outcome| match outcome {
        Ok(Ok(Some(response))) => Some(response),
        Ok(_) => Some(Response::from_error(id?, Error::method_not_found())),
        Err(_) => Some(Response::from_error(id?, Error::internal_error())),
    };
    handler.map(respond).boxed()
}

fn spawn_reader() -> mpsc::Receiver<Incoming> {
    let (sender, receiver) = mpsc::channel(256);
    thread::spawn(move || {
        let mut input = io::stdin().lock();
        while let Ok(Some(message)) = framing::read(&mut input)
            && sender.blocking_send(classify(message)).is_ok()
        {}
    });
    receiver
}

fn classify(message: Result<Value, String>) -> Incoming {
    let invalid = |id, error: Error, cause: String| {
        Incoming::Invalid(Response::from_error(
            id,
            Error { message: format!("{}: {cause}", error.message).into(), ..error },
        ))
    };
    let mut message = match message {
        Ok(message) => message,
        Err(cause) => return invalid(Id::Null, Error::parse_error(), cause),
    };
    let id = message
        .get("id")
        .and_then(|id| serde_json::from_value(id.clone()).ok())
        .unwrap_or(Id::Null);
    let incoming = if message.get("method").is_some() {
        adapt(&mut message);
        serde_json::from_value(message).map(Incoming::Request)
    } else if message.get("id").is_some()
        && (message.get("result").is_some() || message.get("error").is_some())
    {
        // No answer to our own requests matters enough to refuse it for its form.
        Ok(Incoming::Response(
            serde_json::from_value(message)
                .unwrap_or_else(|_| Response::from_ok(id.clone(), Value::Null)),
        ))
    } else {
        return invalid(id, Error::invalid_request(), "it has no method".into());
    };
    incoming.unwrap_or_else(|cause| invalid(id, Error::invalid_request(), cause.to_string()))
}

/// Adapts what clients rightly send and our libraries do not take.
fn adapt(request: &mut Value) {
    // Eglot sends `"params": null` with `shutdown`.
    if request["method"] == "shutdown"
        && let Some(fields) = request.as_object_mut()
    {
        fields.remove("params");
    }
    if request["method"] == "initialized" {
        request["params"] = serde_json::json!({});
    }
    // lsp-types 0.94 has the capability `workspace.diagnostics` in the singular.
    if let Some(Value::Object(workspace)) = request.pointer_mut("/params/capabilities/workspace")
        && let Some(diagnostics) = workspace.remove("diagnostics")
    {
        workspace.insert("diagnostic".into(), diagnostics);
    }
}
