//! Two grammars that differ on a string only in how they split it: `id` against `i` and `d`.

use itertools::Itertools;

use super::{named, prose, show};
use crate::analysis::Analysis;
use crate::budget::{Budget, Stop};
use crate::cyk::tokens_of;
use crate::export::escape;
use crate::grammar::{Grammar, Terminal};
use crate::syntax::Style;

const SHOWN_TERMINALS: usize = 8;
const SHOWN_CHARACTERS: usize = 80;

/// A grammar, and what messages call it.
pub type NamedAnalysis<'a> = (&'a Analysis, &'a str);

/// The first stretch of a string that two grammars split differently.
pub struct TokenMismatch<'a> {
    /// The one with fewer terminals comes first.
    splits: [(NamedAnalysis<'a>, Vec<&'a str>); 2],
}

impl<'a> TokenMismatch<'a> {
    /// There is one if `other` derives the text of `string`, a string of `own`, in other terminals.
    pub fn find(
        [own, other]: [NamedAnalysis<'a>; 2],
        string: &[Terminal],
        budget: &Budget,
    ) -> Result<Option<Self>, Stop> {
        let tokens = named::symbols(own.0.grammar(), string);
        if tokens.iter().any(|token| token.trim().is_empty()) {
            return Ok(None);
        }
        for text in [tokens.join(" "), tokens.concat()] {
            if let Some(retokenised) = longest_first(other.0.grammar(), &text, budget)?
                && other.0.accepts(&tokens_of(&retokenised), budget)?
            {
                let retokenised = named::symbols(other.0.grammar(), &retokenised);
                let [ours, theirs] = first_difference(&tokens, &retokenised);
                let mut splits = [(own, ours), (other, theirs)];
                splits.sort_by_key(|(_, terminals)| terminals.len());
                return Ok(Some(Self { splits }));
            }
        }
        Ok(None)
    }

    /// A clause such as `cut "id" into terminals differently`.
    pub fn summary(&self) -> String {
        format!("cut {} into terminals differently", show::quoted_token(&self.splits[0].1.concat()))
    }

    /// What differs, and how to make the files agree.
    pub fn message(&self) -> String {
        let [coarse, fine] = self.splits.each_ref().map(|((_, name), terminals)| {
            let terminals = terminals.iter().map(|terminal| show::quoted_token(terminal));
            format!("{name} has {}", prose::list(terminals, SHOWN_TERMINALS, "and"))
        });
        format!(
            "The two files {}: {coarse} where {fine}. Terminals are matched by name, so {}.",
            self.summary(),
            escape::terminal(&self.advice())
        )
    }

    fn advice(&self) -> String {
        let [((coarse, coarse_name), whole), ((fine, fine_name), parts)] = &self.splits;
        let [word] = whole[..] else { return "write them alike in both".to_owned() };
        let parts = parts.iter().map(|part| coarse.reading.notation.terminal(part)).join(" ");
        let notation = &fine.reading.notation;
        let [parts, written] =
            [parts, notation.terminal(word)].map(|text| prose::shorten(&text, SHOWN_CHARACTERS));
        let setting = match notation.style {
            Style::Compact if written == word => format!(" and add `# cfg: terminal={word}`"),
            _ => String::new(),
        };
        format!("write `{parts}` in {coarse_name}, or write `{written}`{setting} in {fine_name}")
    }
}

/// Splits `text` by always taking the longest terminal that fits.
fn longest_first(
    grammar: &Grammar,
    mut text: &str,
    budget: &Budget,
) -> Result<Option<Vec<Terminal>>, Stop> {
    let longest = grammar.terminals().map(|terminal| grammar.name(terminal).len()).max();
    let mut string = Vec::new();
    while !text.is_empty() {
        let most = longest.unwrap_or(0).min(text.len());
        budget.spend(most.saturating_mul(most))?;
        let found = (1..=most).rev().find_map(|length| grammar.terminal(text.get(..length)?));
        let Some(terminal) = found else { return Ok(None) };
        string.push(terminal);
        text = text[grammar.name(terminal).len()..].trim_start();
    }
    Ok(Some(string))
}

/// Of two splits of one text, the tokens from where they first differ to where they meet again.
fn first_difference<'a>(one: &[&'a str], other: &[&'a str]) -> [Vec<&'a str>; 2] {
    let shared = one.iter().zip(other).take_while(|(one, other)| one == other).count();
    let mut rests = [one, other].map(|tokens| tokens[shared..].iter());
    let (mut stretches, mut lengths) = ([Vec::new(), Vec::new()], [0, 0]);
    while lengths[0] == 0 || lengths[0] != lengths[1] {
        let behind = usize::from(lengths[1] < lengths[0]);
        let Some(&token) = rests[behind].next() else { break };
        stretches[behind].push(token);
        lengths[behind] += token.split_whitespace().map(str::len).sum::<usize>();
    }
    stretches
}
