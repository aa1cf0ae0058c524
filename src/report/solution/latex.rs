//! The worked solution as a LaTeX document that needs no package. Variables are in italics,
//! terminals in typewriter type, and new bodies are underlined.

use itertools::Itertools;

use super::content::{ListedBody, Listing, REMOVED, Solution, shown_weight};
use super::facts::{ShownFact, VariableWriter};
use super::wording;
use crate::cnf::NamedSymbol;
use crate::export::{Subscripted, escape};
use crate::grammar::{Rule, Symbol, Variable};
use crate::report::undone::undone;

/// A longer head does not push the other arrows to the right.
const ALIGNED_HEAD: usize = 16;

// Rules are paragraphs and not a table, so that they break across lines and pages.
const PREAMBLE: &str = r"\documentclass{article}
\setlength{\parindent}{0pt}
\setlength{\parskip}{0.5\baselineskip}
\raggedright
\newlength{\headwidth}
\newlength{\thishead}
\newenvironment{grammar}[1]
  {\par\medskip\settowidth{\headwidth}{#1}\addtolength{\headwidth}{2em}\setlength{\parskip}{2pt}}
  {\par}
\newcommand{\rules}[1]{\par\settowidth{\thishead}{#1}%
  \ifdim\thishead<\headwidth\setlength{\thishead}{\headwidth}\fi
  \hangindent=\dimexpr\headwidth+2em\relax\makebox[\thishead][r]{#1}\makebox[2em]{$\rightarrow$}\ignorespaces}
\newcommand{\alt}{\unskip\nobreak\enspace$|$\hskip 0.5em\relax}
\newcommand{\new}[1]{\underline{#1}}
\begin{document}
";

struct LatexWriter<'a>(&'a Solution<'a>);

impl VariableWriter for LatexWriter<'_> {
    type Text = String;

    fn variable(&self, variable: Variable) -> String {
        symbol(self.0, variable.into())
    }

    fn set(&self, variables: &[Variable]) -> String {
        format!("\\{{{}\\}}", variables.iter().map(|&variable| self.variable(variable)).join(",\n"))
    }
}

pub fn render(solution: &Solution) -> String {
    let (writer, conversion) = (LatexWriter(solution), solution.conversion);
    let mut blocks = vec![
        format!("\\section*{{{}}}", wording::title(&conversion.goal)),
        escape::latex(&wording::introduction(conversion)) + " New rules are underlined.",
        "The given grammar:".to_owned(),
        listing(solution, &solution.given),
    ];
    for (number, section) in (1..).zip(&solution.sections) {
        blocks.push(format!("\\subsection*{{{number}. {}}}", escape::latex(&section.title)));
        blocks.push(escape::latex(section.why));
        for ShownFact { line, items } in section.facts.iter().map(|fact| fact.show(&writer)) {
            blocks.push(line + &items.iter().map(|item| format!("\\\\\n\\quad {item}")).join(""));
        }
        if !section.removed.is_empty() {
            let item = |rule: &Rule| {
                format!(
                    "{}~$\\rightarrow$~{}",
                    writer.variable(rule.head),
                    body(solution, rule.body)
                )
            };
            blocks
                .push(format!("{REMOVED} {}", section.removed.iter().map(item).join(";\\quad\n")));
        }
        blocks.extend(section.listing.iter().map(|after| listing(solution, after)));
    }
    blocks.push("\\subsection*{Result}".to_owned());
    blocks.push(escape::latex(&wording::conclusion(conversion)));
    // A student hands this in, so it leaves out the advice on flags.
    let undone = undone(conversion, |name| Subscripted::of(name).latex_text());
    blocks.extend(undone.iter().map(|undone| undone.finding.replace('ε', "$\\varepsilon$")));
    format!("{PREAMBLE}\n{}\n\n\\end{{document}}\n", blocks.join("\n\n"))
}

fn listing(solution: &Solution, listing: &Listing) -> String {
    let length = |&head: &Variable| solution.result.name(head).chars().count();
    let heads = listing.lines.iter().map(|line| line.head);
    let widest = heads.filter(|head| length(head) <= ALIGNED_HEAD).max_by_key(length);
    let widest = widest.map(|head| symbol(solution, head.into())).unwrap_or_default();
    let marked = |one: &ListedBody| match one.is_new {
        true => format!("\\new{{{}}}{}", body(solution, one.symbols), shown_weight(one.weight)),
        false => body(solution, one.symbols) + &shown_weight(one.weight),
    };
    let mut text = format!("\\begin{{grammar}}{{{widest}}}\n");
    for line in &listing.lines {
        let bodies = line.bodies.iter().map(marked).join("\n  \\alt ");
        text += &format!("\\rules{{{}}} {bodies}\n", symbol(solution, line.head.into()));
    }
    text + "\\end{grammar}"
}

fn body(solution: &Solution, symbols: &[Symbol]) -> String {
    match symbols {
        [] => "$\\varepsilon$".to_owned(),
        _ => symbols.iter().map(|&one| symbol(solution, one)).join(" "),
    }
}

fn symbol(solution: &Solution, symbol: Symbol) -> String {
    match solution.word(symbol) {
        NamedSymbol::Terminal(text) => {
            format!("\\texttt{{{}}}", escape::latex(&text.replace(' ', "␣")))
        }
        NamedSymbol::Variable(name) => Subscripted::of(name).latex_text(),
    }
}
