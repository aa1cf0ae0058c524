//! Settings that cannot be obeyed, each with the reason.

use rustc_hash::FxHashSet;

use crate::syntax::decision::{Choice, Doubt, Evidence};
use crate::syntax::resolve::{Body, ResolvedFile, Role};
use crate::syntax::scan::{Key, Setting, TokenKind};
use crate::syntax::text::{TextEdit, fold, is_bar, is_blank, is_quote, variable_name};

pub fn terminal_that_is_none(file: &ResolvedFile) -> Option<Doubt> {
    file.settings.terminals().next()?;
    let terminals = file.names().filter(|(role, _)| matches!(role, Role::Terminal | Role::Quoted));
    let terminals: FxHashSet<&str> = terminals.map(|(_, text)| text).collect();
    let end_marks = file.tree.statements().filter_map(|statement| statement.end_mark());
    let weights = file.tree.alternatives().filter_map(|alternative| alternative.weight());
    let marks: FxHashSet<&str> = end_marks
        .map(|mark| mark.text)
        .chain(weights.map(|weight| file.tree.slice(weight)))
        .chain(file.lexicon.commas.map(|_| ","))
        .collect();
    file.settings.terminals().find_map(|setting| {
        let text = fold(&setting.value);
        let ends_word = |c: char| is_blank(c) || is_bar(c) && text.chars().any(|c| c != '|');
        let (meaning, reason) = if terminals.contains(&*text)
            && !(file.options.quotes && marks.contains(&*text))
        {
            return None;
        } else if file.vocabulary.bare_variable(&text).is_some() {
            ("a variable", "A name that has a rule, or is listed as a variable, is no terminal.")
        } else if marks.contains(&*text) {
            ("part of the notation", "Write it in quotes where it is a terminal.")
        } else if text.contains(ends_word) || file.options.quotes && text.starts_with(is_quote) {
            ("several pieces", "A terminal with a space, a bar or a quote must stand in quotes.")
        } else {
            return None;
        };
        Some(not_obeyed(
            setting,
            meaning,
            reason,
            Choice::new("one terminal, as this setting says"),
        ))
    })
}

pub fn epsilon_that_is_none(file: &ResolvedFile) -> Option<Doubt> {
    let (setting, own) = (file.settings.get(Key::Epsilon)?, file.lexicon.own_epsilon()?);
    let as_epsilon = Choice::new("ε, as this setting says");
    if own.contains(is_bar)
        && !file.options.literal.bar
        && own != "||"
        && file.pieces().all(|piece| piece.text != own)
    {
        return Some(not_obeyed(
            setting,
            "several alternatives",
            "A spelling of ε has no bar.",
            as_epsilon,
        ));
    }
    let is_own = |body: &Body| {
        body.lone().is_some_and(|piece| variable_name(piece.text) == own)
            || body.words().map(|word| word.text).eq(own.split_whitespace())
    };
    let written = file.bodies().filter(is_own);
    let first = written.clone().next().filter(|_| !written.clone().any(Body::is_epsilon))?;
    Some(match first.lone().map(|piece| piece.role) {
        Some(Role::Quoted) => {
            let quoted =
                written.flat_map(Body::words).filter(|word| word.kind == TokenKind::Quoted);
            let edits = quoted.map(|word| TextEdit::replace(word.span, own));
            let unquoted = as_epsilon.by_edits(format!("Write `{own}` without quotes"), edits);
            not_obeyed(setting, "a terminal", "It only ever stands in quotes.", unquoted)
        }
        Some(_) => {
            not_obeyed(setting, "a variable", "A name that has a rule is not ε.", as_epsilon)
        }
        None => not_obeyed(setting, "several symbols", "A spelling of ε is one word.", as_epsilon),
    })
}

pub fn bars_that_are_terminals(file: &ResolvedFile) -> Option<Doubt> {
    let setting = file.settings.get(Key::Bars)?;
    let mark = ["|", "||"].into_iter().find(|mark| file.settings.is_terminal(mark))?;
    let evidence = Evidence::quoting(setting.span, mark)
        .explained(format!("`terminal={mark}` says the opposite, and counts."));
    Some(
        evidence.doubt(
            without(setting, "a terminal"),
            Choice::new("a separator, as this setting says"),
        ),
    )
}

fn not_obeyed(setting: &Setting, meaning: &str, reason: &str, as_set: Choice) -> Doubt {
    Evidence::quoting(setting.span, &setting.value)
        .explained(reason)
        .doubt(without(setting, meaning), as_set)
}

fn without(setting: &Setting, meaning: &str) -> Choice {
    Choice::new(meaning).by_edits("Remove this setting", [TextEdit::delete(setting.whole_span())])
}
