//! The worked solution as a LaTeX document that needs no package. Variables are in italics,
//! terminals in typewriter type, and new bodies are underlined.

use itertools::Itertools;

use super::content::{
    CLOSURES, ListedBody, Listing, NULLABLE, REMOVED, Solution, TITLE, UNREACHABLE,
};
use crate::cnf::NamedSymbol;
use crate::export::escape;
use crate::grammar::{Rule, Symbol, Variable};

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

pub fn render(solution: &Solution) -> String {
    let mut blocks = vec![
        format!("\\section*{{{TITLE}}}"),
        escape::latex(solution.introduction()) + " New rules are underlined.",
        "The given grammar:".to_owned(),
        listing(solution, &solution.given),
    ];
    for (number, section) in (1..).zip(&solution.sections) {
        blocks.push(format!("\\subsection*{{{number}. {}}}", escape::latex(section.title)));
        blocks.push(escape::latex(section.why));
        if !section.nullable.is_empty() {
            blocks.push(format!("{NULLABLE} {}", set(solution, &section.nullable)));
        }
        if !section.closures.is_empty() {
            let item = |closure: &Vec<Variable>| {
                format!(
                    "\\quad {}: {}",
                    symbol(solution, closure[0].into()),
                    set(solution, closure)
                )
            };
            blocks.push(format!(
                "{CLOSURES}\\\\\n{}",
                section.closures.iter().map(item).join("\\\\\n")
            ));
        }
        if !section.removed.is_empty() {
            let item = |rule: &Rule| {
                format!(
                    "{}~$\\rightarrow$~{}",
                    symbol(solution, rule.head.into()),
                    body(solution, rule.body)
                )
            };
            blocks
                .push(format!("{REMOVED} {}", section.removed.iter().map(item).join(";\\quad\n")));
        }
        blocks.extend(section.listing.iter().map(|after| listing(solution, after)));
    }
    blocks.extend(["\\subsection*{Result}".to_owned(), escape::latex(&solution.conclusion())]);
    if !solution.unreachable.is_empty() {
        blocks.push(format!("{UNREACHABLE} {}", set(solution, &solution.unreachable)));
    }
    format!("{PREAMBLE}\n{}\n\n\\end{{document}}\n", blocks.join("\n\n"))
}

fn listing(solution: &Solution, listing: &Listing) -> String {
    let length = |&head: &Variable| solution.result.name(head).chars().count();
    let heads = listing.lines.iter().map(|line| line.head);
    let widest = heads.filter(|head| length(head) <= ALIGNED_HEAD).max_by_key(length);
    let widest = widest.map(|head| symbol(solution, head.into())).unwrap_or_default();
    let marked = |one: &ListedBody| match one.is_new {
        true => format!("\\new{{{}}}", body(solution, one.symbols)),
        false => body(solution, one.symbols),
    };
    let mut text = format!("\\begin{{grammar}}{{{widest}}}\n");
    for line in &listing.lines {
        let bodies = line.bodies.iter().map(marked).join("\n  \\alt ");
        text += &format!("\\rules{{{}}} {bodies}\n", symbol(solution, line.head.into()));
    }
    text + "\\end{grammar}"
}

fn set(solution: &Solution, variables: &[Variable]) -> String {
    let names = variables.iter().map(|&variable| symbol(solution, variable.into())).join(",\n");
    format!("\\{{{names}\\}}")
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
        NamedSymbol::Variable(name) => variable(name),
    }
}

/// A name, with the subscript of `S_0` or `A_{pq}` and the primes of `E'` set as such.
fn variable(name: &str) -> String {
    let stem = Some(name.trim_end_matches('\'')).filter(|stem| !stem.is_empty()).unwrap_or(name);
    let primes = match &name[stem.len()..] {
        "" => String::new(),
        primes => format!("${primes}$"),
    };
    let has_subscript =
        |&(letter, index): &(&str, &str)| letter.chars().count() == 1 && !index.is_empty();
    let Some((letter, index)) = stem.split_once('_').filter(has_subscript) else {
        return format!("\\textit{{{}}}{primes}", escape::latex(stem));
    };
    let braced = index.strip_prefix('{').and_then(|index| index.strip_suffix('}'));
    let (letter, index) = (escape::latex(letter), escape::latex(braced.unwrap_or(index)));
    format!("\\textit{{{letter}}}\\textsubscript{{{index}}}{primes}")
}
