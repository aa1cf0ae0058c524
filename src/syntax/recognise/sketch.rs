//! Rules as raw text, before there is a layout to lex them by, and whether they name one another.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::syntax::line::{Arrow, Line, Shape, label_length, opening};
use crate::syntax::read::is_label;
use crate::syntax::spelling::{fold, is_bar, is_bracketed, is_capital_name, is_wordlike, trim};

pub struct Sketch<'t> {
    pub head: &'t str,
    pub arrow: &'t str,
    body: &'t str,
    /// The lines that go on with it.
    more: &'t [Line],
}

impl<'t> Sketch<'t> {
    /// The rule that `lines` start with. As in yacc, its head may have a line of its own.
    pub fn of(lines: &'t [Line], arrow: Arrow) -> Option<Self> {
        let (line, mut after) = lines.split_first()?;
        let text = trim(line.text());
        let text = trim(&text[label_length(text).unwrap_or(0)..]);
        let (head, rest) = if line.clues.opens_rule(arrow) {
            text.split_at(opening(text, arrow)?.0.end)
        } else {
            let next;
            (next, after) = after.split_first().filter(|_| line.clues.shape == Shape::Other)?;
            (text, next.text())
        };
        let goes_on = |Line { clues, .. }: &&Line| {
            !clues.opens_rule(arrow) && (clues.indented || clues.shape == Shape::Continuation)
        };
        let (arrow, body) = trim(rest).split_at(arrow.length(trim(rest))?);
        Some(Self { head, arrow, body, more: &after[..after.iter().take_while(goes_on).count()] })
    }

    fn bodies(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        let more = self.more.iter().filter(|line| line.clues.shape != Shape::Empty).map(Line::text);
        [self.body].into_iter().chain(more).filter_map(|text| text.split(" #").next())
    }

    pub fn words(&self) -> impl Iterator<Item = &'t str> + use<'t> {
        let words =
            self.bodies().flat_map(|body| body.split(|c: char| c.is_whitespace() || is_bar(c)));
        let bare = words.map(|word| {
            word.trim_start_matches('(').trim_end_matches([';', '.', ')', '*', '+', '?'])
        });
        bare.filter(|word| !word.is_empty())
    }

    /// `w1 = w1`
    fn only_repeats_head(&self) -> bool {
        self.words().eq([self.head])
    }
}

/// Whether the bodies name the heads as those of a grammar do.
pub fn hang_together<'t>(rules: impl Iterator<Item = Sketch<'t>>) -> bool {
    let rules = rules.filter(|rule| !is_label(rule.head)).collect_vec();
    let Some(start) = rules.first().map(|rule| rule.head) else { return false };
    let web = Web { start, heads: rules.iter().map(|rule| rule.head).collect(), rules };
    if web.heads.iter().all(|head| is_bracketed(head)) {
        true
    } else if 2 * web.heads.iter().filter(|head| is_capital(head)).count() > web.heads.len() {
        web.is_linked_by_letters()
    } else {
        web.is_linked_by_names()
    }
}

struct Web<'t> {
    rules: Vec<Sketch<'t>>,
    heads: FxHashSet<&'t str>,
    start: &'t str,
}

impl Web<'_> {
    fn has_choice(&self) -> bool {
        let has_bar = |rule: &Sketch| rule.bodies().any(|body| body.contains(is_bar));
        self.heads.len() < self.rules.len() || self.rules.iter().any(has_bar)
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
            .flat_map(Sketch::words)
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
        let named = naming().flat_map(Sketch::words).filter(is_head).unique().count();
        let names_half = named >= 2 && 2 * named >= self.heads.len();
        let leads_to_the_rest =
            named + 1 >= self.heads.len() && naming().any(|rule| rule.head == self.start);
        let has_sequence = naming().any(|rule| rule.words().nth(1).is_some());
        (names_half || leads_to_the_rest) && (has_sequence || self.has_choice())
    }

    fn linking_rules(&self) -> impl Iterator<Item = &Sketch<'_>> {
        self.rules.iter().filter(|rule| !rule.only_repeats_head())
    }
}

/// Whether `head` is a capital with at most a short suffix, as in a textbook.
pub fn is_capital(head: &str) -> bool {
    let head = fold(head);
    is_capital_name(&head) && head.chars().count() <= 4
}
