//! Whether a `#` or `//` after a rule of an unquoted file opens a comment or is a symbol.
//!
//! The lexer takes it for a comment, since only the whole file can tell that nothing but known
//! symbols follow. What follows may hold bars, so a block with such a line is lexed and parsed anew.

use std::sync::Arc;

use rustc_hash::FxHashSet;

use super::split::compact_parts;
use super::vocabulary::Vocabulary;
use crate::syntax::decision::{Choice, Decision, Doubt, Evidence};
use crate::syntax::lex::lex;
use crate::syntax::parse::{Block, SyntaxTree, parse};
use crate::syntax::scan::{Key, Keyword, LexOptions, LiteralMarks, Settings, Token, TokenKind};
use crate::syntax::text::{
    MOST_PROBLEMS, Span, TextEdit, is_bar, is_blank, is_long_word, is_one_character,
    is_sure_epsilon, is_wordlike, variable_name,
};

/// The tree in which each `#` that is a symbol is one.
pub fn decide(
    tree: &Arc<SyntaxTree>,
    options: &LexOptions,
    settings: &Settings,
) -> Decision<Arc<SyntaxTree>> {
    if tree.blocks.iter().flat_map(Block::trailing_comments).next().is_none() {
        return Decision::sure(tree.clone());
    }
    if options.quotes {
        return Decision::new(tree.clone(), beside_few_quotes(tree, settings));
    }
    let used = UsedSymbols::of(tree);
    let literal = LiteralMarks { hash: true, ..options.literal };
    let with_symbols = LexOptions { literal, ..options.clone() };
    let mut doubts = Vec::new();
    let revised = tree.blocks.iter().map(|block| {
        let mut symbol_lines = Vec::new();
        for (line, comment) in block.trailing_comments() {
            let Some((is_symbol, doubt)) = judge(block, line, comment, &used) else { continue };
            symbol_lines.extend(is_symbol.then_some(line));
            doubts.extend(doubt.filter(|_| doubts.len() <= MOST_PROBLEMS));
        }
        if symbol_lines.is_empty() {
            return block.parsed.clone();
        }
        let options_of = |line| match symbol_lines.binary_search(&line) {
            Ok(_) => Some(&with_symbols),
            Err(_) => Some(options),
        };
        Arc::new(parse(lex(block.scanned().clone(), options_of), Some(options)))
    });
    Decision::new(Arc::new(revised.collect()), doubts)
}

/// Among quoted terminals every `#` opens a comment. If only one line has quotes, a `#` on another
/// line may still be meant as a symbol.
fn beside_few_quotes(tree: &SyntaxTree, settings: &Settings) -> Option<Doubt> {
    let mut quoted_lines = tree.quoted_lines();
    let quoted_line = quoted_lines.next();
    if quoted_lines.next().is_some() || settings.value(Key::Symbols).is_some() {
        return None;
    }
    let used = UsedSymbols::of(tree);
    tree.blocks.iter().find_map(|block| {
        let mut others = block
            .trailing_comments()
            .filter(|(line, _)| Some(block.first_line + line) != quoted_line);
        let is_like_symbols = |&(line, comment): &(usize, Token)| {
            let before = block.tokens(line).rfind(|token| token.kind != TokenKind::Comment);
            let opens_alternative =
                before.is_some_and(|token| matches!(token.kind, TokenKind::Arrow | TokenKind::Bar));
            let mut words = comment.text.split(|c| is_blank(c) || is_bar(c));
            words.next() == Some("#")
                && Keyword::of(comment.text, 0).is_none()
                && (opens_alternative && !words.next().is_some_and(is_wordlike)
                    || judge(block, line, comment, &used).is_some())
        };
        others.find(is_like_symbols).map(|(_, comment)| doubt(comment, "#", false))
    })
}

