//! Each fix of a doubt gives the reading that its title names, and ends that doubt.

use cfg_lsp::unstable::{Analysis, Problem, ProblemKind, TextEdit, TokenKind, apply_edits};

use super::files::damaged_files;
use super::require_at_most;
use crate::coverage::Coverage;
use crate::{analyse, rules};

/// What is known of a fix that was applied.
struct Fixed<'a> {
    before: &'a Analysis,
    after: &'a Analysis,
    /// What the title has in backquotes.
    named: &'a str,
}

impl Fixed<'_> {
    fn has_terminal(&self) -> bool {
        self.after.grammar().terminal(self.named).is_some()
    }

    /// A mark that touches a word may be part of that word.
    fn has_in_symbol(&self, mark: &str) -> bool {
        let (grammar, map) = (self.after.grammar(), &self.after.reading.map);
        map.uses().iter().any(|used| grammar.name(used.symbol).contains(mark))
    }

    fn has_symbol(&self) -> bool {
        self.has_terminal() || self.after.grammar().variable(self.named).is_some()
    }

    fn has_epsilon(&self) -> bool {
        self.after.grammar().rules().any(|rule| rule.body.is_empty())
    }

    fn keeps_rules(&self) -> bool {
        rules(&self.before.document.text()) == rules(&self.after.document.text())
    }

    fn has_style(&self, style: &str) -> bool {
        self.after.reading.notation.style.name() == style
    }

    /// Whether `count` is higher than it was.
    fn gains(&self, count: fn(&Analysis) -> usize) -> bool {
        count(self.after) > count(self.before)
    }

    fn loses(&self, count: fn(&Analysis) -> usize) -> bool {
        count(self.after) < count(self.before)
    }
}

fn symbols(analysis: &Analysis) -> usize {
    analysis.reading.map.uses().len()
}

/// How many bytes the tokens of one kind have.
fn tokens(analysis: &Analysis, kind: TokenKind) -> usize {
    let tokens = (0..analysis.document.line_count()).flat_map(|line| analysis.tokens(line));
    tokens.filter(|token| token.kind == kind).map(|token| token.text.len()).sum()
}

fn alternatives(analysis: &Analysis) -> usize {
    analysis.reading.map.alternatives.len()
}

type Promise = fn(&Fixed) -> bool;

/// A part of each title, and what that title promises. The first that matches counts.
const PROMISES: &[(&str, Promise)] = &[
    ("(symbols=compact)", |fixed| fixed.has_style("compact")),
    ("(symbols=spaced)", |fixed| fixed.has_style("spaced")),
    ("(symbols=quoted)", |fixed| fixed.has_style("quoted")),
    ("`|` as one terminal", |fixed| fixed.has_in_symbol("|")),
    ("` as one terminal", |fixed| fixed.has_terminal()),
    ("` as a terminal", |fixed| fixed.has_in_symbol(fixed.named)),
    ("` as a terminator", |fixed| {
        fixed.after.reading.notation.terminator == fixed.named.chars().next()
    }),
    ("` as a symbol", |fixed| fixed.has_in_symbol(fixed.named)),
    ("` as ε", |fixed| fixed.has_epsilon() || !fixed.has_symbol()),
    ("` as one variable", |fixed| fixed.keeps_rules()),
    ("commas as separators", |fixed| fixed.after.reading.notation.commas),
    ("commas as terminals", |fixed| !fixed.after.reading.notation.commas),
    ("numbers as weights", |fixed| fixed.after.reading.notation.has_weights),
    ("numbers as terminals", |fixed| !fixed.after.reading.notation.has_weights),
    ("every bar as a separator", |fixed| fixed.after.grammar().terminal("||").is_none()),
    ("to `|` throughout", |fixed| fixed.gains(alternatives)),
    ("Write ε before it", |fixed| fixed.gains(alternatives) && fixed.has_epsilon()),
    ("Make it a rule", |fixed| fixed.gains(alternatives)),
    ("after the weight", |fixed| fixed.gains(alternatives)),
    ("Start another rule", |fixed| fixed.gains(|analysis| analysis.reading.map.statements.len())),
    ("Keep the rest of the line as a comment", |fixed| !fixed.gains(alternatives)),
    ("Make the rest of the line a comment", |fixed| {
        fixed.gains(|analysis| tokens(analysis, TokenKind::Comment))
    }),
    ("Remove the `>`", |fixed| fixed.loses(symbols)),
    ("Read the brackets as terminals", |fixed| fixed.has_in_symbol("<")),
    ("where symbols are run together", |fixed| !fixed.keeps_rules()),
    ("Change to the empty string", |fixed| fixed.has_epsilon()),
    ("Change to the Latin", |fixed| fixed.has_symbol()),
    ("` between the symbols", |fixed| fixed.loses(symbols)),
    ("` before the heads", |fixed| !fixed.keeps_rules()),
    ("` as one name", |fixed| fixed.keeps_rules()),
    ("Take out the space", |fixed| !fixed.keeps_rules()),
    ("Remove these numbers", |fixed| fixed.loses(symbols)),
    ("` throughout", |fixed| fixed.keeps_rules()),
    ("Change it to ε", |fixed| !fixed.keeps_rules()),
    ("lines comments", |fixed| fixed.loses(alternatives)),
    ("Write the ε", |fixed| fixed.keeps_rules()),
    ("Name the start in a comment", |fixed| fixed.loses(alternatives)),
    ("Write arrows and bars", |fixed| !fixed.loses(alternatives)),
    ("Write arrows and spaces", |fixed| !fixed.gains(alternatives)),
    ("`\\` before the", |fixed| !fixed.keeps_rules()),
    ("the punctuation", |fixed| !fixed.gains(symbols)),
    ("as the start", |fixed| {
        fixed.after.grammar().name(fixed.after.grammar().start()) == fixed.named
    }),
    ("Remove this bracket", |fixed| fixed.loses(symbols)),
    ("Put spaces into", |fixed| fixed.gains(symbols)),
    ("Quote such letters", |fixed| !fixed.keeps_rules()),
    ("as a grammar", |fixed| fixed.keeps_rules()),
    ("Change to `", |fixed| !fixed.keeps_rules()),
    ("without quotes", |fixed| fixed.has_epsilon()),
    ("Spell out the ligatures", |fixed| !fixed.has_in_symbol("ﬁ")),
    ("to the header", |fixed| fixed.keeps_rules()),
    ("Label it as", |fixed| fixed.keeps_rules()),
    ("Read it as", |fixed| fixed.keeps_rules()),
    ("Keep them apart", |fixed| fixed.keeps_rules()),
    ("Remove the ε", |fixed| fixed.loses(|analysis| analysis.reading.map.keywords.len())),
    ("Remove this quote", |fixed| fixed.loses(|analysis| tokens(analysis, TokenKind::Head))),
    ("in its word", |fixed| fixed.has_in_symbol(fixed.named)),
    ("Spell all weights alike", |fixed| {
        fixed.gains(|analysis| tokens(analysis, TokenKind::Weight))
    }),
    ("Put it in angle", |fixed| fixed.gains(|analysis| tokens(analysis, TokenKind::Bracketed))),
    ("Put every head in angle", |fixed| fixed.after.reading.notation.habits.brackets),
    ("Remove the brackets", |fixed| fixed.loses(|analysis| tokens(analysis, TokenKind::Bracketed))),
    ("Remove the", |fixed| fixed.keeps_rules()),
    ("Remove this setting", |fixed| fixed.keeps_rules()),
];

