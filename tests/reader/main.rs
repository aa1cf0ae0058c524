//! The reader, on the corpus of real files and on cases of our own.

mod corpus;

use cfg_lsp::unstable::cnf::Convention;
use cfg_lsp::unstable::ide::Analysis;

fn analyse(text: &str) -> Option<Analysis> {
    Analysis::of_text(text, Convention::Off).ok()
}
