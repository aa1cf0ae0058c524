//! Publishes the diagnostics of one document.
//!
//! The quick ones go out at once. The searches run only when the typing pauses, and what they find
//! follows under the same version. Versions that come while one is analysed cost one analysis.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::time::Duration;

use serde::Serialize;
use tokio::sync::watch;
use tower_lsp::lsp_types::notification::PublishDiagnostics;
use tower_lsp::lsp_types::{Diagnostic, Url};

use super::checks;
use super::snapshot::Snapshot;
use crate::budget::{Stop, Watch};
use crate::server::transport::Outbox;

const PAUSE: Duration = Duration::from_millis(200);

pub struct Publisher {
    outbox: Outbox,
    /// A client that pulls the quick diagnostics is sent only what the searches add.
    pulls: Arc<AtomicBool>,
    /// The client shows some of ours.
    is_showing: bool,
}

impl Publisher {
    pub fn new(outbox: Outbox, pulls: Arc<AtomicBool>) -> Self {
        Self { outbox, pulls, is_showing: false }
    }

    /// Runs until the document is closed.
    pub async fn follow(mut self, mut versions: watch::Receiver<Arc<Snapshot>>) {
        let mut previous = None;
        loop {
            let snapshot = versions.borrow_and_update().clone();
            // Freeing a large analysis takes a while, so the next is started first.
            let stale = previous.replace(snapshot.clone());
            let (quick, ()) = futures::join!(self.quick(&snapshot), async { drop(stale) });
            let changed = tokio::select! {
                biased;
                changed = versions.changed() => changed,
                () = self.thorough(&snapshot, quick) => versions.changed().await,
            };
            if changed.is_err() {
                if self.is_showing || snapshot.is_known_grammar() {
                    self.send(&snapshot.uri, &[], None);
                }
                return;
            }
        }
    }

    async fn quick(&mut self, snapshot: &Arc<Snapshot>) -> Option<Vec<Diagnostic>> {
        let quick = off_task(snapshot, checks::quick).await?;
        let pushed = quick.as_deref().filter(|_| !self.pulls.load(Relaxed));
        // A configuration file gets nothing at all, not even an empty list.
        if pushed.is_some() || self.is_showing {
            self.publish(snapshot, pushed.unwrap_or_default());
        }
        quick
    }

    async fn thorough(&mut self, snapshot: &Arc<Snapshot>, quick: Option<Vec<Diagnostic>>) {
        let Some(quick) = quick else { return };
        tokio::time::sleep(PAUSE).await;
        let Some(Some(mut all)) = off_task(snapshot, checks::thorough).await else { return };
        if all != quick {
            if self.pulls.load(Relaxed) {
                all.retain(|found| {
                    !quick
                        .iter()
                        .any(|known| (known.range, &known.code) == (found.range, &found.code))
                });
            }
            self.publish(snapshot, &all);
        }
    }

    fn publish(&mut self, snapshot: &Snapshot, diagnostics: &[Diagnostic]) {
        self.is_showing = !diagnostics.is_empty();
        self.send(&snapshot.uri, diagnostics, Some(snapshot.version));
    }

    fn send(&self, uri: &Url, diagnostics: &[Diagnostic], version: Option<i32>) {
        self.outbox.notify::<PublishDiagnostics>(Published { uri, diagnostics, version });
    }
}

/// `PublishDiagnosticsParams`, borrowed.
#[derive(Serialize)]
struct Published<'a> {
    uri: &'a Url,
    diagnostics: &'a [Diagnostic],
    #[serde(skip_serializing_if = "Option::is_none")]
    version: Option<i32>,
}

/// The result of `work`, unless it failed or the snapshot has gone stale.
async fn off_task<T: Send + 'static>(
    snapshot: &Arc<Snapshot>,
    work: fn(&Snapshot, &Watch) -> Result<T, Stop>,
) -> Option<T> {
    let own = snapshot.clone();
    let result = tokio::task::spawn_blocking(move || work(&own, &own.freshness)).await;
    result.ok()?.ok().filter(|_| !snapshot.freshness.is_cancelled())
}
