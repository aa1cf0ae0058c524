//! How the file was read, and what is known of its variables at once.

use itertools::Itertools;
use serde::Serialize;

use crate::analysis::Analysis;
use crate::grammar::Variable;
use crate::report::linked::{LinkedText, Linker, linked};
use crate::report::summary;

#[derive(Serialize)]
pub struct ViewFacts {
    language: &'static str,
    rows: Vec<FactRow>,
}

#[derive(Serialize)]
struct FactRow {
    label: &'static str,
    text: LinkedText,
}

pub fn facts(analysis: &Analysis) -> ViewFacts {
    let (grammar, linker) = (analysis.grammar(), Linker::new(analysis));
    // Such as "A, B (they derive ε)".
    let those = |holds: &dyn Fn(Variable) -> bool, [of_one, of_many]: [&str; 2]| {
        let found = grammar.variables().filter(|&variable| holds(variable)).collect_vec();
        let reason = if found.len() == 1 { of_one } else { of_many };
        let list = LinkedText::list(found.iter().map(|&variable| linker.variable(variable)));
        (!found.is_empty()).then(|| linked![list, format!(" ({reason})")])
    };
    let (is_productive, is_reachable) =
        (|it| grammar.is_productive(it), |it| grammar.is_reachable(it));
    let useless = [
        those(
            &|it| !is_productive(it),
            ["nonproductive: it derives no string", "nonproductive: they derive no string"],
        ),
        those(&|it| is_productive(it) && !is_reachable(it), ["unreachable from the start"; 2]),
        those(
            &|it| is_productive(it) && is_reachable(it) && !grammar.is_useful(it),
            ["reached only through rules that derive no string"; 2],
        ),
    ];
    let useless = useless.into_iter().flatten().reduce(|all, one| linked![all, "; ", one]);
    let nullable = those(&|it| grammar.is_nullable(it), ["it derives ε", "they derive ε"]);
    let notation = format!("{}, start ", analysis.reading.notation);
    let rows = [
        ("Read as", linked![notation, linker.variable(grammar.start())]),
        ("Size", summary::size(grammar).into()),
        ("Useless", useless.unwrap_or("none".into())),
        ("Nullable", nullable.unwrap_or("none".into())),
    ];
    let language = grammar.size().name();
    ViewFacts { language, rows: rows.map(|(label, text)| FactRow { label, text }).into() }
}
