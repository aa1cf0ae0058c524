//! The binary form of a grammar, on which CYK runs.
//!
//! `A → B C D` becomes `[B] → B`, `[B C] → [B] C` and `A → [B C] D`, and the rules of one head
//! share their prefixes. ε-rules and unit rules stay, since removing them can square the size and
//! loses the user's trees. Rules that derive no string are left out.

use rustc_hash::FxHashMap;

use crate::grammar::{Grammar, Groups, Rule, RuleId, Symbol, Terminal, Variable};

/// What can derive a span: the variables come first, then the terminals, then the prefixes.
#[derive(Debug, Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Label(u32);

impl Label {
    pub const fn new(index: usize) -> Self {
        Self(index as u32)
    }

    pub const fn index(self) -> usize {
        self.0 as usize
    }
}

impl From<Variable> for Label {
    fn from(variable: Variable) -> Self {
        Self::new(variable.index())
    }
}

/// `target → prefix last`. An ε-rule has neither part, and a rule of one symbol has no prefix.
#[derive(Debug, Clone, Copy, Default)]
pub struct BinaryRule {
    pub target: Label,
    pub prefix: Option<Label>,
    pub last: Option<Label>,
    /// The user's rule that this completes, or the first of those that share the target.
    pub rule: RuleId,
    pub head: Variable,
}

impl BinaryRule {
    pub fn parts(&self) -> impl Iterator<Item = Label> {
        self.prefix.into_iter().chain(self.last)
    }
}

/// A binary rule that acts as a unit rule: one part can take the whole span, as the other is absent
/// or derives ε.
#[derive(Debug, Clone, Copy, Default)]
pub struct UnitEdge {
    pub head: Variable,
    pub target: Label,
}

/// A binary rule, seen from its prefix.
#[derive(Debug, Clone, Copy, Default)]
pub struct Extension {
    /// Its index in [`BinaryGrammar::rules`].
    pub binary_rule: u32,
    /// The first binary rule with this `last` and this `target`. Their items can be joined.
    pub goal: u32,
    pub last: Label,
    pub target: Label,
}

#[derive(Debug)]
pub struct BinaryGrammar {
    pub start: Variable,
    pub variables: usize,
    pub terminals: usize,
    pub rules: Vec<BinaryRule>,
    pub has_trees_of_one_size: bool,
    nullable: Vec<bool>,
    /// The first rule of each nullable variable's smallest ε-tree.
    empty_rules: Vec<Option<RuleId>>,
    by_target: Groups<u32>,
    unit_edges: Groups<UnitEdge>,
    /// By prefix, and sorted by the terminal.
    terminal_extensions: Groups<Extension>,
    /// By terminal: whether any of those has it. The words of a lexicon only ever stand alone.
    continues_a_body: Vec<bool>,
}

impl BinaryGrammar {
    pub fn new(grammar: &Grammar) -> Self {
        let (variables, terminals) = (grammar.variables().len(), grammar.terminals().len());
        let Binarizer { rules, nullable, .. } = Binarizer::split(grammar);
        let labels = nullable.len();
        let numbered = || rules.iter().zip(0u32..);
        let empty_rule = |variable| {
            Some(grammar.shortest_rule(variable).filter(|_| grammar.is_nullable(variable))?.id)
        };

        let mut unit_edges = Vec::new();
        for &BinaryRule { target, prefix, last, head, .. } in &rules {
            let Some(last) = last else { continue };
            if prefix.is_none_or(|prefix| nullable[prefix.index()]) {
                unit_edges.push((last.index(), UnitEdge { head, target }));
            }
            if let Some(prefix) = prefix.filter(|_| nullable[last.index()]) {
                unit_edges.push((prefix.index(), UnitEdge { head, target }));
            }
        }
        let by_terminal = extensions(&rules, labels, |last| last.index() >= variables);
        let mut continues_a_body = vec![false; terminals];
        by_terminal
            .all()
            .iter()
            .for_each(|it| continues_a_body[it.last.index() - variables] = true);

        Self {
            start: grammar.start(),
            variables,
            terminals,
            has_trees_of_one_size: has_trees_of_one_size(grammar),
            empty_rules: grammar.variables().map(empty_rule).collect(),
            by_target: Groups::new(
                labels,
                numbered().map(|(binary_rule, id)| (binary_rule.target.index(), id)),
            ),
            unit_edges: Groups::new(labels, unit_edges.iter().copied()),
            terminal_extensions: by_terminal,
            continues_a_body,
            rules,
            nullable,
        }
    }

    pub fn labels(&self) -> usize {
        self.nullable.len()
    }

    pub fn label(&self, terminal: Terminal) -> Label {
        Label::new(self.variables + terminal.index())
    }

    pub fn variable(&self, label: Label) -> Option<Variable> {
        (label.index() < self.variables).then(|| Variable::new(label.index()))
    }

    pub fn terminal(&self, label: Label) -> Option<Terminal> {
        let index = label.index().checked_sub(self.variables)?;
        (index < self.terminals).then(|| Terminal::new(index))
    }

    pub fn is_nullable(&self, label: Label) -> bool {
        self.nullable[label.index()]
    }

    pub fn empty_rule(&self, variable: Variable) -> Option<RuleId> {
        self.empty_rules[variable.index()]
    }

    /// The indices of the binary rules that make `target`, in the order of the user's rules.
    pub fn rules_of(&self, target: Label) -> &[u32] {
        self.by_target.get(target.index())
    }

    /// Whether anything over the same tokens can follow from a variable or prefix.
    pub fn leads_on(&self, label: Label) -> bool {
        let has_edges = || self.terminal(label).is_none() && !self.unit_edges(label).is_empty();
        self.variable(label).is_some() || has_edges()
    }

