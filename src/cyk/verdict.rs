//! Whether a string is derivable, in the quickest way that fits it.

use super::InputToken;
use super::chart::Chart;
use super::limits::STRING_LENGTH;
use super::parser::Parser;
use super::short::{SHORT_STRING, ShortSweep};
use super::sweep::{Filter, Sweep};
use crate::budget::{Budget, Stop};

impl Parser {
    /// Whether the start derives `tokens`.
    pub fn accepts(&self, tokens: &[InputToken], budget: &Budget) -> Result<bool, Stop> {
        STRING_LENGTH.check(tokens.len())?;
        self.shortcut.verdict(tokens, budget)?.map_or_else(|| self.fill(tokens, None, budget), Ok)
    }

    /// The same by filling the table, whose columns are copied to `chart` if there is one.
    pub(super) fn fill(
        &self,
        tokens: &[InputToken],
        chart: Option<&mut Chart>,
        budget: &Budget,
    ) -> Result<bool, Stop> {
        if !(1..=SHORT_STRING).contains(&tokens.len()) {
            return Ok(Sweep::run(self, tokens, Filter::String, chart, budget)?.accepted());
        }
        let (binary, lookahead) = (&self.binary, &self.lookahead);
        let mut sweep =
            self.short_sweeps.take().unwrap_or_else(|| ShortSweep::new(binary, lookahead));
        let verdict = sweep.run(binary, lookahead, tokens, chart, budget);
        let bytes = sweep.bytes();
        self.short_sweeps.give_back(sweep, bytes);
        verdict
    }
}
