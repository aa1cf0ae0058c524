//! The shortest string of each variable, which also tells the productive and the nullable ones.
//!
//! This is Knuth's extension of Dijkstra's algorithm: a rule becomes a candidate once every
//! variable of its body is finished. Only lengths are kept, as a string can be exponentially long.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use itertools::Itertools;

use super::facts::Shortest;
use super::{Grammar, Rule, RuleId, Symbol, TREE_SIZE, Tree, Variable};
use crate::budget::Stop;

impl Grammar {
    /// Whether `variable` derives some string.
    pub fn is_productive(&self, variable: Variable) -> bool {
        let productive = || self.variables().filter(|&one| self.shortest(one).is_some()).collect();
        self.facts.productive.get_or_init(productive).contains(variable)
    }

    /// Whether the body of `rule` derives some string.
    pub fn is_productive_rule(&self, rule: Rule) -> bool {
        rule.variables().all(|variable| self.is_productive(variable))
    }

    /// Whether `symbol` derives ε.
    pub fn is_nullable(&self, symbol: impl Into<Symbol>) -> bool {
        self.shortest_length(symbol) == Some(0)
    }

    pub fn is_nullable_form(&self, form: &[Symbol]) -> bool {
        form.iter().all(|&symbol| self.is_nullable(symbol))
    }

    pub fn is_nullable_rule(&self, rule: Rule) -> bool {
        self.is_nullable_form(rule.body)
    }

    /// The length of the shortest string that `symbol` derives, saturating at `u64::MAX`.
    pub fn shortest_length(&self, symbol: impl Into<Symbol>) -> Option<u64> {
        match symbol.into() {
            Symbol::Terminal(_) => Some(1),
            Symbol::Variable(variable) => self.shortest(variable).map(|shortest| shortest.length),
        }
    }

    /// The first rule on the way to a shortest string. Following these rules always ends.
    pub fn shortest_rule(&self, variable: Variable) -> Option<Rule<'_>> {
        self.shortest(variable).map(|shortest| self.rule(shortest.rule))
    }

    /// The smallest tree of a shortest string, or `None` if `variable` is nonproductive.
    pub fn shortest_tree(&self, variable: Variable) -> Option<Result<Tree, Stop>> {
        let Shortest { length, steps, .. } = self.shortest(variable)?;
        Some(TREE_SIZE.check(steps.saturating_add(length)).map(|()| {
            let mut rules = Vec::with_capacity(steps as usize);
            let mut pending = vec![variable];
            while let Some(rule) = pending.pop().and_then(|next| self.shortest_rule(next)) {
                rules.push(rule.id);
                pending.extend(rule.body.iter().rev().filter_map(|symbol| symbol.variable()));
            }
            Tree::new(rules)
        }))
    }

    fn shortest(&self, variable: Variable) -> Option<Shortest> {
        self.facts.shortest.get_or_init(|| shortest_of_all(self))[variable.index()]
    }
}

fn shortest_of_all(grammar: &Grammar) -> Vec<Option<Shortest>> {
    let mut best: Vec<Option<Shortest>> = vec![None; grammar.variables().len()];
    let mut waiting: Vec<u32> =
        grammar.rules().map(|rule| rule.variables().count() as u32).collect();
    let mut ready: Vec<RuleId> =
        waiting.iter().positions(|&count| count == 0).map(RuleId::new).collect();
    let mut queue = BinaryHeap::new();
    let mut finished = vec![false; best.len()];
    loop {
        let rules = ready.drain(..).map(|id| grammar.rule(id));
        for rule in rules.filter(|rule| !finished[rule.head.index()]) {
            let candidate = measure(rule, &best);
            let known = &mut best[rule.head.index()];
            if known.is_none_or(|known| candidate < known) {
                *known = Some(candidate);
                queue.push(Reverse((candidate, rule.head)));
            }
        }
        let Some(Reverse((_, variable))) = queue.pop() else { return best };
        if std::mem::replace(&mut finished[variable.index()], true) {
            continue;
        }
        for &rule in grammar.rules_using(variable) {
            waiting[rule.index()] -= 1;
            if waiting[rule.index()] == 0 {
                ready.push(rule);
            }
        }
    }
}

/// The best tree that starts with `rule`, all of whose variables are finished.
fn measure(rule: Rule, best: &[Option<Shortest>]) -> Shortest {
    let mut total = Shortest { length: 0, steps: 1, rule: rule.id };
    for symbol in rule.body {
        let part = symbol.variable().and_then(|variable| best[variable.index()]);
        total.length = total.length.saturating_add(part.map_or(1, |part| part.length));
        total.steps = total.steps.saturating_add(part.map_or(0, |part| part.steps));
    }
    total
}
