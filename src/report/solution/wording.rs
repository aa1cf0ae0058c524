//! The sentences of a worked solution.

use crate::cnf::{Construction, Convention, Conversion, Goal, Stage, TEXTBOOK_SIZE, is_cnf};
use crate::report::prose;

pub fn title(goal: &Goal) -> &'static str {
    match goal {
        Goal::Greibach(_) => "Conversion to Greibach normal form",
        _ => "Conversion to Chomsky normal form",
    }
}

pub fn introduction(conversion: &Conversion) -> String {
    let Goal::Chomsky { convention, .. } = conversion.goal else {
        let form = "Every body is to be one terminal and then any number of variables. The start \
                    alone may have an ε-rule, if it stands in no body.";
        return construction(conversion).map_or(form.to_owned(), |how| format!("{form} {how}"));
    };
    let exceptions = match (convention.keeps_empty_string(), convention.allows_start_on_right()) {
        (true, false) => ". The start alone may have an ε-rule, and it may stand in no body",
        (true, true) => ". The start alone may have an ε-rule",
        (false, _) if convention.allows_useless_variables() => ", with no ε-rule at all",
        (false, _) => ", with no ε-rule at all and no useless variable",
    };
    let name = convention.book();
    format!("Every rule is to be A → B C or A → a{exceptions} (the {name} convention).")
}

/// Which construction gave Greibach normal form, if one was needed.
pub fn construction(conversion: &Conversion) -> Option<String> {
    let Goal::Greibach(construction) = conversion.goal else { return None };
    conversion.passes().next().map(|_| match construction {
        Construction::Textbook => "This is the textbook's construction: order the variables, \
                                   substitute, and remove left recursion."
            .to_owned(),
        Construction::LeftCorners => format!(
            "The textbook's construction would pass its limit of {} symbols, so this is the \
             polynomial left-corner construction.",
            TEXTBOOK_SIZE.most
        ),
    })
}

pub fn why_idle(stage: Stage, goal: &Goal) -> &'static str {
    let convention = match *goal {
        Goal::Chomsky { convention, .. } => convention,
        _ => Convention::Sipser,
    };
    match stage {
        Stage::Start if convention.allows_start_on_right() => {
            "Nothing to do: the start may stand in a body."
        }
        Stage::Start => "Nothing to do: the start stands in no body.",
        Stage::Empty if convention.keeps_empty_string() => {
            "Nothing to do: no variable other than the start has an ε-rule."
        }
        Stage::Empty => "Nothing to do: there is no ε-rule.",
        Stage::Unit => "Nothing to do: no body is a single variable.",
        Stage::Terminals => "Nothing to do: every terminal stands alone.",
        Stage::Split => "Nothing to do: no body has more than two symbols.",
        Stage::Useless => "Nothing to do: every variable is useful.",
    }
}

pub fn conclusion(conversion: &Conversion) -> String {
    let result = conversion.result();
    let (is_done, form) = match conversion.goal {
        Goal::Chomsky { convention, .. } => (is_cnf(result, convention), "Chomsky normal form"),
        _ => (true, "Greibach normal form"),
    };
    if conversion.passes().next().is_none() {
        return match is_done {
            true => format!("The given grammar is in {form} already."),
            false => format!("These stages change nothing, and the grammar is not in {form}."),
        };
    }
    let rules = prose::count(result.rules().len(), "rule");
    let state = if is_done { format!("is in {form}") } else { format!("is not in {form} yet") };
    let language = match conversion.loses_empty_string() {
        true => "the strings of the given grammar, all but ε",
        false => "the same strings as the given grammar",
    };
    format!("The last grammar has {rules} and {state}. It derives {language}.")
}
