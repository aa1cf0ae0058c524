//! The tables of spellings, and what counts as the same character.

use std::borrow::Cow;

use unicode_normalization::UnicodeNormalization;
use unicode_segmentation::UnicodeSegmentation;

/// An arrow comes before those that it starts with. The last two are what Word's fonts paste.
pub const ARROWS: &[&str] = &[
    "--->", "-->", "->", "::=", "==>", "=>", "→", "⟶", "−→", "−>", "–>", "—>", "‐>", "⇒", "➔", "➝",
    "⭢", "⟹", "↦", "➜", "➞", "\u{F0E0}", "\u{F0AE}",
];

/// These count only in a file that uses one of them throughout. The earlier wins a tie, so the arrows
/// that a PDF has split come first.
pub const WEAK_ARROWS: &[&str] = &["- >", "− >", "– >", ":: =", ":=", ":", "=", ">", "-"];

/// What may enclose the name of a variable.
pub const ANGLES: [(char, char); 4] =
    [('<', '>'), ('⟨', '⟩'), ('\u{2329}', '\u{232A}'), ('\u{3008}', '\u{3009}')];

pub const COMMENT_MARKS: &[&str] = &["#", "//", "%%", "--"];

/// ε wherever they stand.
pub const EPSILON_SIGNS: &[&str] =
    &["ε", "ϵ", "''", "\"\"", "“”", "‘’", "%empty", "\\epsilon", "\\varepsilon"];

/// ε in any case, though a grammar of the λ-calculus means a terminal by them.
pub const EPSILON_WORDS: &[&str] = &["λ", "Λ", "epsilon", "eps", "lambda", "\\lambda"];

/// Guessed to be ε when they only ever stand alone. The last five look like it.
pub const EPSILON_GUESSES: &[&str] =
    &["E", "e", "_", "&", "$", "#", "€", "\\", "\\e", "?", ".", "^", "ɛ", "Ɛ", "є", "∈", "∊"];

/// Read as terminals, but worth a question outside a lexicon.
const EPSILON_SUSPECTS: &[&str] = &[
    "empty", "null", "nil", "none", "vacio", "vacío", "vazio", "∅", "Ø", "ø", "φ", "£", "@", "~",
    "§", "¢",
];

/// The words that a compact file may hold.
pub const COMPACT_WORDS: &[&str] = &["id", "num", "int"];

pub const EBNF_MARKS: &[char] = &['*', '+', '?', '(', ')', '[', ']', '{', '}'];

/// How many quotes that nothing closes a line may have before the rest are passed over. Looking for
/// the end of every one would take quadratic time.
pub const MOST_UNCLOSED: usize = 8;

pub fn is_epsilon_word(word: &str) -> bool {
    EPSILON_WORDS.iter().any(|spelling| spelling.eq_ignore_ascii_case(word))
}

pub fn is_epsilon_suspect(word: &str) -> bool {
    EPSILON_SUSPECTS.iter().any(|suspect| suspect.eq_ignore_ascii_case(word))
}

/// Whether an author could mean ε by `word`.
pub fn could_be_epsilon(word: &str) -> bool {
    is_sure_epsilon(word) || EPSILON_GUESSES.contains(&word) || is_epsilon_suspect(word)
}

pub fn is_sure_epsilon(word: &str) -> bool {
    EPSILON_SIGNS.contains(&word) || is_epsilon_word(word)
}

pub fn is_bar(c: char) -> bool {
    matches!(c, '|' | '∣' | '｜' | '│')
}

pub fn opens_angle(c: char) -> bool {
    ANGLES.iter().any(|&(open, _)| open == c)
}

pub fn is_prime(c: char) -> bool {
    matches!(c, '\'' | '’' | '′')
}

pub fn is_subscript(c: char) -> bool {
    matches!(c, '₀'..='₉' | 'ₐ'..='ₜ' | 'ᵢ'..='ᵥ')
}

pub fn is_quote(c: char) -> bool {
    matches!(c, '\'' | '"' | '‘' | '’' | '“' | '”' | '„')
}

/// Characters that come along in a paste and mean nothing. The joiners U+200C and U+200D are not
/// among them, as they spell words in Sinhala and Persian.
fn is_invisible(c: char) -> bool {
    matches!(
        c,
        '\u{FEFF}' | '\u{200B}' | '\u{2060}' | '\u{AD}' | '\u{200E}' | '\u{200F}' | '\u{202A}'
            ..='\u{202E}' | '\u{1A}'
    )
}

pub fn is_blank(c: char) -> bool {
    c.is_whitespace() || !c.is_ascii_graphic() && is_invisible(c)
}

pub fn trim(text: &str) -> &str {
    text.trim_matches(is_blank)
}

pub fn trim_start(text: &str) -> &str {
    text.trim_start_matches(is_blank)
}

/// The length of the quoted text that `text` starts with, quotes included. As in NLTK there are no
/// escapes. Word processors turn curly quotes either way, so any of a family closes one.
pub fn quoted_length(text: &str) -> Option<usize> {
    let open = text.chars().next()?;
    let inside = &text[open.len_utf8()..];
    let family: &[char] = match open {
        '\'' | '"' => return Some(memchr::memchr(open as u8, inside.as_bytes())? + 2),
        '‘' | '’' => &['‘', '’', '\''],
        '“' | '”' | '„' => &['“', '”', '"'],
        _ => return None,
    };
    let ends = inside.match_indices(family).map(|(at, close)| at + close.len());
    let mut ends = ends.filter(|&end| !inside[end..].starts_with(char::is_lowercase));
    Some(open.len_utf8() + ends.next()?)
}

