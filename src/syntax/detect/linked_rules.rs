//! Whether rules name one another, as those of a grammar do and settings do not.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::raw_rule::RawRule;
use crate::syntax::text::{fold, is_bracketed, is_capital_name, is_label, is_wordlike};

/// Whether the bodies name the heads as those of a grammar do.
pub fn are_linked<'t>(rules: impl Iterator<Item = RawRule<'t>>) -> bool {
    let rules = rules.filter(|rule| !is_label(rule.head)).collect_vec();
    let Some(start) = rules.first().map(|rule| rule.head) else { return false };
    let set = RuleSet { start, heads: rules.iter().map(|rule| rule.head).collect(), rules };
    if set.heads.iter().all(|head| is_bracketed(head)) {
        true
    } else if 2 * set.heads.iter().filter(|head| is_capital(head)).count() > set.heads.len() {
        set.is_linked_by_letters()
    } else {
        set.is_linked_by_names()
    }
}

struct RuleSet<'t> {
    rules: Vec<RawRule<'t>>,
    heads: FxHashSet<&'t str>,
    start: &'t str,
}

impl<'t> RuleSet<'t> {
    fn has_choice(&self) -> bool {
        self.heads.len() < self.rules.len() || self.rules.iter().any(RawRule::has_bar)
    }

    /// Whether some run of letters holds heads, as `aSb` does. A start called `S` is a sign in itself.
    fn is_linked_by_letters(&self) -> bool {
        let initials: FxHashSet<char> =
            self.heads.iter().filter_map(|head| head.chars().next()).collect();
        let holds_heads = |run: &str| {
            let named = run.chars().filter(|c| initials.contains(c)).count();
            named > 0 && 2 * named >= run.chars().filter(|c| c.is_uppercase()).count()
        };
        let mut runs = self
            .linking_rules()
            .flat_map(RawRule::words)
            .filter(|word| word.contains(char::is_alphabetic) && !is_wordlike(word));
        match self.start {
            "S" => runs.next().is_some() || self.has_choice(),
            _ => runs.any(holds_heads),
        }
    }

    /// Whether the bodies name most heads, and some rule does more than give another name.
    fn is_linked_by_names(&self) -> bool {
        let is_head = |word: &&str| self.heads.contains(word);
        let naming = || self.linking_rules().filter(|rule| rule.words().any(|word| is_head(&word)));
        let named = naming().flat_map(RawRule::words).filter(is_head).unique().count();
        let names_half = named >= 2 && 2 * named >= self.heads.len();
        let leads_to_the_rest =
            named + 1 >= self.heads.len() && naming().any(|rule| rule.head == self.start);
        let has_sequence = naming().any(|rule| rule.words().nth(1).is_some());
        (names_half || leads_to_the_rest) && (has_sequence || self.has_choice())
    }

    /// All but those like `w1 = w1`.
    fn linking_rules(&self) -> impl Iterator<Item = &RawRule<'t>> {
        self.rules.iter().filter(|rule| !rule.words().eq([rule.head]))
    }
}

/// Whether `head` is a capital with at most a short suffix, as in a textbook.
pub fn is_capital(head: &str) -> bool {
    let head = fold(head);
    is_capital_name(&head) && head.chars().count() <= 4
}
