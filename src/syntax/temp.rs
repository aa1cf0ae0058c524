use crate::grammar::{Grammar, Rule, Symbol, Variable};
use crate::syntax::{ANGLES, Document, Hand, Notation, Style, is_one_character};
use itertools::Itertools;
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
