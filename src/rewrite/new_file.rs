//! Writes a whole file, for a grammar that has none yet.

use itertools::Itertools;
use unicode_segmentation::UnicodeSegmentation;

use super::verify::{Change, Fidelity, Intent};
use crate::grammar::{Grammar, Rule, Variable};
use crate::syntax::{Habits, Notation, Style};

/// A new file that reads back as `grammar`, in the plainest notation that does. `None` if none
/// does, as when a name holds a bar or a terminal holds every kind of quote.
pub fn print_grammar(grammar: &Grammar) -> Option<String> {
    let intent = Intent::new(Change::Rules, grammar, None);
    let is_short = |variable| grammar.name(variable).graphemes(true).count() == 1;
    let compact = grammar.variables().all(is_short).then_some(Style::Compact);
    compact.into_iter().chain([Style::Spaced, Style::Quoted]).find_map(|style| {
        let text = print(grammar, &plain_notation(style));
        let with_settings = format!("# cfg: symbols={} epsilon=none\n{text}", style.name());
        [text, with_settings]
            .into_iter()
            .find(|text| intent.read_back(text).fidelity == Fidelity::Exact)
    })
}

fn plain_notation(style: Style) -> Notation {
    Notation {
        style,
        epsilon: None,
        commas: false,
        capitals_are_tokens: false,
        terminator: None,
        has_weights: false,
        habits: Habits {
            arrow: "->".into(),
            gap: if style == Style::Compact { "" } else { " " },
            quotes: ('\'', '\''),
            angles: ('<', '>'),
            brackets: false,
            line_end: "\n".into(),
        },
    }
}

fn print(grammar: &Grammar, notation: &Notation) -> String {
    let body = |rule: Rule| match rule.body {
        [] => notation.empty_body().to_owned(),
        body => {
            body.iter().map(|&symbol| notation.symbol(grammar, symbol)).join(notation.habits.gap)
        }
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