#[test]
fn each_fix_gives_the_reading_that_it_names_and_ends_its_doubt() {
    let (mut coverage, mut violations) = (Coverage::default(), Vec::new());
    let (mut fixes, mut left_open) = (0, 0);
    // What a broken line would be read as is open, so no fix can promise anything of it.
    for (text, before) in damaged_files(40_000).filter(|(_, one)| !one.reading.is_broken()) {
        for doubt in before.reading.problems.iter().filter(|one| one.kind == ProblemKind::Doubt) {
            for fix in &doubt.fixes {
                let promise = PROMISES.iter().find(|(part, _)| fix.title.contains(part));
                let (part, is_kept) = promise.unwrap_or_else(|| panic!("{}", fix.title));
                if fix.title.contains("``") {
                    // The title quotes a backquote, so what it names cannot be cut out.
                    continue;
                }
                let named = fix.title.split('`').nth(1).unwrap_or_default();
                coverage.count(part);
                fixes += 1;
                // So little of a damaged file may be left that it looks like configuration, or that
                // any setting makes a weak arrow its arrow.
                let gains_arrow = |after: &Analysis| {
                    let [old, new] =
                        [&before, after].map(|one| one.reading.map.statements[0].arrow.is_empty());
                    old && !new && fix.edits[0].text.contains('=')
                };
                let Some(after) =
                    analyse(&apply_edits(&text, &fix.edits)).filter(|after| !gains_arrow(after))
                else {
                    left_open += 1;
                    continue;
                };
                let fault = if remains(doubt, &fix.edits, &after) {
                    "leaves the doubt"
                } else if is_kept(&Fixed { before: &before, after: &after, named }) {
                    continue;
                } else if has_new_report(&before, &after) {
                    left_open += 1;
                    continue;
                } else {
                    "does not do that"
                };
                violations.push(format!("\"{}\" {fault} in {text:?}", fix.title));
            }
        }
    }
    // A few files are damaged in just the place that a fix has to touch.
    require_at_most(fixes / 1000, violations);
    assert!(left_open * 100 < fixes, "{left_open} of {fixes}");
    coverage.require(5, &PROMISES.iter().map(|&(part, _)| part).collect::<Vec<_>>());
}

/// One answer may raise the next question: a `.` that is no terminator could be ε.
fn has_new_report(before: &Analysis, after: &Analysis) -> bool {
    let is_old =
        |new: &Problem| before.reading.problems.iter().any(|old| old.message == new.message);
    !after.reading.problems.iter().all(is_old)
}

/// Whether `after` asks the same question at the same place.
fn remains(doubt: &Problem, edits: &[TextEdit], after: &Analysis) -> bool {
    let earlier = edits.iter().filter(|edit| edit.span.end <= doubt.span.start);
    let start =
        earlier.fold(doubt.span.start, |at, edit| at + edit.text.len() - edit.span.range().len());
    let mut problems = after.reading.problems.iter();
    problems.any(|problem| problem.span.start == start && problem.message == doubt.message)
}
