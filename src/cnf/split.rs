//! Splitting bodies of three or more symbols. Equal tails share one variable.

use rustc_hash::FxHashMap;

use super::step_builder::StepBuilder;
use super::{Purpose, Refusal, Rewriter, Step};
use crate::grammar::{Rule, Symbol, Variable};

pub const WHY: &str = "A body may hold only two variables, so all but its first symbol move into \
                       a variable that derives just them.";

impl Rewriter<'_> {
    /// Turns `A → B C D` into `A → B X` and `X → C D`.
    pub(super) fn split_once(&self, rule: Rule) -> Result<Step, Refusal> {
        let (&first, tail) = rule.body.split_first().ok_or(Refusal::NothingToDo)?;
        let mut builder = StepBuilder::new(self);
        let known = self.stand_in(tail);
        builder.rely_on(known);
        let variable = known.unwrap_or_else(|| builder.fresh(Purpose::Tail));
        builder.reshape(rule, &[first, variable.into()])?;
        if known.is_none() {
            builder.define(variable, tail, Some(rule.id))?;
        }
        builder.finish(WHY, |builder| {
            let shown = self.show_rule(rule);
            match builder.show_added() {
                Some(added) => format!("Split {shown} into {added}"),
                None => format!("Remove {shown}, as the rule that it splits into is there"),
            }
        })
    }

    /// Splits `rules`, which are long, all the way down, in time linear in their length.
    pub(super) fn split_fully<'r>(
        &self,
        rules: impl Iterator<Item = Rule<'r>>,
        why: &str,
        title: String,
    ) -> Result<Step, Refusal> {
        let mut builder = StepBuilder::new(self);
        let mut pairs: FxHashMap<[Symbol; 2], Variable> = FxHashMap::default();
        for rule in rules {
            // Fold the end of the body into the variables that already stand for it.
            let mut body = rule.body.to_vec();
            while let [_, .., left, right] = body[..] {
                let pair = [left, right];
                let Some(known) = pairs.get(&pair).copied().or_else(|| self.stand_in(&pair)) else {
                    break;
                };
                body.truncate(body.len() - 2);
                body.push(known.into());
            }
            let tails: Vec<Variable> =
                (2..body.len()).map(|_| builder.fresh(Purpose::Tail)).collect();
            let pair_at = |index: usize| {
                [body[index], tails.get(index).map_or(body[index + 1], |&tail| tail.into())]
            };
            builder.reshape(rule, &pair_at(0))?;
            for (index, &tail) in tails.iter().enumerate() {
                builder.define(tail, &pair_at(index + 1), Some(rule.id))?;
                pairs.insert(pair_at(index + 1), tail);
            }
        }
        builder.finish(why, |_| title)
    }
}
