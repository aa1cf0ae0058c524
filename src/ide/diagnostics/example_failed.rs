//! `example-failed`: an `accept:` or `reject:` string with the other answer.

use super::{Code, Diagnostic, Report};
use crate::budget::{Budget, Stop};
use crate::ide::{Analysis, prose};
use crate::syntax::Expectation;

pub fn check(analysis: &Analysis, report: &mut Report, budget: &Budget) -> Result<(), Stop> {
    let reading = &analysis.reading;
    for example in &reading.examples {
        let string = reading.cut(&example.text);
        let shown = || prose::shorten(&example.text, 60);
        match (analysis.accepts(&string.terminals, budget), example.expectation) {
            (Err(Stop::Cancelled), _) => return Err(Stop::Cancelled),
            (Err(Stop::TooLarge(limit)), _) => {
                report.add(Code::TooLarge, example.span, || {
                    Diagnostic::new(format!("This string was not tested: {limit}."))
                });
            }
            // The rule that derives it may be the one being typed.
            (Ok(false), Expectation::Accept) if reading.map.broken_heads.is_empty() => {
                report.add(Code::ExampleFailed, example.span, || {
                    Diagnostic::new(format!(
                        "\"{}\" should be accepted, but it is not derivable.",
                        shown()
                    ))
                });
            }
            (Ok(true), Expectation::Reject) => {
                report.add(Code::ExampleFailed, example.span, || {
                    Diagnostic::new(format!(
                        "\"{}\" should be rejected, but it is derivable.",
                        shown()
                    ))
                });
            }
            _ => {}
        }
    }
    Ok(())
}
