//! Test strings and settings, which live in comments so that other tools can still read the file.

use itertools::Itertools;

use super::line::{Line, placed};
use super::spelling::{
    COMMENT_MARKS, inside, is_blank, is_one_character, is_quote, quoted_length, trim, trim_start,
};
use super::{Problem, Span, TextEdit};

/// A test string.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Example {
    pub expectation: Expectation,
    pub text: String,
    /// With its quotes, if it has any.
    pub span: Span,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Expectation {
    Accept,
    Reject,
    Try,
}

#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Key {
    Symbols,
    Epsilon,
    Start,
    Cnf,
    SameAs,
    Terminal,
    Terminator,
    Commas,
    Bars,
}

impl Key {
    pub const ALL: [Key; 9] = {
        use Key::*;
        [Symbols, Epsilon, Start, Cnf, SameAs, Terminal, Terminator, Commas, Bars]
    };

    pub fn name(self) -> &'static str {
        match self {
            Key::Symbols => "symbols",
            Key::Epsilon => "epsilon",
            Key::Start => "start",
            Key::Cnf => "cnf",
            Key::SameAs => "same-as",
            Key::Terminal => "terminal",
            Key::Terminator => "terminator",
            Key::Commas => "commas",
            Key::Bars => "bars",
        }
    }

    /// The values that the reader allows, or none if the choice is open or another layer's.
    pub fn values(self) -> &'static [&'static str] {
        match self {
            Key::Symbols => &["compact", "spaced", "quoted"],
            Key::Commas => &["separators", "terminals"],
            Key::Bars => &["separators"],
            _ => &[],
        }
    }
}

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Setting {
    pub key: Key,
    pub value: String,
    /// Of the value.
    pub span: Span,
}

/// The `# cfg:` comments of a file. Of two with one key the later wins, but every `terminal` counts.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub struct Settings {
    entries: Vec<Setting>,
    /// Where a first settings comment would go.
    top: usize,
    line_end: String,
}

impl Settings {
    pub fn get(&self, key: Key) -> Option<&Setting> {
        self.entries.iter().rfind(|setting| setting.key == key)
    }

    pub fn value(&self, key: Key) -> Option<&str> {
        self.get(key).map(|setting| setting.value.as_str())
    }

    pub(super) fn is_empty(&self) -> bool {
        self.entries.is_empty()
    }

    pub(super) fn terminals(&self) -> impl Iterator<Item = &str> {
        self.entries
            .iter()
            .filter(|setting| setting.key == Key::Terminal)
            .map(|setting| setting.value.as_str())
    }

    /// The edit that sets `key`.
    pub fn pin(&self, key: Key, value: &str) -> TextEdit {
        self.pin_all(&[(key, value)]).remove(0)
    }

    /// The edits that set each of `pins`: in place, beside the other settings, or on a new first line.
    pub fn pin_all(&self, pins: &[(Key, &str)]) -> Vec<TextEdit> {
        let (mut edits, mut new) = (Vec::new(), String::new());
        for &(key, value) in pins {
            let quote = if value.contains('"') { "'" } else { "\"" };
            let needs_quotes =
                value.is_empty() || value.contains(is_blank) || value.starts_with(is_quote);
            let value =
                if needs_quotes { format!("{quote}{value}{quote}") } else { value.to_owned() };
            match self.get(key).filter(|_| key != Key::Terminal) {
                Some(setting) => edits.push(TextEdit::replace(setting.span, value)),
                None => new += &format!(" {}={value}", key.name()),
            }
        }
        edits.extend((!new.is_empty()).then(|| match self.entries.last() {
            Some(last) => TextEdit::insert(last.span.end, new),
            None => TextEdit::insert(self.top, format!("# cfg:{new}{}", self.line_end)),
        }));
        edits
    }
}

/// All that the comments of a file say.
#[derive(Debug, Clone, Default, PartialEq, Eq)]
pub(super) struct Comments {
    pub settings: Settings,
    pub examples: Vec<Example>,
    /// Where `accept:`, `cfg:` and their like stand.
    pub keywords: Vec<Span>,
    pub problems: Vec<Problem>,
}

impl Comments {
    pub fn of(lines: &[Line]) -> Self {
        let mut comments = Self::default();
        if let Some(first) = lines.first() {
            comments.settings.top =
                first.text().len() - first.text().trim_start_matches('\u{FEFF}').len();
            comments.settings.line_end =
                Some(first.line_end()).filter(|end| !end.is_empty()).unwrap_or("\n").into();
        }

        for (offset, line) in placed(lines).filter(|(_, line)| line.clues.directive) {
            let text = line.text().trim_end_matches(is_blank);
            let mut marks = text.match_indices(['#', '/', '%', '-']).map(|(at, _)| at);
            let Some((at, found)) = marks.find_map(|at| Some((at, directive(&text[at..])?))) else {
                continue;
            };
            let keyword = found.keyword.shifted(at);
            comments.keywords.push(keyword.shifted(offset));
            let rest = trim_start(&text[keyword.end..]);
            let start = offset + text.len() - rest.len();
            match found.expectation {
                Some(expectation) => comments.read_examples(expectation, rest, start),
                None => comments.read_settings(rest, start),
            }
        }
        comments
    }

