//! Whether `(0.5)` at the end of an alternative is its weight, or five terminals.

use super::votes::{LineVotes, WeightVotes};
use crate::syntax::decision::{Choice, Decision, Doubt, Evidence};
use crate::syntax::scan::{Key, Settings, WeightPlace, WeightStyle, weight};
use crate::syntax::text::Span;

pub fn decide(
    votes: &LineVotes,
    quotes: bool,
    settings: &Settings,
) -> Decision<Option<WeightStyle>> {
    let setting = settings.value(Key::Numbers);
    let numbers = votes.fractions.or(votes.whole_numbers).filter(|_| setting != Some("terminals"));
    let Some(numbers) = numbers else { return Decision::sure(None) };
    if quotes || setting.is_some() {
        return Decision::sure(Some(numbers.style));
    }
    // `# 0.5` is a comment if it is no weight, so it never makes the rules doubtful.
    let matters = numbers.style != WeightStyle::Hash;
    let alternatives = votes.statements + votes.bars;
    let (are_weights, is_close) = if votes.fractions.is_some() {
        let is_like_nltk = numbers.style == WeightStyle::Brackets && votes.numbers >= alternatives;
        let are_likely = numbers.place > WeightPlace::Alone || is_like_nltk;
        (are_likely || !matters, !are_likely || 2 * votes.numbers <= alternatives)
    } else {
        // Whole numbers are weights only if every rule has one.
        let lacking = votes.statements.saturating_sub(votes.weighted_lines);
        let (are_weights, end_all) =
            (votes.statements > 1 && lacking == 0, votes.numbers >= alternatives);
        (are_weights, if are_weights { !end_all } else { end_all || lacking <= 1 })
    };
    let doubt = (is_close && matters).then(|| doubt(numbers, are_weights)).flatten();
    Decision::new(are_weights.then_some(numbers.style), doubt)
}

fn doubt(numbers: WeightVotes, are_weights: bool) -> Option<Doubt> {
    let line = numbers.first_line;
    let code = &line.text()[..line.facts().code_end as usize];
    let found = code.char_indices().filter_map(|(at, _)| Some((at, weight(&code[at..])?)));
    let (at, last) = found
        .filter(|(_, weight)| weight.style == numbers.style)
        .max_by_key(|(_, weight)| weight.is_fraction)?;
    let span = Span::new(at, at + last.length);
    let evidence = Evidence::quoting(span.shifted(line.start()), &code[span.range()]);
    let choice = |meaning, value| {
        let title = format!("Read such numbers as {value}");
        Choice::new(meaning).by_setting(title, Key::Numbers, value)
    };
    Some(evidence.explained("In a weighted grammar a weight follows every body.").doubt_whether(
        are_weights,
        choice("a weight", "weights"),
        choice("part of the body", "terminals"),
    ))
}
