//! Runs one stage, or all of them in textbook order. A title is cheap, and the step is made on
//! demand.
//!
//! The output is at most quadratic. Removing ε-rules turns a body into a bounded number of bodies,
//! as those that would give more are split first; removing unit rules gives each variable at most
//! every body; the other stages are linear.

use super::empty::MOST_VARIANTS;
use super::{Conversion, Refusal, Rewriter, Stage, Step, Violation, is_cnf, split};

impl<'a> Rewriter<'a> {
    /// The title of the whole conversion, or `None` if the grammar is in CNF.
    pub fn conversion_title(&self) -> Option<String> {
        let loss = self.loss_of_empty_string();
        let title = format!("Convert to Chomsky normal form{loss}");
        (!is_cnf(self.grammar, self.convention)).then_some(title)
    }

    /// Why a conversion would leave no string, if so.
    pub fn conversion_refusal(&self) -> Option<Refusal> {
        let (grammar, start) = (self.grammar, self.grammar.start());
        let has_strings = match self.convention.keeps_empty_string() {
            true => grammar.is_productive(start),
            false => grammar.derives_nonempty(start),
        };
        (!has_strings).then(|| Refusal::nothing_left(grammar))
    }

    /// Runs every stage that has something to do.
    pub fn convert(&self) -> Result<Conversion<'a>, Refusal> {
        match self.conversion_refusal() {
            Some(refusal) => Err(refusal),
            None => self.run_needed(&Stage::TEXTBOOK),
        }
    }

    /// The title of `stage`, or `None` if it has nothing to do. A new start can always be added.
    pub fn stage_title(&self, stage: Stage) -> Option<String> {
        let heading = stage.heading();
        match stage {
            Stage::Start => Some(self.new_start().map_or(heading.to_owned(), |step| step.title)),
            _ if !self.needs(stage) => None,
            Stage::Empty => {
                let preparation = match self.preparation() {
                    Some(Stage::Start) => ", after adding a new start",
                    Some(_) => ", after splitting the rules that would multiply",
                    None => "",
                };
                let loss = self.loss_of_empty_string();
                Some(format!("{heading}{preparation}{loss}"))
            }
            _ => Some(heading.to_owned()),
        }
    }

    /// The whole of `stage`, with whatever must come before it.
    pub fn stage(&self, stage: Stage) -> Result<Step, Refusal> {
        let title = self.stage_title(stage).ok_or(Refusal::NothingToDo)?;
        let mut conversion = Conversion::new(self.grammar);
        self.run_stage(stage, &mut conversion)?;
        Ok(conversion.into_step(title))
    }

    /// Adds `stage` to `conversion`, after the stages that prepare for it.
    fn run_stage(&self, stage: Stage, conversion: &mut Conversion) -> Result<(), Refusal> {
        while stage == Stage::Empty
            && let Some(preparation) = self.on(conversion.result()).preparation()
        {
            let step = match preparation {
                Stage::Split => {
                    self.on(conversion.result()).split_rules_with_too_many_variants()?
                }
                _ => self.on(conversion.result()).stage_alone(preparation)?,
            };
            conversion.push(preparation, step);
        }
        let step = self.on(conversion.result()).stage_alone(stage)?;
        conversion.push(stage, step);
        Ok(())
    }

    /// Runs those of `stages` that have something to do when their turn comes.
    pub(super) fn run_needed(&self, stages: &[Stage]) -> Result<Conversion<'a>, Refusal> {
        let mut conversion = Conversion::new(self.grammar);
        for (done, &stage) in stages.iter().enumerate() {
            self.budget.report(done, stages.len());
            if self.on(conversion.result()).needs(stage) {
                self.run_stage(stage, &mut conversion)?;
            }
        }
        Ok(conversion)
    }

    /// Whether a conversion has anything to do in `stage`.
    pub fn needs(&self, stage: Stage) -> bool {
        match stage {
            Stage::Start => self.has(Violation::StartOnRight),
            Stage::Empty => self.has(Violation::Empty) || self.needs_new_start_first(),
            Stage::Unit => self.has(Violation::Unit),
            Stage::Terminals => self.has(Violation::Mixed),
            Stage::Split => self.has(Violation::Long),
            Stage::Useless => self.grammar.rules().any(|rule| !self.grammar.is_useful_rule(rule)),
        }
    }

    /// The stage that must come before ε-rules can be removed.
    fn preparation(&self) -> Option<Stage> {
        if self.needs_new_start_first() {
            return Some(Stage::Start);
        }
        self.rules_with_too_many_variants(&self.losing_empty_string()).next().map(|_| Stage::Split)
    }

    fn stage_alone(&self, stage: Stage) -> Result<Step, Refusal> {
        let title = stage.heading().to_owned();
        match stage {
            Stage::Start => self.new_start(),
            Stage::Empty => self.remove_empty_rules(title + self.loss_of_empty_string()),
            Stage::Unit => self.remove_unit_rules(title),
            Stage::Terminals => self.lift_all_terminals(title),
            Stage::Split => self.split_fully(self.rules_with(Violation::Long), split::WHY, title),
            Stage::Useless => self.remove_useless_rules(title),
        }
    }

    fn split_rules_with_too_many_variants(&self) -> Result<Step, Refusal> {
        let why = format!(
            "Each nullable variable in a body can double the copies that removing ε-rules makes \
             of it, so a body that would give more than {MOST_VARIANTS} is split first."
        );
        let losing = self.losing_empty_string();
        let title = "Split the rules with many nullable variables".to_owned();
        self.split_fully(self.rules_with_too_many_variants(&losing), &why, title)
    }
}
