//! The syntax error for each fault within a statement, named for what the text is.

use crate::syntax::infer::Style;
use crate::syntax::lower::Notation;
use crate::syntax::resolve::{Fault, ResolvedFile};
use crate::syntax::scan::Key;
use crate::syntax::text::{Fix, Problem, ProblemKind, Span, TextEdit, first_character, fold};

pub const FEATURES: &str = "Found features in square brackets, as in a feature grammar. Expected a plain name: a context-free grammar has no features, so write one variable for each combination, such as NP_sg.";
pub const TUPLE: &str = "Found set or tuple syntax. Expected one rule on each line, such as `S -> aSb`, with no braces around the rules.";
const CLASS: &str = "Found a character class, as in a regular expression. Expected terminals: list them as alternatives, as in `0 | 1 | 2`.";
const ACTION: &str = "Found a semantic action in braces. Expected only symbols: a context-free grammar holds no code.";

/// Each with its cause. A notation that is not ours is one cause, and each typo is its own.
pub fn problems(
    file: &ResolvedFile,
    notation: &Notation,
) -> impl Iterator<Item = ((Fault, usize), Problem)> {
    file.faults().map(|(fault, span)| {
        let cause = match fault {
            Fault::Ebnf(_) => (Fault::Ebnf('*'), 0),
            Fault::UnclosedQuote => (fault, span.start),
            _ => (fault, 0),
        };
        let mut problem = problem(file, notation, fault, span);
        // One or two quoted marks may be all that has made the file seem to quote its terminals.
        if matches!(fault, Fault::Ebnf(_) | Fault::BarePunctuation)
            && file.settings.get(Key::Symbols).is_none()
        {
            let style = if file.vocabulary.is_textbook { Style::Compact } else { Style::Spaced };
            let title = format!("Allow terminals without quotes (symbols={})", style.name());
            problem = problem.fix(title, file.settings.set(Key::Symbols, style.name()));
            let edits = file.settings.set_all(&[(Key::Terminal, "'"), (Key::Terminal, "\"")]);
            problem
                .fixes
                .push(Fix { title: "Read the quotes themselves as terminals".into(), edits });
        }
        (cause, problem)
    })
}

fn problem(file: &ResolvedFile, notation: &Notation, fault: Fault, span: Span) -> Problem {
    let written = file.tree.slice(span);
    match fault {
        Fault::Features => Problem::broken(span, FEATURES),
        Fault::Tuple => Problem::broken(span, TUPLE),
        Fault::CharacterClass => Problem::broken(span, CLASS),
        Fault::SemanticAction if file.style == Style::Quoted => Problem::broken(span, ACTION),
        Fault::SemanticAction => Problem::broken(span, ACTION)
            .fix("Read the braces as terminals", file.settings.set(Key::Terminal, "{")),
        Fault::UnclosedQuote => {
            let quote = first_character(written);
            Problem::broken(span, format!("Expected a closing {quote} before the end of the line."))
        }
        Fault::UnreadableWeight => {
            let message = format!(
                "Found `{written}`. Expected a weight with a decimal point, such as `[0.25]`."
            );
            match value_of_weight(written) {
                Some(value) => Problem::broken(span, message).fix(
                    "Write the weight with a decimal point",
                    TextEdit::replace(span, format!("[{value}]")),
                ),
                None => Problem::broken(span, message),
            }
        }
        Fault::Ebnf(mark) => {
            let message = format!(
                "Found EBNF: a bare `{mark}`. Expected plain rules, with no groups, options or repeats. If it is a terminal, quote it."
            );
            let problem = Problem { kind: ProblemKind::Ebnf, ..Problem::broken(span, message) };
            with_quoting(problem, &fold(written), notation)
        }
        Fault::BarePunctuation => {
            let text = fold(written);
            let message = format!(
                "Expected a variable or a quoted terminal, found `{text}`. This file quotes its terminals."
            );
            with_quoting(Problem::broken(span, message), &text, notation)
        }
    }
}

/// That of `[1/3]`, `[0,3]` or `[30%]`, to twelve places.
fn value_of_weight(written: &str) -> Option<f64> {
    let text = written.strip_prefix('[')?.strip_suffix(']')?.replace(',', ".").replace('%', "/100");
    let (above, below) = text.split_once('/').unwrap_or((&text, "1"));
    let value = above.parse::<f64>().ok()? / below.parse::<f64>().ok()?;
    Some((value * 1e12).round() / 1e12).filter(|value| value.is_finite())
}

/// With the fix that quotes `text`, if that is only punctuation.
fn with_quoting(problem: Problem, text: &str, notation: &Notation) -> Problem {
    if text.contains(char::is_alphanumeric) {
        return problem;
    }
    let quote = if notation.habits.quotes.0 == '"' || text.contains('\'') { '"' } else { '\'' };
    let edit = TextEdit::replace(problem.span, format!("{quote}{text}{quote}"));
    problem.fix(format!("Quote `{text}` as a terminal"), edit)
}
