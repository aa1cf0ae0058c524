//! Doubts about how rules and alternatives end.

use super::{File, as_terminal, bodies, is_mark};
use crate::syntax::line::Arrow;
use crate::syntax::read::cut::{Piece, Role};
use crate::syntax::read::draft::{EndMark, Statement};
use crate::syntax::spelling::{is_long_word, is_wordlike};
use crate::syntax::{Key, Problem, Span, TextEdit, Token, TokenKind};

pub fn terminator(file: &File) -> Option<Problem> {
    let mark = file.draft.terminator()?;
    let settles = |EndMark { token, is_alone }: &EndMark| {
        *is_alone || token.kind == TokenKind::Separator && token.text == mark.text
    };
    let is_sure =
        file.settings.value(Key::Terminator).is_some() || file.draft.end_marks().any(settles);
    (!is_sure).then(|| {
        let message = format!(
            "The `{}` that ends the rules is read as their terminator, but it could be a terminal.",
            mark.text
        );
        terminator_pins(file, Problem::doubt(mark.span, message), mark.text)
    })
}

pub fn common_last_mark(file: &File) -> Option<Problem> {
    let statements = &file.draft.statements;
    let last = |statement: &Statement| {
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

/// `NP -> she 0.5`
pub fn bare_weights(file: &File) -> Option<Problem> {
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
    let problem = as_terminal(file, Problem::doubt(first.span, message), first.text);
    let edits = numbers
        .iter()
        .map(|word| TextEdit::replace(word.span, format!("[{}]", word.text)))
        .collect();
    Some(problem.fix_all("Write the numbers as weights", edits))
}

/// `S ->> a`
pub fn doubled_arrow(file: &File) -> Option<Problem> {
    let arrow = file.draft.arrow.filter(|arrow| arrow.ends_with('>'))?;
    let tip = |statement: &Statement| {
        let first = file.pieces.of(statement.alternatives.start).first()?;
        (first.span.start == statement.arrow.end && is_mark(file, first, &[">"]))
            .then_some(first.span)
    };
    // Among rules with a plain arrow, it may well be `Op->>|<`.
    let tips: Vec<Span> = file.draft.statements.iter().map(tip).collect::<Option<_>>()?;
    let message = format!(
        "The arrow is read as `{arrow}` and this `>` as a terminal, but it could be part of the arrow."
    );
    let problem = as_terminal(file, Problem::doubt(*tips.first()?, message), ">");
    Some(problem.fix_all(
        "Remove the `>` after every arrow",
        tips.into_iter().map(TextEdit::delete).collect(),
    ))
}

/// Two rules that have run into one line.
pub fn second_arrow(file: &File) -> Option<Problem> {
    let arrow = file.draft.arrow.filter(|arrow| !file.vocabulary.is_declared_terminal(arrow))?;
    let (span, end_of_rule) = bodies(file).find_map(|words| {
        let (index, span) = find_in(words, arrow)?;
        let is_after_name = span.start > words[index].span.start;
        let head = if is_after_name { Some(index) } else { index.checked_sub(1) };
        let head = head.filter(|&head| head > 0);
        let name = head.and_then(|head| words[head].text.split(arrow).next());
        // A weak arrow is an everyday terminal, unless it follows a head in mid-body.
        let follows_head = name.is_some_and(|name| file.vocabulary.variable(name).is_some());
        (file.layout.arrow == Arrow::Strong || follows_head)
            .then(|| (span, head.map(|head| words[head - 1].span.end)))
    })?;
    let message = format!(
        "Only the first arrow of a rule counts, so this `{arrow}` is read as part of the body. It could start another rule."
    );
    let problem = as_terminal(file, Problem::doubt(span, message), arrow);
    Some(match end_of_rule {
        Some(end) => problem.fix("Start another rule here", TextEdit::insert(end, ";")),
        None => problem,
    })
}

/// The index of the first bare word that holds `mark`, and where the mark stands.
fn find_in(words: &[Token], mark: &str) -> Option<(usize, Span)> {
    words.iter().enumerate().filter(|(_, word)| word.kind == TokenKind::Word).find_map(
        |(index, word)| {
            let at = word.span.start + word.text.find(mark)?;
            Some((index, Span::new(at, at + mark.len())))
        },
    )
}

/// A `#` that opens an alternative is a symbol, which is surprising if a sentence follows it.
pub fn hash_before_prose(file: &File) -> Option<Problem> {
    let is_prose =
        |word: &Token| is_wordlike(word.text) && file.vocabulary.variable(word.text).is_none();
    let hash = bodies(file).filter(|_| !file.layout.literal.hash).find_map(|words| {
        let (index, hash) = find_in(words, "#")?;
        let after = &words[index].text[hash.end - words[index].span.start..];
        (is_wordlike(after) || words[index + 1..].iter().any(is_prose)).then_some(hash)
    })?;
    let problem =
        Problem::doubt(hash, "This `#` is read as a terminal, but it could open a comment.");
    Some(
        as_terminal(file, problem, "#")
            .fix("Make the rest of the line a comment", TextEdit::replace(hash, " //")),
    )
}

/// A remark after a rule that has no comment mark of ours: `| ε (base case)`, `NP VP % sentence`.
pub fn remark(file: &File) -> Option<Problem> {
    let is_new_word =
        |word: &Token| is_long_word(word.text) && file.vocabulary.variable(word.text).is_none();
    let opens_remark = |word: &Token| {
        matches!(word.text, "%" | "%%" | "--") && !file.vocabulary.is_declared_terminal(word.text)
    };
    let (first, after_epsilon) = file.readable().find_map(|(index, body)| {
        let words = file.draft.words_of(&file.draft.alternatives[index]);
        if let ([Piece { role: Role::Empty, span, .. }, ..], [epsilon, next, ..]) = (body, words)
            && *span == epsilon.span
            && body.iter().skip(1).all(|piece| !piece.is_variable())
        {
            return Some((next, Some(epsilon.span.to(next.span))));
        }
        let mark = words.iter().skip(1).position(opens_remark)? + 1;
        words[mark + 1..].iter().any(is_new_word).then(|| (&words[mark], None))
    })?;
    let message = format!(
        "`{}` and what follows it are read as symbols, but they could be a remark.",
        first.text
    );
    let problem = Problem::doubt(first.span, message);
    let problem = match after_epsilon {
        Some(span) => problem.fix(
            "Remove the ε before them",
            TextEdit::delete(Span::new(span.start, first.span.start)),
        ),
        None => as_terminal(file, problem, first.text),
    };
    Some(
        problem
            .fix("Make the rest of the line a comment", TextEdit::insert(first.span.start, "// ")),
    )
}
