//! Random actions, taken as text edits, on random files.

use fastrand::Rng;

use super::super::task::{Rewrite, Task};
use super::files::random_file;
use super::*;
use crate::cnf::{Violation, is_cnf, violations};
use crate::syntax::{Key, Style, TokenKind};
use crate::testing::oracle;

const LENGTH: usize = 3;
/// What is left after this many steps is converted at once, to keep the test short.
const SINGLE_STEPS: usize = 25;

fn comments(analysis: &Analysis) -> Vec<String> {
    let tokens = (0..analysis.document.line_count()).flat_map(|line| analysis.reading.tokens(line));
    let comments =
        tokens.filter(|token| token.kind == TokenKind::Comment && !token.text.contains("cfg:"));
    comments.map(|token| token.text.to_owned()).sorted().collect()
}

fn line_ends(text: &str) -> BTreeSet<&'static str> {
    let lone = text.replace("\r\n", "");
    [("\r\n", text), ("\r", &lone), ("\n", &lone)]
        .into_iter()
        .filter(|(end, text)| text.contains(end))
        .map(|(end, _)| end)
        .collect()
}

/// Takes `action`, and checks that the text then reads as its step promised and has lost nothing.
/// `None` if it is refused for a good reason.
pub fn take_checked(before: &Analysis, action: &Action) -> Option<Analysis> {
    let old_text = before.document.text();
    let text = match take(before, action) {
        Ok(text) => text,
        Err(reason) => {
            let good = ["language is empty", "holds only ε", "over the limit", "syntax error"];
            // A bare `;` or `#` before a terminator or a weight cannot always be told from a comment.
            let notation = &before.reading.notation;
            let has_semicolon =
                notation.terminator.is_some() && before.grammar().terminal(";").is_some();
            let is_unclear = notation.style != Style::Quoted
                && (has_semicolon || old_text.contains("#;") || old_text.contains("# ["));
            // Where a space starts another alternative, a body such as `V_a X_1` has no spelling.
            let map = &before.reading.map;
            let has_spaces_for_bars = (map.alternatives.iter().filter_map(|one| one.bar))
                .any(|bar| old_text[bar.range()].trim().is_empty());
            assert!(
                is_unclear || has_spaces_for_bars || good.iter().any(|good| reason.contains(good)),
                "{}: {reason}\n{old_text}",
                action.title
            );
            return None;
        }
    };
    let context = || format!("{}\n{old_text}\n=>\n{text}", action.title).replace('\r', "\n");
    let after = analyse(&text);
    let Effect::Edit(Handle { task: Task::Rewrite(rewrite), .. }) = action.effect else {
        panic!("{}", context())
    };
    let (naming, budget) = (Naming::new(before), Budget::unlimited());
    let rewriter = naming.rewriter(&budget);
    let promised = rewrite.step(before, &rewriter).unwrap().apply(before.grammar());
    let read = after.grammar();
    assert_eq!(rule_set(read, "'"), rule_set(&promised, "'"), "{}", context());
    assert_eq!(read.name(read.start()), promised.name(promised.start()), "{}", context());
    assert_eq!(comments(&after), comments(before), "{}", context());
    assert!(
        line_ends(&old_text).is_empty() || line_ends(&text).is_subset(&line_ends(&old_text)),
        "{}",
        context()
    );
    assert!(before.reading.is_broken() || !after.reading.is_broken(), "{}", context());
    let keeps_weights =
        before.reading.notation.has_weights && !action.title.contains("drops all weights");
    assert_eq!(after.reading.notation.has_weights, keeps_weights, "{}", context());
    Some(after)
}

/// Any step that is offered at a random place.
pub fn random_step(analysis: &Analysis, random: &mut Rng) -> Option<Action> {
    let map = &analysis.reading.map;
    let places =
        map.uses().iter().map(|one| one.span).chain(map.statements.iter().map(|one| one.head_span));
    let actions = list(analysis, Span::at(random.choice(places.collect_vec())?.start), &[]);
    let is_step = |action: &Action| match action.effect {
        // It can be so large that each further step takes seconds.
        Effect::Edit(Handle { task: Task::Rewrite(Rewrite::Greibach), .. }) => {
            analysis.grammar().rules().len() <= 12
        }
        Effect::Edit(Handle { task: Task::Rewrite(_), .. }) => true,
        _ => false,
    };
    random.choice(actions.into_iter().filter(is_step).collect_vec())
}

/// The preferred fix of a random violation.
fn random_fix(analysis: &Analysis, random: &mut Rng) -> Option<Action> {
    let map = &analysis.reading.map;
    let (rule, _) =
        random.choice(violations(analysis.grammar(), analysis.convention).collect_vec())?;
    let actions = list(analysis, map.visible_span(map.alternative_of(rule)), &[QUICK_FIX]);
    let is_fix = |action: &&Action| match &action.effect {
        Effect::Edit(handle) => action.preferred && matches!(handle.task, Task::Rewrite(_)),
        _ => action.title.contains("into CNF"),
    };
    Some(
        random
            .choice(actions.iter().filter(is_fix).collect_vec())
            .expect("a violation has a fix")
            .clone(),
    )
}

