//! Seeded grammar files in every style and layout: as they are meant, and damaged.

use cfg_lsp::unstable::{Analysis, Span};
use fastrand::Rng;
use itertools::Itertools;

use crate::analyse;

pub struct Symbols {
    pub variables: &'static [&'static str],
    pub terminals: &'static [&'static str],
    pub gap: &'static str,
}

const fn symbols(
    variables: &'static [&'static str],
    terminals: &'static [&'static str],
    gap: &'static str,
) -> Symbols {
    Symbols { variables, terminals, gap }
}

pub const STYLES: [Symbols; 8] = [
    symbols(&["S", "A", "B", "S'"], &["a", "b", "0", "1"], ""),
    symbols(&["E", "T", "F"], &["+", "*", "(", ")", "id"], ""),
    symbols(&["S", "A", "B"], &["a", "b", "c", "#"], " "),
    symbols(&["Stmt", "Expr", "List"], &["if", "then", "+", "(", ")", "id", ";", ","], " "),
    symbols(&["S", "NP", "VP", "Det"], &["the", "dog", "runs", "she"], " "),
    symbols(&["S", "NP", "VP", "Det"], &["'the'", "'dog'", "\"it's\"", "'|'", "'#'"], " "),
    symbols(&["<expr>", "<if>", "<a list>"], &["x", "+", "if", "(", ")", "A"], " "),
    symbols(&["expr", "term", "list"], &["'+'", "NUM", "'('", "';'"], " "),
];

/// What people type and paste by mistake.
pub const FRAGMENTS: &[&str] = &[
    "\n",
    "\n",
    "\r",
    "\r\n",
    " ",
    " ",
    "->",
    " → ",
    ":",
    "=",
    "|",
    " | ",
    "||",
    "'",
    "\"",
    "'x'",
    ";",
    ".",
    ",",
    "\\",
    "#",
    " # c",
    "//",
    "/*",
    " /* c */ ",
    "S",
    "A",
    "a",
    "id",
    "ε",
    "e",
    "λ",
    "$",
    "<",
    ">",
    "<n>",
    "<S>",
    "(",
    ")",
    "{",
    "*",
    "[0.5]",
    "(1)",
    "...",
    " / ",
    " % remark here",
    "cat",
    "ﬁ",
    "В",
    "Îµ",
    "\nB -> b",
    "\n1. ",
    "\n | b",
    "\n# cfg: symbols=quoted\n",
    "\n# try: a",
    "# accept: a",
    "\n%start S\n",
    "Terminals: a b\n",
    "S A S\n",
    " \\to ",
    " \\mid ",
    "\\text{",
    "}",
    "\\\\",
    "\\begin{align}",
    "```\n",
    "\"\"\"",
    "P = {",
    "A title\n",
    "é",
    "\u{301}",
    "𝑆",
    "\u{FEFF}",
];

/// Files whose first problem is a doubt with a fix for each of two readings.
pub const DOUBTFUL: &[&str] = &[
    "N -> 'a' | 'b' | 'c' | ' dog'",
    "«S -> aSb | c»",
    "S -> a·S·b | c",
    "S -> aSb | ab?",
    "S -> aSb | ab   (n ≥ 1)",
    "S -> N runs -0.1\nN -> he -0.7 | she -0.7",
    "S ->> aA\nA ->> b",
    "S -> aS, bS, c",
    "S -> the N\nN -> {dog, cat}",
    "S -> aA # A\nA -> a",
    "S0 -> S\nS -> 0S0 | 0",
    "S -> aВ\nB -> b",
    "S -> 'the' N\nN -> 'ﬁsh' | 'ﬂy'",
    "S -> 'a' S 'b' | 'ε'",
    "S -> aS / b",
    "S -> Noun runs 1\nNoun -> she 2 | he 1",
    "S -> aSb | c (1)",
    "S -> aT\nT -> b.",
    "S -> aSb | ∧",
    "S -> S+T T\nT -> (S) i",
    "num -> 0num | 1num | zero",
    "S -> aS | b}",
    "N -> cat\nS -> N runs",
    "S -> aS \\| b",
    "S -> aS | b\nS => ab",
    "S -> a\u{E123}S | b",
    "a) S -> aS | b\nb) S -> Sa | c",
    "S, aSb, T\nT, c",
    "S -> aS | e",
    "T -> λx.T | x",
    "S -> a S b | cd",
    "S -> aB.\nB -> b.",
    "S -> aB!\nB -> b!",
    "E -> E || E | x",
    "S -> aS||b",
    "R -> R | x\nR -> R *\nR -> a",
    "L -> L,E | E\nE -> a",
    "S -> A, B\nA -> B, B\nB -> A, S | b",
    "S -> A # b\nA -> a",
    "E -> E // E | x",
    "S -> a S | # nothing at all",
    "S -> aSb | 'c'",
    "S -> NP VB\nNP -> DT NN",
    "S -> <S> | ε",
    "list:\n  | list 'x'\n  ;",
    "S -> a S S -> b",
    "S -> cat | dog",
    "Sum -> Sum-Num | Num\nNum -> one",
    "list -> x list | empty",
    "S -> aS | (1.5)",
    "S A S\nS -> AA\nA -> x",
    "S\nS A B\nA a\nA A B\nB b",
    "S -> iS | id",
    "S -> SOS | x\nO -> <= | =",
    "<if> ::= if x\nT ::= x",
    "S -> 'a' 'b'\n'T -> x",
    "S -> a S | ε (none)",
    "# cfg: epsilon=nil\nS -> 'a' S | 'nil'",
];

pub fn pick<T: Copy>(random: &mut Rng, choices: &[T]) -> T {
    choices[random.usize(..choices.len())]
}

