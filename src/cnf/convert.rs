//! Runs one stage, or all of a conversion. A title is cheap, and the step is made on demand.
//!
//! The output is at most quadratic. Removing ε-rules turns a body into a bounded number of bodies,
//! as those that would give more are split first; removing unit rules gives each variable at most
//! every body; the other stages are linear.

use super::empty::MOST_VARIANTS;
use super::{Conversion, Goal, PassKind, Refusal, Rewriter, Stage, Step, Violation, is_cnf};

impl<'a> Rewriter<'a> {
    /// The title of the whole conversion, or `None` if it has nothing to do.
    pub fn conversion_title(&self) -> Option<String> {
        let stages = self.stages();
        let loss = if stages.contains(&Stage::Empty) { self.loss_of_empty_string() } else { "" };
        match self.chosen {
            None => (!is_cnf(self.grammar, self.convention))
                .then(|| format!("Convert to Chomsky normal form{loss}")),
            Some(_) => (stages.iter().any(|&stage| self.needs(stage)))
                .then(|| format!("Run the stages {}{loss}", Stage::list(stages))),
        }
    }

    /// Says so if the chosen stages are done, though the grammar is not in CNF.
    pub fn stages_done(&self) -> Option<Refusal> {
        let stages = self.chosen.filter(|_| !is_cnf(self.grammar, self.convention))?;
        let is_done = !stages.iter().any(|&stage| self.needs(stage));
        is_done.then(|| Refusal::StagesDone(Stage::list(stages)))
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
        if let Some(refusal) = self.conversion_refusal().filter(|_| self.chosen.is_none()) {
            return Err(refusal);
        }
        let goal = Goal::Chomsky { convention: self.convention, stages: self.stages().to_vec() };
        let mut conversion = Conversion::new(self.grammar, goal).weighted(self.weights);
        match self.run_needed(self.stages(), &mut conversion) {
            // An earlier stage may have taken the last string, ε, so the reason is that of the outset.
            Err(Refusal::EmptyLanguage { .. }) => Err(Refusal::nothing_left(self.grammar)),
            outcome => outcome.map(|()| conversion),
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
        let mut conversion = Conversion::new(self.grammar, Goal::OneStep).weighted(self.weights);
        self.run_stage(stage, &mut conversion)?;
        Ok(conversion.to_step(title))
    }

    /// Adds `stage` to `conversion`, after the stages that prepare for it.
    fn run_stage(&self, stage: Stage, conversion: &mut Conversion) -> Result<(), Refusal> {
        while stage == Stage::Empty
            && let Some(preparation) = self.after(conversion).preparation()
        {
            let step = match preparation {
                Stage::Split => self.after(conversion).split_rules_with_too_many_variants()?,
                _ => self.after(conversion).stage_alone(preparation)?,
            };
            conversion.push_preparation(preparation, step);
        }
        let step = self.after(conversion).stage_alone(stage)?;
        conversion.push(PassKind::Stage(stage), step);
        Ok(())
    }

    /// Adds those of `stages` to `conversion` that have something to do when their turn comes.
    pub(super) fn run_needed(
        &self,
        stages: &[Stage],
        conversion: &mut Conversion,
    ) -> Result<(), Refusal> {
        for (done, &stage) in stages.iter().enumerate() {
            self.budget.report(done, stages.len());
            match self.after(conversion).needs(stage) {
                true => self.run_stage(stage, conversion)?,
                false => conversion.note_idle(stage),
            }
        }
        Ok(())
    }

    /// Whether a conversion has anything to do in `stage`.
    pub fn needs(&self, stage: Stage) -> bool {
        match Violation::mended_by(stage) {
            // Whoever names this stage wants it, even where the convention could do without.
            Some(Violation::StartOnRight) if self.chosen.is_some() => self.is_start_on_right(),
            Some(Violation::Empty) => self.has(Violation::Empty) || self.needs_new_start_first(),
            Some(violation) => self.has(violation),
            None => self.grammar.has_useless_rules(),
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
            Stage::Split => {
                self.split_fully(self.rules_with(Violation::Long), &self.why_split(), title)
            }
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
