//! Which alternatives go, and what new text comes where.

use indexmap::IndexMap;
use rustc_hash::{FxBuildHasher, FxHashMap, FxHashSet};

use super::body_writer::BodyWriter;
use super::file_text::FileText;
use super::weights::{WeightWriter, is_same_weight};
use crate::cnf::{NewRule, Step, StepWeights};
use crate::grammar::Variable;
use crate::syntax::{Alternative, TextEdit};
use crate::weights::Weights;

/// The keys are indices into the source map.
#[derive(Default)]
pub struct EditPlan {
    /// The alternatives whose own body goes.
    pub removed: FxHashSet<usize>,
    /// The bodies that follow an alternative, or take its place if it is removed.
    pub bodies: FxHashMap<usize, Vec<String>>,
    /// The statements that come before and after a statement.
    pub before: FxHashMap<usize, Vec<NewStatement>>,
    pub after: FxHashMap<usize, Vec<NewStatement>>,
    pub drops_weights: bool,
    /// The edits to the weights of the alternatives that stay or are replaced.
    pub weight_edits: Vec<TextEdit>,
    /// What the weights must be read as afterwards.
    pub expected_weights: Option<Weights>,
    /// A new start is written above all other rules.
    pub opens_with_start: bool,
}

pub struct NewStatement {
    pub head: String,
    pub bodies: Vec<String>,
    /// The weight that stands before the head, with the space after it.
    pub weight: String,
    /// No statement just above has the same head.
    pub is_new_head: bool,
}

/// A new body, and its weight as it is written.
struct NewBody<'s> {
    rule: &'s NewRule,
    text: String,
    /// Unless the weight stands in front, it is empty, and `text` has it.
    front: String,
}

impl<'s> NewBody<'s> {
    fn new(rule: &'s NewRule, text: String, weight: Option<(WeightWriter, f64)>) -> Self {
        let (text, front) = match weight {
            Some((writer, weight)) if writer.is_in_front() => (text, writer.text(weight)),
            Some((writer, weight)) => {
                ((text + &writer.text(weight)).trim_start().into(), String::new())
            }
            None => (text, String::new()),
        };
        Self { rule, text, front }
    }
}

impl EditPlan {
    pub fn of_step(
        file: &FileText,
        writer: &BodyWriter,
        weights: Option<WeightWriter>,
        step: &Step,
    ) -> Self {
        let (map, grammar) = (file.map, file.analysis.grammar());
        let drops_weights = file.notation.has_weights && step.weights.is_none();
        let mut plan = Self { drops_weights, ..Self::default() };
        let removed: FxHashSet<_> = step.removed.iter().collect();
        let mut first_place = vec![0; grammar.rules().len()];
        for (index, alternative) in map.alternatives.iter().enumerate().rev() {
            first_place[alternative.rule.index()] = index;
            plan.removed.extend(removed.contains(&alternative.rule).then_some(index));
        }
        let place = |rule: &NewRule| {
            let source = rule.source.filter(|&source| grammar.rule(source).head == rule.head);
            source.map(|source| first_place[source.index()])
        };
        let places: Vec<Option<usize>> = step.added.iter().map(place).collect();
        let weights = weights.zip(step.weights.as_ref());
        let weights = weights.map(|(writer, new)| (plan.reweigh(file, writer, new, &places), new));

        let mut new_heads: IndexMap<Variable, Vec<NewBody>, FxBuildHasher> = IndexMap::default();
        for (index, (rule, place)) in step.added.iter().zip(places).enumerate() {
            // A body that takes the place of another has the weight that stands there.
            let has_one =
                place.is_some_and(|place| !plan.keeps(place) && !file.holds_weight(place));
            let weight =
                weights.filter(|_| !has_one).map(|(writer, new)| (writer, new.added[index]));
            let body = NewBody::new(rule, writer.body(&rule.body), weight);
            match place {
                Some(place) => plan.add_beside(file, place, body),
                None => new_heads.entry(rule.head).or_default().push(body),
            }
        }
        plan.add_heads(file, writer, step, new_heads);
        plan.write_out_leading_epsilons(file, &writer.body(&[]));
        plan
    }

