//! Doubts about how rules and alternatives end.

use super::{File, as_terminal, bodies};
use crate::syntax::line::Arrow;
use crate::syntax::read::cut::{Piece, Role};
use crate::syntax::read::draft::{EndMark, Statement};
use crate::syntax::spelling::{is_long_word, is_wordlike};
use crate::syntax::{Fix, Key, Problem, Span, TextEdit, Token, TokenKind};

pub fn terminator(file: &File) -> Option<Problem> {
    let mark = file
        .draft
        .end_marks()
        .map(|mark| mark.token)
        .find(|mark| mark.kind == TokenKind::Terminator)?;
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
    let mut problem = as_terminal(file, Problem::doubt(first.span, message), first.text);
    let edits = numbers
        .iter()
        .map(|word| TextEdit::replace(word.span, format!("[{}]", word.text)))
        .collect();
    problem.fixes.push(Fix { title: "Write the numbers as weights".into(), edits });
    Some(problem)
}

/// Two rules that have run into one line.
pub fn second_arrow(file: &File) -> Option<Problem> {
    let arrow = file.draft.arrow?;
    if file.vocabulary.is_declared_terminal(arrow) {
        return None;
    }
    bodies(file).find_map(|words| {
        let index = words.iter().position(|word| word.kind == TokenKind::Word && word.text.contains(arrow))?;
        let at = words[index].text.find(arrow)?;
        let head = if at > 0 { Some(index) } else { index.checked_sub(1) }.filter(|&head| head > 0);
        let name = |head: usize| words[head].text.split(arrow).next().unwrap_or_default();
        // A weak arrow is an everyday terminal, unless it follows a head in mid-body.
        if file.layout.arrow != Arrow::Strong && head.is_none_or(|head| file.vocabulary.variable(name(head)).is_none()) {
            return None;
        }
        let span = Span::new(at, at + arrow.len()).shifted(words[index].span.start);
        let message = format!("Only the first arrow of a rule counts, so this `{arrow}` is read as part of the body. It could start another rule.");
        let problem = as_terminal(file, Problem::doubt(span, message), arrow);
        Some(match head {
            Some(head) => problem.fix("Start another rule here", TextEdit::insert(words[head - 1].span.end, ";")),
            None => problem,
        })
    })
}

/// A `#` that opens an alternative is a symbol, which is surprising if a sentence follows it.
pub fn hash_before_prose(file: &File) -> Option<Problem> {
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

/// A remark after a rule that has no comment mark of ours: `| ε (base case)`, `NP VP % sentence`.
pub fn remark(file: &File) -> Option<Problem> {
    let is_new_word =
        |word: &Token| is_long_word(word.text) && file.vocabulary.variable(word.text).is_none();
    let is_mark = |word: &Token| {
        matches!(word.text, "%" | "%%" | "--") && !file.vocabulary.is_declared_terminal(word.text)
    };
    let (first, after_epsilon) = file.readable().find_map(|(index, body)| {
        let words = file.draft.words_of(&file.draft.alternatives[index]);
        if let ([Piece { role: Role::Empty, span, .. }, ..], [epsilon, next, ..]) = (body, words)
            && *span == epsilon.span
            && body.iter().skip(1).all(|piece| !matches!(piece.role, Role::Variable(_)))
        {
            return Some((next, Some(epsilon.span.to(next.span))));
        }
        let mark = words.iter().skip(1).position(is_mark)? + 1;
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
