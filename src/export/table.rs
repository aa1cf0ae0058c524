//! The CYK table as text, Markdown or LaTeX.
//!
//! A column holds the substrings that start at one token, and a row those of one length.

use std::borrow::Cow;

use itertools::Itertools;
use unicode_width::UnicodeWidthStr;

use super::{EXPORT_SIZE, Format, escape, latex_document, token_label};
use crate::budget::Stop;
use crate::cyk::Table;
use crate::grammar::{Grammar, Variable};

const EMPTY_CELL: &str = "∅";
const BLANK_CELL: &str = "        ";
const BLANK_LATEX_CELL: &str = r"\rule{0pt}{2em}\hspace{4em}";

/// The widths at which the cells of a triangle are wrapped, each tried if the one before is too wide.
const WRAPS: [usize; 4] = [usize::MAX, 24, 12, 0];
const LATEX_WRAP: usize = 16;

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum TableFormat {
    /// A triangle of at most so many columns, or else a list of the cells that are not empty.
    Text {
        columns: usize,
    },
    Markdown,
    Latex,
}

impl TableFormat {
    /// `None` for a format that only trees have.
    pub fn of(format: Format, columns: usize) -> Option<Self> {
        match format {
            Format::Text => Some(Self::Text { columns }),
            Format::Markdown => Some(Self::Markdown),
            Format::Latex => Some(Self::Latex),
            Format::Dot | Format::Svg | Format::Brackets => None,
        }
    }
}

/// Writes the `table` of `tokens`.
pub fn table(
    grammar: &Grammar,
    table: &Table,
    tokens: &[String],
    format: TableFormat,
) -> Result<String, Stop> {
    let cells = Cells { solution: Some((grammar, table)), tokens };
    let names = cells.all().flat_map(|(start, length)| table.cell(start, length));
    EXPORT_SIZE.check(names.map(|&variable| grammar.name(variable).len()).sum::<usize>() >> 20)?;
    Ok(cells.write(format))
}

/// Writes a table for a student to fill in. All its cells are alike, so that none gives anything away.
pub fn blank_table(tokens: &[String], format: TableFormat) -> String {
    let format = match format {
        // The list that stands in for a wide triangle has no room to write in.
        TableFormat::Text { .. } => TableFormat::Text { columns: usize::MAX },
        other => other,
    };
    Cells { solution: None, tokens }.write(format)
}

struct Cells<'a> {
    /// `None` for a blank table.
    solution: Option<(&'a Grammar, &'a Table)>,
    tokens: &'a [String],
}

