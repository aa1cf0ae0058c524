//! Collects diagnostics. A large grammar has tens of thousands, so one is worded only if it is kept.

use std::collections::BTreeMap;

use super::{Code, Diagnostic};
use crate::analysis::Analysis;
use crate::syntax::Span;

pub struct Collector {
    within: Span,
    /// That is the whole text.
    is_whole: bool,
    most: usize,
    /// For each code, those kept and how many more there are.
    by_code: BTreeMap<Code, (Vec<Diagnostic>, usize)>,
}

impl Collector {
    pub fn new(analysis: &Analysis, within: Span, most: usize) -> Self {
        Self {
            within,
            is_whole: within == analysis.document.span(),
            most,
            by_code: BTreeMap::new(),
        }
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

    /// [`add`](Self::add), for a check that has very many. It does not even look for the place of
    /// one that is only counted.
    pub fn add_lazily(
        &mut self,
        code: Code,
        span: impl FnOnce() -> Span,
        word: impl FnOnce() -> Diagnostic,
    ) {
        match self.by_code.get_mut(&code) {
            Some((kept, more)) if self.is_whole && kept.len() == self.most => *more += 1,
            _ => self.add(code, span(), word),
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
