//! How messages and reports show strings and derivations: cut short, and safe for a terminal.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::prose;
use crate::analysis::Analysis;
use crate::export::{escape, token_label};
use crate::grammar::Terminal;
use crate::syntax::Speller;

/// The most characters that are shown of one token.
const TOKEN_CHARACTERS: usize = 200;

/// A string as one would type it, in at most `most` characters.
pub fn string(analysis: &Analysis, string: &[Terminal], most: usize) -> String {
    let typed = Speller::new(&analysis.reading).spell(&string[..string.len().min(most + 1)]);
    escape::terminal(&prose::shorten(&typed, most)).into_owned()
}

/// A [`string`] within a sentence, where the empty one is named.
pub fn quoted_string(analysis: &Analysis, terminals: &[Terminal], most: usize) -> String {
    match terminals {
        [] => "the empty string".to_owned(),
        _ => in_quotes(&string(analysis, terminals, most)),
    }
}

pub fn quoted_token(token: &str) -> String {
    in_quotes(&escape::terminal(&prose::shorten(token, TOKEN_CHARACTERS)))
}

/// Tokens with spaces between them, so that each can be seen; of many, the `first` and the `last`.
pub fn quoted_tokens(tokens: &[String], first: usize, last: usize) -> String {
    let label = |token: &String| prose::shorten(&token_label(token), TOKEN_CHARACTERS);
    let mut labels = tokens.iter().map(label);
    if tokens.len() <= first + last + 1 {
        return format!("\"{}\"", labels.join(" "));
    }
    let end = tokens[tokens.len() - last..].iter().map(label);
    format!("\"{}\"", labels.take(first).chain(["…".to_owned()]).chain(end).join(" "))
}

/// A [`quoted_tokens`] to open a sentence, with so many tokens from `each_end`.
pub fn subject(tokens: &[String], each_end: usize) -> String {
    match tokens {
        [] => "The empty string".to_owned(),
        _ => quoted_tokens(tokens, each_end, each_end),
    }
}

/// What stands for the end of the string in FOLLOW: the textbooks' `$`, unless that is a terminal.
pub fn end_mark(analysis: &Analysis) -> &'static str {
    if analysis.grammar().terminal("$").is_none() { "$" } else { "⟨end⟩" }
}

/// The `forms` of a derivation: on one line if that fits in `columns`, and else a step on each.
/// The first form is to be indented by two columns, to stand above the others.
pub fn derivation(forms: impl Iterator<Item = String>, columns: usize) -> String {
    let forms = forms.map(|form| escape::terminal(&form).into_owned()).collect_vec();
    let fits = forms.iter().map(|form| " ⇒ ".width() + form.width()).sum::<usize>() <= columns;
    forms.join(if fits { " ⇒ " } else { "\n⇒ " })
}

fn in_quotes(text: &str) -> String {
    let mark = if text.contains('"') { '\'' } else { '"' };
    format!("{mark}{text}{mark}")
}

/// A weight or a probability with six digits at most, such as `0.25` or `1.5e-12`.
pub fn weight(number: f64) -> String {
    probability(number.ln())
}

/// The same, from its natural logarithm. It may be far too small for an `f64`.
pub fn probability(logarithm: f64) -> String {
    if !logarithm.is_finite() {
        return if logarithm > 0.0 { "∞" } else { "0" }.to_owned();
    }
    let digits = logarithm / std::f64::consts::LN_10;
    let fraction = (10f64.powf(digits - digits.floor()) * 1e5).round() / 1e5;
    let (fraction, exponent) = match fraction {
        10.0.. => (1.0, digits.floor() + 1.0),
        _ => (fraction, digits.floor()),
    };
    let scientific = format!("{fraction}e{exponent}");
    match scientific.parse::<f64>() {
        Ok(number) if (-4.0..6.0).contains(&exponent) => number.to_string(),
        _ => scientific,
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::cnf::Convention;

    #[test]
    fn a_quoted_string_cannot_be_taken_for_another() {
        let analysis = Analysis::of_text("S -> 'ε' | '\"' | ''", Convention::Sipser).unwrap();
        let quoted = |names: &[&str]| {
            let string = names.iter().map(|name| analysis.grammar().terminal(name).unwrap());
            quoted_string(&analysis, &string.collect_vec(), 3)
        };
        assert_eq!(quoted(&[]), "the empty string");
        assert_eq!(quoted(&["ε"]), "\"'ε'\"");
        assert_eq!(quoted(&["\""]), "'\"'");
        assert_eq!(quoted(&["ε"; 4]), "\"εε…\"");
    }
}
