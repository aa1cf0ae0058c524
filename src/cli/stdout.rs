//! Writes answers to standard output. Nothing of the user's reaches a terminal raw.

use std::io::{self, BufWriter, IsTerminal, Write};

use anstream::{AutoStream, ColorChoice};
use itertools::Itertools;
use serde::Serialize;
use serde_json::ser::Formatter;
use terminal_size::{Width, terminal_size_of};

use super::arguments::AnswerFormat;
use super::outcome::Failure;
use crate::export::escape;
use crate::report::questions::Answer;

/// The width of output that goes to no terminal.
const COLUMNS: usize = 120;
const FEWEST_COLUMNS: usize = 20;

pub fn answer(answer: &Answer<impl Serialize>, format: AnswerFormat) -> Result<(), Failure> {
    match format {
        AnswerFormat::Text => text(&answer.report),
        AnswerFormat::Json => json(&answer.facts),
    }
}

/// Prints text in which the user's part is already escaped.
pub fn text(text: &str) -> Result<(), Failure> {
    match is_coloured() {
        true => finish(anstream::stdout().write_all(text.as_bytes())),
        false => bytes(text.as_bytes()),
    }
}

/// Prints one line that may hold text of the user's.
pub fn line(line: &str) -> Result<(), Failure> {
    text(&format!("{}\n", escape::terminal(line)))
}

/// Prints the text of a file: exactly, unless a terminal is to show it.
pub fn file(content: &str) -> Result<(), Failure> {
    if !is_terminal() {
        return bytes(content.as_bytes());
    }
    let shown = |line: &str| line.split('\t').map(escape::terminal).join("\t") + "\n";
    text(&content.lines().flat_map(|line| line.split('\r')).map(shown).join(""))
}

pub fn bytes(bytes: &[u8]) -> Result<(), Failure> {
    finish(io::stdout().write_all(bytes))
}

pub fn json(value: &impl Serialize) -> Result<(), Failure> {
    json_parts([("", value)])?;
    bytes(b"\n")
}

/// Prints each value after its punctuation, for an answer that is too large to build at once.
pub fn json_parts<'p>(
    parts: impl IntoIterator<Item = (&'p str, impl Serialize)>,
) -> Result<(), Failure> {
    let mut writer = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    let written = parts.into_iter().try_for_each(|(punctuation, value)| {
        writer.write_all(punctuation.as_bytes())?;
        let mut serializer = serde_json::Serializer::with_formatter(&mut writer, EscapingFormatter);
        value.serialize(&mut serializer).map_err(io::Error::from)
    });
    finish(written.and(writer.flush()))
}

/// Prints JSON that is already written, escaped as [`json`] would have.
pub fn json_text(json: &str) -> Result<(), Failure> {
    let mut writer = BufWriter::new(io::stdout().lock());
    let written = json.lines().try_for_each(|line| {
        EscapingFormatter.write_string_fragment(&mut writer, line).and_then(|()| writeln!(writer))
    });
    finish(written.and(writer.flush()))
}

/// A reader that has gone away, as `head` does, wanted no more: the exit code stays the answer's.
fn finish(written: io::Result<()>) -> Result<(), Failure> {
    match written.and_then(|()| io::stdout().flush()) {
        Err(error) if error.kind() != io::ErrorKind::BrokenPipe => {
            Err(Failure::new(format!("cannot write the answer: {error}")))
        }
        _ => Ok(()),
    }
}

pub fn is_terminal() -> bool {
    io::stdout().is_terminal()
}

/// Whether standard output is to have colours, by `NO_COLOR` and its like.
pub fn is_coloured() -> bool {
    AutoStream::choice(&io::stdout()) != ColorChoice::Never
}

pub fn columns() -> usize {
    let asked = std::env::var("COLUMNS").ok().and_then(|columns| columns.parse().ok());
    let measured = || terminal_size_of(io::stdout()).map(|(Width(columns), _)| columns.into());
    asked.or_else(measured).unwrap_or(COLUMNS).max(FEWEST_COLUMNS)
}

/// Compact JSON that also escapes the characters beyond ASCII on which a terminal would act.
struct EscapingFormatter;

impl Formatter for EscapingFormatter {
    fn write_string_fragment<W: Write + ?Sized>(
        &mut self,
        to: &mut W,
        text: &str,
    ) -> io::Result<()> {
        if escape::terminal(text) == text {
            return to.write_all(text.as_bytes());
        }
        text.chars().map(String::from).try_for_each(|one| match escape::terminal(&one) == one {
            true => to.write_all(one.as_bytes()),
            false => one.encode_utf16().try_for_each(|unit| write!(to, "\\u{unit:04x}")),
        })
    }
}
