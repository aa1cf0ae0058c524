//! The grammar of a file, and its ids in the order of the text.

use super::source_map::Mention;
use crate::grammar::{Builder, Grammar, Names, RuleId, Variable};
use crate::syntax::resolve::{ResolvedFile, Role};
use crate::syntax::scan::Key;
use crate::syntax::text::variable_name;

pub struct LoweredRules {
    pub grammar: Grammar,
    /// The rule of each readable alternative.
    pub rules: Vec<RuleId>,
    /// The symbols of those alternatives, end to end.
    pub symbols: Vec<Mention>,
    /// Each variable that is named as the start. The last one counts.
    pub starts: Vec<Mention>,
}

impl LoweredRules {
    pub fn of(file: &ResolvedFile, first_head: Variable) -> Self {
        let (rule_count, symbol_count) = (file.tree.alternative_count(), file.piece_count());
        let mut builder = Builder::with_names(file.vocabulary.variables.clone(), Names::default());
        builder.reserve(rule_count, symbol_count);
        let mut rules = Vec::with_capacity(rule_count);
        let mut symbols = Vec::with_capacity(symbol_count);
        let mut body = Vec::new();
        file.bodies().for_each(|written| {
            body.clear();
            for piece in written.pieces() {
                let symbol = match piece.role {
                    Role::Variable(variable) => variable.into(),
                    Role::Undefined => builder.variable(piece.text).into(),
                    Role::Terminal | Role::Quoted => builder.terminal(piece.text).into(),
                    Role::Empty => continue,
                };
                body.push(symbol);
                symbols.push(Mention { symbol, span: piece.span });
            }
            rules.push(builder.rule(written.head(), &body));
        });

        let setting = file.settings.get(Key::Start);
        let setting =
            setting.map(|setting| (variable_name(&setting.value).into_owned(), setting.span));
        let (mut start, mut starts) = (first_head, Vec::new());
        for (name, span) in file.header.starts.iter().chain(&setting) {
            start = builder.variable(name);
            starts.push(Mention { symbol: start.into(), span: *span });
        }
        Self { grammar: builder.finish(start), rules, symbols, starts }
    }
}
