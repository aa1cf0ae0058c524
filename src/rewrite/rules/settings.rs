//! Adds `# cfg:` settings to an edit, where the file would be misread without them.

use rustc_hash::FxHashSet;

use super::file_text::FileText;
use crate::budget::Budget;
use crate::grammar::{Grammar, Symbol};
use crate::rewrite::error::EditError;
use crate::rewrite::verify::{Change, Fidelity, Intent, ReadBack};
use crate::syntax::{FILE_SIZE, Key, ProblemKind, Reading, Span, Style, TextEdit, apply_edits};
use crate::weights::Weights;

type NewSetting<'a> = (Key, &'a str);

/// The budget that reading one byte takes.
const BYTE_COST: usize = 10;
/// How many terminals get a setting at most, to keep them from being read as something else.
const NAMED_TERMINALS: usize = 12;
/// How many problems are searched for a doubt about each terminal.
const SEARCHED_PROBLEMS: usize = 100;

/// `edits`, tidied, with as few settings as make the file read as `expected`.
pub fn with_needed_settings(
    file: &FileText,
    edits: &[TextEdit],
    start_setting: Option<&str>,
    (expected, weights): (&Grammar, Option<&Weights>),
    budget: &Budget,
) -> Result<Vec<TextEdit>, EditError> {
    let intent =
        Intent { weights, ..Intent::new(Change::Rules, expected, Some(&file.analysis.reading)) };
    let attempt = |settings: &[NewSetting]| -> Result<_, EditError> {
        let settings: Vec<NewSetting> = settings
            .iter()
            .copied()
            .chain(start_setting.map(|start| (Key::Start, start)))
            .collect();
        let mut all = file.analysis.reading.settings.set_all(&settings);
        all.extend_from_slice(edits);
        let all = tidy(file, all)?;
        let text = apply_edits(&file.text, &all);
        FILE_SIZE.check(text.len())?;
        budget.spend(BYTE_COST * text.len())?;
        let ReadBack { fidelity, reading } = intent.read_back(&text);
        Ok((fidelity, all, reading))
    };
    let (plain_fidelity, plain, reading) = attempt(&[])?;
    if plain_fidelity == Fidelity::Exact {
        return Ok(plain);
    }
    // Naming a terminal can do harm: with `terminal=#`, a `#` opens no comment after a rule.
    let general = general_settings(file, expected);
    let with_terminals = [general.clone(), terminal_settings(expected, reading.as_ref())].concat();
    let (mut fidelity, mut best, mut settings) = (plain_fidelity, plain, Vec::new());
    for candidates in [general, with_terminals] {
        if fidelity < Fidelity::Exact
            && let (found, edits, _) = attempt(&candidates)?
            && found > fidelity
        {
            (fidelity, best, settings) = (found, edits, candidates);
        }
    }
    if fidelity == Fidelity::Misread {
        return Err(EditError::Unwritable);
    }
    // Each setting stays only if the reading is worse without it.
    for index in (0..settings.len()).rev() {
        let setting = settings.remove(index);
        match attempt(&settings)? {
            (without, edits, _) if without >= fidelity => best = edits,
            _ => settings.insert(index, setting),
        }
    }
    Ok(best)
}

/// The settings that state how the file is read now, the most telling first.
fn general_settings<'a>(file: &'a FileText, expected: &Grammar) -> Vec<NewSetting<'a>> {
    let notation = file.notation;
    let terminator = file.map.statements.iter().filter_map(|statement| statement.end_mark);
    let terminator = terminator
        .map(|mark| file.slice(mark))
        .find(|mark| notation.terminator.is_some_and(|own| mark.starts_with(own)));
    let epsilon = notation.epsilon.as_deref().filter(|spelling| !spelling.is_empty());
    let mut settings = vec![
        (Key::Symbols, notation.style.name()),
        (Key::Epsilon, epsilon.unwrap_or("none")),
        (Key::Terminator, terminator.unwrap_or("none")),
        (Key::Commas, if notation.commas { "separators" } else { "terminals" }),
    ];
    settings.extend(expected.terminal("||").is_none().then_some((Key::Bars, "separators")));
    settings.extend(notation.has_weights.then_some((Key::Numbers, "weights")));
    settings.retain(|&(key, _)| file.analysis.reading.settings.get(key).is_none());
    settings
}

/// Settings for the terminals that may be to blame for `misreading`.
fn terminal_settings<'a>(
    expected: &'a Grammar,
    misreading: Option<&Reading>,
) -> Vec<NewSetting<'a>> {
    let used: FxHashSet<Symbol> = expected.rules().flat_map(|rule| rule.body).copied().collect();
    let is_in_doubt = |name: &&str| misreading.is_none_or(|reading| may_misread(reading, name));
    let terminals = expected.terminals().filter(|&terminal| used.contains(&terminal.into()));
    let in_doubt = terminals.map(|terminal| expected.name(terminal)).filter(is_in_doubt);
    in_doubt.take(NAMED_TERMINALS).map(|name| (Key::Terminal, name)).collect()
}

/// Whether `reading` has lost the `terminal` or doubts it, or may have taken it to open a comment.
fn may_misread(reading: &Reading, terminal: &str) -> bool {
    let is_lost = reading.grammar.terminal(terminal).is_none();
    let opens_comment = reading.notation.style != Style::Quoted && ["#", "//"].contains(&terminal);
    let doubt = ProblemKind::LooksLikeVariable(terminal.to_owned());
    let mut problems = reading.problems.iter().take(SEARCHED_PROBLEMS);
    is_lost || opens_comment || problems.any(|problem| problem.kind == doubt)
}

/// Sorts `edits` and joins those that touch, so that every client applies them alike.
fn tidy(file: &FileText, mut edits: Vec<TextEdit>) -> Result<Vec<TextEdit>, EditError> {
    edits.retain(|edit| !(edit.span.is_empty() && edit.text.is_empty()));
    edits.sort_by_key(|edit| edit.span);
    let mut joined: Vec<TextEdit> = Vec::with_capacity(edits.len());
    for edit in edits {
        match joined.last_mut() {
            Some(last) if last.span.end > edit.span.start => return Err(EditError::Unwritable),
            Some(last) if last.span.end == edit.span.start => {
                last.span = Span::new(last.span.start, edit.span.end);
                last.text += &edit.text;
            }
            _ => joined.push(edit),
        }
    }
    joined.retain(|edit| file.slice(edit.span) != edit.text);
    Ok(joined)
}
