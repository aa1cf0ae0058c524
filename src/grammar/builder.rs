//! Makes a grammar: interns names and keeps each rule once.

use std::hash::BuildHasher;

use hashbrown::HashTable;
use hashbrown::hash_table::Entry;
use rustc_hash::FxBuildHasher;

use super::{Grammar, Groups, Names, Rule, RuleId, Rules, Symbol, Terminal, Variable};

#[derive(Debug, Default)]
pub struct Builder {
    variables: Names,
    terminals: Names,
    rules: Rules,
    /// The rules so far, by the hash of their head and body.
    seen: HashTable<RuleId>,
}

impl Grammar {
    /// A builder with this grammar's symbols, under the same ids, and no rules.
    pub fn without_rules(&self) -> Builder {
        Builder::with_names(self.variables.clone(), self.terminals.clone())
    }
}

impl Builder {
    /// A builder that has these symbols already.
    pub fn with_names(variables: Names, terminals: Names) -> Self {
        Self { variables, terminals, ..Self::default() }
    }

    /// Makes room for `rules` more, whose bodies have `symbols` in all.
    pub fn reserve(&mut self, rules: usize, symbols: usize) {
        self.rules.heads.reserve(rules);
        self.rules.body_ends.reserve(rules);
        self.rules.symbols.reserve(symbols);
        self.seen.reserve(rules, |&id| hash_of(self.rules.get(id)));
    }

    /// The variable called `name`, which is made if it is new.
    pub fn variable(&mut self, name: &str) -> Variable {
        Variable::new(intern(&mut self.variables, name))
    }

    /// The terminal spelled `text`, which is made if it is new.
    pub fn terminal(&mut self, text: &str) -> Terminal {
        Terminal::new(intern(&mut self.terminals, text))
    }

    /// The variable called `name`, if it has been made.
    pub fn find_variable(&self, name: &str) -> Option<Variable> {
        self.variables.get_index_of(name).map(Variable::new)
    }

    /// Adds a rule. One that is already there keeps its id and its place.
    pub fn rule(&mut self, head: Variable, body: &[Symbol]) -> RuleId {
        let rules = &mut self.rules;
        let new = Rule { id: RuleId::new(rules.heads.len()), head, body };
        let same = |&id: &RuleId| rules.get(id) == Rule { id, ..new };
        match self.seen.entry(hash_of(new), same, |&id| hash_of(rules.get(id))) {
            Entry::Occupied(entry) => *entry.get(),
            Entry::Vacant(entry) => {
                rules.heads.push(head);
                rules.symbols.extend_from_slice(body);
                rules.body_ends.push(rules.symbols.len() as u32);
                entry.insert(new.id);
                new.id
            }
        }
    }

    pub fn finish(self, start: Variable) -> Grammar {
        let Self { variables, terminals, rules, .. } = self;
        let heads =
            rules.heads.iter().enumerate().map(|(id, head)| (head.index(), RuleId::new(id)));
        let by_head = Groups::new(variables.len(), heads);
        Grammar { variables, terminals, rules, start, by_head, facts: Default::default() }
    }
}

fn hash_of(rule: Rule) -> u64 {
    FxBuildHasher.hash_one((rule.head, rule.body))
}

fn intern(names: &mut Names, name: &str) -> usize {
    names.get_index_of(name).unwrap_or_else(|| names.insert_full(name.into()).0)
}
