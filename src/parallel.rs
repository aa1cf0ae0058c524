//! A second core, for work that is large enough to repay waking it.

/// The number of lines or rules from which that is so.
pub const MANY: usize = 4_000;

/// Does two jobs that each take time in proportion to `size`.
/// The first stays on this thread, whose cache is warm, so it should be the longer one.
pub fn both<A, B: Send>(
    size: usize,
    here: impl FnOnce() -> A,
    beside: impl FnOnce() -> B + Send,
) -> (A, B) {
    if size < MANY {
        return (here(), beside());
    }
    let mut second = None;
    let first = rayon::in_place_scope(|scope| {
        scope.spawn(|_| second = Some(beside()));
        here()
    });
    (first, second.expect("a scope waits for its jobs"))
}
