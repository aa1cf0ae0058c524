//! Random actions, taken as text edits, on random files.

use fastrand::Rng;

use super::super::task::Task;
use super::files::random_file;
use super::*;
use crate::cnf::{is_cnf, violations};
use crate::syntax::{Style, TokenKind};
use crate::testing::oracle;

const LENGTH: usize = 3;
/// What is left after this many steps is converted at once, to keep the test short.
const SINGLE_STEPS: usize = 25;

fn comments(analysis: &Analysis) -> Vec<String> {
    let tokens =
        (0..analysis.document.line_count()).flat_map(|line| analysis.reading.tokens(line, 0));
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
            // A bare `;` or `#` before a terminator cannot always be told from that or a comment.
            let notation = &before.reading.notation;
            let has_semicolon =
                notation.terminator.is_some() && before.grammar().terminal(";").is_some();
            let is_knotty =
                notation.style != Style::Quoted && (has_semicolon || old_text.contains("#;"));
            assert!(
                is_knotty || good.iter().any(|good| reason.contains(good)),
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
    let rewriter = Rewriter::new(before.grammar(), before.convention, &naming, &budget);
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
    let is_step = |action: &Action| {
        matches!(action.effect, Effect::Edit(Handle { task: Task::Rewrite(_), .. }))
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

/// Whether the file of `seed` ends in CNF; `None` if it is unreadable or its language is empty.
fn convert_at_random(seed: u64) -> Option<bool> {
    let mut analysis = Analysis::of_text(&random_file(seed), Convention::Sipser).ok()?;
    if analysis.reading.is_broken() || !analysis.grammar().is_productive(analysis.grammar().start())
    {
        return None;
    }
    let mut random = Rng::with_seed(seed);
    let mut strings = oracle::language(analysis.grammar(), LENGTH);
    for taken in 0..=SINGLE_STEPS {
        let action = match taken {
            ..3 => random_step(&analysis, &mut random),
            SINGLE_STEPS => list(&analysis, Span::at(0), &["refactor.rewrite.cnf.all"]).pop(),
            _ => random_fix(&analysis, &mut random),
        };
        let Some(action) = action else { continue };
        let Some(after) = take_checked(&analysis, &action) else { continue };
        if action.title.contains("the language loses ε") {
            assert!(strings.remove(&vec![]), "seed {seed}");
        }
        analysis = after;
        assert_eq!(oracle::language(analysis.grammar(), LENGTH), strings, "seed {seed}");
    }
    let grammar = analysis.grammar();
    let is_done = is_cnf(grammar, analysis.convention);
    assert!(is_done || !grammar.derives_nonempty(grammar.start()), "seed {seed}");
    Some(is_done)
}

#[test]
fn random_actions_do_what_they_promise_and_end_in_cnf() {
    let files = std::env::var("CFG_LSP_RANDOM_FILES").map_or(600, |count| count.parse().unwrap());
    let (ends, failed): (Vec<_>, Vec<_>) = (0..files)
        .map(|seed| std::panic::catch_unwind(|| convert_at_random(seed)).map_err(|_| seed))
        .partition_result();
    assert!(failed.is_empty(), "seeds {failed:?}");
    let finished = ends.into_iter().filter(|&end| end == Some(true)).count();
    assert!(finished as u64 > files / 3, "only {finished} files were converted");
}
