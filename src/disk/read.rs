//! The text of a file that no editor has open.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;

use crate::syntax::{DecodeError, Encoding, FILE_SIZE, decode};

#[derive(Debug, thiserror::Error)]
pub enum ReadError {
    #[error("cannot read it: {0}")]
    Io(#[from] io::Error),
    #[error("it is not a regular file")]
    NotRegular,
    #[error(transparent)]
    Decode(#[from] DecodeError),
}

/// The text at `path`, which must be a regular file, as a pipe or a device might never end.
pub fn read_file(path: &Path) -> Result<String, ReadError> {
    if !path.metadata()?.is_file() {
        return Err(ReadError::NotRegular);
    }
    Ok(read_stream(File::open(path)?)?.0)
}

/// The text of `reader`. No more is read than it takes to tell that it is too large.
pub fn read_stream(reader: impl Read) -> Result<(String, Encoding), ReadError> {
    let mut bytes = Vec::new();
    reader.take(FILE_SIZE.most + 1).read_to_end(&mut bytes)?;
    Ok(decode(&bytes)?)
}
