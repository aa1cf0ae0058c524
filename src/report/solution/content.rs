//! What a worked solution says, in no format yet.

use itertools::Itertools;
use rustc_hash::FxHashSet;

use crate::budget::{Budget, Limit, Stop};
use crate::cnf::{Convention, Conversion, NamedSymbol, Pass, Stage, StepNotation};
use crate::grammar::{Grammar, Rule, RuleId, Symbol, Variable};
use crate::report::prose;

/// Unit closures are quadratic together even where the converted grammar is small.
const CLOSURES_SIZE: Limit =
    Limit { what: "the list of unit closures", most: 5_000_000, unit: "variables" };

pub const TITLE: &str = "Conversion to Chomsky normal form";
pub const NULLABLE: &str = "Nullable variables:";
pub const CLOSURES: &str = "Unit closures:";
pub const REMOVED: &str = "Removed:";
pub const UNREACHABLE: &str = "No longer reachable from the start, so they may be removed:";

pub struct Solution<'a> {
    pub convention: Convention,
    pub given: Listing<'a>,
    pub sections: Vec<Section<'a>>,
    /// The variables that the conversion has made unreachable.
    pub unreachable: Vec<Variable>,
    /// It knows the symbols of every stage.
    pub result: &'a Grammar,
    style: &'a dyn StepNotation,
}

pub struct Section<'a> {
    pub stage: Stage,
    pub title: &'a str,
    pub why: &'a str,
    pub nullable: Vec<Variable>,
    /// Each opens with the variable whose closure it is.
    pub closures: Vec<Vec<Variable>>,
    pub removed: Vec<Rule<'a>>,
    /// The grammar afterwards; `None` if the stage had nothing to do.
    pub listing: Option<Listing<'a>>,
}

/// A grammar, by head and with the start first.
pub struct Listing<'a> {
    pub start: Variable,
    pub lines: Vec<HeadRules<'a>>,
}

pub struct HeadRules<'a> {
    pub head: Variable,
    pub bodies: Vec<ListedBody<'a>>,
}

pub struct ListedBody<'a> {
    pub symbols: &'a [Symbol],
    pub is_new: bool,
}

impl<'a> Solution<'a> {
    pub fn new(
        given: &'a Grammar,
        conversion: &'a Conversion,
        convention: Convention,
        style: &'a dyn StepNotation,
        budget: &Budget,
    ) -> Result<Self, Stop> {
        let passes = conversion.passes();
        let befores = [given].into_iter().chain(passes.iter().map(|pass| &pass.after));
        let sections = befores.zip(passes).map(|(before, pass)| Section::new(before, pass, budget));
        let mut sections: Vec<Section> = sections.try_collect()?;
        add_idle_stages(&mut sections, convention);
        let result = conversion.result();
        let became_unreachable = |&head: &Variable| {
            let was_reachable = head.index() >= given.variables().len() || given.is_reachable(head);
            was_reachable && result.has_rules(head) && !result.is_reachable(head)
        };
        let unreachable = result.variables().filter(became_unreachable).collect();
        Ok(Self {
            convention,
            given: Listing::new(given, |_| false),
            sections,
            unreachable,
            result,
            style,
        })
    }

    pub fn introduction(&self) -> &'static str {
        match self.convention {
            Convention::Sipser | Convention::Off => {
                "Every rule is to be A → B C or A → a. The start alone may have an ε-rule, and it \
                 may stand on no right side (the sipser convention)."
            }
            Convention::Relaxed => {
                "Every rule is to be A → B C or A → a. The start alone may have an ε-rule (the \
                 relaxed convention)."
            }
            Convention::Kozen => {
                "Every rule is to be A → B C or A → a, with no ε-rule at all (the kozen convention)."
            }
        }
    }

    pub fn loses_empty_string(&self) -> bool {
        let was_nullable = |section: &Section| section.nullable.contains(&self.given.start);
        !self.convention.keeps_empty_string() && self.sections.iter().any(was_nullable)
    }

    pub fn conclusion(&self) -> String {
        if self.sections.iter().all(|section| section.listing.is_none()) {
            return "The given grammar is in Chomsky normal form already.".to_owned();
        }
        let rules = prose::count(self.result.rules().len(), "rule");
        let language = match self.loses_empty_string() {
            true => "the strings of the given grammar, all but ε",
            false => "the same strings as the given grammar",
        };
        format!(
            "The last grammar has {rules} and is in Chomsky normal form. It derives {language}."
        )
    }

    pub fn word(&self, symbol: Symbol) -> NamedSymbol<'a> {
        NamedSymbol::of(self.result, symbol)
    }

    /// A body in the file's style.
    pub fn body(&self, symbols: &[Symbol]) -> String {
        self.style.body(&symbols.iter().map(|&symbol| self.word(symbol)).collect_vec())
    }

    pub fn variable(&self, variable: Variable) -> String {
        self.body(&[variable.into()])
    }

    pub fn set(&self, variables: &[Variable]) -> String {
        format!("{{{}}}", variables.iter().map(|&variable| self.variable(variable)).join(", "))
    }

    pub fn rule(&self, rule: Rule) -> String {
        format!("{} → {}", self.variable(rule.head), self.body(rule.body))
    }
}

