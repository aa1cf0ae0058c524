//! Builds the grammar and its source map from the pieces of a file.

use super::File;
use super::cut::Role;
use super::parts::{compact_parts, is_in_name};
use super::vocabulary::name;
use crate::grammar::{Builder, Grammar, Groups, Names, RuleId, Symbol, Variable};
use crate::parallel;
use crate::syntax::spelling::is_blank;
use crate::syntax::{
    Alternative, Key, ListKind, Mention, SourceMap, Span, Statement, Style, Token, TokenKind,
};

/// `None` if the file has no statement.
pub fn lower(file: &File, mut keywords: Vec<Span>) -> Option<(Grammar, SourceMap)> {
    let first_head = *file.vocabulary.heads.first()?;
    let places = || {
        let alternatives = alternatives(file, &mut keywords);
        (statements(file, &alternatives), alternatives)
    };
    let (Meaning { grammar, rules, symbols, starts }, (statements, mut alternatives)) =
        parallel::both(file.draft.alternatives.len(), || Meaning::of(file, first_head), places);
    for (alternative, &rule) in alternatives.iter_mut().zip(&rules) {
        alternative.rule = rule;
    }

    let (on_broken_lines, broken_heads) = broken_lines(file, &grammar);
    let mut others: Vec<Mention> = starts.clone();
    others.extend(listed(file, &grammar).chain(on_broken_lines.iter().copied()));
    others.sort_by_key(|mention| mention.span);
    keywords.extend(&file.header.keywords);
    keywords.sort();

    let by_rule = rules.iter().map(|rule| rule.index()).zip(0..);
    let by_head = file.vocabulary.heads.iter().map(|head| head.index()).zip(0..);
    let map = SourceMap {
        by_rule: Groups::new(grammar.rules().len(), by_rule),
        by_head: Groups::new(grammar.variables().len(), by_head),
        statements,
        alternatives,
        symbols,
        others,
        lists: file.header.lists.clone(),
        starts: starts
            .into_iter()
            .filter(|named| named.symbol == grammar.start().into())
            .map(|named| named.span)
            .collect(),
        keywords,
        broken: on_broken_lines.into_iter().map(|mention| mention.symbol).collect(),
        broken_heads,
    };
    Some((grammar, map))
}

/// The grammar of a file, and its ids in the order of the text.
struct Meaning {
    grammar: Grammar,
    /// The rule of each readable alternative.
    rules: Vec<RuleId>,
    /// The symbols of those alternatives, end to end.
    symbols: Vec<Mention>,
    /// Each variable that is named as the start. The last one counts.
    starts: Vec<Mention>,
}

impl Meaning {
    fn of(file: &File, first_head: Variable) -> Self {
        let mut builder = Builder::with_names(file.vocabulary.variables.clone(), Names::default());
        builder.reserve(file.draft.alternatives.len(), file.pieces.all.len());
        let mut rules = Vec::with_capacity(file.draft.alternatives.len());
        let mut symbols = Vec::with_capacity(file.pieces.all.len());
        let mut body = Vec::new();
        for (index, pieces) in file.readable() {
            body.clear();
            for piece in pieces {
                let symbol = match piece.role {
                    Role::Variable(variable) => variable.into(),
                    Role::Undefined => builder.variable(&piece.text).into(),
                    Role::Terminal | Role::Quoted => builder.terminal(&piece.text).into(),
                    Role::Empty => continue,
                };
                body.push(symbol);
                symbols.push(Mention { symbol, span: piece.span });
            }
            rules.push(builder.rule(file.head_of(index), &body));
        }

        let setting = file
            .settings
            .get(Key::Start)
            .map(|setting| (name(&setting.value).into_owned(), setting.span));
        let (mut start, mut starts) = (first_head, Vec::new());
        for (name, span) in file.header.starts.iter().chain(&setting) {
            start = builder.variable(name);
            starts.push(Mention { symbol: start.into(), span: *span });
        }
        Self { grammar: builder.finish(start), rules, symbols, starts }
    }
}

