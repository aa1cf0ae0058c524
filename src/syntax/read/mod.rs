//! From the tokens of all lines to a grammar, in linear time.
//!
//! What needs the whole file is decided here, in this order: which lines make up which statement
//! (`draft`), what the header declares, which names are variables (`vocabulary`), how words are cut
//! (`style`, `cut`), and which spelling is ε. `strays` and `foreign` report what is broken, `doubts`
//! and `lookalikes` what could be read otherwise, and `lower` builds the grammar and its source map.

mod commas;
mod cut;
mod doubts;
mod draft;
mod epsilon;
mod foreign;
mod hash;
mod header;
mod label;
mod lookalikes;
mod lower;
mod parts;
mod strays;
mod style;
mod vocabulary;

use std::sync::Arc;

pub(super) use cut::is_token;
pub(super) use label::is_label;

use self::cut::{Cutter, Piece, Pieces};
use self::draft::Draft;
use self::header::Header;
use self::vocabulary::Vocabulary;
use super::comments::Comments;
use super::layout::Layout;
use super::line::Line;
use super::printer::is_clear;
use super::spelling::{ANGLES, ends};
use super::test_string::Alphabet;
use super::{Hand, Notation, Reading, Settings, Span, Style, TokenKind};
use crate::grammar::Variable;

/// A file on its way to being read, as the checks see it.
struct File<'t> {
    layout: &'t Layout,
    settings: &'t Settings,
    draft: Draft<'t>,
    header: Header,
    vocabulary: Vocabulary,
    style: Style,
    pieces: Pieces<'t>,
}

impl<'t> File<'t> {
    /// The index and the pieces of each alternative that is not broken.
    fn readable(&self) -> impl Iterator<Item = (usize, &[Piece<'t>])> {
        self.draft.broken.zeroes().map(|index| (index, self.pieces.of(index)))
    }

    /// Those of the first head, or else the plain ones.
    fn angles(&self) -> (char, char) {
        let first = self.draft.statements.first().and_then(|first| ends(first.head.text));
        first.filter(|ends| ANGLES.contains(ends)).unwrap_or(ANGLES[0])
    }

    fn head_of(&self, alternative: usize) -> Variable {
        self.vocabulary.heads[self.draft.alternatives[alternative].statement]
    }
}

pub(super) fn read(
    mut lines: Arc<Vec<Line>>,
    layout: &Layout,
    comments: &Comments,
) -> Option<Reading> {
    let Comments { settings, examples, keywords, mut problems } = comments.clone();
    hash::settle(&mut lines, layout, &settings, &mut problems);
    let mut draft = Draft::of(&lines, layout);
    let mut vocabulary = Vocabulary::of_heads(&draft);
    let header = Header::take(&mut draft, &vocabulary);
    vocabulary.declare(&header, &settings);
    let commas = commas::settle(&mut draft, &vocabulary, layout, &settings, &mut problems);
    let style = style::decide(&draft, &vocabulary, layout, &settings, &mut problems);
    let cutter = Cutter::new(&draft, &vocabulary, style, layout, &settings);
    let capitals_are_tokens = cutter.capitals_are_tokens;
    let pieces = cutter.cut_all(&draft);

    let mut file = File { layout, settings: &settings, draft, header, vocabulary, style, pieces };
    strays::check(&file, &mut problems);
    foreign::check(&mut file, &mut problems);
    let epsilon = epsilon::settle(&mut file, &mut problems);
    doubts::check(&file, &mut problems);
    lookalikes::check(&file, &mut problems);
    problems.sort_by_key(|problem| problem.span);

    let (grammar, map) = lower::lower(&file, keywords)?;

    let notation = Notation {
        style,
        epsilon,
        commas: commas.is_some(),
        capitals_are_tokens: capitals_are_tokens && file.pieces.has_tokens(),
        terminator: terminator(&file),
        has_weights: layout.weights.is_some()
            && map.alternatives.iter().any(|alternative| alternative.weight.is_some()),
        hand: hand(&file, commas, &lines)?,
    };
    let alphabet = Alphabet::of(&grammar);
    let has_long_symbols = !alphabet.all_single
        || grammar
            .variables()
            .any(|variable| !is_clear(&notation.variable(grammar.name(variable))));
    Some(Reading {
        grammar: Arc::new(grammar),
        map,
        notation,
        settings,
        examples,
        problems,
        alphabet,
        has_long_symbols,
        lines,
    })
}

fn terminator(file: &File) -> Option<char> {
    if file.layout.terminators.is_empty() {
        return None;
    }
    file.draft.terminator()?.text.chars().next()
}

fn hand(file: &File, commas: Option<&'static str>, lines: &[Line]) -> Option<Hand> {
    let runs_together = || {
        let bodies = (0..file.draft.alternatives.len()).map(|index| file.pieces.of(index));
        let gaps = bodies
            .flat_map(|body| body.windows(2))
            .map(|pair| Span::new(pair[0].span.end, pair[1].span.start));
        let (closed, open): (Vec<Span>, Vec<Span>) = gaps.partition(|gap| gap.is_empty());
        closed.len() >= open.len()
    };
    let quoted = file.draft.words.iter().find(|word| word.kind == TokenKind::Quoted);
    Some(Hand {
        arrow: file.draft.arrow?.to_owned(),
        gap: commas.unwrap_or_else(|| {
            if file.style == Style::Compact && runs_together() { "" } else { " " }
        }),
        quotes: quoted.and_then(|word| ends(word.text)).unwrap_or(('\'', '\'')),
        angles: file.angles(),
        brackets: file.vocabulary.all_bracketed,
        line_end: lines
            .iter()
            .map(|line| line.line_end())
            .find(|end| !end.is_empty())
            .unwrap_or("\n")
            .to_owned(),
    })
}
