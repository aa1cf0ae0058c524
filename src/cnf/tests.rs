use std::collections::BTreeSet;

use itertools::Itertools;

use super::*;
use crate::budget::Stop;
use crate::grammar::{Rule, RuleId};
use crate::testing::{grammar, oracle, random_grammars, show};

const CONVENTIONS: [Convention; 3] = [Convention::Sipser, Convention::Relaxed, Convention::Kozen];
const LENGTH: usize = 4;

struct Plain;

impl StepNotation for Plain {
    fn name(&self, purpose: Purpose, attempt: usize) -> Option<String> {
        Some(match purpose {
            Purpose::Start(old) => format!("{old}{attempt}"),
            Purpose::Terminal(text) => format!("V{text}{}", "'".repeat(attempt)),
            Purpose::Tail => format!("X{}", attempt + 1),
            Purpose::Rest(head) => format!("{head}{}", "'".repeat(attempt + 1)),
        })
    }

    fn body(&self, body: &[NamedSymbol]) -> String {
        let mut names =
            body.iter().map(|(NamedSymbol::Variable(name) | NamedSymbol::Terminal(name))| name);
        if body.is_empty() { "ε".to_owned() } else { names.join(" ") }
    }
}

fn with<T>(grammar: &Grammar, convention: Convention, work: impl FnOnce(&Rewriter) -> T) -> T {
    work(&Rewriter::new(grammar, convention, &Plain, &Budget::unlimited()))
}

/// Applies `step`, and checks all that every step promises.
#[track_caller]
fn checked(before: &Grammar, step: &Step) -> Grammar {
    let after = step.apply(before);
    let context = || format!("{}\n{}\n=>\n{}", step.title, show(before), show(&after));
    let mut expected = oracle::language(before, LENGTH);
    if step.title.contains("the language loses ε") {
        assert!(expected.remove(&vec![]), "{}", context());
    }
    assert_eq!(oracle::language(&after, LENGTH), expected, "{}", context());
    let count = before.rules().len() - step.removed.len() + step.added.len();
    assert_eq!(after.rules().len(), count, "{}", context());
    let was_undefined =
        |used| before.variable(after.name(used)).is_some_and(|old| !before.has_rules(old));
    let used = after.rules().flat_map(Rule::variables).chain([after.start()]).collect_vec();
    assert!(
        used.into_iter().all(|used| after.has_rules(used) || was_undefined(used)),
        "{}",
        context()
    );
    after
}

/// A refusal is right only if no string would be left.
#[track_caller]
fn check_refusal(grammar: &Grammar, convention: Convention, refusal: &Refusal) {
    let start = grammar.start();
    match refusal {
        Refusal::EmptyLanguage { .. } => assert!(!grammar.is_productive(start)),
        Refusal::OnlyEmptyString { .. } => {
            assert!(convention == Convention::Kozen && !grammar.derives_nonempty(start))
        }
        _ => panic!("{refusal}\n{}", show(grammar)),
    }
}

#[test]
fn fixes_in_any_order_keep_the_language_and_end_in_cnf() {
    for (seed, original) in random_grammars(1500) {
        let convention = CONVENTIONS[seed as usize % 3];
        let mut random = fastrand::Rng::with_seed(seed);
        let mut grammar = original.clone();
        let mut ended = false;
        for taken in 0..20_000 {
            let mut found = violations(&grammar, convention).collect_vec();
            // Every other run puts off the early stages for as long as it can.
            let latest = found.iter().map(|&(_, kind)| kind).max();
            found.retain(|&(_, kind)| seed % 2 == 0 || Some(kind) == latest);
            let Some((rule, violation)) = random.choice(found) else {
                let mut expected = oracle::language(&original, LENGTH);
                expected.retain(|string| convention.keeps_empty_string() || !string.is_empty());
                assert_eq!(oracle::language(&grammar, LENGTH), expected, "seed {seed}");
                ended = true;
                break;
            };
            grammar = match with(&grammar, convention, |rewriter| rewriter.fix(rule, violation)) {
                Ok(step) if taken < 6 => checked(&grammar, &step),
                Ok(step) => step.apply(&grammar),
                Err(refusal) => {
                    check_refusal(&grammar, convention, &refusal);
                    ended = true;
                    break;
                }
            };
        }
        assert!(ended, "seed {seed}");
    }
}

#[test]
fn a_stage_keeps_the_language_and_leaves_nothing_of_its_kind() {
    for (seed, grammar) in random_grammars(1500) {
        let convention = CONVENTIONS[seed as usize % 3];
        for stage in Stage::TEXTBOOK.into_iter().chain([Stage::Useless]) {
            let Some(title) = with(&grammar, convention, |it| it.stage_title(stage)) else {
                continue;
            };
            match with(&grammar, convention, |it| it.stage(stage)) {
                Ok(step) => {
                    assert_eq!(step.title, title);
                    let after = checked(&grammar, &step);
                    assert!(
                        !with(&after, convention, |it| it.needs(stage)),
                        "seed {seed} {stage:?}"
                    );
                }
                Err(refusal) => check_refusal(&grammar, convention, &refusal),
            }
        }
    }
}

fn converted(grammar: &Grammar, convention: Convention) -> Result<Step, Refusal> {
    with(grammar, convention, |it| {
        Ok(it.convert()?.into_step(it.conversion_title().unwrap_or_default()))
    })
}

#[test]
fn the_whole_conversion_keeps_the_language_and_is_in_cnf() {
    for (seed, grammar) in random_grammars(4500) {
        let convention = CONVENTIONS[seed as usize % 3];
        match converted(&grammar, convention) {
            Ok(step) => assert!(is_cnf(&checked(&grammar, &step), convention), "seed {seed}"),
            Err(refusal) => check_refusal(&grammar, convention, &refusal),
        }
    }
}

