//! Two threads for the work on a large file.
//!
//! They are the same two every time, and not any of a pool. An allocator keeps what was freed for
//! the thread that took it, so a large grammar would cost its size again for each thread that read it.

use std::sync::LazyLock;

use rayon::{ThreadPool, ThreadPoolBuilder};

/// The number of lines or rules from which work repays waking a thread.
pub const MANY: usize = 4_000;

/// `None` if the system gives no more threads.
type Thread = LazyLock<Option<ThreadPool>>;

static FIRST: Thread = LazyLock::new(one_thread);
static SECOND: Thread = LazyLock::new(one_thread);

fn one_thread() -> Option<ThreadPool> {
    ThreadPoolBuilder::new().num_threads(1).build().ok()
}

fn for_size(thread: &'static Thread, size: usize) -> Option<&'static ThreadPool> {
    if size < MANY { None } else { thread.as_ref() }
}

/// Does a job that takes memory in proportion to `size`, and waits for it.
pub fn on_own_thread<T: Send>(size: usize, job: impl FnOnce() -> T + Send) -> T {
    match for_size(&FIRST, size) {
        Some(thread) => thread.install(job),
        None => job(),
    }
}

/// Does two jobs that each take time in proportion to `size`. The first stays on this thread, whose
/// cache is warm, so it should be the longer one.
pub fn both<A, B: Send>(
    size: usize,
    here: impl FnOnce() -> A,
    beside: impl FnOnce() -> B + Send,
) -> (A, B) {
    let Some(thread) = for_size(&SECOND, size) else { return (here(), beside()) };
    let mut second = None;
    let first = thread.in_place_scope(|scope| {
        scope.spawn(|_| second = Some(beside()));
        here()
    });
    (first, second.expect("a scope waits for its jobs"))
}

/// Does `job` for each of `items`, which together take time in proportion to `size`.
pub fn map<T: Sync, R: Send>(size: usize, items: &[T], job: impl Fn(&T) -> R + Sync) -> Vec<R> {
    let (front, back) = items.split_at(items.len().div_ceil(2));
    let each = |half: &[T]| half.iter().map(&job).collect::<Vec<R>>();
    let (mut results, later) = both(size, || each(front), || each(back));
    results.extend(later);
    results
}
