//! Finds other people's grammars. The tests of the binary include this file too.

use std::path::{Path, PathBuf};

/// The folder `../shared/corpus`. Without it, this says that the test is skipped.
pub fn corpus() -> Option<PathBuf> {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    if !folder.is_dir() {
        eprintln!("skipped: there is no corpus at ../shared/corpus");
        return None;
    }
    Some(folder)
}
