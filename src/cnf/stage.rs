//! Stages: all steps of one kind, as one step. A title is cheap, and the step is made on demand.

use super::conversion::Conversion;
use super::empty::MOST_VARIANTS;
use super::{Refusal, Rewriter, Step, Violation, split};

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize, serde::Deserialize)]
pub enum Stage {
    Start,
    Empty,
    Unit,
    Terminals,
    Split,
    Useless,
}

impl Stage {
    /// The stages of a conversion, in textbook order.
    pub const TEXTBOOK: [Self; 5] =
        [Self::Start, Self::Empty, Self::Unit, Self::Terminals, Self::Split];

    /// Its name in action kinds and in JSON.
    pub fn name(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Empty => "empty",
            Self::Unit => "unit",
            Self::Terminals => "terminals",
            Self::Split => "split",
            Self::Useless => "useless",
        }
    }

    pub fn heading(self) -> &'static str {
        match self {
            Self::Start => "Add a new start",
            Self::Empty => "Remove all ε-rules",
            Self::Unit => "Remove all unit rules",
            Self::Terminals => "Lift all terminals out of longer bodies",
            Self::Split => "Split all long rules",
            Self::Useless => "Remove all useless variables",
        }
    }
}

impl<'a> Rewriter<'a> {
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
                Stage::Split => self.on(conversion.result()).split_crowded_rules()?,
                _ => self.on(conversion.result()).bare_stage(preparation)?,
            };
            conversion.push(preparation, step);
        }
        let step = self.on(conversion.result()).bare_stage(stage)?;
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
            Stage::Empty => self.has(Violation::Empty) || self.is_start_in_the_way(),
            Stage::Unit => self.has(Violation::Unit),
            Stage::Terminals => self.has(Violation::Mixed),
            Stage::Split => self.has(Violation::Long),
            Stage::Useless => self.grammar.rules().any(|rule| !self.grammar.is_useful_rule(rule)),
        }
    }

    /// The stage that must come before ε-rules can be removed.
    fn preparation(&self) -> Option<Stage> {
        if self.is_start_in_the_way() {
            return Some(Stage::Start);
        }
        self.crowded_rules(&self.losing_empty_string()).next().map(|_| Stage::Split)
    }

    fn bare_stage(&self, stage: Stage) -> Result<Step, Refusal> {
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

    fn split_crowded_rules(&self) -> Result<Step, Refusal> {
        let why = format!(
            "Each nullable variable in a body can double the copies that removing ε-rules makes \
             of it, so a body that would give more than {MOST_VARIANTS} is split first."
        );
        let losing = self.losing_empty_string();
        let title = "Split the rules with many nullable variables".to_owned();
        self.split_fully(self.crowded_rules(&losing), &why, title)
    }
}
