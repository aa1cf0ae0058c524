//! Actions on weighted files, in each way of writing weights.

use super::random::random_step;
use super::*;
use crate::report::diagnostics::{Code, quick};
use crate::syntax::ProblemKind;
use crate::testing::weighted::{self, is_near};
use crate::testing::{Coverage, oracle, random_grammars};

/// A rule with its weight, given its share in sixteenths.
const NOTATIONS: [fn(&str, u8) -> String; 10] = [
    |rule, share| format!("{rule} [{:?}]", f64::from(share) / 16.0),
    |rule, share| format!("{rule} ({:?})", f64::from(share) / 16.0),
    |rule, share| format!("{rule} ; {:?}", f64::from(share) / 16.0),
    |rule, share| format!("{rule} {{{:?}}}", f64::from(share) / 16.0),
    |rule, share| format!("{rule} {}%", f64::from(share) * 6.25),
    |rule, share| format!("{rule} [{share}]"),
    // A weight that is left out is what the others lack.
    |rule, share| if share == 9 { rule.to_owned() } else { NOTATIONS[0](rule, share) },
    |rule, share| format!("{rule} [{:?}]", (f64::from(share) / 16.0).ln()),
    |rule, share| format!("{:?} {rule}", f64::from(share) / 16.0),
    |rule, share| format!("[{:?}] {rule}", f64::from(share) / 16.0),
];

fn file(grammar: &Grammar, notation: fn(&str, u8) -> String) -> String {
    let line = |(place, rule): (usize, Rule)| {
        let share = [&[16][..], &[4, 12], &[2, 9, 5]][grammar.rules_of(rule.head).len() - 1][place];
        let body = rule.body.iter().map(|&symbol| grammar.name(symbol)).join(" ");
        let body = if body.is_empty() { "ε" } else { &body };
        notation(&format!("{} -> {body}", grammar.name(rule.head)), share) + "\n"
    };
    let rules = grammar.heads().into_iter().flat_map(|head| grammar.rules_of(head).enumerate());
    rules.map(line).collect()
}

fn total(analysis: &Analysis, string: &[String]) -> Option<f64> {
    let string = string.iter().map(|text| analysis.grammar().terminal(text).unwrap()).collect_vec();
    weighted::total(analysis.grammar(), analysis.rule_weights().unwrap(), &string)
}

fn weight_warnings(analysis: &Analysis) -> Vec<Span> {
    let all = quick(analysis, 100, &Budget::unlimited()).unwrap().into_iter();
    all.filter(|found| found.code == Code::UnnormalisedWeights).map(|found| found.span).collect()
}

#[test]
fn the_text_after_a_step_gives_each_string_its_total() {
    let mut coverage = Coverage::default();
    for (seed, grammar) in random_grammars(700).filter(|(_, it)| it.rules().len() > 2) {
        let text = file(&grammar, NOTATIONS[seed as usize % NOTATIONS.len()]);
        let Ok(mut before) = Analysis::of_text(&text, Convention::Sipser) else { continue };
        let is_in_doubt = before.reading.problems.iter().any(|it| it.kind != ProblemKind::Doubt);
        if is_in_doubt || before.rule_weights().is_none() || before.reading.may_be_configuration {
            continue;
        }
        let mut random = fastrand::Rng::with_seed(seed);
        for _ in 0..4 {
            let action = random_step(&before, &mut random).filter(|it| !it.title.contains("drops"));
            let Some(action) = action else { continue };
            let context = format!("{}\n{}", action.title, before.document.text());
            let text = match take(&before, &action) {
                Err(reason) if reason.contains("language") => break,
                text => text.expect(&context),
            };
            let (after, context) = (analyse(&text), format!("{context}=>\n{text}"));
            assert!(after.rule_weights().unwrap().are_normalised(after.grammar()), "{context}");
            let is_kept = !action.title.contains("normalises");
            for string in oracle::language(after.grammar(), 3).iter().take(4).filter(|_| is_kept) {
                let totals = total(&before, string).zip(total(&after, string));
                assert!(totals.is_none_or(|(old, new)| is_near(old, new)), "{context}");
            }
            coverage.count(if is_kept { "kept" } else { "normalised" });
            coverage.count_if("in front", text.starts_with(['[', '0', '1']));
            before = after;
        }
    }
    coverage.require(400, &["kept"]);
    coverage.require(20, &["normalised", "in front"]);
}