    /// What derives every span that `part` does.
    pub fn unit_edges(&self, part: Label) -> &[UnitEdge] {
        self.unit_edges.get(part.index())
    }

    /// For each prefix, the ways to go on with a last part that `is_wanted`, sorted by that part.
    pub fn extensions(&self, is_wanted: impl Fn(Label) -> bool) -> Groups<Extension> {
        extensions(&self.rules, self.labels(), is_wanted)
    }

    /// The ways to go on after `prefix` with a terminal.
    #[inline(always)]
    pub fn terminal_extensions(&self, prefix: Label) -> &[Extension] {
        self.terminal_extensions.get(prefix.index())
    }

    /// The label of `token`, if it can follow a prefix.
    pub fn continuing(&self, token: Terminal) -> Option<Label> {
        self.continues_a_body[token.index()].then(|| self.label(token))
    }

    /// The ways to go on after `prefix` with a [continuing](Self::continuing) `token`. There are at
    /// most two: to a longer prefix, and to the head.
    #[inline(always)]
    pub fn for_extensions_by(
        &self,
        prefix: Label,
        token: Option<Label>,
        mut visit: impl FnMut(Extension),
    ) {
        let Some(token) = token else { return };
        let all = self.terminal_extensions(prefix);
        let from = if all.len() > 4 { all.partition_point(|it| it.last < token) } else { 0 };
        all[from..].iter().take(4).filter(|it| it.last == token).for_each(|&it| visit(it));
    }
}

fn extensions(
    rules: &[BinaryRule],
    labels: usize,
    is_wanted: impl Fn(Label) -> bool,
) -> Groups<Extension> {
    let mut goals = FxHashMap::default();
    let extension = |(rule, binary_rule): (&BinaryRule, u32)| {
        let (prefix, last, target) =
            (rule.prefix?, rule.last.filter(|&it| is_wanted(it))?, rule.target);
        let is_complete = target == rule.head.into();
        let goal = if is_complete {
            *goals.entry((last, target)).or_insert(binary_rule)
        } else {
            binary_rule
        };
        Some((prefix.index(), Extension { binary_rule, goal, last, target }))
    };
    let all: Vec<_> = rules.iter().zip(0..).filter_map(extension).collect();
    // Grouping keeps the order, so grouping by `last` first sorts each prefix's extensions.
    let by_last = Groups::new(labels, all.iter().map(|&entry| (entry.1.last.index(), entry)));
    Groups::new(labels, by_last.all().iter().copied())
}

/// Whether all trees of a string have the same number of steps, as in Chomsky normal form.
///
/// Let a rule have `t` terminals, and `v` variables more than the one that it replaces. Over a tree
/// of `n` tokens, the `t` sum to `n` and the `v` to −1. So if `a·t + b·v = 1` for all rules, the tree
/// has `a·n − b` steps. That is, the points `(t, v)` lie on one line that misses the origin.
fn has_trees_of_one_size(grammar: &Grammar) -> bool {
    let point = |rule: Rule| {
        let variables = rule.variables().count() as i64;
        (rule.body.len() as i64 - variables, variables - 1)
    };
    let mut points = grammar.rules().map(point);
    let Some((t, v)) = points.next() else { return true };
    let Some((other_t, other_v)) = points.find(|&other| other != (t, v)) else {
        return (t, v) != (0, 0);
    };
    let is_on_line = |(x, y): (i64, i64)| (x - t) * (other_v - v) == (y - v) * (other_t - t);
    !is_on_line((0, 0)) && points.all(is_on_line)
}

/// Turns the user's rules into binary ones, making a label for each prefix.
struct Binarizer {
    variables: usize,
    rules: Vec<BinaryRule>,
    nullable: Vec<bool>,
    /// A prefix by its last symbol and what comes before: a shorter prefix, or else the head.
    prefixes: FxHashMap<(Label, Label), Label>,
}

impl Binarizer {
    fn split(grammar: &Grammar) -> Self {
        let variables = grammar.variables().map(|variable| grammar.is_nullable(variable));
        let mut binarizer = Self {
            variables: variables.len(),
            rules: Vec::with_capacity(2 * grammar.rules().len()),
            nullable: variables.chain(grammar.terminals().map(|_| false)).collect(),
            prefixes: FxHashMap::default(),
        };
        binarizer.prefixes.reserve(grammar.rules().len());
        for rule in grammar.rules().filter(|&rule| grammar.is_productive_rule(rule)) {
            binarizer.add(rule);
        }
        binarizer
    }

    fn add(&mut self, Rule { id, head, body }: Rule) {
        let mut binary_rule =
            BinaryRule { target: head.into(), prefix: None, last: None, rule: id, head };
        for &symbol in body {
            binary_rule.prefix = binary_rule.last.map(|last| self.prefix(binary_rule, last));
            binary_rule.last = Some(match symbol {
                Symbol::Variable(variable) => variable.into(),
                Symbol::Terminal(terminal) => Label::new(self.variables + terminal.index()),
            });
        }
        self.rules.push(binary_rule);
    }

    /// The prefix that stands for the two parts of `binary_rule`, which is made if it is new.
    fn prefix(&mut self, binary_rule: BinaryRule, last: Label) -> Label {
        let before = binary_rule.prefix.unwrap_or(binary_rule.target);
        *self.prefixes.entry((before, last)).or_insert_with(|| {
            let target = Label::new(self.nullable.len());
            let nullable = |part: Label| self.nullable[part.index()];
            self.nullable.push(nullable(last) && binary_rule.prefix.is_none_or(nullable));
            self.rules.push(BinaryRule { target, ..binary_rule });
            target
        })
    }
}
