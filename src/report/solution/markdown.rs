//! The worked solution in Markdown. Rules are code, and new bodies are bold.

use itertools::Itertools;

use super::content::{HeadRules, ListedBody, Listing, REMOVED, Solution, shown_weight};
use super::facts::{ShownFact, VariableWriter};
use super::wording;
use crate::cnf::{NamedSymbol, StepNotation};
use crate::export::{Subscripted, escape};
use crate::grammar::{Rule, Symbol, Variable};
use crate::report::undone::undone;

struct MarkdownWriter<'a> {
    solution: &'a Solution<'a>,
    style: &'a dyn StepNotation,
}

pub fn render(solution: &Solution, style: &dyn StepNotation) -> String {
    let (writer, conversion) = (MarkdownWriter { solution, style }, solution.conversion);
    let mut blocks = vec![
        format!("# {}", wording::title(&conversion.goal)),
        format!("{} New rules are in bold.", wording::introduction(conversion)),
        "The given grammar:".to_owned(),
        writer.listing(&solution.given),
    ];
    for (number, section) in (1..).zip(&solution.sections) {
        blocks.extend([format!("## {number}. {}", section.title), section.why.to_owned()]);
        for ShownFact { line, items } in section.facts.iter().map(|fact| fact.show(&writer)) {
            let list = items.iter().map(|item| format!("- {item}")).join("\n");
            blocks.extend([line, list].into_iter().filter(|block| !block.is_empty()));
        }
        if !section.removed.is_empty() {
            let rules = section.removed.iter().map(|&rule| writer.rule(rule)).join(", ");
            blocks.push(format!("{REMOVED} {rules}"));
        }
        if let Some(after) = &section.listing {
            blocks.extend(["The grammar is now:".to_owned(), writer.listing(after)]);
        }
    }
    blocks.extend(["## Result".to_owned(), wording::conclusion(conversion)]);
    let undone = undone(conversion, |name| writer.words(&[NamedSymbol::Variable(name)]));
    blocks.extend(undone.into_iter().map(|undone| undone.message));
    blocks.join("\n\n") + "\n"
}

impl MarkdownWriter<'_> {
    fn listing(&self, listing: &Listing) -> String {
        let body = |body: &ListedBody| {
            let text = self.body(body.symbols);
            let text = if body.is_new { format!("**{text}**") } else { text };
            text + &escape::markdown(&shown_weight(body.weight))
        };
        let line = |line: &HeadRules| {
            let bodies = line.bodies.iter().map(body).join(" \\| ");
            format!("- {} → {bodies}", self.variable(line.head))
        };
        listing.lines.iter().map(line).join("\n")
    }

    fn rule(&self, rule: Rule) -> String {
        format!("{} → {}", self.variable(rule.head), self.body(rule.body))
    }

    fn body(&self, symbols: &[Symbol]) -> String {
        self.words(&symbols.iter().map(|&symbol| self.solution.word(symbol)).collect_vec())
    }

    /// A code span can hold no subscript, so words with one go between HTML tags.
    fn words(&self, words: &[NamedSymbol]) -> String {
        let subscripted = |word: &NamedSymbol| match word {
            NamedSymbol::Variable(name) => Some(Subscripted::of(name))
                .filter(|it| !it.subscript.is_empty())
                .map(|it| it.markdown()),
            NamedSymbol::Terminal(_) => None,
        };
        if !words.iter().any(|word| subscripted(word).is_some()) {
            return escape::markdown_code(&self.style.body(words));
        }
        let show = |word: &NamedSymbol| {
            subscripted(word).unwrap_or_else(|| escape::markdown(&self.style.body(&[*word])))
        };
        format!("<code>{}</code>", words.iter().map(show).join(" "))
    }
}

impl VariableWriter for MarkdownWriter<'_> {
    type Text = String;

    fn variable(&self, variable: Variable) -> String {
        self.body(&[variable.into()])
    }
}
