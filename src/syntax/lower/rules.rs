//! The grammar of a file, and its ids in the order of the text.

use super::source_map::Mention;
use crate::grammar::{Builder, Grammar, Names, RuleId};
use crate::syntax::resolve::{Piece, ResolvedFile, Role};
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
    /// `None` if the file has no statement.
    pub fn of(file: &ResolvedFile) -> Option<Self> {
        let (_, first_head) = file.statements().next()?;
        let (rule_count, symbol_count) = (file.tree.alternative_count(), file.piece_count());
        let mut builder =
            Builder::with_names(Names::clone(&file.vocabulary.variables), Names::default());
        builder.reserve(rule_count, symbol_count);
        let mut rules = Vec::with_capacity(rule_count);
        let mut symbols = Vec::with_capacity(symbol_count);
        let (mut body, mut known) = (Vec::new(), Vec::new());
        for (name_count, bodies) in file.bodies_by_block() {
            // A terminal is looked up once for each block, and not at each use.
            known.clear();
            known.resize(name_count, None);
            for written in bodies.filter(|body| !body.is_broken()) {
                body.clear();
                for Piece { role, text, span, name } in written.pieces() {
                    let symbol = match role {
                        Role::Variable(variable) => variable.into(),
                        Role::Undefined => builder.variable(text).into(),
                        Role::Terminal | Role::Quoted => {
                            *known[name].get_or_insert_with(|| builder.terminal(text).into())
                        }
                        Role::Empty => continue,
                    };
                    body.push(symbol);
                    symbols.push(Mention { symbol, span });
                }
                rules.push(builder.rule(written.head(), &body));
            }
        }

        let setting = file.settings.get(Key::Start);
        let setting =
            setting.map(|setting| (variable_name(&setting.value).into_owned(), setting.span));
        let (mut start, mut starts) = (first_head, Vec::new());
        for (name, span) in file.header.starts.iter().chain(&setting) {
            start = builder.variable(name);
            starts.push(Mention { symbol: start.into(), span: *span });
        }
        Some(Self { grammar: builder.finish(start), rules, symbols, starts })
    }
}
