//! What is said about an answer. Nothing of the user's reaches a terminal raw.

use std::fmt::Display;
use std::io::{self, IsTerminal, Write};

use anstyle::{AnsiColor, Style};

use crate::export::escape;

pub fn error(message: impl Display) {
    labelled("error: ", AnsiColor::Red.on_default().bold(), message);
}

pub fn warning(message: impl Display) {
    labelled("warning: ", AnsiColor::Yellow.on_default().bold(), message);
}

pub fn note(message: impl Display) {
    labelled("note: ", AnsiColor::Green.on_default().bold(), message);
}

/// Says something about the answer, with no label before it.
pub fn remark(message: impl Display) {
    labelled("", Style::new(), message);
}

/// Someone who types the bare command would otherwise see it hang.
pub fn explain_server() {
    if io::stdin().is_terminal() {
        remark("Waiting for an editor on standard input. Press Ctrl-C, and see `cfg-lsp --help`.");
    }
}

fn labelled(label: &str, style: Style, message: impl Display) {
    let line = format!("{style}{label}{style:#}{}\n", escape::terminal(&message.to_string()));
    // There is nowhere left to tell of a failure to write here.
    _ = anstream::stderr().write_all(line.as_bytes());
}

pub fn shows_progress() -> bool {
    io::stderr().is_terminal()
}
