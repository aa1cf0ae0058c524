//! Writes symbols and rules as a file would.
//!
//! Whether a piece of text reads back as meant depends on the whole file, so whoever edits one must
//! read the result.

use itertools::Itertools;

use super::spelling::{
    ANGLES, is_blank, is_enclosed_in_angles, is_one_character, is_textbook_name,
};
use super::{Document, Hand, Notation, Style};
use crate::grammar::{Grammar, Rule, Symbol, Variable};

impl Notation {
    pub fn variable(&self, name: &str) -> String {
        match self.hand.brackets
            || name.contains(is_blank)
            || self.style == Style::Compact && self.needs_brackets(name)
        {
            true => self.bracket(name),
            false => name.to_owned(),
        }
    }

    /// `name` in the file's angle brackets.
    pub fn bracket(&self, name: &str) -> String {
        let (open, close) = self.hand.angles;
        format!("{open}{name}{close}")
    }

    fn needs_brackets(&self, name: &str) -> bool {
        self.hand.gap.is_empty() && !is_textbook_name(name) && name.chars().all(char::is_alphabetic)
    }

    pub fn terminal(&self, text: &str) -> String {
        let is_token = self.capitals_are_tokens && super::read::is_token(text);
        match self.style == Style::Quoted && !is_token || text.contains(is_blank) {
            true => self.quote(text),
            false => text.to_owned(),
        }
    }

    /// `text` in the file's quotes, or in others if it holds one of those.
    pub fn quote(&self, text: &str) -> String {
        let pairs = [self.hand.quotes, ('\'', '\''), ('"', '"'), ('“', '”')];
        let fits = |&(open, close): &(char, char)| !text.contains([open, close]);
        let (open, close) = pairs.into_iter().find(fits).unwrap_or(self.hand.quotes);
        format!("{open}{text}{close}")
    }

    pub fn symbol(&self, grammar: &Grammar, symbol: Symbol) -> String {
        match symbol {
            Symbol::Variable(_) => self.variable(grammar.name(symbol)),
            Symbol::Terminal(_) => self.terminal(grammar.name(symbol)),
        }
    }

    /// How to write an ε-rule in this file. NLTK knows only the empty alternative.
    pub fn empty_body(&self) -> &str {
        self.epsilon.as_deref().unwrap_or(if self.style == Style::Quoted { "" } else { "ε" })
    }

    /// A body for a person to read: ε if empty, and spaced where symbols that are run together
    /// could be taken for one.
    pub fn show(&self, grammar: &Grammar, symbols: &[Symbol]) -> String {
        let written = symbols.iter().map(|&symbol| self.symbol(grammar, symbol)).collect_vec();
        let fuse = symbols.iter().zip(&written).tuple_windows().any(|((left, name), (_, next))| {
            left.variable().is_some() && grammar.variable(&format!("{name}{next}")).is_some()
        });
        let gap = if self.hand.gap.is_empty() && !fuse && written.iter().all(|text| is_clear(text))
        {
            ""
        } else {
            " "
        };
        if written.is_empty() { "ε".to_owned() } else { written.join(gap) }
    }

    /// A rule for a person to read, such as `S → aSb`.
    pub fn show_rule(&self, grammar: &Grammar, rule: Rule) -> String {
        format!("{} → {}", self.variable(grammar.name(rule.head)), self.show(grammar, rule.body))
    }
}

/// Whether a symbol written as `text` can be told from its neighbours with no space around it.
pub(super) fn is_clear(text: &str) -> bool {
    is_one_character(text.trim_end_matches('\'')) || is_enclosed_in_angles(text)
}

/// A new file that reads back as `grammar`, in the plainest notation that does. `None` if none
/// does, as when a name holds a bar or a terminal holds every kind of quote.
pub fn print_grammar(grammar: &Grammar) -> Option<String> {
    let is_short = grammar.variables().all(|variable| is_one_character(grammar.name(variable)));
    let attempts = [(Style::Compact, ""), (Style::Spaced, " "), (Style::Quoted, " ")].into_iter();
    attempts.skip(usize::from(!is_short)).find_map(|(style, gap)| {
        let hand = Hand {
            arrow: "->".into(),
            gap,
            quotes: ('\'', '\''),
            angles: ANGLES[0],
            brackets: false,
            line_end: "\n".into(),
        };
        let notation = Notation {
            style,
            epsilon: None,
            commas: false,
            capitals_are_tokens: false,
            terminator: None,
            has_weights: false,
            hand,
        };
        let text = print(grammar, &notation);
        let pinned = format!("# cfg: symbols={} epsilon=none\n{text}", style.name());
        [text, pinned].into_iter().find(|text| reads_as(text, grammar))
    })
}

fn print(grammar: &Grammar, notation: &Notation) -> String {
    let body = |rule: Rule| match rule.body {
        [] => notation.empty_body().to_owned(),
        body => body.iter().map(|&symbol| notation.symbol(grammar, symbol)).join(notation.hand.gap),
    };
    let heads = grammar.rules().map(|rule| rule.head).unique().collect_vec();
    let name = |variable: Variable| notation.variable(grammar.name(variable));
    let mut text = String::new();
    if heads.first() != Some(&grammar.start()) {
        text += &format!("%start {}\n", name(grammar.start()));
    }
    for head in heads {
        text += format!("{} -> {}", name(head), grammar.rules_of(head).map(body).join(" | "))
            .trim_end();
        text.push('\n');
    }
    text
}

fn reads_as(text: &str, grammar: &Grammar) -> bool {
    fn spelled(grammar: &Grammar) -> (&str, Vec<Vec<(bool, &str)>>) {
        let spell = |symbol: Symbol| (symbol.variable().is_some(), grammar.name(symbol));
        let rule =
            |rule: Rule| [rule.head.into()].iter().chain(rule.body).copied().map(spell).collect();
        (grammar.name(grammar.start()), grammar.rules().map(rule).sorted().collect())
    }
    let reading = Document::new(text).read();
    reading.is_some_and(|reading| {
        reading.problems.is_empty() && spelled(&reading.grammar) == spelled(grammar)
    })
}
