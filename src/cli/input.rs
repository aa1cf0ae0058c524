//! Reads files, folders and standard input.

use std::fs::File;
use std::io::{self, Read};
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicBool, Ordering::Relaxed};

use walkdir::{DirEntry, WalkDir};

use super::{Failure, output};
use crate::cnf::Convention;
use crate::ide::{Analysis, NoGrammar, prose};
use crate::syntax::{DecodeError, Encoding, FILE_SIZE, decode};

/// How many of a file's problems are shown beside an answer.
const SHOWN_PROBLEMS: usize = 3;

#[derive(Debug, thiserror::Error)]
pub enum Unreadable {
    #[error("no such file")]
    Missing,
    #[error("this is a folder; name a file in it")]
    Folder,
    #[error("this folder holds no grammar in a .cfg or .pcfg file")]
    NoneInFolder,
    #[error("it can be read only once")]
    InputUsed,
    #[error("cannot read it: {0}")]
    Io(#[from] io::Error),
    #[error(transparent)]
    Decode(#[from] DecodeError),
    #[error(transparent)]
    NoGrammar(#[from] NoGrammar),
    #[error("this is a JFLAP file; `cfg-lsp import` turns it into a .cfg file")]
    Jflap,
}

/// A grammar, and the file that it came from.
pub struct Source {
    pub path: PathBuf,
    pub encoding: Encoding,
    pub analysis: Analysis,
}

impl Source {
    pub fn read(path: &Path, convention: Convention) -> Result<Self, Unreadable> {
        let (text, encoding) = text(path)?;
        if text.starts_with('<') && text.contains("<structure>") && text.contains("</type>") {
            return Err(Unreadable::Jflap);
        }
        let analysis = Analysis::of_text(&text, convention)?;
        Ok(Self { path: path.to_owned(), encoding, analysis })
    }

    /// Reads a grammar to answer from, and warns if it may not be the one that was meant.
    pub fn open(path: &Path, convention: Convention) -> Result<Self, Failure> {
        let source = Self::read(path, convention).map_err(|cause| Failure::of(path, cause))?;
        source.warn();
        if source.analysis.reading.is_broken() {
            output::warning(format!("{}: going on without what could not be read", source.name()));
        }
        Ok(source)
    }

    pub fn name(&self) -> String {
        name(&self.path)
    }

    pub fn failure(&self, cause: impl std::fmt::Display) -> Failure {
        Failure::of(&self.path, cause)
    }

    /// Tells of text that could not be read, or could be read otherwise.
    pub fn warn(&self) {
        let Analysis { reading, document, .. } = &self.analysis;
        for problem in reading.problems.iter().take(SHOWN_PROBLEMS) {
            let line = document.line_of(problem.span.start) + 1;
            output::warning(format!("{}:{line}: {}", self.name(), problem.message));
        }
        let more = reading.problems.len().saturating_sub(SHOWN_PROBLEMS);
        if more > 0 {
            let more = prose::count(more, "more problem");
            output::warning(format!("{}: `cfg-lsp check` shows {more}", self.name()));
        }
    }
}

pub fn is_standard_input(path: &Path) -> bool {
    path.as_os_str() == "-"
}

/// What messages call the file at `path`.
pub fn name(path: &Path) -> String {
    if is_standard_input(path) { "<stdin>".to_owned() } else { path.display().to_string() }
}

/// The text of a file. No more is read than it takes to tell that the file is too large.
pub fn text(path: &Path) -> Result<(String, Encoding), Unreadable> {
    static INPUT_USED: AtomicBool = AtomicBool::new(false);
    let reader: Box<dyn Read> = match is_standard_input(path) {
        true if INPUT_USED.swap(true, Relaxed) => return Err(Unreadable::InputUsed),
        true => Box::new(io::stdin()),
        false if path.is_dir() => return Err(Unreadable::Folder),
        false if !path.try_exists()? => return Err(Unreadable::Missing),
        false => Box::new(File::open(path)?),
    };
    let mut bytes = Vec::new();
    reader.take(FILE_SIZE.most + 1).read_to_end(&mut bytes)?;
    Ok(decode(&bytes)?)
}

/// A file that was named, or found in a folder, and what came of reading it.
pub type Attempt = (PathBuf, Result<Source, Unreadable>);

/// Reads `paths` one by one. A folder stands for the grammars below it, in order of their names.
pub fn sources(paths: &[PathBuf], convention: Convention) -> impl Iterator<Item = Attempt> {
    paths.iter().flat_map(move |path| -> Box<dyn Iterator<Item = Attempt>> {
        if is_standard_input(path) || !path.is_dir() {
            return Box::new([(path.clone(), Source::read(path, convention))].into_iter());
        }
        let mut found = in_folder(path, convention).peekable();
        let none = found.peek().is_none().then(|| (path.clone(), Err(Unreadable::NoneInFolder)));
        Box::new(found.chain(none))
    })
}

/// Most `.cfg` files are configuration, so those that hold no grammar are passed over.
fn in_folder(folder: &Path, convention: Convention) -> impl Iterator<Item = Attempt> {
    let is_visible = |entry: &DirEntry| {
        entry.depth() == 0 || !entry.file_name().as_encoded_bytes().starts_with(b".")
    };
    let attempt = move |entry: Result<DirEntry, walkdir::Error>| match entry
        .map(DirEntry::into_path)
    {
        Err(error) => Some((error.path()?.to_owned(), Err(error.into_io_error()?.into()))),
        Ok(path) => is_grammar_file(&path).then(|| (path.clone(), Source::read(&path, convention))),
    };
    let entries = WalkDir::new(folder).sort_by_file_name().into_iter().filter_entry(is_visible);
    entries.filter_map(attempt).filter(|(_, source)| {
        !matches!(source, Err(Unreadable::NoGrammar(NoGrammar::NoRules | NoGrammar::Garbled)))
    })
}

fn is_grammar_file(path: &Path) -> bool {
    let extension = path.extension().unwrap_or_default();
    ["cfg", "pcfg"].iter().any(|known| extension.eq_ignore_ascii_case(known)) && path.is_file()
}
