//! Hints on which variables are nullable.

use crate::grammar::{Rule, Symbol, Variable};
use crate::report::linked::{LinkedText, Linker, linked};
use crate::report::prose;

const EXPLAINED_RULES: usize = 4;

/// For each rule of a `variable` that is not nullable, a symbol that cannot vanish.
pub fn why_not(linker: &Linker, variable: Variable) -> LinkedText {
    let grammar = linker.analysis.grammar();
    let reason = |rule: Rule| {
        let staying = rule.body.iter().filter(|&&symbol| !grammar.is_nullable(symbol));
        // A terminal is the plainest reason, and the head itself the least plain.
        let plainest = staying.min_by_key(|it| (it.variable().is_some(), **it == variable.into()));
        let reason = match *plainest.expect("the head is not nullable") {
            Symbol::Terminal(terminal) => linked![" has the terminal ", linker.terminal(terminal)],
            Symbol::Variable(same) if same == variable => {
                linked![" needs ", linker.variable(same), " itself to be nullable first"]
            }
            Symbol::Variable(it) => {
                linked![" has ", linker.variable(it), ", which is not nullable"]
            }
        };
        linked![linker.rule(rule), reason]
    };
    let rules = grammar.rules_of(variable);
    if rules.len() == 0 {
        return linked![linker.variable(variable), " has no rule."];
    }
    let rest = prose::rest(rules.len(), EXPLAINED_RULES).map(LinkedText::from);
    let reasons = LinkedText::join(rules.take(EXPLAINED_RULES).map(reason).chain(rest), "; ");
    linked!["No body of ", linker.variable(variable), " derives ε: ", reasons, "."]
}

/// The rule by which a nullable `variable` derives ε soonest.
pub fn reason<'a>(linker: &Linker<'a>, variable: Variable) -> Rule<'a> {
    linker.analysis.grammar().shortest_rule(variable).expect("a nullable variable is productive")
}

/// Leads to the one of `missing` that is found first. So it rests on none of the others.
pub fn lead(linker: &Linker, missing: impl Fn(Variable) -> bool) -> LinkedText {
    let grammar = linker.analysis.grammar();
    let rules = grammar.variables().filter(|&it| missing(it)).map(|it| reason(linker, it));
    let rule = rules.min_by_key(|rule| rule.variables().any(&missing));
    match rule.expect("one is missing").body {
        [] => "Look for a rule whose body is ε.".into(),
        body => linked![
            "Every symbol of ",
            linker.form(body),
            " is nullable. Which variable has that body?"
        ],
    }
}
