//! What depends on the grammar alone, and so outlives an edit to a comment or to spacing.

use std::borrow::Borrow;
use std::hash::Hash;
use std::sync::{Mutex, OnceLock, PoisonError};

use rustc_hash::FxHashMap;

use crate::cyk::{InputToken, Parser};
use crate::language::Ambiguity;
use crate::syntax::TestString;

#[derive(Default)]
pub struct Memo {
    pub parser: OnceLock<Parser>,
    pub verdicts: Answers<Vec<InputToken>, bool>,
    /// Why a string is rejected.
    pub reasons: Answers<TestString, String>,
    pub ambiguity: OnceLock<Ambiguity>,
}

/// Each keystroke in a test string asks a new question, so past this many all are forgotten.
const MOST_ANSWERS: usize = 10_000;

#[derive(Default)]
pub struct Answers<Q, A>(Mutex<FxHashMap<Q, A>>);

impl<Q: Hash + Eq, A: Clone> Answers<Q, A> {
    pub fn recall<R: Hash + Eq + ?Sized>(&self, question: &R) -> Option<A>
    where
        Q: Borrow<R>,
    {
        self.0.lock().unwrap_or_else(PoisonError::into_inner).get(question).cloned()
    }

    pub fn remember(&self, question: Q, answer: A) {
        let mut answers = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if answers.len() >= MOST_ANSWERS {
            answers.clear();
        }
        answers.insert(question, answer);
    }
}