#[test]
fn the_first_fix_of_a_warning_normalises() {
    for [before, after] in [
        ["S -> 'a' [0.2] | A [0.6]\nA -> 'b' [0.5]", "S -> 'a' [0.25] | A [0.75]\nA -> 'b' [0.5]"],
        ["S -> 'a' [0.25] | 'b' | [0.25]", "S -> 'a' [0.25] | 'b' [0.5] | [0.25]"],
        ["S -> 'a' [1.0] |", "S -> 'a' [0.5] | [0.5]"],
        ["S -> 'a' [-0.2] | 'b' [0.8]", "S -> 'a' [0.2] | 'b' [0.8]"],
        ["S -> 'a' [0.0] | 'b' [0.0]", "S -> 'a' [0.5] | 'b' [0.5]"],
        ["S -> 'a' [3] | 'b'", "S -> 'a' [0.75] | 'b' [0.25]"],
        ["S -> 'a' [-2.0] | 'b' [-2.0] | 'c' [-1.0]", "S -> 'a' [0.25] | 'b' [0.25] | 'c' [0.5]"],
        ["S -> 'a' [1e-9] | 'b' [2.5]", "S -> 'a' [0.00000000039999999984] | 'b' [0.9999999996]"],
        ["0.1 S -> a S\n0.3 S -> b\n", "0.25 S -> a S\n0.75 S -> b\n"],
        ["S -> a S 10%\nS -> b 30%\n", "S -> a S 25%\nS -> b 75%\n"],
    ] {
        let analysis = analyse(before);
        let fixes = list(&analysis, weight_warnings(&analysis)[0], &[QUICK_FIX]);
        let fix = fixes.iter().find(|fix| fix.title.starts_with("Normalise")).unwrap();
        assert_eq!(take(&analysis, fix).as_deref(), Ok(after));
    }
}

#[test]
fn removing_a_duplicate_keeps_its_weight() {
    for [before, after] in [
        ["S -> 'a' [0.25] | 'b' [0.5] | 'a' [0.25]", "S -> 'a' [0.5] | 'b' [0.5]"],
        ["S -> 'a' [2] | 'b' [5] | 'a' [1]", "S -> 'a' [3] | 'b' [5]"],
    ] {
        let analysis = analyse(before);
        let fixes = list(&analysis, analysis.reading.map.alternatives[2].span, &[QUICK_FIX]);
        assert_eq!(take(&analysis, &fixes[0]).as_deref(), Ok(after));
    }
}

#[test]
fn a_weight_that_is_written_wrongly_is_reported_and_mended() {
    for [before, after] in [
        ["S -> 'a' [0.4] 'b' [0.6]", "S -> 'a' [0.4] | 'b' [0.6]"],
        ["S -> 'a' [1/4] | 'b' [0.75]", "S -> 'a' [0.25] | 'b' [0.75]"],
        ["S -> 'a' [0.75]\nS -> 'b' [25%]", "S -> 'a' [0.75]\nS -> 'b' [0.25]"],
        ["S -> 'a' [0,25] | 'b' [0,75]", "S -> 'a' [0.25] | 'b' [0.75]"],
        ["S -> dogs S 0,75\nS -> cats 0,25", "S -> dogs S 0.75\nS -> cats 0.25"],
        ["S -> dogs S ; 0,75\nS -> cats ; 0,25", "S -> dogs S ; 0.75\nS -> cats ; 0.25"],
    ] {
        let analysis = analyse(before);
        let fixes = list(&analysis, analysis.document.span(), &[QUICK_FIX]);
        let fix = fixes
            .iter()
            .find(|fix| fix.title.contains(" the weight") && !fix.title.starts_with("Norm"));
        assert_eq!(take(&analysis, fix.expect(before)).as_deref(), Ok(after));
    }
}

#[test]
fn the_point_of_a_half_typed_weight_is_not_copied_to_other_rules() {
    let analysis = analyse("S -> 'a' 'b' 'c' [1.0]\nB -> 'c' [0.");
    let fixes = list(&analysis, analysis.reading.map.alternatives[0].span, &[QUICK_FIX]);
    let split = fixes.iter().find(|fix| fix.title.starts_with("Split")).unwrap();
    let expected = "S -> 'a' X_1 [1.0]\nX_1 -> 'b' 'c' [1.0]\nB -> 'c' [0.";
    assert_eq!(take(&analysis, split).as_deref(), Ok(expected));
}