/// Whether the mark of `comment` is a symbol. `None` if it can only open a comment.
fn judge(
    block: &Block,
    line: usize,
    comment: Token,
    used: &UsedSymbols,
) -> Option<(bool, Option<Doubt>)> {
    let mark = ["#", "//"].into_iter().find(|mark| comment.text.starts_with(mark))?;
    let before = block.tokens(line).rfind(|token| token.kind != TokenKind::Comment)?;
    let rest = &comment.text[mark.len()..];
    // A test string may follow the symbols.
    let opens_test =
        |&at: &usize| rest[..at].ends_with(is_blank) && Keyword::of(&rest[at..], 0).is_some();
    let rest = &rest
        [..rest.match_indices(['#', '/']).map(|(at, _)| at).find(opens_test).unwrap_or(rest.len())];
    let words = || rest.split(|c| is_blank(c) || is_bar(c)).filter(|word| !word.is_empty());
    let is_short = |word: &str| is_one_character(word) && !word.starts_with(char::is_numeric);
    let ends_rule = matches!(before.kind, TokenKind::Weight | TokenKind::Terminator);
    if !ends_rule
        && mark == "#"
        && before.span.end == comment.span.start
        && Keyword::of(comment.text, 0).is_some()
    {
        // In `a# try: b S` the variable shows that this is no test string.
        return words()
            .any(|word| used.vocabulary.variable(word).is_some())
            .then_some((true, None));
    }
    if ends_rule || rest.starts_with(mark) || !words().all(|word| used.has(word) || is_short(word))
    {
        return None;
    }
    let only_known = words().all(|word| used.has(word) || word == mark);
    let is_symbol = mark == "#" && (only_known || rest.contains(is_bar));
    // A terminal would be written as close to its neighbours as the other symbols are.
    let gap = &block.scanned().text()[before.span.end - block.start..];
    let is_set_off = gap.starts_with("  ")
        || gap.starts_with('\t')
        || before.kind == TokenKind::Word && used.is_run(before.text);
    let could_be_remark = |word: &str| used.is_one_terminal(word) && !is_short(word);
    let is_sure = is_symbol && only_known && !is_set_off && !words().any(could_be_remark)
        || words().next().is_none();
    Some((is_symbol, (!is_sure).then(|| doubt(comment, mark, is_symbol))))
}

fn doubt(comment: Token, mark: &str, is_symbol: bool) -> Doubt {
    let span = Span::new(0, mark.len()).shifted(comment.span.start);
    let doubled = TextEdit::insert(span.end, mark);
    Evidence::new(span, format!("This `{mark}`")).doubt_whether(
        is_symbol,
        Choice::new("a terminal").by_setting(
            format!("Read `{mark}` as a terminal"),
            Key::Terminal,
            mark,
        ),
        Choice::new("the start of a comment")
            .by_edits("Keep the rest of the line as a comment", [doubled]),
    )
}

/// The symbols that the file uses outside its comments.
struct UsedSymbols {
    vocabulary: Vocabulary,
    words: FxHashSet<String>,
    runs_together: bool,
}

impl UsedSymbols {
    fn of(tree: &SyntaxTree) -> Self {
        let vocabulary = Vocabulary::of_heads(tree);
        let mut words: FxHashSet<String> =
            tree.words().map(|word| variable_name(word.text).into_owned()).collect();
        let runs_together = vocabulary.is_textbook && !words.iter().any(|word| is_long_word(word));
        if runs_together {
            words.extend(tree.words().flat_map(|word| word.text.chars()).map(String::from));
        }
        Self { vocabulary, words, runs_together }
    }

    /// Whether `word` is several symbols run together.
    fn is_run(&self, word: &str) -> bool {
        self.runs_together
            && compact_parts(&variable_name(word), &self.vocabulary, &[]).nth(1).is_some()
    }

    fn is_one_terminal(&self, word: &str) -> bool {
        let is_symbol = |part| self.vocabulary.variable(part).is_some() || is_sure_epsilon(part);
        let name = variable_name(word);
        !is_symbol(&name) && !(self.runs_together && name.chars().all(char::is_alphanumeric))
    }

    fn has(&self, word: &str) -> bool {
        let word = variable_name(word);
        let is_known = |text: &str| {
            self.words.contains(text)
                || self.vocabulary.variable(text).is_some()
                || is_sure_epsilon(text)
        };
        let is_spelled =
            || !is_wordlike(&word) && compact_parts(&word, &self.vocabulary, &[]).all(is_known);
        is_known(&word) || self.runs_together && is_spelled()
    }
}
