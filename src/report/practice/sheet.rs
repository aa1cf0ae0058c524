//! What all exercises share: comparing each entry with its answer.

use std::ops::Range;

use itertools::Itertools;
use serde::{Deserialize, Serialize};

use super::typed::{Expected, MemberSpellings};
use crate::budget::{Budget, Stop};
use crate::report::linked::{LinkedText, Linker, linked};
use crate::report::member::Member;
use crate::report::prose;

/// How many members that do not belong are explained for one cell.
const EXPLAINED_MEMBERS: usize = 3;

/// What the student typed into a cell.
#[derive(Debug, Deserialize)]
pub struct CellEntry {
    pub key: String,
    pub text: String,
    /// They have asked for the answer.
    #[serde(default)]
    pub reveal: bool,
}

#[derive(Debug, Serialize)]
pub struct Practice {
    instructions: String,
    tokens: Vec<String>,
    pub cells: Vec<MarkedCell>,
    pub summary: String,
}

#[derive(Debug, Serialize)]
pub struct MarkedCell {
    pub key: String,
    label: LinkedText,
    pub state: CellState,
    /// The entry as it was read, or the answer if that is revealed.
    pub members: Option<Vec<String>>,
    pub hints: Vec<LinkedText>,
    pub spans: Vec<TokenSpan>,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum CellState {
    Open,
    Right,
    Wrong,
    Revealed,
}

#[derive(Debug, Serialize)]
pub struct TokenSpan {
    pub start: usize,
    pub length: usize,
}

/// A cell before it is filled.
pub struct Blank<Cell> {
    pub cell: Cell,
    pub key: String,
    pub label: LinkedText,
    pub expected: Expected,
    pub answer: Vec<Member>,
}

/// Where to look for a missing member. It does not name that member as the answer.
pub struct Lead {
    pub text: LinkedText,
    /// The tokens of each part of a split.
    pub parts: Vec<Range<usize>>,
}

impl From<LinkedText> for Lead {
    fn from(text: LinkedText) -> Self {
        Self { text, parts: Vec::new() }
    }
}

pub trait Sheet<'a> {
    type Cell: Copy;

    fn linker(&self) -> &Linker<'a>;

    fn instructions(&self) -> String;

    fn tokens(&self) -> Vec<String> {
        Vec::new()
    }

    /// In the order in which they are filled.
    fn blanks(&self) -> Vec<Blank<Self::Cell>>;

    /// Why `member` is not in `cell`, to follow "… does not belong. ".
    fn why_not(&self, cell: Self::Cell, member: Member) -> LinkedText;

    /// How to find one of `missing`, which is not empty.
    fn lead(&self, cell: Self::Cell, missing: &[Member], budget: &Budget) -> Result<Lead, Stop>;

    /// What the whole table shows, once it is filled.
    fn conclusion(&self) -> Option<String> {
        None
    }

    fn check(&self, entries: &[CellEntry], budget: &Budget) -> Result<Practice, Stop> {
        let spellings = MemberSpellings::of(self.linker().analysis);
        let mark = |blank: Blank<Self::Cell>| {
            let entry = entries.iter().rfind(|entry| entry.key == blank.key);
            budget.check_cancelled().and_then(|()| mark(self, blank, entry, &spellings, budget))
        };
        let cells: Vec<MarkedCell> = self.blanks().into_iter().map(mark).try_collect()?;
        let count = |state| cells.iter().filter(|cell| cell.state == state).count();
        let (right, revealed) = (count(CellState::Right), count(CellState::Revealed));
        let shown = if revealed > 0 { format!(", {revealed} shown") } else { String::new() };
        let score = format!("{right} of {} right{shown}.", prose::count(cells.len(), "cell"));
        let is_done = right + revealed == cells.len();
        let end = is_done.then(|| ["Done.".to_owned()].into_iter().chain(self.conclusion()));
        let summary = [score].into_iter().chain(end.into_iter().flatten()).join(" ");
        Ok(Practice { instructions: self.instructions(), tokens: self.tokens(), cells, summary })
    }
}

fn mark<'a, S: Sheet<'a> + ?Sized>(
    sheet: &S,
    Blank { cell, key, label, expected, answer }: Blank<S::Cell>,
    entry: Option<&CellEntry>,
    spellings: &MemberSpellings,
    budget: &Budget,
) -> Result<MarkedCell, Stop> {
    let linker = sheet.linker();
    let names = |set: &[Member]| Some(set.iter().map(|it| it.show(linker).to_string()).collect());
    let (state, hints, spans) = (CellState::Open, Vec::new(), Vec::new());
    let open = MarkedCell { key, label, state, members: None, hints, spans };
    let given = match entry {
        None => return Ok(open),
        Some(CellEntry { reveal: true, .. }) => {
            return Ok(MarkedCell { state: CellState::Revealed, members: names(&answer), ..open });
        }
        Some(entry) => match spellings.read(&entry.text, expected) {
            Ok(given) => given,
            Err(hint) => {
                return Ok(MarkedCell { state: CellState::Wrong, hints: vec![hint], ..open });
            }
        },
    };
    let extra = given.iter().filter(|member| !answer.contains(member)).take(EXPLAINED_MEMBERS);
    let explain = |&member: &Member| {
        linked![member.show(linker), " does not belong. ", sheet.why_not(cell, member)]
    };
    let (mut hints, mut spans) = (extra.map(explain).collect_vec(), Vec::new());
    let missing = answer.iter().copied().filter(|member| !given.contains(member)).collect_vec();
    if !missing.is_empty() {
        let Lead { text, parts } = sheet.lead(cell, &missing, budget)?;
        let opening = match missing.len() {
            1 => "One is missing. ".to_owned(),
            count => format!("{count} are missing; here is a hint for one. "),
        };
        hints.push(linked![opening, text]);
        spans.extend(parts.iter().map(|it| TokenSpan { start: it.start, length: it.len() }));
    }
    let state = if hints.is_empty() { CellState::Right } else { CellState::Wrong };
    Ok(MarkedCell { state, members: names(&given), hints, spans, ..open })
}
