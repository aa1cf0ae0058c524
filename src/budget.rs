//! How long work is bounded, cancelled and watched.
//!
//! A budget counts steps, not seconds, so the same question gets the same answer on every machine.
//! Giving up is a [`Stop`], which is a different answer from "no".

use std::cell::Cell;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, AtomicU8, Ordering::Relaxed};

/// Why work ended without an answer.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
pub enum Stop {
    #[error("cancelled")]
    Cancelled,
    #[error("this needs more work than its budget allows")]
    OutOfBudget,
    #[error("{0}")]
    TooLarge(Limit),
}

/// A size that the product refuses to pass. `docs/limits.md` lists them all.
#[derive(Debug, Clone, Copy, PartialEq, Eq, thiserror::Error)]
#[error("{what} is over the limit of {most} {unit}")]
pub struct Limit {
    /// The subject of the refusal, such as "the string".
    pub what: &'static str,
    pub most: u64,
    pub unit: &'static str,
}

impl Limit {
    /// Refuses a `size` that is over the limit.
    pub fn check(self, size: impl TryInto<u64>) -> Result<(), Stop> {
        match size.try_into() {
            Ok(size) if size <= self.most => Ok(()),
            _ => Err(Stop::TooLarge(self)),
        }
    }
}

/// The handle by which another thread cancels work and sees how far it is.
#[derive(Debug, Clone, Default)]
pub struct Watch(Arc<Signals>);

#[derive(Debug, Default)]
struct Signals {
    cancelled: AtomicBool,
    percent: AtomicU8,
}

impl Watch {
    pub fn cancel(&self) {
        self.0.cancelled.store(true, Relaxed);
    }

    pub fn is_cancelled(&self) -> bool {
        self.0.cancelled.load(Relaxed)
    }

    /// The progress last reported, from 0 to 100.
    pub fn percent(&self) -> u8 {
        self.0.percent.load(Relaxed)
    }

    /// A budget of `steps` that answers to this handle.
    pub fn budget(&self, steps: u64) -> Budget {
        Budget { left: Cell::new(steps), watch: self.clone() }
    }
}

/// The steps that one piece of work may still take. A step is a few nanoseconds of work.
#[derive(Debug)]
pub struct Budget {
    left: Cell<u64>,
    watch: Watch,
}

impl Budget {
    /// A budget that nobody cancels.
    pub fn new(steps: u64) -> Self {
        Watch::default().budget(steps)
    }

    pub fn unlimited() -> Self {
        Self::new(u64::MAX)
    }

    /// Fails if the work was cancelled, however many steps are left.
    #[inline]
    pub fn check_cancelled(&self) -> Result<(), Stop> {
        if self.watch.is_cancelled() { Err(Stop::Cancelled) } else { Ok(()) }
    }

    /// Takes `steps` off the budget, and fails if the work should end.
    #[inline]
    pub fn spend(&self, steps: usize) -> Result<(), Stop> {
        self.check_cancelled()?;
        let left = self.left.get().checked_sub(steps as u64);
        self.left.set(left.unwrap_or(0));
        left.map(drop).ok_or(Stop::OutOfBudget)
    }

    /// Runs `work` on at most `steps` of this budget, so that it cannot starve what follows.
    pub fn share<T>(&self, steps: u64, work: impl FnOnce(&Budget) -> T) -> T {
        let lent = steps.min(self.left.get());
        let share = self.watch.budget(lent);
        let result = work(&share);
        self.left.set(self.left.get() - (lent - share.left.get()));
        result
    }

    /// [`Self::share`] for work that may be left out: `None` if it is over its `steps` or a limit. It
    /// fails only if it is cancelled.
    pub fn attempt<T>(
        &self,
        steps: u64,
        work: impl FnOnce(&Budget) -> Result<T, Stop>,
    ) -> Result<Option<T>, Stop> {
        match self.share(steps, work) {
            Err(Stop::Cancelled) => Err(Stop::Cancelled),
            outcome => Ok(outcome.ok()),
        }
    }

    pub fn left(&self) -> u64 {
        self.left.get()
    }

    /// A budget of `steps` beside this one, which is cancelled with it.
    pub fn separate(&self, steps: u64) -> Budget {
        self.watch.budget(steps)
    }

    /// Tells the watcher that `done` of `total` parts are finished.
    pub fn report(&self, done: usize, total: usize) {
        let percent = (done as u64).saturating_mul(100) / total.max(1) as u64;
        self.watch.0.percent.store(percent.min(100) as u8, Relaxed);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_share_runs_out_alone_and_is_charged_to_the_whole() {
        let budget = Budget::new(10);
        assert_eq!(budget.share(4, |share| share.spend(5)), Err(Stop::OutOfBudget));
        assert_eq!(budget.spend(6), Ok(()));
        assert_eq!(budget.spend(1), Err(Stop::OutOfBudget));
    }

    #[test]
    fn cancelling_reaches_a_share() {
        let watch = Watch::default();
        let budget = watch.budget(10);
        watch.cancel();
        assert_eq!(budget.share(4, |share| share.spend(1)), Err(Stop::Cancelled));
    }
}
