//! A short input that brings a parser to a given cell of its table.
//!
//! It is not enough to reach the row. The parser's last steps before the cell already look at the
//! cell's token, so the input must be one after which that token can really come.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use indexmap::IndexMap;
use itertools::Itertools;

use super::augment::START_RULE;
use super::automaton::LrAutomaton;
use super::conflicts::{ReachingInput, TableConflict};
use super::items::LrItem;
use super::kind::{ParserAction, TableKind};
use super::lookahead::{Lookahead, Next, bit_of};
use crate::budget::{Budget, Stop};
use crate::grammar::{Grammar, RuleId, Symbol, Variable};

/// A longer input would teach nothing.
const LONGEST_INPUT: u64 = 1000;

/// What it costs to visit one item.
const VISIT_STEPS: usize = 20;

/// Climbs from the conflict's variable to the start, through rules that let its token come.
pub fn ll_input(
    grammar: &Grammar,
    lookahead: &Lookahead,
    conflict: &TableConflict,
    budget: &Budget,
) -> Result<ReachingInput, Stop> {
    let (variable, next) = (Variable::new(conflict.row), conflict.on[0]);
    let can_begin = |form: &[Symbol]| lookahead.can_begin(form, next);
    // A variable and whether `next` must still follow it, with the way down from it.
    let mut seen = IndexMap::from([((variable, !can_begin(&[variable.into()])), (0, &[][..]))]);
    let mut index = 0;
    while let Some((&(variable, must_follow), _)) = seen.get_index(index) {
        if variable == grammar.start() && (!must_follow || next.is_none()) {
            let way = std::iter::successors(Some(index), |&at| (at > 0).then(|| seen[at].0));
            let form = way.flat_map(|at| seen[at].1).copied().collect_vec();
            return shortest_string(grammar, &form, budget);
        }
        for rule in grammar.uses_of(variable).dedup_by(|one, other| one.id == other.id) {
            for place in rule.body.iter().positions(|&symbol| symbol == variable.into()) {
                budget.spend(VISIT_STEPS + rule.body.len())?;
                let (before, after) = (&rule.body[..place], &rule.body[place + 1..]);
                let must_follow = must_follow && !can_begin(after);
                let is_passable = before.iter().all(|&it| grammar.shortest_length(it).is_some());
                if is_passable && (!must_follow || grammar.is_nullable_form(after)) {
                    seen.entry((rule.head, must_follow)).or_insert((index, before));
                }
            }
        }
        index += 1;
    }
    Ok(None)
}

pub struct LrInputs<'a> {
    automaton: &'a LrAutomaton<'a>,
    predecessors: Vec<Vec<usize>>,
    /// For each state but the first, the last transition of the way to it with the fewest tokens.
    nearest: Vec<Option<(usize, Symbol)>>,
}

impl<'a> LrInputs<'a> {
    pub fn new(automaton: &'a LrAutomaton<'a>) -> Self {
        let states = &automaton.states;
        let (mut predecessors, mut nearest) =
            (vec![Vec::new(); states.len()], vec![None; states.len()]);
        let mut queue = BinaryHeap::from([Reverse((0u64, 0, None))]);
        while let Some(Reverse((length, state, transition))) = queue.pop() {
            if nearest[state].is_some() {
                continue;
            }
            nearest[state] = transition;
            for (&symbol, &target) in &states[state].transitions {
                predecessors[target].push(state);
                let more = automaton.grammar.shortest_length(symbol).unwrap_or(u64::MAX);
                queue.push(Reverse((length.saturating_add(more), target, Some((state, symbol)))));
            }
        }
        Self { automaton, predecessors, nearest }
    }

    pub fn reaching(
        &self,
        conflict: &TableConflict,
        budget: &Budget,
    ) -> Result<ReachingInput, Stop> {
        let (state, next, actions) = (conflict.row, conflict.on[0], &conflict.actions);
        let LrAutomaton { grammar, kind, .. } = *self.automaton;
        // SLR(1) and LALR(1) also reduce on tokens that can come only on another way to the state.
        let is_any_way_right = matches!(kind, TableKind::Lr0 | TableKind::Lr1)
            || !matches!(actions[0], ParserAction::Reduce(_));
        let stack = self.stack_of(state, budget)?;
        if is_any_way_right {
            return shortest_string(grammar, &stack, budget);
        }
        for &action in actions {
            if let ParserAction::Reduce(rule) = action
                && let Some(stack) = self.stack_before(state, rule, next, budget)?
            {
                return shortest_string(grammar, &stack, budget);
            }
        }
        if self.follow_allows(&stack, next) {
            shortest_string(grammar, &stack, budget)
        } else {
            Ok(None)
        }
    }

