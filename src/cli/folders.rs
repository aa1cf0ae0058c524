//! Finds the grammars that a list of files and folders stands for.

use std::iter::once;
use std::path::{Path, PathBuf};

use itertools::Either;
use walkdir::{DirEntry, WalkDir};

use super::input::{Source, Unreadable, is_standard_input};
use crate::cnf::Convention;
use crate::ide::NoGrammar;

/// A file that was named, or found in a folder, and what came of reading it.
pub type Attempt = (PathBuf, Result<Source, Unreadable>);

/// Reads `paths` one by one. A folder stands for the grammars below it, in order of their names.
pub fn sources(paths: &[PathBuf], convention: Convention) -> impl Iterator<Item = Attempt> {
    paths.iter().flat_map(move |path| {
        if is_standard_input(path) || !path.is_dir() {
            return Either::Left(once((path.clone(), Source::read(path, convention))));
        }
        let mut found = in_folder(path, convention).peekable();
        let none = found.peek().is_none().then(|| (path.clone(), Err(Unreadable::NoneInFolder)));
        Either::Right(found.chain(none))
    })
}

/// Most `.cfg` files are configuration, so those that hold no grammar are passed over.
fn in_folder(folder: &Path, convention: Convention) -> impl Iterator<Item = Attempt> {
    let holds_no_grammar = |(_, source): &Attempt| {
        matches!(source, Err(Unreadable::NoGrammar(NoGrammar::NoRules | NoGrammar::Garbled)))
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible);
    let attempts = entries.filter_map(move |entry| attempt(entry, convention));
    attempts.filter(move |attempt| !holds_no_grammar(attempt))
}

fn attempt(entry: Result<DirEntry, walkdir::Error>, convention: Convention) -> Option<Attempt> {
    match entry.map(DirEntry::into_path) {
        Ok(path) => is_grammar_file(&path).then(|| (path.clone(), Source::read(&path, convention))),
        Err(error) => Some((error.path()?.to_owned(), Err(error.into_io_error()?.into()))),
    }
}

/// The folder that was named counts even if it is hidden.
fn is_visible(entry: &DirEntry) -> bool {
    entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
}

fn is_grammar_file(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["cfg", "pcfg"].iter().any(|known| extension.eq_ignore_ascii_case(known)) && path.is_file()
}
