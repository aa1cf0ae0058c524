//! Settings decide what quotes are, so they are read before that is known. In
//! `S -> "a # cfg: start="S"` the setting then seems to be inside quotes.

use crate::syntax::resolve::ResolvedFile;
use crate::syntax::scan::{Keyword, Token};
use crate::syntax::text::Problem;

pub fn problems(file: &ResolvedFile) -> impl Iterator<Item = Problem> {
    let is_hidden = |comment: &Token| {
        let line = || file.tree.line_at(comment.span.start);
        Keyword::of(comment.text, comment.span.start).is_some_and(|keyword| {
            keyword.expectation.is_none()
                && line().keyword().is_none_or(|seen| seen.span != keyword.span)
        })
    };
    let comments = file.tree.blocks.iter().flat_map(|block| block.keyword_comments());
    let message = "These settings are not read, because a quote or a comment mark stands before them. Move them to a line of their own.";
    comments.filter(is_hidden).map(move |comment| Problem::broken(comment.span, message))
}
