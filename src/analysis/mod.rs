//! One version of one file, with its facts. Every edit, report and editor feature starts from it.

mod loader;
mod memo;
mod version;
mod weights;

pub use loader::Loader;
pub use version::{Analysis, Occurrence, PreviousVersion};
pub use weights::{FileWeights, WeightScale, WrittenWeight, shared_weight};

pub use crate::syntax::NoGrammar;
