use std::collections::BTreeSet;

use itertools::Itertools;

use super::*;
use crate::budget::Stop;
use crate::grammar::{Rule, RuleId};
use crate::testing::{Coverage, grammar, oracle, random_grammar, random_grammars, show};

const CONVENTIONS: [Convention; 8] = Convention::ALL;
const LENGTH: usize = 4;

pub(super) struct Plain;

impl StepNotation for Plain {
    fn name(&self, purpose: Purpose, attempt: usize) -> Option<String> {
        Some(match purpose {
            Purpose::Start(old) => format!("{old}{attempt}"),
            Purpose::Terminal(text) => format!("V{text}{}", "'".repeat(attempt)),
            Purpose::Corner(top, corner) => format!("{top}_{corner}{}", "'".repeat(attempt)),
            Purpose::Part => format!("X{}", attempt + 1),
            Purpose::Rest(head) => format!("{head}{}", "'".repeat(attempt + 1)),
        })
    }

    fn is_name_for(&self, purpose: Purpose, name: &str) -> bool {
        name.starts_with(if purpose == Purpose::Part { 'X' } else { 'V' })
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

/// `count` random grammars, and 60 more with a long body of nullable variables. The bodies of the
/// usual ones are too short to be split before ε-rules are removed.
pub(super) fn grammars_to_convert(count: u64) -> impl Iterator<Item = (u64, Grammar)> {
    let with_long_body = (count..count + 60).map(|seed| {
        let mut random = fastrand::Rng::with_seed(seed);
        let head = ["S", "A"][random.usize(..2)];
        let mut body = ["A", "B", "N", "M", "A", "N", ["S", "a"][random.usize(..2)]];
        random.shuffle(&mut body);
        let body = body.join(" ");
        let usual = show(&random_grammar(seed));
        (seed, grammar(&format!("{usual}\n{head} -> {body}\nA ->\nB ->\nN -> a |\nM -> b |")))
    });
    random_grammars(count).chain(with_long_body)
}

/// Applies `step`, and checks all that every step promises.
#[track_caller]
pub(super) fn checked(before: &Grammar, step: &Step) -> Grammar {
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
            assert!(!convention.keeps_empty_string() && !grammar.derives_nonempty(start))
        }
        _ => panic!("{refusal}\n{}", show(grammar)),
    }
}

#[test]
fn fixes_in_any_order_keep_the_language_and_end_in_cnf() {
    let mut coverage = Coverage::default();
    for (seed, original) in grammars_to_convert(1500) {
        let convention = CONVENTIONS[seed as usize / 2 % CONVENTIONS.len()];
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
                coverage.count_if("in CNF after many fixes", taken >= 10);
                ended = true;
                break;
            };
            let fix = with(&grammar, convention, |rewriter| rewriter.fix(rule, violation));
            let is_split = fix.as_ref().is_ok_and(|step| step.title.starts_with("Split"));
            coverage.count_if("split first", is_split && violation == Violation::Empty);
            grammar = match fix {
                Ok(step) if taken < 6 => checked(&grammar, &step),
                Ok(step) => step.apply(&grammar),
                Err(refusal) => {
                    check_refusal(&grammar, convention, &refusal);
                    coverage.count("refused");
                    ended = true;
                    break;
                }
            };
        }
        assert!(ended, "seed {seed}");
    }
    coverage.require(400, &["in CNF after many fixes"]);
    coverage.require(20, &["refused", "split first"]);
}

