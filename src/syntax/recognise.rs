//! Tells a grammar from a configuration file, and finds its arrow.
//!
//! A strong arrow after a head is nearly proof. `key = value` is not, so a file with a weak arrow
//! must also hang together as a grammar does: its bodies must name its heads.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use super::comments::Settings;
use super::line::{Arrow, Line, Shape, label_length, opening};
use super::read::is_label;
use super::spelling::{WEAK_ARROWS, bracketed_length, fold, is_bar, is_textbook_name, trim};

/// The arrow of the grammar in `lines`, or `None` if they hold none.
pub fn arrow(lines: &[Line], settings: &Settings) -> Option<Arrow> {
    let strong = Census::of(lines, Arrow::Strong);
    let vouched = !settings.is_empty();
    if strong.others > strong.rules {
        let weak = (0..WEAK_ARROWS.len()).rev().map(|index| Census::of(lines, Arrow::Weak(index)));
        let weak = weak.max_by_key(|census| census.rules)?;
        if weak.rules > strong.rules
            && (vouched && strong.rules == 0 || weak.is_throughout() && weak.hangs_together())
        {
            return Some(weak.arrow);
        }
    }
    (strong.rules > 0 && (vouched || strong.outweighs_the_rest())).then_some(Arrow::Strong)
}

/// How many lines of each sort a file has, if `arrow` is its arrow.
struct Census<'t> {
    lines: &'t [Line],
    arrow: Arrow,
    rules: usize,
    sections: usize,
    settings: usize,
    /// Lines that are no rule and do not seem to continue one, sections and settings included.
    others: usize,
    /// Those of them above the first rule, where a header stands.
    above: usize,
}

impl<'t> Census<'t> {
    fn of(lines: &'t [Line], arrow: Arrow) -> Self {
        let mut census =
            Self { lines, arrow, rules: 0, sections: 0, settings: 0, others: 0, above: 0 };
        let mut goes_on = false;
        for (index, line) in
            lines.iter().enumerate().filter(|(_, line)| line.clues.shape != Shape::Empty)
        {
            let clues = &line.clues;
            let heads_next_line = || {
                lines.get(index + 1).is_some_and(|next| arrow.length(trim(next.text())).is_some())
            };
            if clues.opens_rule(arrow) || heads_next_line() {
                census.rules += 1;
            } else if !(goes_on || clues.shape == Shape::Continuation && census.rules > 0) {
                census.others += 1;
                census.above += usize::from(census.rules == 0);
                census.sections += usize::from(clues.shape == Shape::Section);
                census.settings += usize::from(clues.could_be_setting());
            }
            goes_on =
                census.rules > 0 && clues.last.is_some_and(|last| last == '\\' || is_bar(last));
        }
        census
    }

    /// Whether the rules with a strong arrow are more than a stray `->` in something else.
    fn outweighs_the_rest(&self) -> bool {
        if self.sections > 0
            && (self.settings >= self.rules || self.others <= self.rules && !self.hangs_together())
        {
            return false;
        }
        let is_mapping = || {
            self.rules().nth(1).is_some()
                && self.rules().all(|rule| rule.arrow == "=>" || rule.words().nth(1) == Some("="))
        };
        if self.others <= self.rules && self.settings < self.rules && !is_mapping() {
            return true;
        }
        let starts_like_a_grammar = self.rules().next().is_some_and(|rule| is_capital(rule.head));
        self.others <= 3 * self.rules + 4 && (starts_like_a_grammar || self.hangs_together())
            || self.others == 1 && self.above == 1 && self.settings == 0
    }

    fn is_throughout(&self) -> bool {
        let unindented = self
            .lines
            .iter()
            .filter(|line| !line.clues.indented && line.clues.shape == Shape::Other);
        let strays = unindented.filter(|line| !line.clues.opens_rule(self.arrow)).count();
        let is_yacc = self.others == 0;
        self.sections == 0 && (is_yacc || strays <= self.above.min(5) + 1 + self.rules / 4)
    }

