//! Punctuation that the reader took one way and the author may have meant another.
//!
//! Each check reports once, at the first place, with a fix for each reading.

use itertools::Itertools;

use super::File;
use super::cut::{Piece, Role, compact_parts, is_in_name};
use super::style::with_pins;
use super::vocabulary::name;
use crate::syntax::bytes::{looks_garbled, ungarbled};
use crate::syntax::line::Arrow;
use crate::syntax::spelling::{is_one_character, is_quote, is_textbook_name, is_wordlike};
use crate::syntax::{Fix, Key, ListKind, Problem, Span, Style, TextEdit, Token, TokenKind};

type Check = fn(&File) -> Option<Problem>;

const IN_ANY_FILE: &[Check] = &[wrong_encoding, bullet];
const IN_UNQUOTED_FILES: &[Check] = &[
    terminator,
    common_last_mark,
    double_bar,
    lone_bar,
    slash_for_bar,
    ellipsis,
    bare_weights,
    second_arrow,
    hash_before_prose,
    open_quote,
    brackets_around_head,
    word_cut_at_punctuation,
    several_symbols_as_head,
    missing_from_alphabet,
];

pub fn check(file: &File, problems: &mut Vec<Problem>) {
    let unquoted = if file.style == Style::Quoted { &[] } else { IN_UNQUOTED_FILES };
    problems.extend(IN_ANY_FILE.iter().chain(unquoted).filter_map(|check| check(file)));
}

fn pieces<'f, 't>(file: &'f File<'t>) -> impl Iterator<Item = &'f Piece<'t>> {
    file.readable().flat_map(|(_, body)| body)
}

/// The words of each alternative that is not broken.
fn bodies<'f, 't>(file: &'f File<'t>) -> impl Iterator<Item = &'f [Token<'t>]> {
    file.readable().map(|(index, _)| file.draft.words_of(&file.draft.alternatives[index]))
}

fn as_terminal(file: &File, problem: Problem, text: &str) -> Problem {
    problem.fix(format!("Read `{text}` as one terminal"), file.settings.pin(Key::Terminal, text))
}

