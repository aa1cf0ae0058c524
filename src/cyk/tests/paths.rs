//! The quicker ways to a verdict agree with the general sweep.

use super::*;
use crate::cyk::chart::Chart;
use crate::cyk::short::SHORT_STRING;
use crate::cyk::sweep::{Filter, Sweep};

fn swept(parser: &Parser, string: &[InputToken], chart: Option<&mut Chart>) -> bool {
    Sweep::run(parser, string, Filter::String, chart, &Budget::unlimited()).unwrap().accepted()
}

/// Strings of about `length` tokens: one of the language, and one with a token changed.
fn for_long_strings(
    grammars: u64,
    length: usize,
    mut check: impl FnMut(&Parser, &[InputToken], u64),
) {
    for (seed, grammar) in random_grammars(grammars).filter(|(_, g)| g.is_productive(g.start())) {
        let (parser, mut random) = (Parser::new(&grammar), fastrand::Rng::with_seed(seed));
        let mut string = long_string(&grammar, random.usize(1..length), &mut random);
        check(&parser, &string, seed);
        if let Some(place) = random.choice(0..string.len()) {
            string[place] = random.choice(grammar.terminals());
            check(&parser, &string, seed);
        }
    }
}

#[test]
fn a_short_string_gets_the_same_table() {
    let mut coverage = Coverage::default();
    for_long_strings(4000, 70, |parser, string, seed| {
        let (mut short, mut general) = (Chart::default(), Chart::default());
        let verdict = parser.fill(string, Some(&mut short), &Budget::unlimited()).unwrap();
        assert_eq!(verdict, swept(parser, string, Some(&mut general)), "seed {seed}");
        coverage.count(if verdict { "accepted" } else { "rejected" });
        coverage.count_if("as long as can be", string.len() == SHORT_STRING);
        for end in (1..=string.len()).filter(|_| verdict) {
            let rows = |chart: &Chart| {
                chart.column(end).map(|(it, row)| (it, row.words.to_vec())).collect_vec()
            };
            assert_eq!(rows(&short), rows(&general), "seed {seed}");
        }
    });
    coverage.require(500, &["accepted", "rejected"]);
    coverage.require(10, &["as long as can be"]);
}

#[test]
fn the_shortcut_gives_the_same_verdict_or_none() {
    let mut coverage = Coverage::default();
    for_long_strings(4000, 40, |parser, string, seed| {
        let found = parser.shortcut.verdict_at_any_length(string);
        assert!(found.is_none_or(|found| found == swept(parser, string, None)), "seed {seed}");
        coverage.count(found.map_or("gives up", |it| if it { "accepted" } else { "rejected" }));
    });
    coverage.require(300, &["accepted", "rejected", "gives up"]);
}

#[test]
fn the_table_is_filled_where_the_shortcut_gives_up() {
    let grammar = grammar("S -> a S a | b S b | ");
    let (parser, budget, mut random) =
        (Parser::new(&grammar), Budget::unlimited(), fastrand::Rng::with_seed(1));
    let half: String = (0..20_000).map(|_| if random.bool() { 'a' } else { 'b' }).collect();
    let string = spell(&grammar, &(half.clone() + &half.chars().rev().collect::<String>()));
    assert_eq!(parser.shortcut.verdict(&string, &budget), Ok(None));
    assert_eq!(parser.accepts(&string, &budget), Ok(true));
    assert_eq!(parser.accepts(&string[2..], &budget), Ok(false));
}
