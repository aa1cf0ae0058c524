use expect_test::expect;
use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::*;
use crate::budget::{Budget, Stop};
use crate::cyk::{InputToken, Parser};
use crate::grammar::{Builder, Tree};
use crate::testing::{Coverage, grammar};

const SENTENCE: &str = "S -> Noun Verb Noun End\nNoun -> 猫 | fish\nVerb -> fish\nEnd -> ";
const MARKUP: &str = "S<b> -> <script> & \\ \"]";

fn tokens(grammar: &Grammar, text: &str) -> Vec<InputToken> {
    text.split_whitespace().map(|word| grammar.terminal(word)).collect()
}

fn tree_of(rules: &str, text: &str, format: Format, columns: usize) -> Result<String, Stop> {
    let (grammar, budget) = (grammar(rules), Budget::unlimited());
    let parser = Parser::new(&grammar);
    let forest = parser.forest(&tokens(&grammar, text), &budget)?.unwrap();
    tree(&grammar, &forest.tree(0, &budget)?.unwrap().tree, format, columns)
}

fn table_of(rules: &str, text: &str, format: TableFormat) -> String {
    let grammar = grammar(rules);
    let cells = Parser::new(&grammar).table(&tokens(&grammar, text), &Budget::unlimited()).unwrap();
    let words = text.split_whitespace().map(String::from).collect_vec();
    table(&grammar, &cells, &words, format).unwrap()
}