/// `text` without its first and last character.
pub fn inside(text: &str) -> &str {
    let mut chars = text.chars();
    chars.next();
    chars.next_back();
    chars.as_str()
}

/// The length of the `<name>` that `text` starts with.
pub fn bracketed_length(text: &str, with_spaces: bool) -> Option<usize> {
    let (open, close) = ANGLES.into_iter().find(|&(open, _)| text.starts_with(open))?;
    let name =
        Some(&text[open.len_utf8()..]).filter(|name| name.starts_with(char::is_alphabetic))?;
    let ends = |c: char| c == open || c == close || is_bar(c) || !with_spaces && c.is_whitespace();
    let (length, end) = name.char_indices().find(|&(_, c)| ends(c))?;
    (end == close && !name[..length].ends_with(is_blank))
        .then_some(open.len_utf8() + length + close.len_utf8())
}

pub fn is_enclosed_in_angles(text: &str) -> bool {
    ends(text).is_some_and(|ends| ANGLES.contains(&ends))
}

/// Whether `written` is a `<name>`.
pub fn is_bracketed(written: &str) -> bool {
    bracketed_length(written, true) == Some(written.len())
}

/// The name in `written`, without any brackets.
pub fn unbracketed(written: &str) -> &str {
    if is_bracketed(written) { inside(written) } else { written }
}

/// The first and the last character of `text`, such as its quotes.
pub fn ends(text: &str) -> Option<(char, char)> {
    text.chars().next().zip(text.chars().next_back())
}

/// Quoted text as it is meant: composed accents, plain spaces, nothing invisible.
pub fn clean(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let plain = |c: char| if c.is_whitespace() && !c.is_ascii() { ' ' } else { c };
    text.chars().filter(|&c| !is_invisible(c)).map(plain).nfc().collect()
}

/// Unquoted text as it is meant: [`clean`], and with the typography of a PDF undone.
pub fn fold(text: &str) -> Cow<'_, str> {
    if text.is_ascii() {
        return text.into();
    }
    let plain = |c: char| match c {
        '\u{1D400}'..='\u{1D7FF}' | 'ℎ' => c.nfkc().next().unwrap_or(c),
        '−' => '-',
        '∗' => '*',
        '’' | '′' => '\'',
        _ => c,
    };
    if EPSILON_SIGNS.contains(&text) {
        return text.into();
    }
    clean(&text.chars().map(plain).collect::<String>()).into_owned().into()
}

/// The first character of `text` as a reader sees it, accents included.
pub fn first_character(text: &str) -> &str {
    match text.as_bytes() {
        [first, rest @ ..] if first.is_ascii() && rest.first().is_none_or(u8::is_ascii) => {
            &text[..1]
        }
        _ => text.graphemes(true).next().unwrap_or(""),
    }
}

pub fn is_one_character(text: &str) -> bool {
    !text.is_empty() && first_character(text).len() == text.len()
}

/// Whether `name` is one letter with an optional suffix: `S`, `S0`, `S_0`, `S₀`, `S'`, `V_+`.
pub fn is_textbook_name(name: &str) -> bool {
    let suffix = &name[first_character(name).len()..];
    let suffix =
        suffix.trim_start_matches(|c: char| c.is_ascii_digit() || is_subscript(c) || is_prime(c));
    name.starts_with(char::is_alphabetic)
        && (suffix.is_empty() || suffix.starts_with('_') && suffix.len() > 1)
}

/// Whether `name` is a textbook name whose letter is a capital.
pub fn is_capital_name(name: &str) -> bool {
    name.starts_with(char::is_uppercase) && is_textbook_name(name)
}

/// Whether `word` reads as a word of a language, like `she` or `John`, and not as letters run
/// together, like `abc` or `Saa`.
pub fn is_wordlike(word: &str) -> bool {
    let rest = &word[first_character(word).len()..];
    let is_greek_among_latin = word.contains(|c| matches!(c, 'α'..='ω'))
        && word.contains(|c: char| c.is_ascii_alphabetic());
    let is_vowel = |c: char| !c.is_ascii() || "aeiouyAEIOU".contains(c);
    !rest.is_empty()
        && word.starts_with(char::is_alphabetic)
        && rest
            .chars()
            .all(|c| !c.is_uppercase() && (c.is_alphabetic() || !c.is_ascii() || "-'.".contains(c)))
        && word.chars().any(is_vowel)
        && !word.chars().all(|c| is_of_exercises(c) || c.is_uppercase())
        && !is_greek_among_latin
}

/// Whether `word` is wordlike and too long to be a few symbols run together.
pub fn is_long_word(word: &str) -> bool {
    word.len() > 3 && is_wordlike(word)
}

/// The letters that exercises use as terminals.
pub fn is_of_exercises(c: char) -> bool {
    matches!(c, 'a'..='e' | 'x'..='z')
}

/// Whether `word` has two capitals or more, and no small letter.
pub fn is_all_capitals(word: &str) -> bool {
    word.chars().filter(|c| c.is_uppercase()).count() > 1 && !word.contains(char::is_lowercase)
}