#[test]
fn many_nullable_variables_are_split_first() {
    let body = (0..16).map(|n| format!("A{n}")).join(" ");
    let rules = (0..16).map(|n| format!("A{n} -> {} |", ["a", "b"][n % 2])).join("\n");
    for text in [format!("S -> {body}\n{rules}"), format!("S -> c {body} S |\n{rules}")] {
        let grammar = grammar(&text);
        for convention in CONVENTIONS {
            let after = checked(&grammar, &converted(&grammar, convention).unwrap());
            assert!(is_cnf(&after, convention) && after.rules().len() < 16 * 16);

            let mut stepwise = grammar.clone();
            while let Some(step) = with(&stepwise, convention, |it| {
                it.next_violation().map(|(rule, violation)| it.fix(rule, violation).unwrap())
            }) {
                stepwise = step.apply(&stepwise);
                assert!(stepwise.rules().len() < 4 * 16 * 16);
            }
        }
    }
    let grammar = grammar("S -> A a A b A a A b A a A\nA -> c |");
    let step = with(&grammar, Convention::Sipser, |it| it.fix(RuleId::new(2), Violation::Empty));
    let title = step.unwrap().title;
    assert!(title.starts_with("Split S → A a A") && title.ends_with("would make over 32 of it)"));
}

#[test]
fn long_chains_and_long_bodies_convert_in_linear_space() {
    let chain: String = (0..200_000).map(|n| format!("A{n} -> A{}\n", n + 1)).collect();
    let long = format!("S -> {}\nA -> b", "a A ".repeat(50_000));
    for (text, rules) in [(format!("{chain}A200000 -> a |"), 200_002), (long, 100_001)] {
        let grammar = grammar(&text);
        let after = converted(&grammar, Convention::Sipser).unwrap().apply(&grammar);
        assert!(is_cnf(&after, Convention::Sipser));
        assert_eq!(after.rules().len(), rules);
    }
}

#[test]
fn a_variable_stands_in_only_for_its_sole_rule() {
    let grammar = grammar("S -> a b\nA -> a\nB -> b | c");
    let step = with(&grammar, Convention::Sipser, |it| it.fix(RuleId::new(0), Violation::Mixed));
    assert_eq!(step.unwrap().title, "Lift the terminals of S → a b, giving S → A Vb, Vb → b");
}

/// The variables that derive a form which begins with themselves, by the definition.
fn left_recursive(grammar: &Grammar) -> BTreeSet<&str> {
    let mut begins = BTreeSet::new();
    for rule in grammar.rules() {
        let front = rule.body.iter().take_while_inclusive(|&&symbol| grammar.is_nullable(symbol));
        begins.extend(front.filter_map(|symbol| Some((rule.head, symbol.variable()?))));
    }
    for (via, from, to) in
        itertools::iproduct!(grammar.variables(), grammar.variables(), grammar.variables())
    {
        if begins.contains(&(from, via)) && begins.contains(&(via, to)) {
            begins.insert((from, to));
        }
    }
    begins.into_iter().filter(|(from, to)| from == to).map(|(from, _)| grammar.name(from)).collect()
}

#[test]
fn left_recursion_is_gone_afterwards() {
    for (seed, grammar) in random_grammars(2000) {
        let before = left_recursive(&grammar);
        for variable in grammar.variables().filter(|&variable| grammar.is_productive(variable)) {
            let name = grammar.name(variable);
            let step =
                match with(&grammar, Convention::Kozen, |it| it.remove_left_recursion(variable)) {
                    Ok(step) => step,
                    Err(Refusal::NothingToDo) if !before.contains(name) => continue,
                    Err(Refusal::Stopped(_)) => continue,
                    Err(refusal) => {
                        check_refusal(&grammar, Convention::Sipser, &refusal);
                        continue;
                    }
                };
            let after = if step.added.len() < 200 {
                checked(&grammar, &step)
            } else {
                step.apply(&grammar)
            };
            let left = left_recursive(&after);
            assert!(before.contains(name) && !left.contains(name), "seed {seed}");
            assert!(left.is_subset(&before), "seed {seed}");
        }
    }
}

#[test]
fn inlining_factoring_and_removing_a_useless_variable_keep_the_language() {
    for (_, grammar) in random_grammars(1000) {
        with(&grammar, Convention::Sipser, |it| {
            let of_variable =
                |variable| [it.inline_variable(variable), it.remove_useless_variable(variable)];
            let of_rule = |rule: Rule| {
                [it.left_factor(rule.id), it.inline_use(rule.id, 0), it.inline_use(rule.id, 1)]
            };
            for step in
                grammar.variables().flat_map(of_variable).chain(grammar.rules().flat_map(of_rule))
            {
                match step {
                    Ok(step) => drop(checked(&grammar, &step)),
                    Err(Refusal::NothingToDo) => {}
                    Err(refusal) => check_refusal(&grammar, Convention::Sipser, &refusal),
                }
            }
        });
    }
}

#[test]
fn a_body_too_long_to_hold_is_refused_before_it_is_made() {
    let grammar = grammar(&format!("S -> {}\nA -> {}", "A ".repeat(200_000), "a ".repeat(200_000)));
    let variable = grammar.variable("A").unwrap();
    let step = with(&grammar, Convention::Sipser, |it| it.inline_variable(variable));
    assert_eq!(step.unwrap_err(), Stop::TooLarge(step_builder::STEP_SIZE).into());
}
