//! Whether each variable is nullable, and its FIRST and FOLLOW.

use itertools::Itertools;
use serde::Serialize;

use crate::analysis::Analysis;
use crate::budget::Stop;
use crate::language::Lookahead;
use crate::report::linked::{LinkedText, Linker};
use crate::report::member::{self, Member};
use crate::report::show;

const SHOWN_VARIABLES: usize = 1_000;

#[derive(Serialize)]
pub struct Sets {
    rows: Vec<SetsRow>,
    note: String,
}

#[derive(Serialize)]
struct SetsRow {
    variable: LinkedText,
    nullable: bool,
    first: LinkedText,
    follow: LinkedText,
}

pub fn sets(analysis: &Analysis) -> Result<Sets, Stop> {
    let (grammar, linker) = (analysis.grammar(), Linker::new(analysis));
    let (lookahead, heads) = (Lookahead::new(grammar)?, grammar.heads());
    let shown = |set: Vec<Member>| LinkedText::set(set.iter().map(|member| member.show(&linker)));
    let row = |&variable| SetsRow {
        variable: linker.variable(variable),
        nullable: grammar.is_nullable(variable),
        first: shown(member::first(grammar, &lookahead, variable)),
        follow: shown(member::follow(grammar, &lookahead, variable)),
    };
    let end = format!("{} is the end of the string.", show::end_mark(analysis));
    let rest = (heads.len() > SHOWN_VARIABLES)
        .then(|| format!("These are the first {SHOWN_VARIABLES} of {} variables.", heads.len()));
    let rows = heads.iter().take(SHOWN_VARIABLES).map(row).collect();
    Ok(Sets { rows, note: [end].into_iter().chain(rest).join(" ") })
}
