//! Finds the name that a misspelt word was meant to be.
//!
//! A large grammar has thousands of names, so the edit distance is measured only for those that
//! pass two tests on numbers: a like length, and nearly the same letters.

use super::span::shared_length;

/// The most typos that two names of any length may be apart.
const MOST_TYPOS: usize = 2;

/// The names that a word may have been meant as.
pub struct Dictionary<'n> {
    /// Each with its [`letters`].
    names: Vec<(&'n str, u64)>,
}

impl<'n> FromIterator<&'n str> for Dictionary<'n> {
    fn from_iter<I: IntoIterator<Item = &'n str>>(names: I) -> Self {
        Self { names: names.into_iter().map(|name| (name, letters(name))).collect() }
    }
}

impl<'n> Dictionary<'n> {
    /// The name that `word` most nearly spells, if any is a typo away.
    pub fn nearest(&self, word: &str) -> Option<&'n str> {
        let own = letters(word);
        // One typo takes one letter away at most, and brings one.
        let is_close = |&&(name, letters): &&(&str, u64)| {
            name.len().abs_diff(word.len()) <= MOST_TYPOS
                && (own & !letters).count_ones().max((letters & !own).count_ones()) as usize
                    <= MOST_TYPOS
                && name != word
        };
        let close = self.names.iter().filter(is_close);
        let measured = close.filter_map(|&(name, _)| Some((typos(word, name)?, name)));
        measured.min_by_key(|&(typos, _)| typos).map(|(_, name)| name)
    }
}

/// A bit for each character of `name`, whatever its case. Several characters share a bit.
fn letters(name: &str) -> u64 {
    // The two cases of a Latin letter are 32 apart.
    let bit = |code: u32| 1 << (code % 32 + code / 64 % 2 * 32);
    match name.is_ascii() {
        true => name.bytes().fold(0, |bits, byte| bits | bit(byte.into())),
        false => name.chars().fold(0, |bits, c| bits | bit(c.into())),
    }
}

/// How many typos lie between two names, when that is few for their length. Case alone counts as none.
fn typos(word: &str, name: &str) -> Option<usize> {
    if word.eq_ignore_ascii_case(name) {
        return (word.len() > 1).then_some(0);
    }
    let longest = word.len().max(name.len());
    let allowed = match longest {
        0..2 => 0,
        2..8 => 1,
        _ => MOST_TYPOS,
    };
    let prefix = shared_length(word.chars(), name.chars());
    let suffix = shared_length(word[prefix..].chars().rev(), name[prefix..].chars().rev());
    let (word, name) = (&word[prefix..word.len() - suffix], &name[prefix..name.len() - suffix]);
    // The names of a large grammar are long and alike, so only a short difference is measured.
    if longest > 16 && word.len().max(name.len()) > 3 {
        return None;
    }
    // Any two short names are one typo apart, so those must at least start alike or be swapped.
    let distance = strsim::osa_distance(word, name);
    let alike = longest > 3 || prefix > 0 || strsim::levenshtein(word, name) > distance;
    (distance <= allowed && alike).then_some(distance)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_quick_tests_pass_over_no_near_name() {
        let mut random = fastrand::Rng::with_seed(1);
        let mut found = 0;
        for _ in 0..20_000 {
            let mut letter =
                || random.choice(['a', 'b', 'c', 'd', 'e', 'f', 'A', 'B', '_', 'é', '1']).unwrap();
            let mut word: Vec<char> = std::iter::repeat_with(&mut letter).take(12).collect();
            let others = [letter(), letter(), letter()];
            word.truncate(random.usize(1..=12));
            let name: String = word.iter().collect();
            for &other in &others[..random.usize(1..=3)] {
                let at = random.usize(..word.len());
                word[at] = other;
            }
            let word: String = word.into_iter().collect();
            let is_near = word != name
                && word.len().abs_diff(name.len()) <= MOST_TYPOS
                && typos(&word, &name).is_some();
            assert_eq!(
                Dictionary::from_iter([&*name]).nearest(&word).is_some(),
                is_near,
                "{word} {name}"
            );
            found += usize::from(is_near);
        }
        assert!(found > 1_000);
    }
}
