use std::collections::BTreeSet;

use fastrand::Rng;
use itertools::Itertools;

use super::lookahead::SetPart;
use super::sheet::{CellState, MarkedCell};
use super::typed::{Expected, MemberSpellings};
use super::*;
use crate::cnf::Convention;
use crate::grammar::{Terminal, Variable};
use crate::language::Lookahead;
use crate::report::linked::Linker;
use crate::report::member::{self, Member};
use crate::testing::{Coverage, oracle, random_files};

const TEXTBOOK: &str = "S -> AB | BC\nA -> BA | a\nB -> CC | b\nC -> AB | a\n";

fn file(text: &str) -> Analysis {
    Analysis::of_text(text, Convention::Sipser).unwrap()
}

fn cyk(text: &str) -> PracticeTable {
    PracticeTable::Cyk { text: text.into() }
}

fn entry(key: &str, text: &str) -> CellEntry {
    CellEntry { key: key.into(), text: text.into(), reveal: false }
}

fn mark(analysis: &Analysis, exercise: &PracticeTable, key: &str, text: &str) -> MarkedCell {
    let practice = exercise.check(analysis, &[entry(key, text)], &Budget::unlimited()).unwrap();
    practice.cells.into_iter().find(|cell| cell.key == key).unwrap()
}

fn hints(grammar: &str, exercise: &PracticeTable, key: &str, text: &str) -> Vec<String> {
    mark(&file(grammar), exercise, key, text).hints.iter().map(ToString::to_string).collect()
}

#[test]
fn a_cyk_cell_is_right_just_if_it_has_the_variables_that_derive_its_substring() {
    let mut coverage = Coverage::default();
    for (seed, analysis) in random_files(600) {
        let (grammar, mut random) = (analysis.grammar(), Rng::with_seed(seed));
        let terminals = grammar.terminals().collect_vec();
        let Some(string) =
            (0..4).map(|_| random.choice(&terminals).copied()).collect::<Option<Vec<_>>>()
        else {
            continue;
        };
        let strings = oracle::strings_by_variable(grammar, 4);
        let exercise = cyk(&analysis.reading.show_string(&string));
        for [start, end] in (0..=4).array_combinations() {
            let derives = |it: &Variable| strings[it.index()].contains(&string[start..end]);
            let answer: BTreeSet<_> = grammar.variables().filter(derives).collect();
            let given: BTreeSet<_> =
                grammar.variables().filter(|it| derives(it) != (random.u8(..4) == 0)).collect();
            let text = given.iter().map(|&it| grammar.name(it)).join(", ");
            let cell = mark(&analysis, &exercise, &format!("{start}-{}", end - start), &text);
            assert_eq!(cell.state == CellState::Right, given == answer, "seed {seed}");
            let (extra, is_short) = (given.difference(&answer).count(), !answer.is_subset(&given));
            assert_eq!(cell.hints.len(), extra.min(3) + usize::from(is_short), "seed {seed}");
            if let Some(first) = cell.spans.first() {
                let covered: usize = cell.spans.iter().map(|span| span.length).sum();
                assert_eq!((first.start, covered), (start, end - start), "seed {seed}");
            }
            coverage.count_if("right and not empty", given == answer && !given.is_empty());
            coverage.count_if("extra", extra > 0);
            coverage.count_if("missed split", !cell.spans.is_empty());
        }
    }
    coverage.require(100, &["right and not empty", "extra", "missed split"]);
}

#[test]
fn the_inclusions_behind_the_hints_give_just_first_and_follow() {
    let mut coverage = Coverage::default();
    for (seed, analysis) in random_files(1500) {
        let (grammar, linker) = (analysis.grammar(), Linker::new(&analysis));
        let lookahead = Lookahead::new(grammar).unwrap();
        let members = grammar.terminals().map(Member::Terminal).chain([Member::End]);
        for (variable, one) in grammar.variables().cartesian_product(members) {
            for (set, answer) in [
                (SetPart::First(variable), member::first(grammar, &lookahead, variable)),
                (SetPart::Follow(variable), member::follow(grammar, &lookahead, variable)),
            ] {
                let lead = set.lead(&linker, &[one]).map(|text| text.to_string());
                assert_eq!(lead.is_some(), answer.contains(&one), "seed {seed}");
                coverage.count_if("over ε", lead.is_some_and(|it| it.contains("can derive ε")));
            }
        }
    }
    coverage.require(100, &["over ε"]);
}

