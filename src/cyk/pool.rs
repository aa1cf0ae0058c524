//! Memory that is kept from one string to the next.
//!
//! The memory of a sweep is as large as the grammar, so making it anew for each short string would
//! cost more than parsing that.

use std::sync::Mutex;

/// What has grown past this is freed.
const IDLE_BYTES: usize = 16 << 20;

/// What no thread is using.
#[derive(Debug)]
pub struct Pool<T>(Mutex<Vec<T>>);

impl<T> Default for Pool<T> {
    fn default() -> Self {
        Self(Mutex::default())
    }
}

impl<T> Pool<T> {
    pub fn take(&self) -> Option<T> {
        self.0.lock().ok()?.pop()
    }

    pub fn give_back(&self, memory: T, bytes: usize) {
        if let Some(mut idle) = self.0.lock().ok().filter(|_| bytes <= IDLE_BYTES) {
            idle.push(memory);
        }
    }
}
