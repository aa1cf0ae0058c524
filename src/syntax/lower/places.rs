//! Where the statements and alternatives of a file stand. This needs no ids of terminals or rules,
//! so it is made while the grammar is.

use super::source_map::{Alternative, Statement};
use crate::grammar::{Groups, RuleId};
use crate::syntax::resolve::{Body, ResolvedFile, Role};
use crate::syntax::text::Span;

pub struct Places {
    pub statements: Vec<Statement>,
    /// The readable ones, each with a rule of its own, as if none were written twice.
    pub alternatives: Vec<Alternative>,
    /// The indices of the statements of each head.
    pub by_head: Groups<u32>,
    /// Where ε is spelled out.
    pub epsilons: Vec<Span>,
}

impl Places {
    pub fn of(file: &ResolvedFile) -> Self {
        let heads = file.statements().map(|(_, head)| head.index());
        let mut places = Self {
            by_head: Groups::new(file.vocabulary.variables.len(), heads.zip(0..)),
            statements: Vec::with_capacity(file.tree.statement_count()),
            alternatives: Vec::with_capacity(file.tree.alternative_count()),
            epsilons: Vec::new(),
        };
        for (_, bodies) in file.bodies_by_block() {
            for body in bodies {
                if body.syntax.previous().is_none() {
                    places.add_statement(body);
                }
                places.add_alternative(body);
            }
        }
        places
    }

    fn add_statement(&mut self, first: Body) {
        let (syntax, next) = (first.syntax.statement(), self.alternatives.len());
        self.statements.push(Statement {
            head: first.head(),
            head_span: syntax.head_span(),
            arrow: syntax.arrow_span(),
            alternatives: next..next,
            end_mark: syntax.end_mark().map(|mark| mark.span),
            span: syntax.span(),
            is_broken: false,
        });
    }

    fn add_alternative(&mut self, body: Body) {
        let index = self.statements.len() - 1;
        let statement = &mut self.statements[index];
        if body.is_broken() {
            return statement.is_broken = true;
        }
        statement.alternatives.end += 1;
        let (bar, epsilons) = (body.syntax.bar(), self.epsilons.len());
        let mut span: Option<Span> = None;
        for piece in body.pieces() {
            span = Some(span.unwrap_or(piece.span).to(piece.span));
            if piece.role == Role::Empty {
                self.epsilons.push(piece.span);
            }
        }
        let first_symbol = self.alternatives.last().map_or(0, |last| last.symbols.end);
        let symbol_count = body.len() - (self.epsilons.len() - epsilons);
        self.alternatives.push(Alternative {
            rule: RuleId::new(self.alternatives.len()),
            statement: index,
            span: span.unwrap_or(Span::at(bar.unwrap_or(statement.arrow).end)),
            bar,
            weight: body.syntax.weight(),
            symbols: first_symbol..first_symbol + symbol_count,
        });
    }
}
