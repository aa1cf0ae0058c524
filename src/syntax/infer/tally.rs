//! The count of the vote between the compact and the spaced style.

use super::word_kind::WordKind::{self, Fused, Neutral, Punctuated, Spelled, Word};

/// The votes of one statement, or of several.
#[derive(Clone, Copy, Default)]
pub struct Tally {
    /// How many words there are of each kind.
    kinds: [usize; 5],
    /// How many alternatives have a space between two words.
    pub phrases: usize,
    /// How many words run letters or digits together. `<=` beside `<` and `=` says nothing of how
    /// letters are meant.
    tight: usize,
}

impl Tally {
    pub fn add(&mut self, kind: WordKind, text: &str) {
        self.kinds[kind as usize] += 1;
        self.tight +=
            usize::from(matches!(kind, Fused | Spelled) && text.contains(char::is_alphanumeric));
    }

    pub fn plus(&self, other: &Self) -> Self {
        self.combine(other, |one, other| one + other)
    }

    pub fn minus(&self, other: &Self) -> Self {
        self.combine(other, |one, other| one - other)
    }

    fn combine(&self, other: &Self, operation: fn(usize, usize) -> usize) -> Self {
        Self {
            kinds: std::array::from_fn(|kind| operation(self.kinds[kind], other.kinds[kind])),
            phrases: operation(self.phrases, other.phrases),
            tight: operation(self.tight, other.tight),
        }
    }

    fn count(&self, kinds: &[WordKind]) -> usize {
        kinds.iter().map(|&kind| self.kinds[kind as usize]).sum()
    }

    /// Whether every longer word is made of symbols that the file uses alone.
    pub fn is_all_spelled(&self) -> bool {
        self.count(&[Spelled]) > 0 && self.count(&[Fused, Punctuated, Word, Neutral]) == 0
    }

    /// For a file in which most heads are letters, and perhaps all.
    pub fn favours_compact(&self, all_letters: bool) -> bool {
        let (run_together, words) =
            (self.count(&[Fused, Punctuated, Spelled]), self.count(&[Word]));
        let has_no_spaces = self.phrases == 0 && (all_letters || words == 0);
        let mostly_runs_together = run_together > self.phrases && run_together >= words;
        let letters_outweigh_words = self.tight >= words && self.tight + self.count(&[Neutral]) > 0;
        has_no_spaces || mostly_runs_together || letters_outweigh_words
    }

    /// The kind of word that puts the compact style in doubt.
    pub fn against_compact(&self) -> Option<WordKind> {
        if self.phrases == 0 && self.count(&[Fused, Punctuated, Spelled]) > 0 {
            return None;
        }
        let mostly_spaced = self.count(&[Fused]) == 0 && self.count(&[Punctuated]) < self.phrases;
        let kinds = [Word].into_iter().chain(mostly_spaced.then_some(Neutral));
        kinds.into_iter().find(|&kind| self.count(&[kind]) > 0)
    }
}