    /// Whether the bodies name the heads as those of a grammar do.
    fn hangs_together(&self) -> bool {
        let rules: Vec<Written> = self.rules().filter(|rule| !is_label(rule.head)).collect();
        let heads: FxHashSet<&str> = rules.iter().map(|rule| rule.head).collect();
        let Some(first) = rules.first() else { return false };
        let has_choice = heads.len() < rules.len()
            || rules.iter().any(|rule| rule.bodies().any(|body| body.contains(is_bar)));
        if heads.iter().all(|head| bracketed_length(head, true).is_some()) {
            return true;
        }
        if 2 * heads.iter().filter(|head| is_capital(head)).count() > heads.len() {
            let letters: FxHashSet<char> =
                heads.iter().filter_map(|head| head.chars().next()).collect();
            let is_linked = |word: &str| {
                let letters_named = word.chars().filter(|c| letters.contains(c)).count();
                letters_named > 0
                    && 2 * letters_named >= word.chars().filter(|c| c.is_uppercase()).count()
            };
            let is_plain = |word: &str| {
                word.contains(char::is_alphabetic) && !super::spelling::is_wordlike(word)
            };
            let naming_others = rules.iter().filter(|rule| !rule.words().eq([rule.head]));
            let mut words = naming_others.flat_map(Written::words).filter(|word| is_plain(word));
            return words.any(|word| is_linked(word) || first.head == "S")
                || has_choice && first.head == "S";
        }
        let named_by = |rule: &Written<'t>| {
            let alone = rule.words().nth(1).is_none();
            rule.words()
                .filter(|&word| heads.contains(word) && !(alone && word == rule.head))
                .collect_vec()
        };
        let named: FxHashSet<&str> = rules.iter().flat_map(named_by).collect();
        let has_sequence =
            rules.iter().any(|rule| rule.words().nth(1).is_some() && !named_by(rule).is_empty());
        let leads_on =
            rules.iter().any(|rule| rule.head == first.head && !named_by(rule).is_empty());
        let is_linked = named.len() >= 2 && 2 * named.len() >= heads.len()
            || leads_on && named.len() + 1 >= heads.len();
        is_linked && (has_choice || has_sequence)
    }

    fn rules(&self) -> impl Iterator<Item = Written<'t>> {
        let arrow = self.arrow;
        let opens = move |line: &Line| line.clues.opens_rule(arrow);
        let lines = self.lines;
        lines.iter().enumerate().filter_map(move |(index, line)| {
            let (text, mut after) = (trim(line.text()), &lines[index + 1..]);
            let text = trim(&text[label_length(text).unwrap_or(0)..]);
            let (head, rest) = match opens(line) {
                true => text.split_at(opening(text, arrow)?.0.end),
                false => {
                    let (next, later) =
                        after.split_first().filter(|_| line.clues.shape == Shape::Other)?;
                    after = later;
                    (text, next.text())
                }
            };
            let (arrow, body) = trim(rest).split_at(arrow.length(trim(rest))?);
            let goes_on = |line: &&Line| {
                !opens(line) && (line.clues.indented || line.clues.shape == Shape::Continuation)
            };
            Some(Written {
                head,
                arrow,
                body,
                more: &after[..after.iter().take_while(goes_on).count()],
            })
        })
    }
}

/// A rule as raw text.
struct Written<'t> {
    head: &'t str,
    arrow: &'t str,
    body: &'t str,
    more: &'t [Line],
}

impl<'t> Written<'t> {
    fn bodies(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        let more = self
            .more
            .iter()
            .filter(|line| line.clues.shape != Shape::Empty)
            .map(|line| line.text());
        [self.body].into_iter().chain(more).filter_map(|text| text.split(" #").next())
    }

    fn words(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        let words =
            self.bodies().flat_map(|body| body.split(|c: char| c.is_whitespace() || is_bar(c)));
        words
            .map(|word| {
                word.trim_start_matches('(').trim_end_matches([';', '.', ')', '*', '+', '?'])
            })
            .filter(|word| !word.is_empty())
    }
}

/// Whether `head` is a capital with at most a short suffix, as in a textbook.
fn is_capital(head: &str) -> bool {
    let head = fold(head);
    head.starts_with(char::is_uppercase) && is_textbook_name(&head) && head.chars().count() <= 4
}