    /// Plans the weights of the alternatives that stay or are replaced, given the `places` of the
    /// added rules. If no weight changes, counts stay counts. Returns the writer of the new weights.
    fn reweigh<'f>(
        &mut self,
        file: &FileText,
        writer: WeightWriter<'f>,
        new: &StepWeights,
        places: &[Option<usize>],
    ) -> WeightWriter<'f> {
        let kept = |(index, alternative): (usize, &Alternative)| {
            let weight = writer.part_of(index, new.kept[alternative.rule.index()]);
            (!self.removed.contains(&index)).then_some(weight)
        };
        let mut weights: Vec<_> = file.map.alternatives.iter().enumerate().map(kept).collect();
        let mut has_changed = false;
        for (place, &weight) in places.iter().zip(&new.added) {
            match place.map(|place| &mut weights[place]) {
                Some(free @ None) => *free = Some(weight),
                Some(Some(_)) => has_changed = true,
                None => has_changed |= weight != 1.0,
            }
        }
        let stay = weights.into_iter().enumerate().filter_map(|(index, it)| Some((index, it?)));
        let is_as_before = |(index, weight)| is_same_weight(writer.weights.shares[index], weight);
        let is_lost = |index| self.removed.contains(&index) && file.holds_weight(index);
        let is_plain =
            writer.weights.are_complete() && !stay.clone().any(|(index, _)| is_lost(index));
        if writer.keeps_scale && !has_changed && is_plain && stay.clone().all(is_as_before) {
            return writer;
        }
        let writer = writer.in_probabilities();
        self.weight_edits = writer.set_all(stay.filter(|&(index, _)| !is_lost(index)));
        writer
    }

    /// Whether anything is left where an alternative stands.
    pub fn keeps(&self, alternative: usize) -> bool {
        !self.removed.contains(&alternative) || self.bodies.contains_key(&alternative)
    }

    /// An unwritten ε that comes to stand alone after its arrow makes the next bar a bullet.
    fn write_out_leading_epsilons(&mut self, file: &FileText, epsilon: &str) {
        for statement in file.map.statements.iter().filter(|_| !epsilon.is_empty()) {
            let Some(index) = statement.alternatives.clone().find(|&one| self.keeps(one)) else {
                continue;
            };
            let first = &file.map.alternatives[index];
            let is_bared = index > statement.alternatives.start
                || self.drops_weights && first.weight.is_some();
            let has_rows = || !file.on_one_line(first.span.end, statement.span.end);
            if first.span.is_empty() && is_bared && has_rows() && self.removed.insert(index) {
                self.bodies.entry(index).or_default().insert(0, epsilon.to_owned());
            }
        }
    }

    fn add_beside(&mut self, file: &FileText, alternative: usize, body: NewBody) {
        let index = file.map.alternatives[alternative].statement;
        let statement = &file.map.statements[index];
        let is_one_of_a_kind = file.repeats_heads && statement.alternatives.len() == 1;
        if (is_one_of_a_kind || !body.front.is_empty()) && self.keeps(alternative) {
            let head = file.slice(statement.head_span).to_owned();
            let (bodies, weight) = (vec![body.text], body.front);
            let own = NewStatement { head, bodies, weight, is_new_head: false };
            self.after.entry(index).or_default().push(own);
        } else {
            self.bodies.entry(alternative).or_default().push(body.text);
        }
    }

    /// A new start goes first. Any other variable goes below the rules of the head that it came from,
    /// or else to the end, with the stand-ins for terminals last.
    fn add_heads(
        &mut self,
        file: &FileText,
        writer: &BodyWriter,
        step: &Step,
        new_heads: IndexMap<Variable, Vec<NewBody>, FxBuildHasher>,
    ) {
        let (map, run_ends) = (file.map, file.run_ends());
        self.opens_with_start = step.new_start.is_some();
        let mut heads: Vec<_> = new_heads.iter().collect();
        heads.sort_by_key(|&(&head, bodies)| {
            let is_stand_in = bodies[0].rule.source.is_none() && is_lexical(bodies);
            (Some(head) != step.new_start, is_stand_in, head)
        });
        for (&head, bodies) in heads {
            let place = match bodies[0].rule.source {
                Some(source) => self.after.entry(run_ends[map.alternative_of(source).statement]),
                None if Some(head) == step.new_start => self.before.entry(0),
                None => self.after.entry(map.statements.len() - 1),
            };
            let is_alone = file.repeats_heads || !bodies[0].front.is_empty();
            let chunks = bodies.chunks(if is_alone { 1 } else { bodies.len() });
            let statements = chunks.enumerate().map(|(index, bodies)| NewStatement {
                head: writer.symbol(head),
                bodies: bodies.iter().map(|body| body.text.clone()).collect(),
                weight: bodies[0].front.clone(),
                is_new_head: index == 0,
            });
            place.or_default().extend(statements);
        }
    }
}

/// Whether `bodies` are one body with nothing but terminals.
fn is_lexical(bodies: &[NewBody]) -> bool {
    matches!(bodies, [body] if body.rule.body.iter().all(|symbol| symbol.terminal().is_some()))
}
