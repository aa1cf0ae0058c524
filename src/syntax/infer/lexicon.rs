//! All that the symbols of a statement depend on, beside its own text.

use super::vocabulary::Vocabulary;
use crate::syntax::parse::SyntaxTree;
use crate::syntax::scan::{Arrow, Token, TokenKind};
use crate::syntax::text::{EPSILON_SIGNS, inside, is_capital_name, is_epsilon_word};

/// While this stays the same, a statement that no edit touches keeps its symbols.
#[derive(Debug, PartialEq, Eq)]
pub struct Lexicon {
    pub vocabulary: Vocabulary,
    pub style: Style,
    /// If commas separate symbols, how they are spaced.
    pub commas: Option<&'static str>,
    /// Those of `id`, `num` and `int` that are words in this compact file.
    pub words: Vec<&'static str>,
    pub capitals: Capitals,
    pub epsilon_setting: Option<String>,
}

impl Lexicon {
    /// Whether `text` is ε by the tables of spellings.
    pub fn spells_epsilon(&self, text: &str) -> bool {
        EPSILON_SIGNS.contains(&text)
            || is_epsilon_word(text) && self.epsilon_setting.as_deref() != Some("none")
    }

    /// The spelling that `epsilon=` gives.
    pub fn own_epsilon(&self) -> Option<&str> {
        self.epsilon_setting.as_deref().filter(|&spelling| spelling != "none")
    }
}

/// How a body is cut into symbols.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Style {
    /// `S -> aSb`
    Compact,
    /// `E -> E + id`
    Spaced,
    /// `NP -> 'the' N`
    Quoted,
}

impl Style {
    pub const ALL: [Style; 3] = [Style::Compact, Style::Spaced, Style::Quoted];

    /// As in `# cfg: symbols=NAME`.
    pub fn name(self) -> &'static str {
        match self {
            Style::Compact => "compact",
            Style::Spaced => "spaced",
            Style::Quoted => "quoted",
        }
    }
}

/// What a name in capitals is when it has no rule.
#[derive(Debug, Clone, Copy, PartialEq, Eq)]
pub enum Capitals {
    LikeOtherWords,
    /// As in a textbook, one capital is a variable.
    Variables,
    /// As in yacc, `NUMBER` is a terminal.
    Tokens,
}

impl Capitals {
    pub fn of(tree: &SyntaxTree, vocabulary: &Vocabulary, style: Style, arrow: Arrow) -> Self {
        match style {
            Style::Quoted if is_like_yacc(tree, vocabulary, arrow) => Self::Tokens,
            _ if vocabulary.all_bracketed => Self::LikeOtherWords,
            Style::Compact => Self::Variables,
            Style::Spaced if vocabulary.names().all(is_capital_name) => Self::Variables,
            Style::Spaced | Style::Quoted => Self::LikeOtherWords,
        }
    }
}

fn is_like_yacc(tree: &SyntaxTree, vocabulary: &Vocabulary, arrow: Arrow) -> bool {
    let is_punctuation = |word: Token| {
        word.kind == TokenKind::Quoted
            && inside(word.text).starts_with(|c: char| c.is_ascii_punctuation())
    };
    let mut capitalised = vocabulary.names().filter(|name| !name.starts_with(char::is_lowercase));
    match arrow {
        // One may be a head that is being typed.
        Arrow::Weak(_) => capitalised.nth(usize::from(vocabulary.names().len() > 2)).is_none(),
        Arrow::Strong => capitalised.next().is_none() && tree.words().any(is_punctuation),
    }
}
