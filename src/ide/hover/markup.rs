//! A hover's text, in Markdown or plain. Whatever the user wrote goes in through `text`, `code` or
//! `block`, and so stays text.

use itertools::Itertools;

use crate::export::escape;

pub struct Markup {
    markdown: bool,
    paragraphs: Vec<String>,
}

impl Markup {
    pub fn new(markdown: bool) -> Self {
        Self { markdown, paragraphs: Vec::new() }
    }

    pub fn text(&self, text: &str) -> String {
        if self.markdown { escape::markdown(text) } else { escape::terminal(text).into() }
    }

    pub fn code(&self, text: &str) -> String {
        if self.markdown { escape::markdown_code(text) } else { escape::terminal(text).into() }
    }

    pub fn strong(&self, words: &'static str) -> String {
        if self.markdown { format!("**{words}**") } else { words.to_owned() }
    }

    pub fn paragraph(&mut self, marked_up: String) {
        self.paragraphs.push(marked_up);
    }

    pub fn bullets(&mut self, marked_up: Vec<String>) {
        self.paragraph(marked_up.iter().map(|item| format!("- {item}")).join("\n"));
    }

    pub fn block(&mut self, lines: impl Iterator<Item = impl AsRef<str>>) {
        let text = lines.map(|line| escape::terminal(line.as_ref()).into_owned()).join("\n");
        self.paragraph(if self.markdown { escape::markdown_block("text", &text) } else { text });
    }

    pub fn finish(self) -> String {
        self.paragraphs.join("\n\n")
    }
}
