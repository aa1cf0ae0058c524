//! A parsing table of any kind, as plain data.

use std::collections::BTreeMap;

use itertools::Itertools;

use super::augment::{START_RULE, augmented, reachable_part};
use super::automaton::{LrAutomaton, LrState};
use super::conflicts::{ActionRow, TableConflict, conflicts};
use super::inputs::{LrInputs, ll_input};
use super::items::LrItem;
use super::kind::{ParserAction, TableKind};
use super::lookahead::{Lookahead, Next, next_of};
use crate::budget::{Budget, Limit, Stop};
use crate::grammar::{Grammar, RuleId, Symbol, Variable};

const TABLE_CELLS: Limit = Limit { what: "the parsing table", most: 2_000_000, unit: "cells" };

/// What one action in a cell costs.
const ACTION_STEPS: usize = 60;

pub struct ParsingTable {
    pub kind: TableKind,
    /// The rules that the table is made from. For an LR table they are [`augmented`].
    pub grammar: Grammar,
    /// The tokens that head the columns: the terminals of those rules, and the end of the string.
    pub columns: Vec<Next>,
    /// A row for each state, or in an LL(1) table for each variable.
    pub rows: Vec<ActionRow>,
    pub conflicts: Vec<TableConflict>,
    /// An LL(1) table has none.
    states: Vec<LrState>,
}

impl ParsingTable {
    pub fn new(grammar: &Grammar, kind: TableKind, budget: &Budget) -> Result<Self, Stop> {
        match kind {
            TableKind::Ll1 => Self::ll1(reachable_part(grammar), budget),
            _ => Self::lr(augmented(grammar), kind, budget, |automaton, rows| {
                let inputs = LrInputs::new(automaton);
                conflicts(
                    automaton.grammar,
                    &automaton.lookahead,
                    rows,
                    budget,
                    |conflict, budget| inputs.reaching(conflict, budget),
                )
            }),
        }
    }

    fn ll1(grammar: Grammar, budget: &Budget) -> Result<Self, Stop> {
        let columns = columns(&grammar);
        TABLE_CELLS.check(grammar.heads().len() as u64 * columns.len() as u64)?;
        let lookahead = Lookahead::new(&grammar)?;
        let mut rows = vec![BTreeMap::new(); grammar.variables().len()];
        for rule in grammar.rules() {
            let tokens = lookahead.wanted_by(rule).into_iter();
            let row = &mut rows[rule.head.index()];
            enter(&grammar, row, tokens, ParserAction::Expand(rule.id), budget)?;
        }
        let conflicts = conflicts(&grammar, &lookahead, &rows, budget, |conflict, budget| {
            ll_input(&grammar, &lookahead, conflict, budget)
        })?;
        Ok(Self { kind: TableKind::Ll1, grammar, columns, rows, conflicts, states: Vec::new() })
    }

    /// An LR table with no list of its conflicts, each of which would take a search for an example.
    pub fn without_conflicts(
        grammar: &Grammar,
        kind: TableKind,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        Self::lr(augmented(grammar), kind, budget, |_, _| Ok(Vec::new()))
    }

    fn lr(
        grammar: Grammar,
        kind: TableKind,
        budget: &Budget,
        find_conflicts: impl FnOnce(&LrAutomaton, &[ActionRow]) -> Result<Vec<TableConflict>, Stop>,
    ) -> Result<Self, Stop> {
        let columns = columns(&grammar);
        let mut automaton = LrAutomaton::lr0(&grammar, budget)?;
        automaton.refine(kind, budget)?;
        let width = columns.len() + grammar.heads().len();
        TABLE_CELLS.check(automaton.states.len() as u64 * width as u64)?;
        let rows: Vec<_> =
            automaton.states.iter().map(|state| lr_row(&automaton, state, budget)).try_collect()?;
        let (conflicts, states) = (find_conflicts(&automaton, &rows)?, automaton.states);
        Ok(Self { kind, grammar, columns, rows, conflicts, states })
    }

    /// The actions in one cell, with the preferred one first.
    pub fn actions(&self, row: usize, next: Next) -> &[ParserAction] {
        self.rows[row].get(&next).map_or(&[], Vec::as_slice)
    }

    /// The number of `rule` in the table. The new start rule of an LR table has 0.
    pub fn number(&self, rule: RuleId) -> usize {
        rule.index() + usize::from(!self.kind.is_lr())
    }

    pub fn states(&self) -> std::ops::Range<usize> {
        0..self.states.len()
    }

    /// The items of `state`, each with its lookaheads, which only LALR(1) and LR(1) have.
    pub fn items(&self, state: usize) -> impl Iterator<Item = (LrItem, Vec<Next>)> {
        self.states[state].items.iter(&self.grammar).map(|(item, lookaheads)| {
            (item, lookaheads.ones().map(|bit| next_of(&self.grammar, bit)).collect())
        })
    }

    /// The items of `state` that call for `action` on the token `next`.
    pub fn items_for(&self, state: usize, next: Next, action: ParserAction) -> Vec<LrItem> {
        let calls_for = |item: &LrItem| match (action, item.next_symbol(&self.grammar)) {
            (ParserAction::Shift(_), Some(symbol)) => Some(symbol) == next.map(Symbol::from),
            (ParserAction::Reduce(rule), None) => item.rule == rule,
            (ParserAction::Accept, None) => item.rule == START_RULE,
            _ => false,
        };
        let items = self.states[state].items.iter(&self.grammar);
        items.map(|(item, _)| item).filter(calls_for).collect()
    }

    pub fn transitions(&self, state: usize) -> impl Iterator<Item = (Symbol, usize)> {
        self.states[state].transitions.iter().map(|(&symbol, &target)| (symbol, target))
    }

    pub fn goto(&self, state: usize, variable: Variable) -> Option<usize> {
        self.states[state].transitions.get(&Symbol::from(variable)).copied()
    }
}

fn columns(grammar: &Grammar) -> Vec<Next> {
    let terminals = grammar.rules().flat_map(|rule| rule.body).filter_map(|it| it.terminal());
    terminals.sorted().dedup().map(Some).chain([None]).collect()
}

fn lr_row(automaton: &LrAutomaton, state: &LrState, budget: &Budget) -> Result<ActionRow, Stop> {
    let (grammar, mut row) = (automaton.grammar, ActionRow::new());
    for (symbol, &target) in &state.transitions {
        let token = symbol.terminal().map(|terminal| terminal.index()).into_iter();
        enter(grammar, &mut row, token, ParserAction::Shift(target), budget)?;
    }
    let reductions = automaton.reductions(state, budget)?;
    for (rule, tokens) in reductions.into_iter().sorted_by_key(|&(rule, _)| rule) {
        let action =
            if rule == START_RULE { ParserAction::Accept } else { ParserAction::Reduce(rule) };
        enter(grammar, &mut row, tokens.ones(), action, budget)?;
    }
    Ok(row)
}

/// Adds `action` to the cells of the tokens with these `bits`.
fn enter(
    grammar: &Grammar,
    row: &mut ActionRow,
    mut bits: impl Iterator<Item = usize>,
    action: ParserAction,
    budget: &Budget,
) -> Result<(), Stop> {
    bits.try_for_each(|bit| {
        row.entry(next_of(grammar, bit)).or_default().push(action);
        budget.spend(ACTION_STEPS)
    })
}
