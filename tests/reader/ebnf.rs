//! The fix that expands EBNF keeps the language.

use std::collections::BTreeSet;

use cfg_lsp::unstable::{Budget, apply_edits, diagnostics::fixable_in};
use fastrand::Rng;
use itertools::{Itertools, iproduct};

use crate::analyse;

const LENGTH: usize = 4;

/// After the first syntax error's fix whose title starts with `title`.
fn expanded(text: &str, title: &str) -> Option<String> {
    let analysis = analyse(text).unwrap();
    let found = fixable_in(&analysis, analysis.reading.problems.first()?.span, 10);
    let fix = found
        .into_iter()
        .flat_map(|diagnostic| diagnostic.fixes)
        .find(|fix| fix.title.starts_with(title))?;
    Some(apply_edits(text, &fix.edits))
}

#[test]
fn new_rules_go_below_in_the_hand_of_the_file() {
    let text = "<list> ::= <item> (\",\" <item>)* [\";\"] # note\r\n<item> ::= \"x\"+\r\n";
    let expected = "<list> ::= <item> <list_list> <list_opt> # note\r\n<list_list> ::= \",\" <item> <list_list> |\r\n<list_opt> ::= \";\" |\r\n<item> ::= <item_list>\r\n<item_list> ::= \"x\" <item_list> | \"x\"\r\n";
    assert_eq!(expanded(text, "Expand all").unwrap(), expected);
    let text = "a = ( 'x'\n    | 'y' ) a_group ;\na_group = 'z' | a ;\n";
    assert_eq!(
        expanded(text, "Expand this").unwrap(),
        "a = a_group2 a_group ;\na_group2 = 'x' | 'y' ;\na_group = 'z' | a ;\n"
    );
}

#[test]
fn what_is_not_well_formed_ebnf_has_no_such_fix() {
    for body in [
        "('a'",
        "'a')",
        "* 'a'",
        "'a'{2,3}",
        "'a'{2}",
        "('a']",
        &format!("{}'a'{}", "(".repeat(50_000), ")".repeat(50_000)),
    ] {
        assert_eq!(expanded(&format!("S -> {body}"), "Expand"), None);
    }
}

type Strings = BTreeSet<String>;

fn joined(left: &Strings, right: &Strings) -> Strings {
    iproduct!(left, right)
        .map(|(left, right)| format!("{left}{right}"))
        .filter(|string| string.len() <= LENGTH)
        .collect()
}

/// A random expression and its strings up to `LENGTH`.
fn expression(random: &mut Rng, depth: usize) -> (String, Strings) {
    if depth == 0 {
        let letter = random.char('a'..='b').to_string();
        return (format!("'{letter}'"), [letter].into());
    }
    let ((left, lefts), (right, rights)) =
        (expression(random, depth - 1), expression(random, depth / 2));
    let (either, empty) = (&lefts | &rights, Strings::from([String::new()]));
    let repeated =
        |once: &Strings| (0..LENGTH).fold(empty.clone(), |all, _| &joined(&all, once) | &all);
    match random.u8(..7) {
        0 => (format!("{left} {right}"), joined(&lefts, &rights)),
        1 => (format!("({left}|{right})"), either),
        2 => (format!("[ {left} | {right} ]"), &either | &empty),
        3 => (format!("{{{left}}}{right}"), joined(&repeated(&lefts), &rights)),
        4 => (format!("({left} | {right})*"), repeated(&either)),
        5 => (format!("({left})+"), joined(&lefts, &repeated(&lefts))),
        _ => (format!("({left} | )?"), &lefts | &empty),
    }
}

#[test]
fn random_ebnf_keeps_its_language() {
    for seed in 0..500 {
        let (body, strings) = expression(&mut Rng::with_seed(seed), 3);
        let text = format!("S -> {body}\n");
        let plain = analyse(&expanded(&text, "Expand this").unwrap_or(text)).unwrap();
        assert_eq!(plain.reading.problems, [], "{body}");
        let all = (0..=LENGTH)
            .flat_map(|length| itertools::repeat_n(['a', 'b'], length).multi_cartesian_product())
            .map(String::from_iter);
        let derived = all.filter(|string| {
            plain.accepts(&plain.reading.cut(string).terminals, &Budget::unlimited()).unwrap()
        });
        assert_eq!(derived.collect::<Strings>(), strings, "{body}");
    }
}
