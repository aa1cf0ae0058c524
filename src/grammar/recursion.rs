//! Recursion, and whether it makes the language infinite.
//!
//! A cycle is not enough: `S → S | x` is finite, and so is `S → S O | x` with `O → ε`. The cycle
//! must run through useful rules and put something other than ε beside the repeated variable.

use std::collections::VecDeque;

use super::{Components, Cycle, Grammar, Link, Rule, Size, Symbol, Variable, VariableSet};

impl Grammar {
    pub fn size(&self) -> &Size {
        self.facts.size.get_or_init(|| {
            if self.is_productive(self.start) {
                self.growing_cycle().map_or(Size::Finite, Size::Infinite)
            } else {
                Size::Empty
            }
        })
    }

    /// Whether `variable` derives, in one step or more, a form that holds it again.
    pub fn is_recursive(&self, variable: Variable) -> bool {
        let recursive = || {
            let components = self.components(|_| true);
            self.rules()
                .filter(|&rule| leads_back(&components, rule))
                .map(|rule| rule.head)
                .collect()
        };
        self.facts.recursive.get_or_init(recursive).contains(variable)
    }

    /// Whether `symbol` derives a string other than ε.
    pub fn derives_nonempty(&self, symbol: impl Into<Symbol>) -> bool {
        match symbol.into() {
            Symbol::Variable(variable) if self.is_nullable(variable) => {
                self.facts.nonempty.get_or_init(|| self.nonempty_variables()).contains(variable)
            }
            Symbol::Variable(variable) => self.is_productive(variable),
            Symbol::Terminal(_) => true,
        }
    }

    /// The components of the graph in which a head leads to the variables of its body, over the
    /// rules that `follow` admits.
    pub fn components(&self, follow: impl Fn(Rule) -> bool) -> Components {
        let rules = self.rules().filter(|&rule| follow(rule));
        let edges = rules.flat_map(|rule| rule.variables().map(move |used| (rule.head, used)));
        Components::new(self.variables().len(), edges)
    }

    /// The fewest links over useful rules from `from` down to `to`; none if they are the same.
    pub fn path(&self, from: Variable, to: Variable) -> Option<Vec<Link>> {
        let mut came_by: Vec<Option<Link>> = vec![None; self.variables().len()];
        let mut queue = VecDeque::from([from]);
        while to != from && came_by[to.index()].is_none() {
            for rule in self.rules_of(queue.pop_front()?).filter(|&rule| self.is_useful_rule(rule))
            {
                for (link, next) in links(rule) {
                    if next != from && came_by[next.index()].is_none() {
                        came_by[next.index()] = Some(link);
                        queue.push_back(next);
                    }
                }
            }
        }
        let above = |link: &Link| came_by[self.rule(link.rule).head.index()];
        let mut path: Vec<Link> = std::iter::successors(came_by[to.index()], above).collect();
        path.reverse();
        Some(path)
    }

    fn nonempty_variables(&self) -> VariableSet {
        let productive: Vec<bool> =
            self.rules().map(|rule| self.is_productive_rule(rule)).collect();
        let mut nonempty = VariableSet::default();
        let has_terminal = |rule: &Rule| rule.body.iter().any(|symbol| symbol.terminal().is_some());
        let mut pending: Vec<Rule> = self.rules().filter(has_terminal).collect();
        while let Some(rule) = pending.pop() {
            if productive[rule.id.index()] && nonempty.insert(rule.head) {
                pending.extend(self.uses_of(rule.head));
            }
        }
        nonempty
    }

    fn growing_cycle(&self) -> Option<Cycle> {
        let components = self.components(|rule| self.is_useful_rule(rule));
        self.rules()
            .filter(|&rule| leads_back(&components, rule))
            .filter(|&rule| self.is_useful_rule(rule))
            .find_map(|rule| {
                let nonempty =
                    rule.body.iter().filter(|&&symbol| self.derives_nonempty(symbol)).count();
                let grows = |next| nonempty > usize::from(self.derives_nonempty(next));
                let (first, next) = links(rule)
                    .find(|&(_, next)| components.together(next, rule.head) && grows(next))?;
                let links = [first].into_iter().chain(self.path(next, rule.head)?).collect();
                Some(Cycle { variable: rule.head, links })
            })
    }
}

/// Whether the body of `rule` leads to its head again.
fn leads_back(components: &Components, rule: Rule) -> bool {
    rule.variables().any(|used| components.together(used, rule.head))
}

/// Each way down from the head of `rule`, with the variable that it leads to.
fn links(rule: Rule<'_>) -> impl Iterator<Item = (Link, Variable)> {
    let symbols = rule.body.iter().enumerate();
    symbols.filter_map(move |(position, symbol)| {
        Some((Link { rule: rule.id, position }, symbol.variable()?))
    })
}