    /// The symbols on the shortest way to `state`.
    fn stack_of(&self, state: usize, budget: &Budget) -> Result<Vec<Symbol>, Stop> {
        let way = std::iter::successors(self.nearest[state], |&(before, _)| self.nearest[before]);
        let mut stack = way.map(|(_, symbol)| symbol).collect_vec();
        stack.reverse();
        budget.spend(stack.len()).map(|()| stack)
    }

    /// A way to `state` on which `next` can follow the head of `rule`, which is complete there. The
    /// search goes back over the body, and then on to the items that predicted it.
    fn stack_before(
        &self,
        state: usize,
        rule: RuleId,
        next: Next,
        budget: &Budget,
    ) -> Result<Option<Vec<Symbol>>, Stop> {
        let LrAutomaton { grammar, lookahead, states, .. } = self.automaton;
        let complete = LrItem { rule, dot: grammar.rule(rule).body.len() };
        // Each item in its state, with the index of the one from which it was reached.
        let mut seen = IndexMap::from([((state, complete), None)]);
        let mut index = 0;
        while let Some((&(state, item), _)) = seen.get_index(index) {
            let mut can_come = item == LrItem::start_of(START_RULE) && next.is_none();
            if let Some(dot) = item.dot.checked_sub(1) {
                for &before in &self.predecessors[state] {
                    budget.spend(VISIT_STEPS)?;
                    seen.entry((before, LrItem { dot, ..item })).or_insert(Some(index));
                }
            } else {
                let head = Symbol::from(grammar.rule(item.rule).head);
                for (parent, _) in states[state].items.iter(grammar) {
                    budget.spend(VISIT_STEPS)?;
                    let Some(after) = parent.rest(grammar).strip_prefix(&[head]) else { continue };
                    can_come |= lookahead.can_begin(after, next);
                    if grammar.is_nullable_form(after) {
                        seen.entry((state, parent)).or_insert(Some(index));
                    }
                }
            }
            if can_come {
                let way = std::iter::successors(seen[index], |&at| seen[at]);
                let items = way.filter_map(|at| seen.get_index(at)).map(|(&(_, item), _)| item);
                let passed = items.filter_map(|it| grammar.rule(it.rule).body[..it.dot].last());
                return Ok(Some(
                    self.stack_of(state, budget)?.into_iter().chain(passed.copied()).collect(),
                ));
            }
            index += 1;
        }
        Ok(None)
    }

    /// Whether an SLR(1) parser that sees `next` makes the variables at the top of `stack`: those
    /// that cover no token, and the one below them.
    fn follow_allows(&self, stack: &[Symbol], next: Next) -> bool {
        let LrAutomaton { grammar, lookahead, .. } = self.automaton;
        let top = stack.iter().rev().take_while_inclusive(|&&symbol| grammar.is_nullable(symbol));
        let mut variables = top.filter_map(|symbol| symbol.variable());
        variables.all(|variable| lookahead.follow_set(variable).contains(bit_of(grammar, next)))
    }
}

/// A shortest string that `form` derives, unless that is too long.
fn shortest_string(
    grammar: &Grammar,
    form: &[Symbol],
    budget: &Budget,
) -> Result<ReachingInput, Stop> {
    let lengths = form.iter().map(|&symbol| grammar.shortest_length(symbol).unwrap_or(u64::MAX));
    if lengths.fold(0, u64::saturating_add) > LONGEST_INPUT {
        return Ok(None);
    }
    let (mut string, mut pending) = (Vec::new(), form.iter().rev().copied().collect_vec());
    while let Some(symbol) = pending.pop() {
        budget.spend(VISIT_STEPS)?;
        match symbol {
            Symbol::Terminal(terminal) => string.push(terminal),
            Symbol::Variable(variable) if grammar.is_nullable(variable) => {}
            Symbol::Variable(variable) => {
                pending.extend(grammar.shortest_rule(variable).iter().flat_map(|it| it.body).rev())
            }
        }
    }
    Ok(Some(string))
}