impl Cells<'_> {
    fn write(&self, format: TableFormat) -> String {
        let nothing = "The empty string has no table.\n";
        match format {
            TableFormat::Latex if self.tokens.is_empty() => latex_document("", nothing),
            _ if self.tokens.is_empty() => nothing.into(),
            TableFormat::Text { columns } => self.text(columns),
            TableFormat::Markdown => self.markdown(),
            TableFormat::Latex => self.latex(),
        }
    }

    fn text(&self, columns: usize) -> String {
        let fitting = |wrap| Some(self.triangle(wrap, &Grid::new(self.widths(wrap, columns)?)));
        WRAPS.into_iter().find_map(fitting).unwrap_or_else(|| self.list(columns))
    }

    /// The width of each column with its cells wrapped at `wrap`, if all fit in `columns`.
    fn widths(&self, wrap: usize, columns: usize) -> Option<Vec<usize>> {
        let count = self.tokens.len();
        let mut room = columns.checked_sub(Grid::margin(count) + " │".width())?;
        let width = |(start, token): (usize, &String)| {
            let cells = (1..=count - start).map(|length| self.names(start, length));
            let lines = cells.flat_map(|names| wrapped(names, wrap));
            let width = lines.map(|line| line.width()).fold(token_label(token).width(), usize::max);
            room = room.checked_sub(width + " │ ".width())?;
            Some(width)
        };
        self.tokens.iter().enumerate().map(width).collect()
    }

    /// The whole string's cell is at the top, and the tokens are below the last row.
    fn triangle(&self, wrap: usize, grid: &Grid) -> String {
        let count = self.tokens.len();
        let mut text = String::new();
        for length in (1..=count).rev() {
            let starts = 0..count + 1 - length;
            text += &grid.border(starts.len(), [if length == count { "┌" } else { "├" }, "┼", "┐"]);
            let cells = starts.map(|start| wrapped(self.names(start, length), wrap)).collect_vec();
            for line in 0..cells.iter().map(Vec::len).max().unwrap_or(0) {
                let heading = if line == 0 { length.to_string() } else { String::new() };
                let texts = cells.iter().map(|cell| cell.get(line).map_or("", String::as_str));
                text += &grid.row(&heading, texts, "│");
            }
        }
        text += &grid.border(count, ["└", "┴", "┘"]);
        text + &grid.row("", self.tokens.iter().map(|token| token_label(token)), " ")
    }

    fn list(&self, columns: usize) -> String {
        const INDENT: &str = "      ";
        let mut text = format!(
            "The triangle is wider than {columns} columns. The cells that are not empty:\n"
        );
        let filled =
            self.all().filter(|&(start, length)| !self.variables(start, length).is_empty());
        for (length, cells) in &filled.chunk_by(|&(_, length)| length) {
            text += &format!("\nLength {length}\n");
            for (start, _) in cells {
                let heading =
                    format!("  from token {}, {}:", start + 1, self.substring(start, length));
                let names =
                    wrapped(self.names(start, length), columns.saturating_sub(INDENT.len()));
                text += &match &names[..] {
                    [line] if heading.width() + line.width() < columns => {
                        format!("{heading} {line}\n")
                    }
                    lines => format!("{heading}\n{INDENT}{}\n", lines.join(&format!("\n{INDENT}"))),
                };
            }
        }
        text
    }

    /// The tokens head the columns, so this triangle stands on its tip.
    fn markdown(&self) -> String {
        let count = self.tokens.len();
        let heads =
            self.tokens.iter().map(|token| escape::markdown(&token_label(token))).join(" | ");
        let mut text = format!("| Length | {heads} |\n|--:|{}\n", ":-:|".repeat(count));
        for length in 1..=count {
            let cell = |start| escape::markdown(&self.names(start, length).join(", "));
            let cells = (0..=count - length).map(cell).join(" | ");
            text += &format!("| {length} | {cells} |{}\n", " |".repeat(length - 1));
        }
        text
    }

    fn latex(&self) -> String {
        let count = self.tokens.len();
        let mut body = format!("\\begin{{tabular}}{{r|{}}}\n", "c|".repeat(count));
        for length in (1..=count).rev() {
            let cell = |start| match &wrapped(self.names(start, length), LATEX_WRAP)[..] {
                _ if self.solution.is_none() => BLANK_LATEX_CELL.to_owned(),
                [line] => escape::latex(line),
                lines => {
                    let lines = lines.iter().map(|line| escape::latex(line)).join(" \\\\ ");
                    format!("\\begin{{tabular}}{{@{{}}c@{{}}}}{lines}\\end{{tabular}}")
                }
            };
            let cells = (0..=count - length).map(cell).join(" & ");
            body += &format!("  \\cline{{2-{}}}\n  {length} & {cells} \\\\\n", count - length + 2);
        }
        let unruled = |text: &str| {
            format!("\\multicolumn{{1}}{{c}}{{\\texttt{{{}}}}}", escape::latex(&token_label(text)))
        };
        let tokens = self.tokens.iter().map(|token| unruled(token)).join(" & ");
        body += &format!(
            "  \\cline{{2-{}}}\n  {} & {tokens}\n\\end{{tabular}}\n",
            count + 1,
            unruled("")
        );
        latex_document("\\renewcommand{\\arraystretch}{1.3}\n", &body)
    }

    /// The start and length of every cell, in the order in which CYK fills them.
    fn all(&self) -> impl Iterator<Item = (usize, usize)> + use<> {
        let count = self.tokens.len();
        (1..=count).flat_map(move |length| (0..=count - length).map(move |start| (start, length)))
    }

    fn variables(&self, start: usize, length: usize) -> &[Variable] {
        self.solution.map_or(&[], |(_, table)| table.cell(start, length))
    }

    fn names(&self, start: usize, length: usize) -> impl Iterator<Item = Cow<'_, str>> {
        let cell = self.variables(start, length);
        let names = cell.iter().filter_map(|&it| Some(escape::terminal(self.solution?.0.name(it))));
        let nothing = if self.solution.is_some() { EMPTY_CELL } else { BLANK_CELL };
        names.chain(cell.is_empty().then_some(nothing.into()))
    }

    fn substring(&self, start: usize, length: usize) -> String {
        let spell = |tokens: &[String]| tokens.iter().map(|token| token_label(token)).join(" ");
        match &self.tokens[start..start + length] {
            short if length <= 6 => format!("\"{}\"", spell(short)),
            long => format!("\"{} … {}\"", spell(&long[..3]), spell(&long[length - 2..])),
        }
    }
}

/// The columns of a triangle in text.
struct Grid {
    /// For the lengths, left of the cells.
    margin: usize,
    widths: Vec<usize>,
}

impl Grid {
    fn new(widths: Vec<usize>) -> Self {
        Self { margin: Self::margin(widths.len()), widths }
    }

    fn margin(tokens: usize) -> usize {
        tokens.to_string().len()
    }

    /// The line above or below so many `cells`.
    fn border(&self, cells: usize, [left, middle, right]: [&str; 3]) -> String {
        let bars = self.widths[..cells].iter().map(|width| "─".repeat(width + 2)).join(middle);
        format!("{} {left}{bars}{right}\n", " ".repeat(self.margin))
    }

    fn row(
        &self,
        heading: &str,
        texts: impl Iterator<Item = impl AsRef<str>>,
        bar: &str,
    ) -> String {
        let pad = |text: &str, width: usize| text.to_owned() + &" ".repeat(width - text.width());
        let mut cells = texts.zip(&self.widths).map(|(text, &width)| pad(text.as_ref(), width));
        let (margin, cells) = (self.margin, cells.join(&format!(" {bar} ")));
        format!("{heading:>margin$} {bar} {cells} {bar}").trim_end().to_owned() + "\n"
    }
}

/// `names` separated by commas, on lines of at most `width` columns unless one name is wider.
fn wrapped(names: impl Iterator<Item = impl AsRef<str>>, width: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    let mut used = 0;
    for name in names {
        let name = name.as_ref();
        used += 2 + name.width();
        match lines.last_mut() {
            Some(line) if used <= width => line.extend([", ", name]),
            _ => {
                lines.push(name.to_owned());
                used = name.width();
            }
        }
    }
    lines
}
