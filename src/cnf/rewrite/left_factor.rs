//! Left factoring: `A → α β | α γ` becomes `A → α A'` and `A' → β | γ`.

use crate::cnf::step_builder::StepBuilder;
use crate::cnf::{Purpose, Refusal, Rewriter, Step};
use crate::grammar::{Rule, RuleId, Symbol};

const WHY: &str = "The bodies begin alike, so the choice between them can wait until after the \
                   part that they share.";

impl<'a> Rewriter<'a> {
    pub fn left_factor_title(&self, rule: RuleId) -> Option<String> {
        let (rules, prefix) = self.shared_prefix(rule)?;
        let head = self.show_variable(rules[0].head);
        Some(format!(
            "Left-factor {} out of {} rules of {head}",
            self.show_body(prefix),
            rules.len()
        ))
    }

    /// Factors the rules of one head that begin with the same symbol as `rule`.
    pub fn left_factor(&self, rule: RuleId) -> Result<Step, Refusal> {
        let found = self.left_factor_title(rule).zip(self.shared_prefix(rule));
        let (title, (rules, prefix)) = found.ok_or(Refusal::NothingToDo)?;
        let first = rules[0];
        let mut builder = StepBuilder::new(self);
        let rest = builder.fresh(Purpose::Rest(self.grammar.name(first.head)));
        builder.add(first.head, &[prefix, &[rest.into()]].concat(), first.id)?;
        for &rule in &rules {
            builder.remove(rule);
            builder.add(rest, &rule.body[prefix.len()..], first.id)?;
        }
        builder.finish(WHY, |_| title)
    }

    /// The two or more rules that begin as `rule` does, and all that they have in common.
    fn shared_prefix(&self, rule: RuleId) -> Option<(Vec<Rule<'a>>, &'a [Symbol])> {
        let rule = self.grammar.rule(rule);
        let first = rule.body.first()?;
        let alike =
            self.grammar.rules_of(rule.head).filter(|other| other.body.first() == Some(first));
        let rules: Vec<Rule> = alike.collect();
        let shared =
            |other: &Rule| other.body.iter().zip(rule.body).take_while(|(a, b)| a == b).count();
        let length = rules.iter().map(shared).min()?;
        (rules.len() > 1).then(|| (rules, &rule.body[..length]))
    }
}