/// The readable alternatives, as yet without their rules. Each ε goes to `keywords`.
fn alternatives(file: &File, keywords: &mut Vec<Span>) -> Vec<Alternative> {
    let mut alternatives = Vec::with_capacity(file.draft.alternatives.len());
    let mut end = 0;
    for (index, pieces) in file.readable() {
        let start = end;
        for piece in pieces {
            match piece.role {
                Role::Empty => keywords.push(piece.span),
                _ => end += 1,
            }
        }
        let draft = &file.draft.alternatives[index];
        let unwritten = || Span::at(draft.bar.unwrap_or(file.draft.statement_of(index).arrow).end);
        let ends = pieces.first().zip(pieces.last());
        alternatives.push(Alternative {
            rule: RuleId::default(),
            statement: draft.statement,
            span: ends.map_or_else(unwritten, |(first, last)| first.span.to(last.span)),
            bar: draft.bar,
            weight: draft.weight,
            symbols: start..end,
        });
    }
    alternatives
}

fn statements(file: &File, alternatives: &[Alternative]) -> Vec<Statement> {
    let mut end = 0;
    let statement = |(index, draft): (usize, &super::draft::Statement)| {
        let start = end;
        end += alternatives[start..]
            .iter()
            .take_while(|alternative| alternative.statement == index)
            .count();
        Statement {
            head: file.vocabulary.heads[index],
            head_span: draft.head.span,
            arrow: draft.arrow,
            alternatives: start..end,
            end_mark: draft.end_mark.as_ref().map(|mark| mark.token.span),
            span: Span::new(draft.head.span.start, draft.end),
            is_broken: end - start < draft.alternatives.len(),
        }
    };
    file.draft.statements.iter().enumerate().map(statement).collect()
}

/// The symbols of the grammar that the header lists.
fn listed(file: &File, grammar: &Grammar) -> impl Iterator<Item = Mention> {
    file.header.lists.iter().flat_map(move |list| {
        list.items.iter().filter_map(move |(name, span)| {
            let symbol = match list.kind {
                ListKind::Variables => Symbol::from(grammar.variable(name)?),
                ListKind::Terminals => Symbol::from(grammar.terminal(name)?),
            };
            Some(Mention { symbol, span: *span })
        })
    })
}

/// The variables named on lines that could not be read, and the heads of those lines.
fn broken_lines(file: &File, grammar: &Grammar) -> (Vec<Mention>, Vec<Variable>) {
    let mut heads: Vec<Variable> =
        file.draft.broken.ones().map(|index| file.head_of(index)).collect();
    heads.dedup();
    let broken = file.draft.broken.ones().map(|index| &file.draft.alternatives[index]);
    let words = broken.flat_map(|alternative| file.draft.words_of(alternative));
    let mut mentions: Vec<Mention> = words.flat_map(|word| variables_in(file, word)).collect();
    for stray in file.draft.strays.iter().filter(|stray| !stray.is_prose()) {
        mentions.extend(stray.tokens.iter().flat_map(|word| variables_in(file, word)));
        let continued = file.draft.continued_by(stray).map(|index| file.vocabulary.heads[index]);
        heads.extend(continued.or_else(|| grammar.variable(&stray.first_name())));
    }
    (mentions, heads)
}

fn variables_in(file: &File, word: &Token) -> Vec<Mention> {
    let mention = |part: &str| {
        let start = word.span.start + (part.as_ptr().addr() - word.text.as_ptr().addr());
        Some(Mention {
            symbol: file.vocabulary.variable(&name(part))?.into(),
            span: Span::new(start, start + part.len()),
        })
    };
    match (word.kind, mention(word.text)) {
        (TokenKind::Quoted, _) => Vec::new(),
        (_, Some(whole)) => vec![whole],
        _ if file.style == Style::Compact => {
            compact_parts(word.text, &file.vocabulary, &[]).filter_map(mention).collect()
        }
        _ => word
            .text
            .split(|c| is_blank(c) || !is_in_name(c) && !"-/<>".contains(c))
            .filter_map(mention)
            .collect(),
    }
}
