//! The one check that a text reads back as meant.
//!
//! How a piece of text is read depends on the whole file. One new rule can change which word is ε,
//! or how every body is split into symbols. So no edit is trusted: its result is read again, and is
//! compared with the [`Intent`].

use rustc_hash::{FxHashMap, FxHashSet};

use crate::analysis::FileWeights;
use crate::grammar::{Grammar, Rule, RuleId, Symbol, Terminal};
use crate::syntax::{Document, Example, Key, Problem, ProblemKind, Reading};
use crate::weights::Weights;

/// What a text must be read as.
pub struct Intent<'a> {
    pub change: Change,
    pub grammar: &'a Grammar,
    /// Those of `grammar`, or `None` if any will do.
    pub weights: Option<&'a Weights>,
    /// The file before the edit, whose problems may stay. A new file has `None`.
    pub before: Option<&'a Reading>,
    /// One entry for each test string of the text: its terminals, or `None` if any will do.
    pub test_strings: Option<Vec<Option<Vec<Terminal>>>>,
    /// The lines on which only white space changes, so that their tokens must keep their kinds.
    pub respaced_lines: Vec<usize>,
}

/// The kind of edit, which says how closely the text must match [`Intent::grammar`].
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Change {
    /// Only names, spaces or comments change. Every symbol and every rule keeps its place.
    Spelling,
    /// The text has exactly these rules, in any order.
    Rules,
    /// Text that could not be read becomes rules. These rules stay, and so do the settings.
    Repair,
}

/// How well a text reads back, from worst to best.
#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Fidelity {
    Misread,
    /// It is read as meant, but with a new warning.
    Doubtful,
    Exact,
}

pub struct ReadBack {
    pub fidelity: Fidelity,
    /// `None` if the text holds no grammar.
    pub reading: Option<Reading>,
}

impl<'a> Intent<'a> {
    pub fn new(change: Change, grammar: &'a Grammar, before: Option<&'a Reading>) -> Self {
        Self {
            change,
            grammar,
            weights: None,
            before,
            test_strings: None,
            respaced_lines: Vec::new(),
        }
    }

    /// Reads `text`, and compares it with what was meant.
    pub fn read_back(&self, text: &str) -> ReadBack {
        let document = Document::new(text);
        let reading = document.read().ok();
        let fidelity = match &reading {
            None => Fidelity::Misread,
            Some(after) if !self.is_met_by(after) => Fidelity::Misread,
            Some(after) if !self.matches_weights(&document, after) => Fidelity::Misread,
            Some(after) if self.adds_warning(after) => Fidelity::Doubtful,
            Some(_) => Fidelity::Exact,
        };
        ReadBack { fidelity, reading }
    }

    fn is_met_by(&self, after: &Reading) -> bool {
        let errors = |reading: &Reading| reading.errors().flat_map(Problem::spans).count();
        errors(after) <= self.before.map_or(0, errors)
            && self.matches_grammar(&after.grammar)
            && self.matches_test_strings(after)
            && self.before.is_none_or(|before| self.keeps_the_rest(before, after))
    }

    fn matches_grammar(&self, read: &Grammar) -> bool {
        match self.change {
            Change::Spelling => read == self.grammar,
            Change::Rules => {
                read.rules().len() == self.grammar.rules().len() && includes(read, self.grammar)
            }
            Change::Repair => includes(read, self.grammar),
        }
    }

    fn matches_weights(&self, document: &Document, after: &Reading) -> bool {
        let Some(meant) = self.weights else { return true };
        let read =
            FileWeights::read(document, after).zip(counterparts(&after.grammar, self.grammar));
        read.is_some_and(|(read, rules)| {
            let is_near = |(one, other): (f64, f64)| (one - other).abs() <= 1e-9 * one.max(other);
            rules.into_iter().map(|rule| read.rules[rule]).zip(meant.iter()).all(is_near)
        })
    }

    fn matches_test_strings(&self, after: &Reading) -> bool {
        let Some(expected) = &self.test_strings else { return true };
        let matches = |(example, terminals): (&Example, &Option<Vec<Terminal>>)| {
            terminals.as_ref().is_none_or(|terminals| {
                let read = after.cut(&example.text).terminals;
                read.into_iter().eq(terminals.iter().copied().map(Some))
            })
        };
        after.examples.len() == expected.len() && after.examples.iter().zip(expected).all(matches)
    }

    /// Whether the tokens and the settings that are meant to stay did stay.
    fn keeps_the_rest(&self, before: &Reading, after: &Reading) -> bool {
        let keeps_tokens = |&line: &usize| {
            let [old, new] =
                [before, after].map(|reading| reading.tokens(line).map(|token| token.kind));
            old.eq(new)
        };
        let keeps_setting = |key| before.settings.value(key) == after.settings.value(key);
        self.respaced_lines.iter().all(keeps_tokens)
            && (self.change != Change::Repair || Key::ALL.into_iter().all(keeps_setting))
    }

