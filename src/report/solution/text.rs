//! The worked solution for a terminal. New bodies are underlined with carets.

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::content::{HeadRules, Listing, REMOVED, Section, Solution, shown_weight};
use super::facts::{ShownFact, VariableWriter};
use super::wording;
use crate::cnf::{NamedSymbol, StepNotation};
use crate::export::{Subscripted, escape};
use crate::grammar::{Grammar, Symbol, Variable};
use crate::report::undone::undone;

/// A longer head does not push the other arrows to the right.
const ALIGNED_HEAD: usize = 16;
const INDENT: &str = "   ";

struct TextWriter<'a> {
    solution: &'a Solution<'a>,
    style: &'a dyn StepNotation,
    columns: usize,
    /// For each variable, its name with a real subscript, if it is to have one.
    lowered: Vec<Option<String>>,
}

pub fn render(solution: &Solution, style: &dyn StepNotation, columns: usize) -> String {
    let writer = TextWriter { solution, style, columns, lowered: lowered_names(solution.result) };
    let conversion = solution.conversion;
    let mut text = format!("{}\n\n", wording::title(&conversion.goal));
    text += &writer.paragraph("", &wording::introduction(conversion));
    text += "New rules are marked with ^.\n\nThe given grammar:\n\n";
    text += &writer.listing(&solution.given);
    for (number, section) in (1..).zip(&solution.sections) {
        text += &format!("\n{number}. {}\n{}", section.title, writer.section(section));
    }
    text += &format!("\n{}", writer.paragraph("", &wording::conclusion(conversion)));
    let by_name = |name: &str| solution.result.variable(name).map(|it| writer.variable(it));
    for undone in undone(conversion, |name| by_name(name).unwrap_or_default()) {
        text += &format!("\n{}", writer.paragraph("", &undone.message));
    }
    text
}

/// Numbers are always lowered. Unicode lacks some letters, and `Vₐ` beside `V_b` would mislead, so
/// other subscripts are lowered only if all of them can be.
fn lowered_names(grammar: &Grammar) -> Vec<Option<String>> {
    let names = grammar.variables().map(|variable| Subscripted::of(grammar.name(variable)));
    let lowers_all = names.clone().all(|name| name.unicode().is_some());
    let lower = |name: Subscripted| {
        let is_number = name.subscript.bytes().all(|byte| byte.is_ascii_digit());
        let lowered = name.unicode().filter(|_| lowers_all || is_number)?;
        (grammar.variable(&lowered).is_none() && grammar.terminal(&lowered).is_none())
            .then_some(lowered)
    };
    names.map(lower).collect()
}

impl TextWriter<'_> {
    fn section(&self, section: &Section) -> String {
        let mut text = self.paragraph(INDENT, section.why);
        for ShownFact { line, items } in section.facts.iter().map(|fact| fact.show(self)) {
            text += &self.paragraph(INDENT, &line);
            text.extend(items.iter().map(|item| self.paragraph(&INDENT.repeat(2), item)));
        }
        if !section.removed.is_empty() {
            let rules = section.removed.iter();
            let rules =
                rules.map(|it| format!("{} → {}", self.variable(it.head), self.body(it.body)));
            let mut rules = rules.collect_vec();
            rules.iter_mut().rev().skip(1).for_each(|rule| rule.push_str(" ;"));
            text +=
                &self.wrap(INDENT, [REMOVED].into_iter().chain(rules.iter().map(String::as_str)));
        }
        if let Some(after) = &section.listing {
            text += &format!("\n{}", self.listing(after));
        }
        text
    }

    fn listing(&self, listing: &Listing) -> String {
        let widths = listing.lines.iter().map(|line| self.variable(line.head).width());
        let head_width = widths.filter(|&width| width <= ALIGNED_HEAD).max().unwrap_or(0);
        listing.lines.iter().map(|line| self.rules(line, head_width)).collect()
    }

    /// The rules of one head, on as many rows as they need, each row over its carets.
    fn rules(&self, line: &HeadRules, head_width: usize) -> String {
        let head = escape::terminal(&self.variable(line.head)).into_owned();
        let padding = " ".repeat(head_width.saturating_sub(head.width()));
        let mut row = format!("{INDENT}{INDENT}{head}{padding} →");
        let mut width = row.width();
        let margin = width - 1;
        let (mut rows, mut carets) = (String::new(), String::new());
        for (index, body) in line.bodies.iter().enumerate() {
            let text = self.body(body.symbols) + &shown_weight(body.weight);
            let text = escape::terminal(&text);
            if index > 0 && width + 3 + text.width() > self.columns {
                rows += &underlined(&row, &std::mem::take(&mut carets));
                (row, width) = (" ".repeat(margin - 1), margin - 1);
            }
            let separator = if index == 0 { " " } else { " | " };
            width += separator.len();
            if body.is_new {
                carets += &" ".repeat(width - carets.len());
                carets += &"^".repeat(text.width());
            }
            row.extend([separator, &text]);
            width += text.width();
        }
        rows + &underlined(&row, &carets)
    }

    /// A body in the file's style.
    fn body(&self, symbols: &[Symbol]) -> String {
        let word = |&symbol: &Symbol| {
            let lowered = symbol.variable().and_then(|it| self.lowered[it.index()].as_deref());
            lowered.map_or(self.solution.word(symbol), NamedSymbol::Variable)
        };
        self.style.body(&symbols.iter().map(word).collect_vec())
    }

    fn paragraph(&self, indent: &str, text: &str) -> String {
        self.wrap(indent, text.split(' '))
    }

    /// `pieces`, separated by spaces, on lines that fit the columns.
    fn wrap<'p>(&self, indent: &str, pieces: impl Iterator<Item = &'p str>) -> String {
        let mut text = indent.to_owned();
        let mut width = 0;
        for piece in pieces.map(escape::terminal) {
            if width > 0 && indent.len() + width + piece.width() > self.columns {
                text.extend(["\n", indent]);
                width = 0;
            } else if width > 0 {
                text.push(' ');
            }
            text += &piece;
            width += piece.width() + 1;
        }
        text + "\n"
    }
}

impl VariableWriter for TextWriter<'_> {
    type Text = String;

    fn variable(&self, variable: Variable) -> String {
        self.body(&[variable.into()])
    }
}

fn underlined(row: &str, carets: &str) -> String {
    if carets.is_empty() { format!("{row}\n") } else { format!("{row}\n{carets}\n") }
}