impl<'a> Section<'a> {
    fn new(before: &'a Grammar, pass: &'a Pass, budget: &Budget) -> Result<Self, Stop> {
        let Pass { stage, step, after } = pass;
        budget.spend(100 * after.rules().len())?;
        let added: FxHashSet<(Variable, &[Symbol])> =
            step.added.iter().map(|rule| (rule.head, &*rule.body)).collect();
        let is_nullable =
            |&variable: &Variable| *stage == Stage::Empty && before.is_nullable(variable);
        let is_new = |rule: RuleId| added.contains(&(after.rule(rule).head, after.rule(rule).body));
        Ok(Self {
            stage: *stage,
            title: if *stage == Stage::Start { stage.heading() } else { &step.title },
            why: &step.why,
            nullable: before.variables().filter(is_nullable).collect(),
            closures: if *stage == Stage::Unit {
                unit_closures(before, budget)?
            } else {
                Vec::new()
            },
            removed: step.removed.iter().map(|&rule| before.rule(rule)).collect(),
            listing: Some(Listing::new(after, is_new)),
        })
    }

    fn idle(stage: Stage, convention: Convention) -> Self {
        let why = match stage {
            Stage::Start if convention.allows_start_on_right() => {
                "Nothing to do: the start may stand on a right side."
            }
            Stage::Start => "Nothing to do: the start stands on no right side.",
            Stage::Empty if convention.keeps_empty_string() => {
                "Nothing to do: no variable other than the start has an ε-rule."
            }
            Stage::Empty => "Nothing to do: there is no ε-rule.",
            Stage::Unit => "Nothing to do: no body is a single variable.",
            Stage::Terminals => "Nothing to do: every terminal stands alone.",
            Stage::Split => "Nothing to do: no body has more than two symbols.",
            Stage::Useless => "Nothing to do: every variable is useful.",
        };
        let (nullable, closures, removed) = Default::default();
        Self { stage, title: stage.heading(), why, nullable, closures, removed, listing: None }
    }
}

impl<'a> Listing<'a> {
    fn new(grammar: &'a Grammar, is_new: impl Fn(RuleId) -> bool) -> Self {
        let start = grammar.start();
        let first_rule = |head| grammar.rules_of(head).next().map(|rule| rule.id);
        let heads = grammar.variables().filter(|&head| grammar.has_rules(head));
        let heads = heads.sorted_by_key(|&head| (head != start, first_rule(head)));
        let body = |rule: Rule<'a>| ListedBody { symbols: rule.body, is_new: is_new(rule.id) };
        let line = |head| HeadRules { head, bodies: grammar.rules_of(head).map(body).collect() };
        Self { start, lines: heads.map(line).collect() }
    }
}

/// Puts each stage that had nothing to do where a reader would look for it.
fn add_idle_stages(sections: &mut Vec<Section>, convention: Convention) {
    let mut place = 0;
    for stage in Stage::TEXTBOOK {
        let later = sections[place..].iter().position(|section| section.stage == stage);
        match later {
            Some(offset) => place += offset + 1,
            None => {
                sections.insert(place, Section::idle(stage, convention));
                place += 1;
            }
        }
    }
}

fn unit_closures(grammar: &Grammar, budget: &Budget) -> Result<Vec<Vec<Variable>>, Stop> {
    let heads = grammar.rules().filter(|rule| rule.unit().is_some()).map(|rule| rule.head);
    let mut size = 0;
    let closure = |head| {
        let closure = grammar.unit_closure(head);
        size += closure.len();
        CLOSURES_SIZE.check(size)?;
        budget.spend(20 * closure.len())?;
        Ok(closure)
    };
    heads.unique().map(closure).collect()
}
