//! Finds other people's grammars. The tests of the binary include this file too.

use std::path::{Path, PathBuf};

/// The folder `../shared/corpus`, which is not part of the project. Mark each test that calls this
/// with `#[ignore = "needs ../shared/corpus"]`.
#[track_caller]
pub fn corpus() -> PathBuf {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("../shared/corpus");
    assert!(folder.is_dir(), "this test needs the corpus at {}", folder.display());
    folder
}
