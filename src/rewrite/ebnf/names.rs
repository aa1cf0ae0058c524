//! Names for the new variables: `expr_list`, then `expr_list2`, and so on.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::budget::Budget;
use crate::grammar::Grammar;

pub struct NewNames<'a> {
    grammar: &'a Grammar,
    /// Every word of the text, since a name on a line of EBNF is not in the grammar yet.
    taken: FxHashSet<Cow<'a, str>>,
    /// The last number that was tried with each stem. The next search goes on from there.
    numbers: FxHashMap<String, usize>,
    /// The bytes that may still be added to the file.
    room: &'a Budget,
}

impl<'a> NewNames<'a> {
    pub fn new(grammar: &'a Grammar, text: &'a str, room: &'a Budget) -> Self {
        let words = text.split(|c: char| !c.is_alphanumeric() && !"_-".contains(c));
        Self { grammar, taken: words.map(Cow::from).collect(), numbers: FxHashMap::default(), room }
    }

    /// A name that is not in use. `None` if there is no room for it.
    pub fn fresh(&mut self, head: &str, role: &str) -> Option<String> {
        let stem = format!("{head}_{role}");
        self.room.spend(stem.len()).ok()?;
        let number = self.numbers.entry(stem.clone()).or_default();
        loop {
            *number += 1;
            let name = if *number == 1 { stem.clone() } else { format!("{stem}{number}") };
            if self.grammar.variable(&name).is_none() && self.taken.insert(name.clone().into()) {
                return Some(name);
            }
        }
    }
}
