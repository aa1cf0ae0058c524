//! A quick verdict for a long string of a nearly deterministic grammar, such as a program.
//!
//! An LALR(1) parser reads the string. At a conflict it takes one action, and comes back for the
//! others if it gets stuck. If it accepts, it has found a derivation, and if it has tried every
//! action, there is none. That can take exponential time, so it soon gives up. The table is then
//! filled as usual.

use std::sync::OnceLock;

use super::InputToken;
use crate::budget::{Budget, Stop};
use crate::grammar::{Grammar, Symbol};
use crate::lr::{ParserAction, ParsingTable, TableKind};

/// A shorter string, or a larger grammar, would not pay for the parsing table.
const LEAST_TOKENS: usize = 2_000;
const MOST_RULES: usize = 1_000;
const TABLE_STEPS: u64 = 20_000_000;

/// The parser earns this many moves with each token that it reaches for the first time. It gives up
/// when it has none left, and it can save up only so many.
const MOVES_PER_TOKEN: usize = 16;
const SAVED_MOVES: usize = 4_000;

#[derive(Debug)]
pub struct Shortcut {
    /// `None` if it is too large.
    grammar: Option<Grammar>,
    table: OnceLock<Option<MoveTable>>,
}

#[derive(Debug, Clone, Copy, Default)]
enum LrMove {
    #[default]
    Stuck,
    Accept,
    /// States are named by where their rows begin.
    Shift {
        state: u32,
    },
    /// `head` is a column.
    Reduce {
        length: u32,
        head: u32,
    },
}

#[derive(Debug, Clone, Copy, Default)]
struct MoveCell {
    action: LrMove,
    /// In a conflict, the cell with the next move to try. Else it is 0.
    other: u32,
}

/// A row for each state, with a column for each terminal, for the end, and for each variable. The
/// cells for the further moves of conflicts come after the last row.
#[derive(Debug)]
struct MoveTable {
    cells: Vec<MoveCell>,
    end_column: usize,
}

/// One entry of the parser's stack. Entries are not changed, so an earlier stack can be taken up again.
#[derive(Clone, Copy)]
struct StackEntry {
    state: u32,
    below: u32,
}

/// A move that was not taken, and where the parser then stood.
struct UntriedMove {
    cell: usize,
    position: usize,
    top: usize,
    entries: usize,
}

impl Shortcut {
    pub fn new(grammar: &Grammar) -> Self {
        let grammar = (grammar.rules().len() <= MOST_RULES).then(|| grammar.clone());
        Self { grammar, table: OnceLock::new() }
    }

    /// Whether the start derives `tokens`, or `None` if the parser cannot tell.
    pub fn verdict(&self, tokens: &[InputToken], budget: &Budget) -> Result<Option<bool>, Stop> {
        let table = (tokens.len() >= LEAST_TOKENS).then(|| self.table()).flatten();
        let Some(table) = table else { return Ok(None) };
        let (verdict, moves) = table.search(tokens);
        budget.spend(moves).map(|()| verdict)
    }

    #[cfg(test)]
    pub fn verdict_at_any_length(&self, tokens: &[InputToken]) -> Option<bool> {
        self.table()?.search(tokens).0
    }

    fn table(&self) -> Option<&MoveTable> {
        self.table.get_or_init(|| MoveTable::new(self.grammar.as_ref()?)).as_ref()
    }
}

impl MoveTable {
    fn new(grammar: &Grammar) -> Option<Self> {
        let table =
            ParsingTable::without_conflicts(grammar, TableKind::Lalr1, &Budget::new(TABLE_STEPS))
                .ok()?;
        let end_column = grammar.terminals().len();
        let width = end_column + 1 + table.grammar.variables().len();
        let shift = |state: usize| LrMove::Shift { state: (state * width) as u32 };
        let to_move = |action: &ParserAction| match *action {
            ParserAction::Shift(state) => shift(state),
            ParserAction::Reduce(rule) => {
                let rule = table.grammar.rule(rule);
                LrMove::Reduce {
                    length: rule.body.len() as u32,
                    head: (end_column + 1 + rule.head.index()) as u32,
                }
            }
            ParserAction::Accept => LrMove::Accept,
            ParserAction::Expand(_) | ParserAction::Match(_) => LrMove::Stuck,
        };
        let mut cells = vec![MoveCell::default(); table.states().len() * width];
        for state in table.states() {
            for (next, actions) in &table.rows[state] {
                let mut cell = state * width + next.map_or(end_column, |terminal| terminal.index());
                cells[cell].action = to_move(&actions[0]);
                for action in &actions[1..] {
                    cells[cell].other = cells.len() as u32;
                    cell = cells.len();
                    cells.push(MoveCell { action: to_move(action), other: 0 });
                }
            }
            for (symbol, target) in table.transitions(state) {
                if let Symbol::Variable(variable) = symbol {
                    cells[state * width + end_column + 1 + variable.index()].action = shift(target);
                }
            }
        }
        Some(Self { cells, end_column })
    }

    /// The verdict, unless the parser gives up; and how many moves it has made.
    fn search(&self, tokens: &[InputToken]) -> (Option<bool>, usize) {
        let (mut stack, mut choices) = (vec![StackEntry { state: 0, below: 0 }], Vec::new());
        let (mut position, mut furthest, mut top, mut moves) = (0, 0, 0, 0);
        // The entries below this may be in the stack of a choice. The others are free once popped.
        let (mut state, mut kept, mut retry) = (0, 1, None);
        // One more move is allowed for each token, as right recursion is reduced all at once.
        let mut allowed = SAVED_MOVES;
        while moves < allowed + furthest {
            moves += 1;
            let column = match tokens.get(position) {
                Some(Some(terminal)) => terminal.index(),
                Some(None) => return (Some(false), moves),
                None => self.end_column,
            };
            let MoveCell { action, other } =
                self.cells[retry.take().unwrap_or(state as usize + column)];
            if other != 0 {
                kept = stack.len();
                choices.push(UntriedMove { cell: other as usize, position, top, entries: kept });
            }
            match action {
                LrMove::Accept => return (Some(true), moves),
                LrMove::Shift { state: target } => {
                    (state, position) = (target, position + 1);
                    if position > furthest {
                        furthest = position;
                        allowed = (allowed + MOVES_PER_TOKEN).min(moves + SAVED_MOVES);
                    }
                }
                LrMove::Reduce { length, head } => {
                    (0..length).for_each(|_| top = stack[top].below as usize);
                    let LrMove::Shift { state: target } =
                        self.cells[(stack[top].state + head) as usize].action
                    else {
                        break;
                    };
                    stack.truncate(kept.max(top + 1));
                    state = target;
                }
                LrMove::Stuck => {
                    let Some(choice) = choices.pop() else { return (Some(false), moves) };
                    (position, top, retry) = (choice.position, choice.top, Some(choice.cell));
                    (state, kept) = (stack[top].state, choice.entries);
                    stack.truncate(kept);
                    continue;
                }
            }
            stack.push(StackEntry { state, below: top as u32 });
            top = stack.len() - 1;
        }
        (None, moves)
    }
}
