//! Stage 7: the grammar, its source map and its notation, from the symbols of all blocks.
//!
//! This is linear in the whole file, as a change to one rule can move the id of every later one.

mod habits;
mod mentions;
mod notation;
mod places;
mod rules;
mod source_map;

use std::sync::OnceLock;

pub use notation::{Habits, Notation};
pub use source_map::{Alternative, Mention, SourceMap, Statement};

use self::places::Places;
use self::rules::LoweredRules;
use super::resolve::ResolvedFile;
use super::scan::{Example, Keyword, examples};
use crate::grammar::Grammar;
use crate::parallel;

pub struct Lowered {
    pub grammar: Grammar,
    pub map: SourceMap,
    pub notation: Notation,
    pub examples: Vec<Example>,
}

/// `None` if the file has no statement.
pub fn lower(file: &ResolvedFile) -> Option<Lowered> {
    let (_, first_head) = file.statements().next()?;
    let (lowered, (places, notation)) = parallel::both(
        file.tree.alternative_count(),
        || LoweredRules::of(file, first_head),
        || (Places::of(file), habits::notation(file)),
    );
    let LoweredRules { grammar, rules, symbols, starts } = lowered;
    let Places { statements, mut alternatives, epsilons: mut keywords } = places;
    if grammar.rules().len() < alternatives.len() {
        alternatives.iter_mut().zip(rules).for_each(|(alternative, rule)| alternative.rule = rule);
    }

    let (on_broken_lines, broken_heads) = mentions::on_broken_lines(file, &grammar);
    let mut others = starts.clone();
    others.extend(mentions::in_header(file, &grammar).chain(on_broken_lines.iter().copied()));
    others.sort_by_key(|mention| mention.span);
    keywords.extend(&file.header.keywords);
    keywords.extend(comment_keywords(file).map(|keyword| keyword.span));
    keywords.sort();

    let starts = starts.into_iter().filter(|named| named.symbol == grammar.start().into());
    let map = SourceMap {
        rule_count: grammar.rules().len(),
        variable_count: grammar.variables().len(),
        by_rule: OnceLock::new(),
        by_head: OnceLock::new(),
        statements,
        alternatives,
        symbols,
        others,
        lists: file.header.lists.clone(),
        starts: starts.map(|named| named.span).collect(),
        keywords,
        broken: on_broken_lines.into_iter().map(|mention| mention.symbol).collect(),
        broken_heads,
    };
    let examples = comment_keywords(file).flat_map(|keyword| examples(&keyword)).collect();
    Some(Lowered { grammar, map, notation, examples })
}

fn comment_keywords<'t>(file: &ResolvedFile<'t>) -> impl Iterator<Item = Keyword<'t>> {
    let comments = file.tree.blocks.iter().flat_map(|block| block.keyword_comments());
    comments.filter_map(|comment| Keyword::of(comment.text, comment.span.start))
}