#[test]
fn a_revealed_set_is_right_when_it_is_typed_and_any_other_gets_a_hint() {
    for (seed, analysis) in random_files(300) {
        let (budget, mut random) = (Budget::unlimited(), Rng::with_seed(seed));
        let keys = PracticeTable::Sets.check(&analysis, &[], &budget).unwrap().cells;
        let all = keys
            .iter()
            .map(|cell| CellEntry { reveal: true, ..entry(&cell.key, "") })
            .collect_vec();
        let revealed = PracticeTable::Sets.check(&analysis, &all, &budget).unwrap();
        assert!(revealed.summary.ends_with("shown. Done."), "seed {seed}");
        for MarkedCell { key, members, .. } in revealed.cells {
            let answer: BTreeSet<String> = members.unwrap().into_iter().collect();
            let toggled = random.choice(["S", "A", "a", "b", "ε", "$"]).unwrap().to_owned();
            let other = &answer ^ &BTreeSet::from([toggled]);
            let [right, wrong] = [answer, other]
                .map(|it| mark(&analysis, &PracticeTable::Sets, &key, &it.iter().join(", ")));
            assert_eq!((right.state, wrong.state), (CellState::Right, CellState::Wrong), "{seed}");
            assert_eq!((right.hints.len(), wrong.hints.len()), (0, 1), "seed {seed}");
        }
    }
}

#[test]
fn a_wrong_cyk_cell_gets_the_missed_split_or_why_each_rule_fails() {
    assert_eq!(
        hints(TEXTBOOK, &cyk("baaba"), "1-3", "S"),
        [
            "S does not belong. S → AB fails: after a, B does not derive ab. \
             S → BC fails: after aa, C does not derive b.",
            "One is missing. Try the split a | ab. C derives a, and C derives ab. \
             Which variable has the body CC?"
        ]
    );
    assert_eq!(
        hints(TEXTBOOK, &cyk("baaba"), "0-1", "A B"),
        ["A does not belong. A → BA needs at least two tokens. A → a does not give b."]
    );
}

#[test]
fn a_cyk_hint_shows_where_a_variable_derives_nothing() {
    let grammar = "S -> BaB | aA\nA -> Ab\nB -> ε | b\n";
    assert_eq!(
        hints(grammar, &cyk("ab"), "0-2", ""),
        ["One is missing. Try the split ε | a | b. B derives ε, and B derives b. \
          Which variable has the body BaB?"]
    );
    assert_eq!(
        hints(grammar, &cyk("ab"), "1-1", "S B"),
        ["S does not belong. S → BaB fails: with B as ε, aB does not derive b. \
          S → aA fails: A derives no string."]
    );
}

#[test]
fn a_hint_does_not_rest_on_another_missing_member() {
    let chain = "S -> A\nA -> B\nB -> S | b | ε\n";
    let for_one = |text| [format!("3 are missing; here is a hint for one. {text}")];
    assert_eq!(hints(chain, &cyk("b"), "0-1", ""), for_one("Which variable has the body b?"));
    assert_eq!(
        hints(chain, &PracticeTable::Sets, "nullable", ""),
        for_one("Look for a rule whose body is ε.")
    );
    assert_eq!(
        hints("E -> E+T | T\nT -> a\n", &PracticeTable::Sets, "first:E", "-"),
        ["One is missing. Look at E → T. FIRST(E) includes FIRST(T)."]
    );
}

