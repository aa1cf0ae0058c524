//! Hints on FIRST and FOLLOW, from the textbook's rules for what each set includes.

use std::collections::VecDeque;

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::grammar::{Grammar, Rule, Symbol, Terminal, Variable};
use crate::report::linked::{LinkedText, Linker, linked};
use crate::report::member::Member;

/// What a set can include. FIRST is without ε here.
#[derive(Debug, Clone, Copy, PartialEq, Eq, Hash)]
pub enum SetPart {
    First(Variable),
    Follow(Variable),
    Terminal(Terminal),
    End,
}

/// The rule by which a set includes a part, after the nullable symbols `skipped`.
struct Inclusion<'g> {
    part: SetPart,
    /// `None` for the end of the string, which follows the start.
    rule: Option<Rule<'g>>,
    skipped: &'g [Symbol],
}

impl SetPart {
    pub fn show(self, linker: &Linker) -> LinkedText {
        match self {
            Self::First(variable) => linked!["FIRST(", linker.variable(variable), ")"],
            Self::Follow(variable) => linked!["FOLLOW(", linker.variable(variable), ")"],
            Self::Terminal(terminal) => linker.terminal(terminal),
            Self::End => linker.next(None),
        }
    }

    fn is(self, member: Member) -> bool {
        match self {
            Self::Terminal(terminal) => member == Member::Terminal(terminal),
            Self::End => member == Member::End,
            Self::First(_) | Self::Follow(_) => false,
        }
    }

    fn inclusions(self, grammar: &Grammar) -> Vec<Inclusion<'_>> {
        let mut all = Vec::new();
        match self {
            Self::First(head) => {
                all.extend(grammar.rules_of(head).flat_map(|it| beginnings(grammar, it, 0)));
            }
            Self::Follow(variable) => {
                let end = Inclusion { part: Self::End, rule: None, skipped: &[] };
                all.extend((variable == grammar.start()).then_some(end));
                let uses = grammar.uses_of(variable).dedup_by(|one, other| one.id == other.id);
                for rule in uses.filter(|rule| grammar.is_reachable(rule.head)) {
                    for place in rule.body.iter().positions(|&it| it == variable.into()) {
                        all.extend(beginnings(grammar, rule, place + 1));
                        let (part, skipped) = (Self::Follow(rule.head), &rule.body[place + 1..]);
                        let may_be_last = grammar.is_nullable_form(skipped);
                        all.extend(may_be_last.then_some(Inclusion {
                            part,
                            rule: Some(rule),
                            skipped,
                        }));
                    }
                }
            }
            Self::Terminal(_) | Self::End => {}
        }
        all.retain(|inclusion| inclusion.part != self);
        all
    }

    /// Why this set lacks a terminal or the end of the string.
    pub fn why_not(self, linker: &Linker) -> LinkedText {
        let grammar = linker.analysis.grammar();
        let parts = self.inclusions(grammar).into_iter().map(|it| it.part).unique().collect_vec();
        let list = LinkedText::list(parts.iter().map(|part| part.show(linker)));
        let has_sets = parts.iter().any(|it| matches!(it, Self::First(_) | Self::Follow(_)));
        let rest = if has_sets { ". It is in none of these." } else { "." };
        match self {
            Self::Follow(it) if !grammar.is_reachable(it) => {
                linked!["The start never reaches ", linker.variable(it), ", so nothing follows it."]
            }
            _ if parts.is_empty() => {
                linked!["No rule adds a terminal to ", self.show(linker), "."]
            }
            Self::Follow(it) => linked![
                "Look at what stands after ",
                linker.variable(it),
                " in each body, up to the first symbol that is not nullable. That gives only ",
                list,
                rest
            ],
            _ => linked![
                "Read each body up to its first symbol that is not nullable. That gives only ",
                list,
                rest
            ],
        }
    }

    /// The first step of a shortest chain of inclusions from this set to one of `missing`. A longer
    /// chain could lead back to this set, and so explain nothing.
    pub fn lead(self, linker: &Linker, missing: &[Member]) -> Option<LinkedText> {
        let grammar = linker.analysis.grammar();
        let steps = self.inclusions(grammar);
        let mut pending: VecDeque<_> = steps.iter().map(|step| (step.part, step)).collect();
        let mut seen = FxHashSet::from_iter([self]);
        while let Some((part, step)) = pending.pop_front() {
            if missing.iter().any(|&member| part.is(member)) {
                return Some(self.describe(linker, step));
            }
            if seen.insert(part) {
                pending.extend(part.inclusions(grammar).into_iter().map(|it| (it.part, step)));
            }
        }
        None
    }

    fn describe(self, linker: &Linker, step: &Inclusion) -> LinkedText {
        let Some(rule) = step.rule else {
            return "This variable is the start. What comes after the whole string?".into();
        };
        let skipped = match step.skipped {
            [] => LinkedText::default(),
            symbols => linked![linker.form(symbols), " can derive ε. "],
        };
        let includes = || linked![self.show(linker), " includes ", step.part.show(linker)];
        let advice = match (self, step.part) {
            (Self::Follow(it), Self::Follow(_)) => {
                linked![linker.variable(it), " can end this body, so ", includes(), "."]
            }
            (_, Self::First(it)) if linker.analysis.grammar().is_nullable(it) => {
                linked![includes(), ", without ε."]
            }
            (_, Self::First(_)) => linked![includes(), "."],
            (Self::Follow(it), _) => {
                linked!["Which terminal can come right after ", linker.variable(it), "?"]
            }
            _ => "With which terminal can this body begin?".into(),
        };
        linked!["Look at ", linker.rule(rule), ". ", skipped, advice]
    }
}

/// The symbols that can come first in the body of `rule` after position `from`.
fn beginnings<'g>(
    grammar: &'g Grammar,
    rule: Rule<'g>,
    from: usize,
) -> impl Iterator<Item = Inclusion<'g>> {
    let symbols = &rule.body[from..];
    let front = symbols.iter().take_while_inclusive(|&&it| grammar.is_nullable(it));
    front.enumerate().map(move |(place, &symbol)| Inclusion {
        part: match symbol {
            Symbol::Variable(variable) => SetPart::First(variable),
            Symbol::Terminal(terminal) => SetPart::Terminal(terminal),
        },
        rule: Some(rule),
        skipped: &symbols[..place],
    })
}