/// One of `choices` one time in `rarity`, and else nothing.
fn sometimes(random: &mut Rng, rarity: u8, choices: &[&'static str]) -> &'static str {
    if random.u8(..rarity) == 0 { pick(random, choices) } else { "" }
}

/// A file in some style, with a rule for every variable.
pub fn file(random: &mut Rng) -> String {
    let symbols = &STYLES[random.usize(..STYLES.len())];
    let variables = &symbols.variables[..random.usize(1..=symbols.variables.len())];
    let all = [variables, symbols.terminals, symbols.terminals].concat();
    let arrow = pick(random, &["->", "->", "->", "→", "::=", ":", "="]);
    let epsilon = pick(random, &["ε", "ε", "", "λ", "epsilon", "e"]);
    let weight = sometimes(random, 5, &[" [0.5]", " (0.5)", " ; 0.5", " (2)"]);
    let terminator = sometimes(random, 5, &[";", ".", "\n  ;"]);
    let bar = pick(random, &[" | ", " | ", "|", "\n  | ", "repeat"]);
    let mut text = match random.u8(..16) {
        0 => format!("{}\n{}\n", variables.join(", "), symbols.terminals.join(" ")),
        1 => format!("Variables: {}\n", variables.join(", ")),
        2 => format!("%start {}\n", variables[0]),
        _ => String::new(),
    };
    for head in variables {
        let opening = format!("{head} {arrow} ");
        let bar = bar.replace("repeat", &format!("{terminator}\n{opening}"));
        let bodies = (0..random.usize(1..=3)).map(|_| match pick(random, &[0, 1, 1, 2, 2, 3, 4]) {
            0 => format!("{epsilon}{weight}"),
            length => (0..length).map(|_| pick(random, &all)).join(symbols.gap) + weight,
        });
        let bodies = bodies.collect_vec().join(&bar);
        let comment =
            sometimes(random, 6, &[" # a note", " // why", " # try: a", "\n", "\n# more"]);
        text += &format!("{opening}{bodies}{terminator}{comment}\n");
    }
    text
}

/// What stands above the rules, before and after each line, and below them; and the arrow and the bar.
const WRAPPINGS: &[[&str; 6]] = &[
    ["\\begin{align*}\n", "", " \\\\", "\\end{align*}\n", "&\\to", "\\mid"],
    ["Take these rules:\n", "$", "$", "", "\\rightarrow", "|"],
    ["", "• ", "", "", "→", "|"],
    ["Exercise 2\n", "1. ", "", "", "->", "|"],
    ["G = (V, T, P, S)\nP = {\n", "  ", ",", "}\n", "→", "|"],
    ["Look:\n```\n", "", "", "```\nThanks\n", "->", "|"],
    ["g = CFG.fromstring(\"\"\"\n", "    ", "", "\"\"\")\n", "->", "|"],
    ["", "1.0 ", "", "", "->", "|"],
];

/// A textbook grammar, plain and in some wrapping.
pub fn wrapped_file(random: &mut Rng) -> (String, String) {
    let [above, before, after, below, arrow, bar] = pick(random, WRAPPINGS);
    let (mut plain, mut wrapped) = (String::new(), above.to_owned());
    for head in ["S", "A", "B"] {
        let bodies = (0..random.usize(1..=3)).map(|_| match random.usize(..5) {
            0 => "ε".to_owned(),
            length => (0..length).map(|_| pick(random, &["S", "A", "B", "a", "b", "0"])).join(""),
        });
        let bodies = bodies.collect_vec();
        plain += &format!("{head} -> {}\n", bodies.join(" | "));
        wrapped += &format!("{before}{head} {arrow} {}{after}\n", bodies.join(&format!(" {bar} ")));
    }
    (plain, wrapped + below)
}

/// Whether the reader has an error, a doubt or a variable with no rule to report.
pub fn has_report(analysis: &Analysis) -> bool {
    !analysis.reading.problems.is_empty() || analysis.undefined_uses().next().is_some()
}

/// The files from `seeds` that are read with no report.
pub fn clean_files(seeds: u64) -> impl Iterator<Item = (Rng, String, Analysis)> {
    (0..seeds).filter_map(|seed| {
        let mut random = Rng::with_seed(seed);
        let text = file(&mut random);
        let analysis = analyse(&text).filter(|analysis| !has_report(analysis))?;
        Some((random, text, analysis))
    })
}

/// A place in `text`, and what to put there.
pub fn damage(random: &mut Rng, text: &str) -> (Span, &'static str) {
    let start = text.floor_char_boundary(random.usize(..=text.len()));
    let end = text.floor_char_boundary(start + pick(random, &[0, 0, 0, 1, 2, 12]));
    (Span::new(start, end), if random.u8(..8) == 0 { "" } else { pick(random, FRAGMENTS) })
}

/// The files from `seeds`, each damaged in up to three places, that still hold a grammar.
pub fn damaged_files(seeds: u64) -> impl Iterator<Item = (String, Analysis)> {
    (0..seeds).filter_map(|seed| {
        let mut random = Rng::with_seed(seed);
        let mut text = match seed % 8 {
            2 if seed % 64 == 2 => "s -> letter s | letter\nletter -> p | q | r | s | t".to_owned(),
            0 | 4 => pick(&mut random, DOUBTFUL).to_owned(),
            1 => wrapped_file(&mut random).1,
            _ => file(&mut random),
        };
        for _ in 0..random.usize(..=3) {
            let (span, inserted) = damage(&mut random, &text);
            text.replace_range(span.range(), inserted);
        }
        analyse(&text).map(|analysis| (text, analysis))
    })
}
