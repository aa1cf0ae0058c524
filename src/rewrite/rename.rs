//! Renames a variable or a terminal, unless the file would then be read in another way.

use itertools::Itertools;

use super::test_comment;
use crate::analysis::Analysis;
use crate::grammar::{Grammar, Symbol};
use crate::syntax::{
    Document, Example, Reading, Span, TextEdit, apply_edits, inside, is_quote, opens_angle,
    unbracketed,
};

#[derive(Debug, Clone, PartialEq, Eq, thiserror::Error)]
pub enum RenameError {
    #[error("There is no variable or terminal here to rename.")]
    NoSymbol,
    #[error("There is already a {kind} `{name}`. Renaming to it would merge the two.")]
    Taken { kind: &'static str, name: String },
    #[error(
        "`{0}` cannot be used here: the file would then be read as a different grammar, or not clearly."
    )]
    ReadsDifferently(String),
}

/// The name at `offset`, without its quotes or brackets.
pub fn prepare(analysis: &Analysis, offset: usize) -> Option<Span> {
    let mention = analysis.reading.map.mention_at(offset)?;
    Some(name_span(analysis, mention.symbol, mention.span))
}

pub fn rename(
    analysis: &Analysis,
    offset: usize,
    name: &str,
) -> Result<Vec<TextEdit>, RenameError> {
    let (grammar, notation) = (analysis.grammar(), &analysis.reading.notation);
    let symbol = analysis.reading.map.mention_at(offset).ok_or(RenameError::NoSymbol)?.symbol;
    let name = name.trim();
    let (kind, name, taken) = match symbol {
        Symbol::Variable(_) => {
            let name = unbracketed(name);
            ("variable", name, grammar.variable(name).map(Symbol::from))
        }
        Symbol::Terminal(_) => ("terminal", name, grammar.terminal(name).map(Symbol::from)),
    };
    match taken {
        Some(other) if other == symbol => return Ok(Vec::new()),
        Some(_) => return Err(RenameError::Taken { kind, name: name.to_owned() }),
        None => {}
    }
    let edit = |span: Span| match name_span(analysis, symbol, span) {
        inner if inner != span && symbol.terminal().is_some() && name.contains(['\'', '"']) => {
            TextEdit::replace(span, notation.quote(name))
        }
        inner => TextEdit::replace(inner, name),
    };
    let mut edits =
        analysis.occurrences(symbol).into_iter().map(|found| edit(found.span)).collect_vec();
    let text = analysis.document.text();
    let read = |edits: &[TextEdit]| Document::new(&apply_edits(&text, edits)).read();
    let is_faithful = |after: &Reading| {
        is_renamed(grammar, &after.grammar, symbol, name)
            && after.problems.len() <= analysis.reading.problems.len()
    };
    let refusal = || RenameError::ReadsDifferently(name.to_owned());
    let mut after = read(&edits).filter(is_faithful).ok_or_else(refusal)?;
    let retyped = retype_examples(analysis, &after).collect_vec();
    if !retyped.is_empty() {
        edits.extend(retyped);
        edits.sort_by_key(|edit| edit.span);
        after = read(&edits).filter(is_faithful).ok_or_else(refusal)?;
    }
    if tests_alike(&analysis.reading, &after) { Ok(edits) } else { Err(refusal()) }
}

/// The part of a symbol's `span` that is inside its quotes or brackets.
fn name_span(analysis: &Analysis, symbol: Symbol, span: Span) -> Span {
    let written = analysis.document.slice(span);
    let is_wrapped = written.starts_with(|c| opens_angle(c) || is_quote(c))
        && written != analysis.grammar().name(symbol);
    let start = span.start + written.chars().next().map_or(0, char::len_utf8);
    if is_wrapped { Span::new(start, start + inside(&written).len()) } else { span }
}

fn is_renamed(before: &Grammar, after: &Grammar, renamed: Symbol, name: &str) -> bool {
    let symbols = |grammar: &Grammar| {
        grammar.variables().map(Symbol::from).chain(grammar.terminals().map(Symbol::from))
    };
    let expected = symbols(before)
        .map(|symbol| (symbol, if symbol == renamed { name } else { before.name(symbol) }));
    before.start() == after.start()
        && before.rules().eq(after.rules())
        && expected.eq(symbols(after).map(|symbol| (symbol, after.name(symbol))))
}

/// Rewrites the test strings that would otherwise no longer be the same terminals.
fn retype_examples(analysis: &Analysis, after: &Reading) -> impl Iterator<Item = TextEdit> {
    analysis.reading.examples.iter().filter_map(move |example| {
        let string = analysis.reading.cut(&example.text);
        // In `a# try: b` the same text is symbols of a rule, and is renamed as those.
        let is_in_rule = analysis.reading.map.mentions_in(example.span).next().is_some();
        if is_in_rule || after.cut(&example.text).terminals == string.terminals {
            return None;
        }
        let tokens = string.terminals.iter().zip(&string.tokens);
        let text = after.join(tokens.map(|(terminal, token)| {
            terminal.map_or(&**token, |terminal| after.grammar.name(terminal))
        }));
        let text = match example.is_quoted() {
            true => after.notation.quote(&text),
            false => test_comment::written(&after.notation, text),
        };
        Some(TextEdit::replace(example.span, text))
    })
}

/// Whether every test string is still there, and is the same terminals if it was all terminals.
fn tests_alike(before: &Reading, after: &Reading) -> bool {
    let is_kept = |(old, new): (&Example, &Example)| {
        let terminals = before.cut(&old.text).terminals;
        terminals.contains(&None) || after.cut(&new.text).terminals == terminals
    };
    before.examples.len() == after.examples.len()
        && before.examples.iter().zip(&after.examples).all(is_kept)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::Convention;

    /// The last line of `text`, once its terminal `a` is called `name`.
    fn renamed_test(text: &str, name: &str) -> Result<String, RenameError> {
        let analysis = Analysis::of_text(text, Convention::Sipser).unwrap();
        let edits = rename(&analysis, text.find("a'").unwrap(), name)?;
        Ok(apply_edits(text, &edits).lines().last().unwrap().to_owned())
    }

    #[test]
    fn a_test_string_keeps_its_terminals_or_the_name_is_refused() {
        let nested = "S -> 'a' S 'a' | 'b' | 'c' |\n# accept: ";
        let renamed = |test, name| renamed_test(&format!("{nested}{test}"), name);
        assert_eq!(renamed("aba", "\"").unwrap(), "# accept: '\"b\"'");
        assert_eq!(renamed("ε", "ε").unwrap(), "# accept: \"\"");
        assert_eq!(renamed("aa", "b c"), Err(RenameError::ReadsDifferently("b c".into())));
    }
}
