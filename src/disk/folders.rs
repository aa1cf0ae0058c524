//! The loader for `same-as`, which stays inside a few folders.
//!
//! A diagnostic shows a string of the other file's language, and a grammar may come from anyone. So
//! only a regular file inside the document's folder or the workspace is read.

use std::path::PathBuf;

use super::read::read_file;
use crate::analysis::Loader;

/// Where a document may point.
#[derive(Debug, Clone, Default)]
pub struct Folders {
    /// `None` for a document that is not on disk.
    pub document: Option<PathBuf>,
    pub workspace: Vec<PathBuf>,
}

impl Loader for Folders {
    fn load(&self, name: &str) -> Result<String, String> {
        let mut allowed = self.document.iter().chain(&self.workspace);
        let base = allowed.clone().next().ok_or("save this file first, so that it has a folder")?;
        // One answer for both, so that a grammar cannot probe for files elsewhere.
        let missing = "there is no such file inside the workspace or this file's folder";
        if is_remote(name) {
            return Err(missing.into());
        }
        let path = base.join(name).canonicalize().map_err(|_| missing)?;
        if !allowed.any(|folder| folder.canonicalize().is_ok_and(|folder| path.starts_with(folder)))
        {
            return Err(missing.into());
        }
        read_file(&path).map_err(|cause| cause.to_string())
    }
}

/// Windows would go to the network for a path such as `\\host\share` before it could be checked.
fn is_remote(name: &str) -> bool {
    matches!(name.as_bytes(), [b'/' | b'\\', b'/' | b'\\', ..])
}
