//! A first rule for a variable that has none, for the user to fill in.

use itertools::Itertools;

use super::file_text::FileText;
use super::plan::{EditPlan, NewStatement};
use super::weights::WeightWriter;
use super::write::write;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::grammar::Symbol;
use crate::rewrite::EditError;
use crate::syntax::{Style, TextEdit};

/// The edits that give `name` a first rule, below the rules around `offset`. A word that was read
/// as a terminal, for want of a rule, becomes a variable.
pub fn add_first_rule(
    analysis: &Analysis,
    name: &str,
    offset: usize,
    budget: &Budget,
) -> Result<Vec<TextEdit>, EditError> {
    let (grammar, file) = (analysis.grammar(), FileText::new(analysis));
    let terminal = placeholder(analysis, name);
    let word =
        grammar.terminal(name).filter(|_| grammar.variable(name).is_none()).map(Symbol::from);
    let mut builder = grammar.without_rules();
    let head = builder.variable(name);
    for rule in grammar.rules() {
        let symbol = |&symbol: &Symbol| if Some(symbol) == word { head.into() } else { symbol };
        builder.rule(rule.head, &rule.body.iter().map(symbol).collect_vec());
    }
    let body = [builder.terminal(&terminal).into()];
    builder.rule(head, &body);

    let (in_front, after) = match WeightWriter::new(&file) {
        Some(writer) if writer.is_in_front() => (writer.text(1.0), String::new()),
        writer => (String::new(), writer.map(|writer| writer.text(1.0)).unwrap_or_default()),
    };
    let statement = NewStatement {
        head: file.spelled(&file.notation.variable(name)),
        bodies: vec![file.notation.terminal(&terminal) + &after],
        weight: in_front,
        is_new_head: true,
    };
    let user = file.map.statements.partition_point(|statement| statement.span.start <= offset);
    let mut plan = EditPlan::default();
    plan.after.insert(file.run_ends()[user.saturating_sub(1)], vec![statement]);
    write(&file, &plan, &builder.finish(grammar.start()), budget)
}

/// The terminal that is the body of a first rule for `name`, until the user fills it in.
pub fn placeholder(analysis: &Analysis, name: &str) -> String {
    let lower = name.to_lowercase();
    match analysis.reading.notation.style {
        Style::Compact => lower.chars().take(1).collect(),
        Style::Spaced if lower == name || analysis.grammar().variable(&lower).is_some() => {
            "todo".to_owned()
        }
        _ => lower,
    }
}