#[test]
fn a_stage_keeps_the_language_and_leaves_nothing_of_its_kind() {
    let mut coverage = Coverage::default();
    for (seed, grammar) in grammars_to_convert(1500) {
        let convention = CONVENTIONS[seed as usize / 2 % CONVENTIONS.len()];
        for stage in Stage::ALL {
            let Some(title) = with(&grammar, convention, |it| it.stage_title(stage)) else {
                continue;
            };
            match with(&grammar, convention, |it| it.stage(stage)) {
                Ok(step) => {
                    assert_eq!(step.title, title);
                    coverage.count(stage.name());
                    coverage
                        .count_if("new start first", title.contains("after adding a new start"));
                    coverage.count_if("split first", title.contains("after splitting"));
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
    coverage.require(400, &["start", "empty", "unit", "terminals", "split", "useless"]);
    coverage.require(40, &["new start first", "split first"]);
}

fn take_next(rewriter: &Rewriter) -> Option<Result<Step, Refusal>> {
    rewriter.next_step().map(|next| match next {
        NextStep::Fix(rule, violation) => rewriter.fix(rule, violation),
        NextStep::RemoveUseless(variable) => rewriter.remove_useless_variable(variable),
        NextStep::NewStart => rewriter.new_start(),
    })
}

/// Up to seven stages in any order, and either direction.
fn random_choices(seed: u64) -> Choices {
    let mut random = fastrand::Rng::with_seed(seed);
    let stages = (0..random.usize(1..8)).map(|_| Stage::ALL[random.usize(..6)]).collect();
    let split = random.choice([Direction::Left, Direction::Right]);
    Choices { stages: Some(StageList(stages)), split }
}

#[test]
fn any_stages_keep_the_language_and_the_last_leaves_nothing_of_its_kind() {
    let (mut coverage, budget) = (Coverage::default(), Budget::unlimited());
    for (seed, grammar) in grammars_to_convert(4000) {
        let (convention, choices) = (CONVENTIONS[seed as usize % 7], random_choices(seed));
        let rewriter = Rewriter::new(&grammar, convention, &Plain, &budget).following(&choices);
        let conversion = match rewriter.convert() {
            Ok(conversion) => conversion,
            Err(refusal) => {
                check_refusal(&grammar, convention, &refusal);
                continue;
            }
        };
        let title = rewriter.conversion_title();
        assert_eq!(title.is_some(), conversion.passes().next().is_some(), "seed {seed}");
        let after = checked(&grammar, &conversion.to_step(title.unwrap_or_default()));
        assert!(!rewriter.on(&after).needs(*rewriter.stages().last().unwrap()), "seed {seed}");
        let run = conversion.passes().filter(|pass| !pass.is_preparation).map(|pass| pass.kind);
        let mut listed = rewriter.stages().iter().map(|&stage| PassKind::Stage(stage));
        for kind in run {
            assert!(listed.contains(&kind), "seed {seed}");
            coverage.count(kind.name());
        }
    }
    coverage.require(300, &Stage::ALL.map(Stage::name));
}

#[test]
fn next_steps_keep_the_language_and_end_with_no_stage_left() {
    let (mut coverage, budget) = (Coverage::default(), Budget::unlimited());
    for (seed, mut grammar) in random_grammars(1500) {
        let convention = CONVENTIONS[seed as usize % 7];
        let choices = if seed % 2 == 0 { random_choices(seed) } else { Choices::default() };
        for taken in 0.. {
            assert!(taken < 5000, "seed {seed}");
            let rewriter = Rewriter::new(&grammar, convention, &Plain, &budget).following(&choices);
            grammar = match take_next(&rewriter) {
                Some(Ok(step)) if taken < 8 => checked(&grammar, &step),
                Some(Ok(step)) => step.apply(&grammar),
                Some(Err(refusal)) => {
                    check_refusal(&grammar, convention, &refusal);
                    break;
                }
                None => {
                    assert_eq!(rewriter.conversion_title(), None, "seed {seed}");
                    coverage.count_if("done after several steps", taken > 3);
                    break;
                }
            };
        }
    }
    coverage.require(400, &["done after several steps"]);
}

#[test]
fn equal_pairs_are_shared_from_either_side() {
    let grammar = grammar("S -> A B C D | A B D | B C D\nA -> a\nB -> b\nC -> c\nD -> d");
    let split = |direction| {
        let choices = Choices { split: Some(direction), ..Choices::default() };
        let budget = Budget::unlimited();
        let rewriter = Rewriter::new(&grammar, Convention::Sipser, &Plain, &budget);
        let step = rewriter.following(&choices).stage(Stage::Split).unwrap();
        show(&step.apply(&grammar)).lines().filter(|it| it.contains('X')).sorted().join(", ")
    };
    assert_eq!(
        split(Direction::Left),
        "S -> X1 D, S -> X2 D, S -> X3 D, X1 -> A B, X2 -> X1 C, X3 -> B C"
    );
    assert_eq!(
        split(Direction::Right),
        "S -> A X1, S -> A X3, S -> B X2, X1 -> B X2, X2 -> C D, X3 -> B D"
    );
}

fn converted(grammar: &Grammar, convention: Convention) -> Result<Step, Refusal> {
    with(grammar, convention, |it| {
        Ok(it.convert()?.to_step(it.conversion_title().unwrap_or_default()))
    })
}

#[test]
fn the_whole_conversion_keeps_the_language_and_is_in_cnf() {
    let mut coverage = Coverage::default();
    for (seed, grammar) in grammars_to_convert(4500) {
        let convention = CONVENTIONS[seed as usize / 2 % CONVENTIONS.len()];
        let conversion = converted(&grammar, convention);
        coverage.count_if("converted", conversion.is_ok() && !is_cnf(&grammar, convention));
        coverage.count_if("refused", conversion.is_err());
        match conversion {
            Ok(step) => assert!(is_cnf(&checked(&grammar, &step), convention), "seed {seed}"),
            Err(refusal) => check_refusal(&grammar, convention, &refusal),
        }
    }
    coverage.require(1000, &["converted", "refused"]);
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
            while let Some(step) =
                with(&stepwise, convention, |it| take_next(it).map(Result::unwrap))
            {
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
    let mut coverage = Coverage::default();
    for (seed, grammar) in random_grammars(2000) {
        let before = left_recursive(&grammar);
        for variable in grammar.variables().filter(|&variable| grammar.is_productive(variable)) {
            let name = grammar.name(variable);
            let step =
                match with(&grammar, Convention::Kozen, |it| it.remove_left_recursion(variable)) {
                    Ok(step) => step,
                    Err(Refusal::NothingToDo) if !before.contains(name) => continue,
                    Err(refusal) => {
                        check_refusal(&grammar, Convention::Sipser, &refusal);
                        continue;
                    }
                };
            let after = if step.added.len() < 200 {
                coverage.count("removed");
                let (group, preparation) =
                    step.title.split_once(", after").unwrap_or((&step.title, ""));
                coverage.count_if("indirect", group.contains(','));
                coverage.count_if("after other stages", !preparation.is_empty());
                checked(&grammar, &step)
            } else {
                step.apply(&grammar)
            };
            let left = left_recursive(&after);
            assert!(before.contains(name) && !left.contains(name), "seed {seed}");
            assert!(left.is_subset(&before), "seed {seed}");
        }
    }
    coverage.require(200, &["removed", "indirect", "after other stages"]);
}

#[test]
fn inlining_factoring_and_removing_a_useless_variable_keep_the_language() {
    let mut coverage = Coverage::default();
    for (_, grammar) in random_grammars(1000) {
        with(&grammar, Convention::Sipser, |it| {
            let of_variable = |variable| {
                [
                    ("inline a variable", it.inline_variable(variable)),
                    ("remove a variable", it.remove_useless_variable(variable)),
                ]
            };
            let of_rule = |rule: Rule| {
                [
                    ("factor", it.left_factor(rule.id)),
                    ("inline a use", it.inline_use(rule.id, 0)),
                    ("inline a use", it.inline_use(rule.id, 1)),
                ]
            };
            for (kind, step) in
                grammar.variables().flat_map(of_variable).chain(grammar.rules().flat_map(of_rule))
            {
                coverage.count_if(kind, step.is_ok());
                match step {
                    Ok(step) => drop(checked(&grammar, &step)),
                    Err(Refusal::NothingToDo) => {}
                    Err(refusal) => check_refusal(&grammar, Convention::Sipser, &refusal),
                }
            }
        });
    }
    coverage.require(500, &["inline a variable", "remove a variable", "factor", "inline a use"]);
}

#[test]
fn a_body_too_long_to_hold_is_refused_before_it_is_made() {
    let grammar = grammar(&format!("S -> {}\nA -> {}", "A ".repeat(200_000), "a ".repeat(200_000)));
    let variable = grammar.variable("A").unwrap();
    let step = with(&grammar, Convention::Sipser, |it| it.inline_variable(variable));
    assert_eq!(step.unwrap_err(), Stop::TooLarge(step_builder::STEP_SIZE).into());
}
