//! What wraps the rules of a file, as an edit sees it: what goes with a rule, and what a new one needs.

use itertools::Itertools;

use super::file_text::{FileText, is_blank};
use crate::syntax::WrapperKind::{Note, Prefix, Separator, Space, Suffix, Weight};
use crate::syntax::{Span, Statement, Wrapper};

impl<'a> FileText<'a> {
    pub fn wrappers(&self) -> &'a [Wrapper] {
        &self.analysis.reading.wrapping.wrappers
    }

    /// The wrappers that belong to `statement` and stand before it, from the inside outwards.
    pub fn wrappers_before(&self, statement: &Statement) -> Vec<Wrapper> {
        let mut edge = statement.span.start;
        let earlier =
            &self.wrappers()[..self.wrappers().partition_point(|one| one.span.start < edge)];
        let is_own = |one: &&Wrapper| {
            let gap = Span::new(one.span.end, std::mem::replace(&mut edge, one.span.start));
            matches!(one.kind, Prefix | Note | Weight | Space) && self.is_space(gap)
        };
        earlier.iter().rev().take_while(is_own).filter(|one| one.kind != Space).copied().collect()
    }

    /// Those after it on its line, and the separators among and after them.
    fn wrappers_after(&self, statement: &Statement) -> Vec<Wrapper> {
        let mut edge = statement.span.end;
        let later = &self.wrappers()[self.wrappers().partition_point(|one| one.span.end <= edge)..];
        let is_own = |one: &&Wrapper| {
            let gap = Span::new(std::mem::replace(&mut edge, one.span.end), one.span.start);
            matches!(one.kind, Suffix | Note | Separator | Space) && self.is_space(gap)
        };
        later.iter().take_while(is_own).filter(|one| one.kind != Space).copied().collect()
    }

    fn is_space(&self, gap: Span) -> bool {
        self.text
            .get(gap.range())
            .is_some_and(|text| is_blank(text) && !text.contains(['\n', '\r']))
    }

    /// `statement` with its own wrappers, such as its number or the `$` on both sides.
    pub fn extent(&self, statement: &Statement) -> Span {
        let first = self.wrappers_before(statement).pop();
        let last = self.wrappers_after(statement).into_iter().rfind(|one| one.kind != Separator);
        first.map_or(statement.span, |one| one.span).to(last.map_or(statement.span, |one| one.span))
    }

    /// The same, with the separators that follow it on its line.
    pub fn extent_with_separators(&self, statement: &Statement) -> Span {
        let extent = self.extent(statement);
        extent.to(self.wrappers_after(statement).last().map_or(extent, |last| last.span))
    }

    /// Whether a separator, such as a comma or `\\`, is all that stands between two statements.
    pub fn are_separated(&self, one: &Statement, next: &Statement) -> bool {
        let end = self.extent_with_separators(one).end;
        end > self.extent(one).end
            && self.text.get(end..self.extent(next).start).is_some_and(is_blank)
    }

    /// What a new statement needs to be wrapped like `model`: before its weight, between that and
    /// its head, and after it. A number becomes spaces, as the new rule has none.
    pub fn wrapping_like(&self, model: &Statement) -> [String; 3] {
        let copy = |one: &Wrapper| match one.kind {
            Weight => String::new(),
            Note => " ".repeat(self.slice(one.span).chars().count()),
            _ => self.slice(one.span).to_owned(),
        };
        let before = self.wrappers_before(model);
        let weight = before.iter().position(|one| one.kind == Weight).unwrap_or(0);
        let (inner, outer) = before.split_at(weight);
        let suffixes = self.wrappers_after(model).into_iter().filter(|one| one.kind == Suffix);
        [
            outer.iter().rev().map(copy).join(""),
            inner.iter().rev().map(copy).join(""),
            suffixes.map(|one| copy(&one)).join(""),
        ]
    }
}
