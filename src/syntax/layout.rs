//! The part of a file's notation that decides how a line is cut into tokens.
//!
//! It is a vote over the clues of all lines, so one half-written rule does not change it.

use super::line::{Arrow, Clues, Line, Shape, WeightStyle};
use super::{Key, Settings, recognise};

#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Layout {
    pub arrow: Arrow,
    /// Quotes enclose terminals.
    pub quotes: bool,
    /// An apostrophe after a name belongs to it.
    pub primes: bool,
    /// Some head is written `<name>`, so such names may hold spaces.
    pub bracketed_heads: bool,
    /// `a<B>` is two symbols, and not one name as in NLTK.
    pub brackets_part_words: bool,
    pub terminators: Vec<char>,
    pub weights: Option<WeightStyle>,
    pub literal: Literal,
}

/// The marks that a setting has made terminals.
#[derive(Debug, Clone, PartialEq, Eq)]
pub struct Literal {
    pub hash: bool,
    pub slashes: bool,
    pub bar: bool,
    /// `None` leaves it to the spaces around `||`.
    pub double_bar: Option<bool>,
}

impl Layout {
    /// The layout of `lines`, or `None` if they are no grammar.
    pub fn of(lines: &[Line], settings: &Settings) -> Option<Self> {
        let arrow = recognise::arrow(lines, settings)?;
        let votes = Votes::count(lines, arrow);
        let quoted = votes.quoted + if votes.primed_heads { 0 } else { votes.quoted_after_name };
        let mostly_closed = quoted > 0 && quoted >= votes.unclosed_quote;
        let quotes = settings.value(Key::Symbols) == Some("quoted")
            || mostly_closed && !votes.heads_start_with_quote;
        let pinned = |mark: &str| settings.terminals().any(|terminal| terminal == mark);
        let bars_part = quotes || settings.value(Key::Bars).is_some();
        Some(Self {
            arrow,
            quotes,
            primes: votes.primed_heads,
            bracketed_heads: votes.bracketed_heads,
            brackets_part_words: votes.bracketed_heads || !quotes && !votes.heads_hold_bracket,
            terminators: match settings.value(Key::Terminator) {
                Some("none") => Vec::new(),
                Some(mark) => mark.chars().collect(),
                None => votes.terminators(quotes),
            },
            weights: votes.weights(quotes),
            literal: Literal {
                hash: pinned("#"),
                slashes: pinned("//"),
                bar: pinned("|"),
                double_bar: pinned("||").then_some(true).or(bars_part.then_some(false)),
            },
        })
    }
}

const TERMINATORS: [char; 2] = [';', '.'];

#[derive(Default)]
struct Votes {
    rules: usize,
    quoted: usize,
    quoted_after_name: usize,
    unclosed_quote: usize,
    primed_heads: bool,
    heads_start_with_quote: bool,
    bracketed_heads: bool,
    heads_hold_bracket: bool,
    /// For each terminator, how many rules end in it.
    terminated: [usize; 2],
    /// The last character of the latest rule.
    last: Option<char>,
    fraction: Option<WeightStyle>,
    whole_number: Option<WeightStyle>,
    weighted: usize,
}

impl Votes {
    fn count(lines: &[Line], arrow: Arrow) -> Self {
        let mut votes = Self::default();
        let mut yacc_head = None;
        for clues in
            lines.iter().map(|line| &line.clues).filter(|clues| clues.shape != Shape::Empty)
        {
            let alone_before = yacc_head.take().filter(|_| clues.shape == Shape::Continuation);
            let goes_on =
                clues.shape == Shape::Continuation || clues.indented || votes.last == Some('\\');
            if clues.opens_rule(arrow) || alone_before.is_some() {
                votes.end_rule();
                votes.rules += 1;
                votes.head(alone_before.unwrap_or(clues));
                votes.body(clues);
            } else if votes.rules > 0 && goes_on {
                votes.body(clues);
            } else {
                yacc_head = Some(clues);
            }
        }
        let last = votes.last;
        votes.end_rule();
        Self { last, ..votes }
    }

    fn head(&mut self, clues: &Clues) {
        self.primed_heads |= clues.head.primed;
        self.heads_start_with_quote |= clues.head.starts_with_quote;
        self.bracketed_heads |= clues.head.bracketed;
        self.heads_hold_bracket |= clues.head.holds_bracket;
    }

    fn body(&mut self, clues: &Clues) {
        self.quoted += usize::from(clues.quoted);
        self.quoted_after_name += usize::from(clues.quoted_after_name);
        self.unclosed_quote += usize::from(clues.unclosed_quote);
        self.last = clues.last;
        if let Some(style) = clues.weight {
            let known =
                if clues.weight_is_fraction { &mut self.fraction } else { &mut self.whole_number };
            self.weighted += usize::from(*known.get_or_insert(style) == style);
        }
    }

    fn end_rule(&mut self) {
        let last = self.last.take();
        if let Some(index) = TERMINATORS.iter().position(|&mark| Some(mark) == last) {
            self.terminated[index] += 1;
        }
    }

    /// A mark terminates when every rule but perhaps the last ends in it. Among four rules or more
    /// any one may lack it, as it is being typed. Among quoted terminals it can be nothing else.
    fn terminators(&self, quotes: bool) -> Vec<char> {
        let terminates = |&(mark, count): &(char, usize)| {
            let may_lack = self.last != Some(mark) || count >= 3;
            count > 0 && (quotes || count + usize::from(may_lack) >= self.rules)
        };
        TERMINATORS
            .into_iter()
            .zip(self.terminated)
            .filter(terminates)
            .map(|(mark, _)| mark)
            .collect()
    }

    /// Whole numbers alone are weights only where they can be nothing else.
    fn weights(&self, quotes: bool) -> Option<WeightStyle> {
        self.fraction.or(self
            .whole_number
            .filter(|_| quotes || self.rules > 1 && self.weighted >= self.rules))
    }
}
