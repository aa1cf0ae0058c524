//! Shows that a property test reached the cases that it is about.
//!
//! A test on random grammars also passes if none of them has the case that matters. So it counts
//! its cases, and at the end requires enough of each.

use std::collections::BTreeMap;

#[derive(Default)]
pub struct Coverage(BTreeMap<&'static str, usize>);

impl Coverage {
    pub fn count(&mut self, case: &'static str) {
        self.count_if(case, true);
    }

    pub fn count_if(&mut self, case: &'static str, is_reached: bool) {
        *self.0.entry(case).or_default() += usize::from(is_reached);
    }

    /// Fails unless each of `cases` was counted at least `least` times.
    #[track_caller]
    pub fn require(&self, least: usize, cases: &[&str]) {
        for case in cases {
            let count = self.0.get(case).copied().unwrap_or(0);
            assert!(count >= least, "`{case}` needs a count of {least}: {:?}", self.0);
        }
    }
}

#[test]
#[should_panic(expected = "`rare` needs a count of 2")]
fn a_case_that_is_too_rare_fails_the_test() {
    let mut coverage = Coverage::default();
    coverage.count("rare");
    coverage.count_if("rare", false);
    coverage.require(2, &["rare"]);
}
