//! Questions about all the strings of a language.
//!
//! Listing, counting, sampling, comparing and the search for ambiguity share one engine: a `table`
//! of what each part of the grammar derives at each length, held in `sets` that stay small where a
//! list of strings would not. Equality and ambiguity are undecidable, so those searches say how far
//! they looked.

mod aimed;
mod alphabet;
mod ambiguity;
mod compare;
mod count;
pub mod described;
mod equality;
mod graph;
mod nearest;
mod pumping;
mod sample;
mod sampler;
mod sets;
mod table;
#[cfg(test)]
mod tests;
mod words;

pub use ambiguity::{Ambiguity, Divergence, Proof, Witness, ambiguity, prove_or_search};
pub use compare::{Comparison, Side, Verdict, compare, is_proven_equal};
pub use count::{StringCount, count_strings};
pub use nearest::{Likeness, Nearest, Respelling, nearest};
pub use pumping::{Pumping, pumping};
pub use sample::{Samples, samples};
pub use words::{End, Words, words};

use crate::budget::Limit;
pub use crate::lr::{Conflict, Lookahead, Next};

const SEARCH_MEMORY: Limit = Limit { what: "the memory for this search", most: 128, unit: "MB" };
const STRING_LENGTH: Limit =
    Limit { what: "the length of the string", most: 1_000_000, unit: "tokens" };
pub const LIST_SIZE: Limit =
    Limit { what: "the list of strings", most: 10_000_000, unit: "tokens" };