#[test]
fn a_set_is_read_as_students_type_it() {
    let read = |grammar: &str, text: &str, expected| {
        let analysis = file(grammar);
        let show = |member: &Member| member.show(&Linker::new(&analysis)).to_string();
        let members = MemberSpellings::of(&analysis).read(text, expected);
        members.map_or_else(|hint| hint.to_string(), |members| members.iter().map(show).join(" "))
    };
    for text in ["A, B", "{A B}", "AB", " A,B,A ", "{ A , B }"] {
        assert_eq!(read(TEXTBOOK, text, Expected::Variables), "A B");
    }
    for text in ["", "{}", "∅", " - ", "none"] {
        assert_eq!(read(TEXTBOOK, text, Expected::Variables), "");
    }
    assert_eq!(
        read(TEXTBOOK, "A, Noun", Expected::Variables),
        "Noun is not a symbol of this grammar."
    );
    assert_eq!(read(TEXTBOOK, "a eps $", Expected::Terminals), "a ε $");
    let lists = "<a list> ::= '{' <a list> '}' | ',' | '-' | '$' | 'ε'\n";
    assert_eq!(
        read(lists, "{'{', ',', -, $, 'ε', ε, end}", Expected::Terminals),
        "'{' ',' '-' '$' 'ε' ε ⟨end⟩"
    );
    assert_eq!(read(lists, "a list", Expected::Variables), "<a list>");
    assert_eq!(read("S -> A ', ' S | A\nA -> 'a'\n", "S, A", Expected::Variables), "S A");
    assert_eq!(read("# cfg: epsilon=$\nS -> aS | $\n", "$ eps", Expected::Terminals), "$ ε");
    let words = "S -> the\nthe -> 'the'\n";
    assert_eq!(
        [Expected::Variables, Expected::Terminals].map(|it| read(words, "the", it)),
        ["the", "'the'"]
    );
}

#[test]
fn another_string_has_the_same_length_and_is_derivable_or_one_edit_from_that() {
    let mut coverage = Coverage::default();
    for (seed, analysis) in random_files(400) {
        let language = oracle::strings(analysis.grammar(), 5);
        let Ok(text) = another_string(&analysis, "aaaa", seed, &Budget::unlimited()) else {
            let is_other = |it: &Vec<Terminal>| analysis.reading.show_string(it) != "aaaa";
            assert!(!language.iter().any(|it| it.len() == 4 && is_other(it)), "seed {seed}");
            continue;
        };
        let string = analysis.reading.cut(&text).terminals.into_iter().flatten().collect_vec();
        assert!(string.len() == 4 && text != "aaaa", "seed {seed}");
        let distance = language.iter().map(|it| strsim::generic_levenshtein(it, &string)).min();
        assert!(distance.is_some_and(|edits| edits <= 1), "seed {seed}");
        coverage.count(if distance == Some(0) { "derivable" } else { "near miss" });
    }
    coverage.require(30, &["derivable", "near miss"]);
}

#[test]
fn a_blank_worksheet_gives_nothing_away() {
    let (budget, other) = (Budget::unlimited(), "S -> ε\nA -> a\nB -> b\nC -> CC\n");
    for format in [Format::Text, Format::Markdown, Format::Latex] {
        for exercise in [cyk("baaba"), PracticeTable::Sets] {
            let write = |text, is_solved| {
                exercise.worksheet(&file(text), is_solved, format, &budget).unwrap()
            };
            assert_eq!(write(TEXTBOOK, false), write(other, false));
            assert_ne!(write(TEXTBOOK, true), write(other, true));
        }
    }
}

#[test]
fn there_is_no_practice_past_its_limits() {
    let refusal = |grammar: &str, exercise: PracticeTable| {
        exercise.check(&file(grammar), &[], &Budget::unlimited()).unwrap_err().to_string()
    };
    assert!(refusal(TEXTBOOK, cyk("")).contains("empty string"));
    assert!(refusal(TEXTBOOK, cyk(&"a".repeat(21))).contains("20 tokens"));
    let chain: String = (0..51).map(|it| format!("A{it} -> 'a' A{} | 'b'\n", it + 1)).collect();
    assert!(refusal(&chain, PracticeTable::Sets).contains("50 variables"));
}
