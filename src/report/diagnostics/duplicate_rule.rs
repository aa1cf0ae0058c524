//! `duplicate-rule`: a rule that is written more than once.

use super::{Code, Collector, Diagnostic, Subject};
use crate::analysis::Analysis;

pub fn check(analysis: &Analysis, collector: &mut Collector) {
    let map = &analysis.reading.map;
    if map.alternatives.len() == analysis.grammar().rules().len() {
        return;
    }
    for (index, alternative) in map.alternatives.iter().enumerate() {
        let first = map.alternative_of(alternative.rule);
        if std::ptr::eq(first, alternative) {
            continue;
        }
        collector.add(Code::DuplicateRule, map.visible_span(alternative), || {
            let rule = analysis.show_rule(analysis.grammar().rule(alternative.rule));
            let line = analysis.document.line_of(first.span.start) + 1;
            let effect = match analysis.weights() {
                Some(_) => "It is one rule, with the sum of the weights.",
                None => "Writing a rule twice adds nothing.",
            };
            Diagnostic::new(format!("`{rule}` is already on line {line}. {effect}"))
                .about(Subject::Alternative(index))
                .see(map.visible_span(first), "first written here")
        });
    }
}