    /// Several quoted strings, or else one string that is the rest of the line.
    fn read_examples(&mut self, expectation: Expectation, text: &str, offset: usize) {
        let quoted = quoted_strings(text);
        let bounds = [0]
            .into_iter()
            .chain(quoted.iter().flat_map(|(span, _)| [span.start, span.end]))
            .chain([text.len()]);
        let only_quoted =
            bounds.tuples().all(|(from, to)| matches!(trim(&text[from..to]), "" | ","));
        let strings = if only_quoted { quoted } else { vec![(Span::new(0, text.len()), text)] };
        let example = |(span, text): (Span, &str)| Example {
            expectation,
            text: text.into(),
            span: span.shifted(offset),
        };
        self.examples.extend(strings.into_iter().map(example));
    }

    fn read_settings(&mut self, text: &str, offset: usize) {
        let mut rest = text;
        while !rest.is_empty() {
            let word = rest.find(is_blank).unwrap_or(rest.len());
            let value_start = rest[..word].find('=').map_or(word, |at| at + 1);
            let quoted = quoted_length(&rest[value_start..]).filter(|_| value_start < word);
            let end = quoted.map_or(word, |length| value_start + length);
            let value = &rest[value_start..end];
            let span = Span::new(0, end).shifted(offset + text.len() - rest.len());
            match setting(
                &rest[..value_start],
                if quoted.is_some() { inside(value) } else { value },
            ) {
                Ok((key, value)) => self.settings.entries.push(Setting {
                    key,
                    value,
                    span: Span::new(span.start + value_start, span.end),
                }),
                Err(message) => return self.problems.push(Problem::broken(span, message)),
            }
            rest = trim_start(&rest[end..]);
        }
    }
}

fn setting(name: &str, value: &str) -> Result<(Key, String), String> {
    let Some(name) = name.strip_suffix('=').filter(|_| !value.is_empty()) else {
        return Err(
            "Expected a setting written as name=value with no spaces, such as `cnf=kozen`.".into(),
        );
    };
    let Some(key) = Key::ALL.into_iter().find(|key| key.name() == name) else {
        return Err(format!(
            "There is no setting `{name}`. Expected one of: {}.",
            Key::ALL.map(Key::name).join(", ")
        ));
    };
    if !key.values().is_empty() && !key.values().contains(&value) {
        return Err(format!(
            "`{name}` cannot be `{value}`. Expected one of: {}.",
            key.values().join(", ")
        ));
    }
    let is_mark = is_one_character(value) && value.starts_with(|c: char| c.is_ascii_punctuation());
    if key == Key::Terminator && value != "none" && !is_mark {
        return Err(format!(
            "`{name}` cannot be `{value}`. Expected one punctuation mark, or `none`."
        ));
    }
    Ok((key, value.into()))
}

pub(super) struct Directive {
    keyword: Span,
    /// `None` for settings.
    expectation: Option<Expectation>,
}

/// The keyword that opens `comment`.
pub(super) fn directive(comment: &str) -> Option<Directive> {
    let mark = COMMENT_MARKS.iter().find(|mark| comment.starts_with(**mark))?;
    let text = &comment[mark.len()..];
    let text = trim_start(text.strip_prefix(mark).unwrap_or(text));
    let keywords = [
        ("accept:", Some(Expectation::Accept)),
        ("reject:", Some(Expectation::Reject)),
        ("try:", Some(Expectation::Try)),
        ("cfg:", None),
    ];
    let opens = |keyword: &str| {
        text.get(..keyword.len()).is_some_and(|start| start.eq_ignore_ascii_case(keyword))
    };
    let (keyword, expectation) = keywords.into_iter().find(|(keyword, _)| opens(keyword))?;
    Some(Directive {
        keyword: Span::new(0, keyword.len()).shifted(comment.len() - text.len()),
        expectation,
    })
}

/// The quoted strings in a piece of prose: where each stands with its quotes, and what is inside.
/// The apostrophe of "it's" opens none.
pub fn quoted_strings(text: &str) -> Vec<(Span, &str)> {
    let mut strings: Vec<(Span, &str)> = Vec::new();
    let mut unclosed = 0;
    for (at, _) in text.match_indices(is_quote) {
        let is_free = strings.last().is_none_or(|(span, _)| span.end <= at);
        if is_free && !text[..at].ends_with(char::is_alphanumeric) && unclosed < 8 {
            match quoted_length(&text[at..]) {
                Some(length) => {
                    strings.push((Span::new(at, at + length), inside(&text[at..at + length])))
                }
                None => unclosed += 1,
            }
        }
    }
    strings
}