#[test]
fn a_tree_is_drawn_from_the_top_if_it_fits_and_else_outlined() {
    let text = |columns| tree_of(SENTENCE, "猫 fish fish", Format::Text, columns).unwrap();
    expect![[r#"
                  S
         ┌─────┬──┴──┬─────┐
        Noun  Verb  Noun  End
         │     │     │     │
         猫   fish  fish   ε
    "#]]
    .assert_eq(&text(80));
    expect![[r#"
        S
        ├─ Noun ─ 猫
        ├─ Verb ─ fish
        ├─ Noun ─ fish
        └─ End ─ ε
    "#]]
    .assert_eq(&text(10));
}

#[test]
fn a_table_is_a_triangle_if_it_fits_and_else_a_list() {
    let text = |columns| table_of(SENTENCE, "猫 fish fish", TableFormat::Text { columns });
    expect![[r#"
          ┌──────┐
        3 │ S    │
          ├──────┼────────────┐
        2 │ ∅    │ ∅          │
          ├──────┼────────────┼────────────┐
        1 │ Noun │ Noun, Verb │ Noun, Verb │
          └──────┴────────────┴────────────┘
            猫     fish         fish
    "#]]
    .assert_eq(&text(80));
    expect![[r#"
          ┌──────┐
        3 │ S    │
          ├──────┼──────┐
        2 │ ∅    │ ∅    │
          ├──────┼──────┼──────┐
        1 │ Noun │ Noun │ Noun │
          │      │ Verb │ Verb │
          └──────┴──────┴──────┘
            猫     fish   fish
    "#]]
    .assert_eq(&text(24));
    expect![[r#"
        The triangle is wider than 23 columns. The cells that are not empty:

        Length 1
          from token 1, "猫":
              Noun
          from token 2, "fish":
              Noun, Verb
          from token 3, "fish":
              Noun, Verb

        Length 3
          from token 1, "猫 fish fish":
              S
    "#]]
    .assert_eq(&text(23));
}

#[test]
fn markup_in_a_tree_stays_text() {
    let export = |format| tree_of(MARKUP, "<script> & \\ \"]", format, 80).unwrap();
    let svg = export(Format::Svg);
    let svg = roxmltree::Document::parse(&svg).unwrap();
    let labels = svg.descendants().filter(|node| node.has_tag_name("text"));
    assert_eq!(labels.filter_map(|label| label.text()).join(" "), "S<b> <script> & \\ \"]");
    expect![[r#"
        graph tree {
          ordering=out
          node [shape=plaintext, height=0.3]
          n0 [label="S<b>"]
          n1 [label="<script>", fontname=monospace]
          n0 -- n1
          n2 [label="&amp;", fontname=monospace]
          n0 -- n2
          n3 [label="\\", fontname=monospace]
          n0 -- n3
          n4 [label="\"]", fontname=monospace]
          n0 -- n4
        }
    "#]]
    .assert_eq(&export(Format::Dot));
    expect![[r#"
        \documentclass[border=6pt]{standalone}
        \usepackage{forest}
        \begin{document}
        \begin{forest} for tree={parent anchor=south, child anchor=north}
        [{S\textless{}b\textgreater{}} [{\texttt{\textless{}script\textgreater{}}}] [{\texttt{\&}}] [{\texttt{\textbackslash{}}}] [{\texttt{\texttt{\char34}{]}}}]]
        \end{forest}
        \end{document}
    "#]].assert_eq(&export(Format::Latex));
}

#[test]
fn markup_in_a_table_stays_text() {
    let export = |format| table_of("S_1 -> * &", "* &", format);
    expect![[r#"
        | Length | \* | \& |
        |--:|:-:|:-:|
        | 1 | ∅ | ∅ |
        | 2 | S\_1 | |
    "#]]
    .assert_eq(&export(TableFormat::Markdown));
    expect![[r#"
        \documentclass[border=6pt]{standalone}
        \renewcommand{\arraystretch}{1.3}
        \begin{document}
        \begin{tabular}{r|c|c|}
          \cline{2-2}
          2 & S\_1 \\
          \cline{2-3}
          1 & \ensuremath{\emptyset} & \ensuremath{\emptyset} \\
          \cline{2-3}
          \multicolumn{1}{c}{\texttt{}} & \multicolumn{1}{c}{\texttt{{*}}} & \multicolumn{1}{c}{\texttt{\&}}
        \end{tabular}
        \end{document}
    "#]].assert_eq(&export(TableFormat::Latex));
}

/// A random tree of up to 30 steps, whose labels have several widths.
fn random_tree(seed: u64) -> (Grammar, Tree) {
    const VARIABLES: [&str; 4] = ["S", "NP", "Noun", "Determiner"];
    const TERMINALS: [&str; 4] = ["a", "猫", "the", "elephant"];
    let mut random = fastrand::Rng::with_seed(seed);
    let mut builder = Builder::default();
    let variables = VARIABLES.map(|name| builder.variable(name));
    let terminals = TERMINALS.map(|text| builder.terminal(text));
    let (mut rules, mut pending) = (Vec::new(), vec![variables[0]]);
    while let Some(head) = pending.pop() {
        let may_grow = rules.len() + pending.len() + 4 < 30;
        let length = random.usize(..=4);
        let symbol = |_| match may_grow && random.bool() {
            true => Symbol::from(variables[random.usize(..4)]),
            false => Symbol::from(terminals[random.usize(..4)]),
        };
        let body = (0..length).map(symbol).collect_vec();
        pending.extend(body.iter().rev().filter_map(|symbol| symbol.variable()));
        rules.push(builder.rule(head, &body));
    }
    (builder.finish(variables[0]), Tree::new(rules))
}

#[test]
fn labels_keep_their_order_and_stay_apart_and_inside() {
    let mut coverage = Coverage::default();
    for seed in 0..2000 {
        let (grammar, tree) = random_tree(seed);
        let nodes = tree.nodes(&grammar);
        coverage.count_if("large", nodes.len() >= 20);
        let layout = layout::TreeLayout::new(&grammar, &nodes);
        // For each depth, the first column in which the next label may begin.
        let mut free = vec![0; nodes.len()];
        for (node, centre) in nodes.iter().zip(layout.centres) {
            let width = node_label(&grammar, node).width();
            let (left, right) = ((width - 1) / 2, width / 2);
            assert!(free[node.depth] + left <= centre, "seed {seed}");
            assert!(centre + right < layout.width, "seed {seed}");
            free[node.depth] = centre + right + 2;
        }
    }
    coverage.require(400, &["large"]);
}

#[test]
fn a_tree_50_000_deep_is_exported_unless_its_outline_is_too_large() {
    let export = |format| tree_of("S -> a S | a", &"a ".repeat(50_000), format, 80);
    for format in [Format::Latex, Format::Dot, Format::Svg] {
        assert!(export(format).unwrap().matches('S').count() >= 50_000);
    }
    assert_eq!(export(Format::Text), Err(Stop::TooLarge(EXPORT_SIZE)));
}
