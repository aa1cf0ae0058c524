//! Collects diagnostics. A large grammar has tens of thousands, so one is worded only if it is kept.

use std::collections::BTreeMap;

use super::{Code, Diagnostic};
use crate::syntax::Span;

pub struct Collector {
    within: Span,
    most: usize,
    /// For each code, those kept and how many more there are.
    by_code: BTreeMap<Code, (Vec<Diagnostic>, usize)>,
}

impl Collector {
    pub fn new(within: Span, most: usize) -> Self {
        Self { within, most, by_code: BTreeMap::new() }
    }

    pub fn add(&mut self, code: Code, span: Span, word: impl FnOnce() -> Diagnostic) {
        if !span.touches(self.within) {
            return;
        }
        let (kept, more) = self.by_code.entry(code).or_default();
        if kept.len() < self.most {
            kept.push(Diagnostic { code, span, ..word() });
        } else {
            *more += 1;
        }
    }

    pub fn finish(self) -> Vec<Diagnostic> {
        let mut all = Vec::new();
        for (code, (mut kept, more)) in self.by_code {
            if more > 0
                && let Some(last) = kept.iter_mut().max_by_key(|diagnostic| diagnostic.span)
            {
                last.message += &format!(
                    " ({more} more of {} are not shown; `cfg-lsp check` lists all.)",
                    code.name()
                );
            }
            all.append(&mut kept);
        }
        all.sort_by_key(Diagnostic::order);
        all
    }
}