    fn adds_warning(&self, after: &Reading) -> bool {
        let Some(before) = self.before else { return !after.problems.is_empty() };
        match self.change {
            // A new name may bring its own warning in place of the one that the old name had.
            Change::Spelling => after.problems.len() > before.problems.len(),
            // A new rule may copy a word that has a warning already.
            Change::Rules | Change::Repair => {
                doubts(after) > doubts(before) || !lookalikes(after).is_subset(&lookalikes(before))
            }
        }
    }
}

/// Whether `whole` has the start of `part` and all of its rules.
fn includes(whole: &Grammar, part: &Grammar) -> bool {
    whole.name(whole.start()) == part.name(part.start()) && counterparts(whole, part).is_some()
}

/// For each rule of `part`, the same one in `whole`. Symbols are matched by name.
fn counterparts(whole: &Grammar, part: &Grammar) -> Option<Vec<RuleId>> {
    let variables: Vec<_> = part.variables().map(|one| whole.variable(part.name(one))).collect();
    let terminals: Vec<_> = part.terminals().map(|one| whole.terminal(part.name(one))).collect();
    let translate = |symbol: &Symbol| match *symbol {
        Symbol::Variable(variable) => variables[variable.index()].map(Symbol::from),
        Symbol::Terminal(terminal) => terminals[terminal.index()].map(Symbol::from),
    };
    let rules: FxHashMap<_, _> = whole.rules().map(|it| ((it.head, it.body), it.id)).collect();
    let find = |rule: Rule| {
        let body: Vec<Symbol> = rule.body.iter().map(translate).collect::<Option<_>>()?;
        rules.get(&(variables[rule.head.index()]?, &body[..])).copied()
    };
    part.rules().map(find).collect()
}

fn doubts(reading: &Reading) -> usize {
    reading.problems.iter().filter(|problem| problem.kind == ProblemKind::Doubt).count()
}

/// The words that were read as terminals, but look like variables.
fn lookalikes(reading: &Reading) -> FxHashSet<&str> {
    let is_lookalike =
        |problem: &&Problem| matches!(problem.kind, ProblemKind::LooksLikeVariable(_));
    let spans = reading.problems.iter().filter(is_lookalike).flat_map(Problem::spans);
    let mentions = spans.filter_map(|span| reading.map.mention_at(span.start));
    mentions.map(|mention| reading.grammar.name(mention.symbol)).collect()
}

#[cfg(test)]
mod tests {
    use super::Fidelity::{Doubtful, Exact, Misread};
    use super::*;

    fn read(text: &str) -> Reading {
        Document::new(text).read().unwrap()
    }

    #[test]
    fn each_change_allows_its_own_differences() {
        let before = read("S -> 'a' | 'b'");
        for (text, expected) in [
            ("S  ->  'a'|'b'", [Exact, Exact, Exact]),
            ("S -> 'b' | 'a'", [Misread, Exact, Exact]),
            ("S -> 'a' | 'b' | 'c'", [Misread, Misread, Exact]),
            ("# cfg: cnf=off\nS -> 'a' | 'b'", [Exact, Exact, Misread]),
            ("S -> 'a'", [Misread; 3]),
            ("S -> 'a' | b", [Misread; 3]),
            ("T -> S\nS -> 'a' | 'b'", [Misread; 3]),
            ("S -> 'a' | 'b'\nS -> 'c", [Misread; 3]),
            ("", [Misread; 3]),
        ] {
            let found = [Change::Spelling, Change::Rules, Change::Repair].map(|change| {
                Intent::new(change, &before.grammar, Some(&before)).read_back(text).fidelity
            });
            assert_eq!(found, expected, "{text}");
        }
    }

    #[test]
    fn a_warning_counts_only_if_it_is_new() {
        let text = "S -> the Noun | Verb\nVerb -> runs";
        let before = read(text);
        let fidelity = |before| {
            Intent::new(Change::Rules, &read(text).grammar, before).read_back(text).fidelity
        };
        assert_eq!([fidelity(Some(&before)), fidelity(None)], [Exact, Doubtful]);
    }

    #[test]
    fn test_strings_are_counted_and_compared() {
        let before = read("S -> a | b");
        let a = before.grammar.terminal("a").unwrap();
        let intent = Intent {
            test_strings: Some(vec![None, Some(vec![a])]),
            ..Intent::new(Change::Spelling, &before.grammar, Some(&before))
        };
        let fidelity = |tests| intent.read_back(&format!("S -> a | b\n{tests}")).fidelity;
        assert_eq!(fidelity("# try: x\n# try: a"), Exact);
        assert_eq!(fidelity("# try: x\n# try: b"), Misread);
        assert_eq!(fidelity("# try: x"), Misread);
    }
}
