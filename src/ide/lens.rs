//! The code lens above the start: a few words for each tab of the view.

use crate::analysis::{Analysis, Loader};
use crate::budget::Budget;
use crate::cnf::Convention;
use crate::report::caveat::Caveat;
use crate::report::questions::proven_equalities;
use crate::report::{prose, summary};

#[derive(Debug, Clone, Copy, PartialEq, Eq, serde::Serialize)]
#[serde(rename_all = "lowercase")]
pub enum Tab {
    Overview,
    Parse,
    Convert,
    Tables,
}

/// The title of each part, and the tab to which it leads.
pub fn parts(analysis: &Analysis, loader: &dyn Loader, budget: &Budget) -> Vec<(String, Tab)> {
    let doubt = Caveat::of(analysis).first().map(|doubt| doubt.clause.clone());
    let proofs = proven_equalities(analysis, loader, budget);
    let language = summary::language(analysis.grammar(), budget);
    let cnf = match summary::rules_not_in_cnf(analysis) {
        _ if analysis.convention == Convention::Off => "convert".to_owned(),
        0 => "in CNF".to_owned(),
        faulty => format!("{} not in CNF", prose::count(faulty, "rule")),
    };
    let ll1 = match summary::is_ll1(analysis.grammar()) {
        Some(true) => "LL(1)",
        Some(false) => "not LL(1)",
        None => "tables",
    };
    let overview = doubt.into_iter().chain(proofs).chain([language]);
    let others = [(cnf, Tab::Convert), (ll1.into(), Tab::Tables), ("parse".into(), Tab::Parse)];
    overview.map(|title| (title, Tab::Overview)).chain(others).collect()
}
