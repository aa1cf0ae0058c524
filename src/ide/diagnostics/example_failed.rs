//! `example-failed`: an `accept:` or `reject:` string with the other answer.

use super::{Code, Diagnostic, Report};
use crate::budget::{Budget, Stop};
use crate::ide::Analysis;
use crate::ide::run_cyk::{quote_cut, why_not};
use crate::syntax::{Expectation, TestString};

/// For the reason why one string is rejected.
const REASON_STEPS: u64 = 100_000_000;
const SHOWN_TOKENS: usize = 15;

pub fn check(analysis: &Analysis, report: &mut Report, budget: &Budget) -> Result<(), Stop> {
    let reading = &analysis.reading;
    // Every verdict comes before any reason, which can take much longer.
    let mut failures = Vec::new();
    for example in &reading.examples {
        let string = reading.cut(&example.text);
        match (analysis.accepts(&string.terminals, budget), example.expectation) {
            (Err(Stop::Cancelled), _) => return Err(Stop::Cancelled),
            (Err(Stop::TooLarge(limit)), _) => {
                report.add(Code::TooLarge, example.span, || {
                    Diagnostic::new(format!("This string was not tested: {limit}."))
                });
            }
            (Ok(true), Expectation::Reject) => failures.push((example, string)),
            // On a broken line may stand the very rule that derives it.
            (Ok(false), Expectation::Accept) if reading.map.broken_heads.is_empty() => {
                failures.push((example, string))
            }
            _ => {}
        }
    }
    for (example, string) in failures {
        let subject = match string.tokens[..] {
            [] => "The empty string".to_owned(),
            _ => quote_cut(&string.tokens, SHOWN_TOKENS, SHOWN_TOKENS),
        };
        report.add(Code::ExampleFailed, example.span, || {
            Diagnostic::new(match example.expectation {
                Expectation::Reject => {
                    format!("{subject} should be rejected, but it is derivable.")
                }
                _ => format!(
                    "{subject} should be accepted, but it is not derivable.{}",
                    reason(analysis, string, budget)
                ),
            })
        });
    }
    Ok(())
}

/// With a space before it, or nothing if it is over budget.
fn reason(analysis: &Analysis, string: TestString, budget: &Budget) -> String {
    let find = || {
        budget.share(REASON_STEPS, |budget| {
            let message = why_not(analysis, &string, budget).ok()?.message;
            if budget.spend(1).is_ok() {
                analysis.memo.reasons.remember(string.clone(), message.clone());
            }
            Some(message)
        })
    };
    analysis
        .memo
        .reasons
        .recall(&string)
        .or_else(find)
        .map(|message| format!(" {message}"))
        .unwrap_or_default()
}
