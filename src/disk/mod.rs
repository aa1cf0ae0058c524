//! Reads files from disk, for the server and the command line. No layer above them opens a file.

mod folders;
mod read;

pub use folders::Folders;
pub use read::{ReadError, read_file, read_stream};