fn wrong_encoding(file: &File) -> Option<Problem> {
    let is_lost = |word: &Token| word.text.contains('\u{FFFD}');
    let mut words = bodies(file).flatten().filter(|word| !word.text.is_ascii());
    let word = words.find(|word| {
        (is_lost(word) || looks_garbled(word.text)) && file.settings.value(Key::Symbols).is_none()
    })?;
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

/// In yacc, and after a strong arrow, nothing before the first bar can be an ε-rule.
fn bullet(file: &File) -> Option<Problem> {
    let statements = file
        .draft
        .statements
        .iter()
        .filter(|statement| file.layout.arrow == Arrow::Strong || statement.end_mark.is_some());
    let (arrow, bar) = statements.into_iter().find_map(|statement| {
        Some((statement.arrow, file.draft.alternatives[statement.alternatives.start].bar?))
    })?;
    let message = "This bar is read as a bullet before the first alternative, but there could be an empty alternative before it.";
    let problem = Problem::doubt(bar, message).fix("Remove the bar", TextEdit::replace(bar, " "));
    Some(problem.fix("Write ε before it", TextEdit::insert(arrow.span.end, " ε")))
}

fn terminator(file: &File) -> Option<Problem> {
    let statements = &file.draft.statements;
    let mut marks = statements.iter().filter_map(|statement| statement.end_mark);
    let mark = marks.clone().find(|mark| mark.kind == TokenKind::Terminator)?;
    let is_sure = file.settings.value(Key::Terminator).is_some()
        || statements.iter().any(|statement| statement.end_mark_alone)
        || marks.any(|other| other.kind == TokenKind::Separator && other.text == mark.text);
    (!is_sure).then(|| {
        let message = format!(
            "The `{}` that ends the rules is read as their terminator, but it could be a terminal.",
            mark.text
        );
        terminator_pins(file, Problem::doubt(mark.span, message), mark.text)
    })
}

fn common_last_mark(file: &File) -> Option<Problem> {
    let statements = &file.draft.statements;
    let last = |statement: &super::draft::Statement| {
        file.pieces
            .of(statement.alternatives.end - 1)
            .split_last()
            .filter(|(_, rest)| !rest.is_empty() || statement.alternatives.len() == 1)
            .map(|(last, _)| last)
    };
    let mark =
        last(statements.first()?)?.text.chars().next_back().filter(|c| ",:!$/&".contains(*c))?;
    let ends_in_mark = |statement| {
        last(statement)
            .is_some_and(|piece| piece.role == Role::Terminal && piece.text.ends_with(mark))
    };
    // A list parted by commas has none after its last item.
    let all_but = usize::from(mark == ',');
    if statements.len() < 2
        || file.settings.value(Key::Terminator).is_some()
        || !statements[..statements.len() - all_but].iter().all(ends_in_mark)
    {
        return None;
    }
    let end = last(&statements[0])?.span.end;
    let message = format!(
        "The `{mark}` that ends every rule is read as a terminal, but it could be a terminator."
    );
    let mut problem =
        terminator_pins(file, Problem::doubt(Span::new(end - 1, end), message), &mark.to_string());
    problem.fixes.reverse();
    Some(problem)
}

fn terminator_pins(file: &File, problem: Problem, mark: &str) -> Problem {
    problem
        .fix(format!("Read `{mark}` as a terminator"), file.settings.pin(Key::Terminator, mark))
        .fix(format!("Read `{mark}` as a terminal"), file.settings.pin(Key::Terminator, "none"))
}

fn bars_are_pinned(file: &File) -> bool {
    file.layout.literal.bar || file.layout.literal.double_bar.is_some()
}

fn as_separators(file: &File, problem: Problem) -> Problem {
    problem
        .fix("Read every bar as parting alternatives", file.settings.pin(Key::Bars, "separators"))
}

fn double_bar(file: &File) -> Option<Problem> {
    if bars_are_pinned(file) {
        return None;
    }
    if let Some(word) = bodies(file).flatten().find(|word| word.text == "||") {
        let message = "`||` is read as a terminal, but it could be two bars with an empty alternative between them.";
        return Some(as_separators(
            file,
            as_terminal(file, Problem::doubt(word.span, message), "||"),
        ));
    }
    let mut bars =
        file.draft.alternatives.iter().filter_map(|alternative| alternative.bar).tuple_windows();
    let (first, second) = bars.find(|(first, second)| first.end == second.start)?;
    let message = "`||` is read as two bars with an empty alternative (ε) between them, but it could be a terminal.";
    Some(as_terminal(file, as_separators(file, Problem::doubt(first.to(second), message)), "||"))
}

fn lone_bar(file: &File) -> Option<Problem> {
    let with_bars = file
        .draft
        .alternatives
        .iter()
        .filter_map(|alternative| Some((alternative.bar?, alternative.statement)));
    let (bar, statement) = with_bars.exactly_one().ok()?;
    let heads = &file.vocabulary.heads;
    let repeats = heads.len() - heads.iter().unique().count();
    let is_repeated = heads.iter().filter(|&&head| head == heads[statement]).count() > 1;
    (repeats >= 2 && is_repeated && !bars_are_pinned(file)).then(|| {
        let message = "This bar is read as parting two alternatives. The other rules repeat their head for that, so it could be a terminal.";
        as_terminal(file, as_separators(file, Problem::doubt(bar, message)), "|")
    })
}

/// Some courses write `S -> aS / b`. Division has one slash between two variables.
fn slash_for_bar(file: &File) -> Option<Problem> {
    let is_slash = |piece: &&Piece| piece.role == Role::Terminal && piece.text == "/";
    let is_division = |body: &[Piece]| matches!(body, [left, _, right] if [left, right].iter().all(|side| matches!(side.role, Role::Variable(_))));
    let has_bars = file.draft.alternatives.iter().any(|alternative| alternative.bar.is_some());
    if has_bars || file.vocabulary.is_declared_terminal("/") {
        return None;
    }
    let bodies =
        file.readable().map(|(_, body)| body).filter(|body| body.len() > 2 && !is_division(body));
    let slash = bodies.flat_map(|body| &body[1..body.len() - 1]).find(is_slash)?;
    let message = "`/` is read as a terminal. The file has no `|`, so it could part alternatives.";
    let mut problem = as_terminal(file, Problem::doubt(slash.span, message), "/");
    let edits =
        pieces(file).filter(is_slash).map(|slash| TextEdit::replace(slash.span, "|")).collect();
    problem.fixes.push(Fix { title: "Change every `/` to `|`".into(), edits });
    Some(problem)
}

fn ellipsis(file: &File) -> Option<Problem> {
    let is_ellipsis = |word: &&Token| {
        matches!(word.text, "..." | "…" | "..") && !file.vocabulary.is_declared_terminal(word.text)
    };
    let word = bodies(file).flatten().find(is_ellipsis)?;
    let message = format!(
        "`{}` is read as it stands, not as \"and so on\". If it stands for more symbols, write each of them.",
        word.text
    );
    Some(as_terminal(file, Problem::doubt(word.span, message), word.text))
}

/// `NP -> she 0.5`
fn bare_weights(file: &File) -> Option<Problem> {
    let is_number = |word: &&Token| {
        word.text.starts_with(['0', '1', '.'])
            && word.text.parse::<f64>().is_ok_and(|number| number <= 1.0)
    };
    let numbers: Vec<&Token> = bodies(file)
        .map(|words| words.get(1..)?.last().filter(is_number))
        .collect::<Option<_>>()?;
    let first = numbers
        .iter()
        .find(|word| word.text.contains('.'))
        .filter(|word| !file.vocabulary.is_declared_terminal(word.text))?;
    let message = "The number that ends every alternative is read as part of its body, but it could be a weight.";
    let mut problem = as_terminal(file, Problem::doubt(first.span, message), first.text);
    let edits = numbers
        .iter()
        .map(|word| TextEdit::replace(word.span, format!("[{}]", word.text)))
        .collect();
    problem.fixes.push(Fix { title: "Write the numbers as weights".into(), edits });
    Some(problem)
}

/// Two rules that have run into one line.
fn second_arrow(file: &File) -> Option<Problem> {
    let arrow = file.draft.statements.first()?.arrow.text;
    if file.layout.arrow != Arrow::Strong || file.vocabulary.is_declared_terminal(arrow) {
        return None;
    }
    bodies(file).find_map(|words| {
        let index = words.iter().position(|word| word.kind == TokenKind::Word && word.text.contains(arrow))?;
        let at = words[index].text.find(arrow)?;
        let span = Span::new(at, at + arrow.len()).shifted(words[index].span.start);
        let message = format!("Only the first arrow of a rule counts, so this `{arrow}` is read as part of the body. It could start another rule.");
        let problem = as_terminal(file, Problem::doubt(span, message), arrow);
        let head = if at > 0 { Some(index) } else { index.checked_sub(1) }.filter(|&head| head > 0);
        Some(match head {
            Some(head) => problem.fix("Start another rule here", TextEdit::insert(words[head - 1].span.end, ";")),
            None => problem,
        })
    })
}

/// A `#` that opens an alternative is a symbol, which is surprising if a sentence follows it.
fn hash_before_prose(file: &File) -> Option<Problem> {
    let is_prose =
        |word: &Token| is_wordlike(word.text) && file.vocabulary.variable(word.text).is_none();
    let hash = bodies(file).filter(|_| !file.layout.literal.hash).find_map(|words| {
        let index = words
            .iter()
            .position(|word| word.kind == TokenKind::Word && word.text.contains('#'))?;
        let at = words[index].text.find('#')?;
        let goes_on_in_prose =
            words[index + 1..].iter().any(is_prose) || is_wordlike(&words[index].text[at + 1..]);
        goes_on_in_prose.then(|| Span::new(at, at + 1).shifted(words[index].span.start))
    })?;
    let problem =
        Problem::doubt(hash, "This `#` is read as a terminal, but it could open a comment.");
    Some(
        as_terminal(file, problem, "#")
            .fix("Make the rest of the line a comment", TextEdit::replace(hash, " //")),
    )
}

fn open_quote(file: &File) -> Option<Problem> {
    let is_open = |word: &&Token| {
        let is_known = file.vocabulary.variable(word.text).is_some()
            || file.vocabulary.is_declared_terminal(word.text);
        word.kind == TokenKind::Word
            && word.text.starts_with(is_quote)
            && word.text.contains(char::is_alphanumeric)
            && !is_known
    };
    let names_have_quotes = file.vocabulary.names().any(|name| name.starts_with(is_quote));
    let word = bodies(file)
        .flatten()
        .find(is_open)
        .filter(|_| !names_have_quotes && file.settings.value(Key::Symbols).is_none())?;
    let message = format!(
        "The quote in `{}` is read as part of a terminal, but it could be a quote that is not closed.",
        word.text
    );
    Some(with_pins(Problem::doubt(word.span, message), [file.style, Style::Quoted], file.settings))
}

/// `S -> <S> | ε` may be a language of angle brackets.
fn brackets_around_head(file: &File) -> Option<Problem> {
    let mut words = bodies(file)
        .flatten()
        .filter(|word| word.kind == TokenKind::Bracketed && !file.layout.bracketed_heads);
    let word = words.find(|word| file.vocabulary.variable(&name(word.text)).is_some())?;
    let name = name(word.text);
    let message = format!(
        "`{}` is read as the variable {name}. No head is written in brackets, so they could be terminals.",
        word.text
    );
    let problem = Problem::doubt(word.span, message)
        .fix("Remove the brackets", TextEdit::replace(word.span, format!(" {name} ")));
    Some(
        problem.fix(
            "Read the brackets as terminals",
            TextEdit::replace(word.span, format!("< {name} >")),
        ),
    )
}

/// `VP/NP` with no rule of its own is cut into three, as `E-T` is.
fn word_cut_at_punctuation(file: &File) -> Option<Problem> {
    if file.style != Style::Spaced || file.settings.value(Key::Symbols).is_some() {
        return None;
    }
    let is_suspect = |piece: &Piece| {
        piece.role == Role::Terminal && ["-", ".", "/", "^", "$"].contains(&&*piece.text)
    };
    let (word, parts) = file.readable().find_map(|(index, body)| {
        let mut touching =
            body.iter().tuple_windows().filter(|(left, right)| left.span.end == right.span.start);
        let mark =
            touching.find(|(left, right)| left.text.ends_with(is_in_name) && is_suspect(right))?.1;
        let words = file.draft.words_of(&file.draft.alternatives[index]);
        let word = words
            .iter()
            .find(|word| word.span.start < mark.span.start && mark.span.end <= word.span.end)?;
        Some((
            word,
            body.iter()
                .filter(|piece| word.span.range().contains(&piece.span.start))
                .map(|piece| &piece.text)
                .join(" "),
        ))
    })?;
    let message =
        format!("`{}` is read as the symbols {parts}, but it could be one symbol.", word.text);
    let problem = Problem::doubt(word.span, message)
        .fix(format!("Read it as {parts}"), file.settings.pin(Key::Symbols, "spaced"));
    Some(as_terminal(file, problem, word.text))
}

/// `aB -> ab` among compact rules belongs to a grammar that is not context-free.
fn several_symbols_as_head(file: &File) -> Option<Problem> {
    let is_several = |head: &&Token| {
        let is_variable = |c: char| file.vocabulary.variable(&c.to_string()).is_some();
        let is_short = head.text.len() <= 3
            && head.text.chars().all(char::is_alphabetic)
            && !is_wordlike(head.text);
        is_short && !is_textbook_name(head.text) && head.text.contains(is_variable)
    };
    let runs_together = || {
        bodies(file).flatten().any(|word| {
            !is_one_character(word.text)
                && compact_parts(word.text, &file.vocabulary, &[]).nth(1).is_some()
        })
    };
    if file.style != Style::Compact || file.settings.value(Key::Symbols).is_some() {
        return None;
    }
    let head = file
        .draft
        .statements
        .iter()
        .map(|statement| &statement.head)
        .find(is_several)
        .filter(|_| runs_together())?;
    let message = format!(
        "`{}` is read as the name of one variable. If it is several symbols, the grammar is not context-free.",
        head.text
    );
    Some(Problem::doubt(head.span, message).fix(
        format!("Read `{}` as one variable", head.text),
        file.settings.pin(Key::Symbols, "compact"),
    ))
}

fn missing_from_alphabet(file: &File) -> Option<Problem> {
    let list = file.header.lists.iter().find(|list| list.kind == ListKind::Terminals)?;
    let end = list.items.last()?.1.end;
    let piece = pieces(file).find(|piece| {
        piece.role == Role::Terminal && !file.vocabulary.is_declared_terminal(&piece.text)
    })?;
    let message =
        format!("`{}` is read as a terminal, but the header does not list it as one.", piece.text);
    let addition = TextEdit::insert(end, format!("{}{}", list.separator, piece.text));
    Some(
        Problem::doubt(piece.span, message)
            .fix(format!("Add `{}` to the header", piece.text), addition),
    )
}
