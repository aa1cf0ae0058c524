//! `Terminals: a b` would be a rule where `:` is the arrow, were it not that no rule uses it.

use rustc_hash::FxHashMap;

use super::raw_rule::raw_rules;
use crate::syntax::scan::{Arrow, Lines};
use crate::syntax::text::is_label;

/// More lines than this are no header.
const MOST_LABELS: usize = 32;

/// The heads of the first lines that are spelled like labels and stand nowhere else.
pub fn find(lines: &Lines, arrow: Arrow) -> Vec<String> {
    if arrow == Arrow::Strong {
        return Vec::new();
    }
    let is_start = |head: &str| head.eq_ignore_ascii_case("start") && head != "start";
    let heads = raw_rules(lines, arrow).map(|rule| rule.head).filter(|head| !head.starts_with('%'));
    let labels = heads.take_while(|head| is_label(head) || is_start(head)).take(MOST_LABELS);
    let labels: Vec<&str> = labels.collect();
    let mut uses: FxHashMap<&str, usize> = labels.iter().map(|&label| (label, 0)).collect();
    for rule in raw_rules(lines, arrow).take_while(|_| !labels.is_empty()) {
        for word in rule.words().chain([rule.head]) {
            uses.entry(word).and_modify(|count| *count += 1);
        }
    }
    labels.into_iter().filter(|label| uses[label] == 1).map(String::from).collect()
}