/// What the random files must reach, and the fewest times for each hundred files.
const CASES: [(&str, usize); 20] = [
    ("ends in CNF", 50),
    ("fixes the start on a right side", 5),
    ("fixes an ε-rule", 15),
    ("fixes a unit rule", 40),
    ("fixes a mixed rule", 40),
    ("fixes a long rule", 40),
    ("takes a stage", 40),
    ("converts at once", 10),
    ("converts to Greibach normal form", 10),
    ("removes a useless variable", 1),
    ("removes left recursion", 2),
    ("factors", 1),
    ("inlines a use", 4),
    ("inlines a variable", 4),
    ("loses ε", 2),
    ("keeps weights", 5),
    ("drops weights", 4),
    ("keeps comments", 50),
    ("keeps carriage returns", 50),
    ("adds a setting", 2),
];

/// What tests nothing, and the most times for each hundred files.
const PASSED_OVER: [(&str, usize); 4] =
    [("no grammar", 1), ("syntax error", 6), ("empty language", 40), ("refused", 60)];

/// The [`CASES`] that `action` reached by turning `before` into `after`.
fn cases_of(action: &Action, before: &Analysis, after: &Analysis) -> Vec<&'static str> {
    let Effect::Edit(Handle { task: Task::Rewrite(rewrite), .. }) = action.effect else {
        panic!("{} is no step", action.title)
    };
    let kind = match rewrite {
        Rewrite::Fix { violation: Violation::StartOnRight, .. } => {
            "fixes the start on a right side"
        }
        Rewrite::Fix { violation: Violation::Empty, .. } => "fixes an ε-rule",
        Rewrite::Fix { violation: Violation::Unit, .. } => "fixes a unit rule",
        Rewrite::Fix { violation: Violation::Mixed, .. } => "fixes a mixed rule",
        Rewrite::Fix { violation: Violation::Long, .. } => "fixes a long rule",
        Rewrite::Stage(_) => "takes a stage",
        Rewrite::Convert => "converts at once",
        Rewrite::Greibach => "converts to Greibach normal form",
        Rewrite::RemoveUseless { .. } => "removes a useless variable",
        Rewrite::RemoveLeftRecursion { .. } => "removes left recursion",
        Rewrite::LeftFactor { .. } => "factors",
        Rewrite::InlineUse { .. } => "inlines a use",
        Rewrite::InlineVariable { .. } => "inlines a variable",
    };
    let settings = |analysis: &Analysis| {
        Key::ALL.into_iter().filter_map(|key| analysis.reading.settings.get(key)).count()
    };
    let cases = [
        (kind, true),
        ("loses ε", action.title.contains("the language loses ε")),
        ("keeps weights", after.reading.notation.has_weights),
        ("drops weights", action.title.contains("drops all weights")),
        ("keeps comments", !comments(before).is_empty()),
        ("keeps carriage returns", before.document.text().contains('\r')),
        ("adds a setting", settings(after) > settings(before)),
    ];
    cases.into_iter().filter_map(|(case, is_reached)| is_reached.then_some(case)).collect()
}

/// Takes random steps on the file of `seed`, and gives the cases that they reached.
fn convert_at_random(seed: u64) -> Vec<&'static str> {
    let Ok(mut analysis) = Analysis::of_text(&random_file(seed), Convention::Sipser) else {
        return vec!["no grammar"];
    };
    if analysis.reading.is_broken() {
        return vec!["syntax error"];
    } else if !analysis.grammar().is_productive(analysis.grammar().start()) {
        return vec!["empty language"];
    }
    let (mut random, mut cases) = (Rng::with_seed(seed), Vec::new());
    let mut strings = oracle::language(analysis.grammar(), LENGTH);
    for taken in 0..=SINGLE_STEPS {
        let action = match taken {
            ..3 => random_step(&analysis, &mut random),
            SINGLE_STEPS => list(&analysis, Span::at(0), &["refactor.rewrite.cnf.all"]).pop(),
            _ => random_fix(&analysis, &mut random),
        };
        let Some(action) = action else { continue };
        let Some(after) = take_checked(&analysis, &action) else {
            cases.push("refused");
            continue;
        };
        if action.title.contains("the language loses ε") {
            assert!(strings.remove(&vec![]), "seed {seed}");
        }
        cases.extend(cases_of(&action, &analysis, &after));
        analysis = after;
        assert_eq!(oracle::language(analysis.grammar(), LENGTH), strings, "seed {seed}");
    }
    let grammar = analysis.grammar();
    let is_done = is_cnf(grammar, analysis.convention);
    assert!(is_done || !grammar.derives_nonempty(grammar.start()), "seed {seed}");
    cases.extend(is_done.then_some("ends in CNF"));
    cases
}

#[test]
fn random_actions_do_what_they_promise_and_end_in_cnf() {
    let files: usize =
        std::env::var("CFG_LSP_RANDOM_FILES").map_or(600, |count| count.parse().unwrap());
    let (cases, failed): (Vec<_>, Vec<_>) = (0..files as u64)
        .map(|seed| std::panic::catch_unwind(|| convert_at_random(seed)).map_err(|_| seed))
        .partition_result();
    assert!(failed.is_empty(), "seeds {failed:?}");
    let counts = cases.into_iter().flatten().counts();
    for (case, per_hundred) in CASES {
        let count = counts.get(case).copied().unwrap_or(0);
        assert!(count >= files / 100 * per_hundred, "`{case}` is too rare: {counts:?}");
    }
    for (case, per_hundred) in PASSED_OVER {
        let count = counts.get(case).copied().unwrap_or(0);
        assert!(count <= files.div_ceil(100) * per_hundred, "`{case}` is too common: {counts:?}");
    }
}
