//! Doubts about characters that are not what they seem.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;
use unicode_normalization::UnicodeNormalization;

use super::{File, as_terminal, bodies, pieces};
use crate::syntax::bytes::{looks_garbled, ungarbled};
use crate::syntax::read::cut::Role;
use crate::syntax::{Key, Problem, TextEdit, Token};

/// Cyrillic and Greek letters, and under each the Latin one that it looks like.
const TWINS: [&str; 2] =
    ["АВСЕНКМОРЅТХУасеорхуΑΒΕΖΗΙΚΜΝΟΡΤΥΧο", "ABCEHKMOPSTXYaceopxyABEZHIKMNOPTYXo"];

pub fn wrong_encoding(file: &File) -> Option<Problem> {
    if !file.draft.has_unicode || file.settings.value(Key::Symbols).is_some() {
        return None;
    }
    let is_lost = |word: &Token| word.text.contains('\u{FFFD}');
    let mut words = bodies(file).flatten().filter(|word| !word.text.is_ascii());
    let word = words.find(|word| is_lost(word) || looks_garbled(word.text))?;
    let cause = match ungarbled(word.text) {
        _ if is_lost(word) => "a character was lost because the file is not in UTF-8".to_owned(),
        Some(meant) => format!("it looks like `{meant}` in the wrong encoding"),
        None => "it looks like text in another encoding".to_owned(),
    };
    let message = format!(
        "`{}` is read as it stands, but {cause}. Open the file in its own encoding, and save it as UTF-8.",
        word.text
    );
    let problem = Problem::doubt(word.span, message)
        .fix("Read it as it stands", file.settings.pin(Key::Symbols, file.style.name()));
    Some(match ungarbled(word.text) {
        Some(meant) => {
            problem.fix(format!("Change to `{meant}`"), TextEdit::replace(word.span, meant))
        }
        None => problem,
    })
}

/// The `ﬁ` of a PDF, which no test string that is typed will match.
pub fn ligature(file: &File) -> Option<Problem> {
    let is_ligature = |c: char| matches!(c, 'ﬀ'..='ﬆ');
    let mut pieces = Some(pieces(file)).filter(|_| file.draft.has_unicode)?;
    let piece = pieces.find(|piece| {
        piece.text.contains(is_ligature)
            && piece.is_terminal()
            && !file.vocabulary.is_declared_terminal(&piece.text)
    })?;
    let letters: String = piece.text.nfkc().collect();
    let message = format!(
        "`{}` is read as it stands, but it holds a ligature: one character that looks like several letters. Typing `{letters}` does not match it.",
        piece.text
    );
    let spelled_out =
        |word: &Token| TextEdit::replace(word.span, word.text.nfkc().collect::<String>());
    let edits = bodies(file)
        .flatten()
        .filter(|word| word.text.contains(is_ligature))
        .map(spelled_out)
        .collect();
    Some(
        as_terminal(file, Problem::doubt(piece.span, message), &piece.text)
            .fix_all("Spell out the ligatures", edits),
    )
}

/// A Cyrillic `В` in a file that also has the Latin `B`.
pub fn twin_letter(file: &File) -> Option<Problem> {
    if !file.draft.has_unicode || file.settings.value(Key::Symbols).is_some() {
        return None;
    }
    let symbols = || {
        let heads = file
            .draft
            .statements
            .iter()
            .map(|statement| (statement.head.text, statement.head.span));
        let bare = pieces(file).filter(|piece| piece.role != Role::Quoted);
        heads.chain(bare.map(|piece| (&*piece.text, piece.span)))
    };
    let names = LazyCell::new(|| symbols().map(|(text, _)| text).collect::<FxHashSet<_>>());
    let (text, span, twin) =
        symbols().filter(|(text, _)| !text.is_ascii()).find_map(|(text, span)| {
            let twin = text.chars().map(latin_twin).collect::<Option<String>>()?;
            names.contains(&*twin).then_some((text, span, twin))
        })?;
    let message = format!(
        "`{text}` has a Cyrillic or Greek letter, so it is read as another symbol than the Latin `{twin}`, which looks the same."
    );
    let edits = symbols()
        .filter(|&(other, _)| other == text)
        .map(|(_, span)| TextEdit::replace(span, &twin));
    let problem = Problem::doubt(span, message)
        .fix("Keep them apart", file.settings.pin(Key::Symbols, file.style.name()));
    Some(problem.fix_all(format!("Change to the Latin `{twin}`"), edits.collect()))
}

fn latin_twin(c: char) -> Option<char> {
    let mut twins = TWINS[0].chars().zip(TWINS[1].chars());
    if c.is_ascii() {
        Some(c)
    } else {
        twins.find(|&(other, _)| other == c).map(|(_, latin)| latin)
    }
}
