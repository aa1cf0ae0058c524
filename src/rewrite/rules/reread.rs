//! Reads the text that edits would leave, and pins the notation where it would read otherwise.

use rustc_hash::FxHashSet;

use super::file_text::FileText;
use crate::budget::Budget;
use crate::grammar::{Grammar, Symbol};
use crate::rewrite::error::EditError;
use crate::syntax::{
    Document, FILE_SIZE, Key, ProblemKind, Reading, Span, Style, TextEdit, apply_edits,
};

type Pin<'a> = (Key, &'a str);

/// The budget that reading one byte takes.
const BYTE_COST: usize = 10;
/// How many terminals are pinned at most, to keep them from being read as something else.
const PINNED_TERMINALS: usize = 12;
/// How many problems are searched for a doubt about each terminal.
const SEARCHED_PROBLEMS: usize = 100;

#[derive(Debug, Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Verdict {
    Misread,
    /// The grammar is right, but the reader has a new warning.
    Doubted,
    Right,
}

/// `edits`, tidied, with as few pins as make the file read as `expected`.
pub fn settle(
    file: &FileText,
    edits: &[TextEdit],
    start_setting: Option<&str>,
    expected: &Grammar,
    budget: &Budget,
) -> Result<Vec<TextEdit>, EditError> {
    let attempt = |pins: &[Pin]| -> Result<_, EditError> {
        let pins: Vec<Pin> =
            pins.iter().copied().chain(start_setting.map(|start| (Key::Start, start))).collect();
        let mut all = file.analysis.reading.settings.pin_all(&pins);
        all.extend_from_slice(edits);
        let all = tidy(file, all)?;
        let text = apply_edits(&file.text, &all);
        FILE_SIZE.check(text.len())?;
        budget.spend(BYTE_COST * text.len())?;
        let reading = Document::new(&text).read();
        let verdict =
            reading.as_ref().map_or(Verdict::Misread, |reading| judge(file, reading, expected));
        Ok((verdict, all, reading))
    };
    let (plain_verdict, plain, reading) = attempt(&[])?;
    if plain_verdict == Verdict::Right {
        return Ok(plain);
    }
    // Pinning a terminal can do harm: a pinned `#` opens no comment after a rule.
    let general = general_pins(file, expected);
    let with_terminals = [general.clone(), terminal_pins(expected, reading.as_ref())].concat();
    let (mut verdict, mut best, mut pins) = (plain_verdict, plain, Vec::new());
    for candidates in [general, with_terminals] {
        if verdict < Verdict::Right
            && let (found, edits, _) = attempt(&candidates)?
            && found > verdict
        {
            (verdict, best, pins) = (found, edits, candidates);
        }
    }
    if verdict == Verdict::Misread {
        return Err(EditError::Unwritable);
    }
    // Each pin stays only if the reading is worse without it.
    for index in (0..pins.len()).rev() {
        let pin = pins.remove(index);
        match attempt(&pins)? {
            (without, edits, _) if without >= verdict => best = edits,
            _ => pins.insert(index, pin),
        }
    }
    Ok(best)
}

/// The settings that state how the file is read now, the most telling first.
fn general_pins<'a>(file: &'a FileText, expected: &Grammar) -> Vec<Pin<'a>> {
    let notation = file.notation;
    let terminator = file.map.statements.iter().filter_map(|statement| statement.end_mark);
    let terminator = terminator
        .map(|mark| file.slice(mark))
        .find(|mark| notation.terminator.is_some_and(|own| mark.starts_with(own)));
    let epsilon = notation.epsilon.as_deref().filter(|spelling| !spelling.is_empty());
    let mut pins = vec![
        (Key::Symbols, notation.style.name()),
        (Key::Epsilon, epsilon.unwrap_or("none")),
        (Key::Terminator, terminator.unwrap_or("none")),
        (Key::Commas, if notation.commas { "separators" } else { "terminals" }),
    ];
    pins.extend(expected.terminal("||").is_none().then_some((Key::Bars, "separators")));
    pins.retain(|&(key, _)| file.analysis.reading.settings.get(key).is_none());
    pins
}

/// Pins for the terminals that may be to blame for `misreading`.
fn terminal_pins<'a>(expected: &'a Grammar, misreading: Option<&Reading>) -> Vec<Pin<'a>> {
    let used: FxHashSet<Symbol> = expected.rules().flat_map(|rule| rule.body).copied().collect();
    let is_in_doubt = |name: &&str| misreading.is_none_or(|reading| may_misread(reading, name));
    let terminals = expected.terminals().filter(|&terminal| used.contains(&terminal.into()));
    let in_doubt = terminals.map(|terminal| expected.name(terminal)).filter(is_in_doubt);
    in_doubt.take(PINNED_TERMINALS).map(|name| (Key::Terminal, name)).collect()
}

/// Whether `reading` has lost the `terminal` or doubts it, or may have taken it to open a comment.
fn may_misread(reading: &Reading, terminal: &str) -> bool {
    let is_lost = reading.grammar.terminal(terminal).is_none();
    let opens_comment = reading.notation.style != Style::Quoted && ["#", "//"].contains(&terminal);
    let doubt = ProblemKind::LooksLikeVariable(terminal.to_owned());
    let mut problems = reading.problems.iter().take(SEARCHED_PROBLEMS);
    is_lost || opens_comment || problems.any(|problem| problem.kind == doubt)
}

fn judge(file: &FileText, reading: &Reading, expected: &Grammar) -> Verdict {
    let before = &file.analysis.reading;
    let doubts = |reading: &Reading| {
        reading.problems.iter().filter(|problem| problem.kind == ProblemKind::Doubt).count()
    };
    // A step may copy a word that was warned of already.
    let lookalikes = |reading: &Reading| -> FxHashSet<String> {
        let words = reading.problems.iter().filter_map(|problem| match &problem.kind {
            ProblemKind::LooksLikeVariable(word) => Some(word.clone()),
            _ => None,
        });
        words.collect()
    };
    if reading.errors().count() > before.errors().count() || !is_same(&reading.grammar, expected) {
        Verdict::Misread
    } else if doubts(reading) > doubts(before)
        || !lookalikes(reading).is_subset(&lookalikes(before))
    {
        Verdict::Doubted
    } else {
        Verdict::Right
    }
}

/// Whether two grammars have the same start and the same rules, by name and in any order.
fn is_same(read: &Grammar, expected: &Grammar) -> bool {
    let variables: Vec<_> = read.variables().map(|one| expected.variable(read.name(one))).collect();
    let terminals: Vec<_> = read.terminals().map(|one| expected.terminal(read.name(one))).collect();
    let translate = |symbol: &Symbol| match *symbol {
        Symbol::Variable(variable) => variables[variable.index()].map(Symbol::from),
        Symbol::Terminal(terminal) => terminals[terminal.index()].map(Symbol::from),
    };
    let rules: FxHashSet<_> = expected.rules().map(|rule| (rule.head, rule.body)).collect();
    variables[read.start().index()] == Some(expected.start())
        && read.rules().len() == rules.len()
        && read.rules().all(|rule| {
            let body: Option<Vec<Symbol>> = rule.body.iter().map(translate).collect();
            variables[rule.head.index()]
                .zip(body)
                .is_some_and(|(head, body)| rules.contains(&(head, &body[..])))
        })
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
