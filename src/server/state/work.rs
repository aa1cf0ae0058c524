//! Runs the work of a request on another thread, stops it when the request is cancelled, and reports
//! the progress of work that takes a while.

use std::collections::HashMap;
use std::sync::atomic::{AtomicU32, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use tokio::sync::oneshot;
use tokio::time::timeout;
use tower_lsp::Client;
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::notification::Progress;
use tower_lsp::lsp_types::request::WorkDoneProgressCreate;
use tower_lsp::lsp_types::*;

use crate::budget::Watch;

/// Work that ends sooner shows no progress. It is also the time between reports.
const TICK: Duration = Duration::from_millis(250);

/// Cancelling a request drops its future, and with it this guard.
struct CancelOnDrop(Watch);

impl Drop for CancelOnDrop {
    fn drop(&mut self) {
        self.0.cancel();
    }
}

pub async fn run<T: Send + 'static>(
    work: impl FnOnce(&Watch) -> Result<T> + Send + 'static,
) -> Result<T> {
    run_watched(Watch::default(), work).await
}

async fn run_watched<T: Send + 'static>(
    watch: Watch,
    work: impl FnOnce(&Watch) -> Result<T> + Send + 'static,
) -> Result<T> {
    let guard = CancelOnDrop(watch.clone());
    match tokio::task::spawn_blocking(move || work(&watch)).await {
        _ if guard.0.is_cancelled() => Err(Error::request_cancelled()),
        Ok(result) => result,
        Err(panic) => Err(Error {
            message: format!("cfg-lsp has a bug: {panic}").into(),
            ..Error::internal_error()
        }),
    }
}

/// The work whose progress the client may be showing, with a button to cancel it.
#[derive(Default)]
pub struct RunningWork {
    watches: Mutex<HashMap<ProgressToken, Watch>>,
    made: AtomicU32,
}

/// Where progress can be shown.
pub enum ProgressDisplay {
    /// Under the token that came with the request.
    Given(ProgressToken),
    /// Under a token that we ask the client for.
    OnRequest,
    Nowhere,
}

impl RunningWork {
    fn watches(&self) -> MutexGuard<'_, HashMap<ProgressToken, Watch>> {
        self.watches.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn cancel(&self, token: &ProgressToken) {
        self.watches().get(token).inspect(|watch| watch.cancel());
    }

    /// [`run`], showing progress under `title`.
    pub async fn run<T: Send + 'static>(
        self: &Arc<Self>,
        client: &Client,
        title: &'static str,
        display: ProgressDisplay,
        work: impl FnOnce(&Watch) -> Result<T> + Send + 'static,
    ) -> Result<T> {
        let watch = Watch::default();
        let (until_done, done) = oneshot::channel::<()>();
        let is_given = matches!(display, ProgressDisplay::Given(_));
        let reporter =
            tokio::spawn(self.clone().report(client.clone(), title, display, watch.clone(), done));
        let result = run_watched(watch, work).await;
        drop(until_done);
        // A token that came with the request is good only until the response.
        if is_given {
            drop(reporter.await);
        }
        result
    }

    async fn report(
        self: Arc<Self>,
        client: Client,
        title: &str,
        display: ProgressDisplay,
        watch: Watch,
        mut done: oneshot::Receiver<()>,
    ) {
        let token = match display {
            ProgressDisplay::Given(token) => token,
            ProgressDisplay::Nowhere => return,
            ProgressDisplay::OnRequest => {
                let token =
                    ProgressToken::String(format!("cfg-lsp/{}", self.made.fetch_add(1, Relaxed)));
                let params = WorkDoneProgressCreateParams { token: token.clone() };
                if timeout(TICK, &mut done).await.is_ok()
                    || client.send_request::<WorkDoneProgressCreate>(params).await.is_err()
                {
                    return;
                }
                token
            }
        };
        let send = |value| {
            client.send_notification::<Progress>(ProgressParams {
                token: token.clone(),
                value: ProgressParamsValue::WorkDone(value),
            })
        };
        self.watches().insert(token.clone(), watch.clone());
        let begin = WorkDoneProgressBegin {
            title: title.into(),
            cancellable: Some(true),
            message: None,
            percentage: Some(0),
        };
        send(WorkDoneProgress::Begin(begin)).await;
        let mut percent = 0;
        while timeout(TICK, &mut done).await.is_err() {
            percent = u32::from(watch.percent()).max(percent);
            send(WorkDoneProgress::Report(WorkDoneProgressReport {
                percentage: Some(percent),
                ..Default::default()
            }))
            .await;
        }
        send(WorkDoneProgress::End(WorkDoneProgressEnd::default())).await;
        self.watches().remove(&token);
    }
}

#[cfg(test)]
mod tests {
    use tower_lsp::jsonrpc::ErrorCode;

    use super::*;

    #[tokio::test]
    async fn a_panic_fails_its_own_request_only() {
        let error = run::<()>(|_| panic!("on purpose")).await.unwrap_err();
        assert_eq!(error.code, ErrorCode::InternalError);
        assert!(error.message.contains("on purpose"), "{}", error.message);
        assert_eq!(run(|_| Ok(1)).await, Ok(1));
    }
}
