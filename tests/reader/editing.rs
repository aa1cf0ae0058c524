//! Editing: a steady reading while typing, and formatting.

use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};

use crate::laws::FRAGMENTS;
use crate::{analyse, formatted, rules};

const FILES: &[&str] = &[
    "S -> aSb | A | cd\nA -> aA | e\n",
    "E -> E + T | T\nT -> ( E ) | id | num\n",
    "E → E+T | T; T → (E) | id\n",
    "S -> NP VP [1.0]\nNP -> 'she' [0.5] | \"it\" \\\n  NP [0.5]\nVP -> 'runs' [1.0]\n",
    "S -> NP VP\nNP -> she | the N\nVP -> runs\nN -> dog\n",
    "a b\n\nS: E\nS: A1 B\nA1: a S\nB: b\n",
    "sum : sum '+' item\n    | item\n    ;\nitem: NUM | '(' sum ')' ;\n",
    "<list> ::= <item> , <list> | <item>\n<item> ::= x\n",
];

/// A place, a length to delete, and what to insert.
type Edit = (usize, usize, String);

fn edits() -> impl Strategy<Value = Vec<Edit>> {
    let inserted = prop::collection::vec(prop::sample::select(FRAGMENTS), 0..3)
        .prop_map(|fragments| fragments.concat());
    prop::collection::vec(
        (0..200usize, prop_oneof![Just(0), 0..3usize, 0..30usize], inserted),
        1..12,
    )
}

fn apply(text: &mut String, (at, length, inserted): &Edit) {
    let start = text.floor_char_boundary(at % (text.len() + 1));
    text.replace_range(start..text.floor_char_boundary(start + length), inserted);
}

proptest! {
    #![proptest_config(Config { cases: 3000, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() })]

    #[test]
    fn formatting_keeps_the_grammar_and_all_but_white_space_and_is_done_after_once(file in prop::sample::select(FILES), edits in edits()) {
        let mut text = file.to_owned();
        for edit in &edits {
            apply(&mut text, edit);
            let once = formatted(&text);
            let visible = |text: &str| text.chars().filter(|&c| c == '\n' || !c.is_whitespace() && c != '\u{FEFF}').collect::<String>();
            prop_assert_eq!(visible(&once), visible(&text));
            prop_assert!(analyse(&once).map(|analysis| analysis.reading.grammar) == analyse(&text).map(|analysis| analysis.reading.grammar));
            prop_assert_eq!(formatted(&once), once);
        }
    }
}

#[test]
fn typing_a_rule_changes_no_other() {
    let typed = [
        "Q -> xQy | z",
        "Q -> if Q then x",
        "Q -> x Q | y",
        "Q: x Q",
        "Q -> 'p' Q | 'q'",
        "Quiz -> x Quiz",
        "Q : 'x' | Q 'y' ;",
        "<q> ::= y <q>",
    ];
    let pairs = [
        (0, 0),
        (0, 2),
        (0, 5),
        (1, 1),
        (1, 2),
        (2, 0),
        (2, 2),
        (3, 4),
        (4, 1),
        (4, 5),
        (5, 3),
        (6, 6),
        (7, 7),
    ];
    for (file, rule) in pairs.map(|(file, rule)| (FILES[file], typed[rule])) {
        let before = rules(file);
        let last_rule = file.trim_end().rfind('\n').map_or(file.len(), |at| at + 1);
        for (length, at) in
            (1..=rule.len()).flat_map(|length| [(length, file.len()), (length, last_rule)])
        {
            let text = format!("{}{}\n{}", &file[..at], &rule[..length], &file[at..]);
            let after = rules(&text);
            assert!(before.iter().all(|rule| after.contains(rule)), "{text}\n{after:?}");
        }
    }
}

#[test]
fn formatting_keeps_each_layout() {
    let cases = [
        ("S->aSb|e\nLong->a\n\nT->b\n   |c", "S    -> aSb | e\nLong -> a\n\nT -> b\n   | c"),
        ("I→+U;I→U;  U→0", "I → +U; I → U; U → 0"),
        ("a b\n\nS:E\nS:  A1   b\nA1:a\n|b", "a b\n\nS: E\nS: A1 b\nA1: a\n  | b"),
        ("sum\n:sum '+' X\n|X\n;\nx:\n|'x'", "sum\n    : sum '+' X\n    | X\n    ;\nx:\n    | 'x'"),
        ("  S->'a'[0.5]|\\\n'b'  [0.5]  ", "  S -> 'a'[0.5] | \\\n       'b' [0.5]"),
    ];
    for (text, expected) in cases {
        assert_eq!(formatted(text), expected);
    }
}

#[test]
fn formatting_turns_no_comment_into_a_weight() {
    let text = "S -> 'a' A 'b' 'c'\nA -> B# 5";
    assert_eq!(formatted(text), text);
}
