//! The standard requests. Each converts its parameters, calls one feature and converts back.

use serde_json::json;
use tower_lsp::jsonrpc::Result;
use tower_lsp::lsp_types::*;

use super::context::RequestContext;
use crate::analysis::Occurrence;
use crate::ide::lens::{self, Tab};
use crate::ide::{colours, hints, hover, navigation, outline};
use crate::rewrite::{format, rename};
use crate::server::convert::error::failed;
use crate::server::convert::results::{DocumentEdit, FlatSymbol, UriRange};
use crate::server::convert::semantic_tokens::{self, EncodedTokens};
use crate::syntax::Span;

/// The pieces of a large file take several times its size, so it is coloured in so many parts at most.
const COLOURED_PARTS: usize = 32;
const FEWEST_COLOURED_LINES: usize = 1000;

impl RequestContext<'_> {
    fn location(&self, span: Span) -> UriRange {
        UriRange { uri: self.snapshot.uri.clone(), range: self.positions.range(span) }
    }

    pub fn hover(&self, position: Position) -> Option<Hover> {
        let markdown = self.snapshot.support.markdown_hover;
        let (span, value) =
            hover::hover(self.analysis, self.positions.offset(position), markdown, self.budget)?;
        let kind = if markdown { MarkupKind::Markdown } else { MarkupKind::PlainText };
        Some(Hover {
            contents: HoverContents::Markup(MarkupContent { kind, value }),
            range: Some(self.positions.range(span)),
        })
    }

    pub fn definitions(&self, position: Position) -> Option<Vec<UriRange>> {
        let heads = navigation::definitions(self.analysis, self.positions.offset(position));
        (!heads.is_empty()).then(|| heads.into_iter().map(|span| self.location(span)).collect())
    }

    pub fn references(&self, position: Position, with_heads: bool) -> Vec<UriRange> {
        let all = navigation::references(self.analysis, self.positions.offset(position));
        all.into_iter()
            .filter(|found| with_heads || !found.is_head)
            .map(|found| self.location(found.span))
            .collect()
    }

    pub fn highlights(&self, position: Position) -> Vec<DocumentHighlight> {
        let highlight = |found: Occurrence| DocumentHighlight {
            range: self.positions.range(found.span),
            kind: Some(if found.is_head {
                DocumentHighlightKind::WRITE
            } else {
                DocumentHighlightKind::READ
            }),
        };
        navigation::references(self.analysis, self.positions.offset(position))
            .into_iter()
            .map(highlight)
            .collect()
    }

    pub fn prepare_rename(&self, position: Position) -> Option<PrepareRenameResponse> {
        let name = rename::prepare(self.analysis, self.positions.offset(position))?;
        Some(PrepareRenameResponse::Range(self.positions.range(name)))
    }

    pub fn rename(&self, position: Position, name: &str) -> Result<DocumentEdit> {
        let edits =
            rename::rename(self.analysis, self.positions.offset(position), name).map_err(failed)?;
        Ok(self.snapshot.workspace_edit(edits))
    }

    #[expect(deprecated, reason = "lsp-types requires the field `deprecated`")]
    pub fn symbols(&self) -> OneOf<Vec<DocumentSymbol>, Vec<FlatSymbol>> {
        let (entries, kind) = (outline::entries(self.analysis).into_iter(), SymbolKind::VARIABLE);
        let nested = |entry: outline::OutlineEntry| DocumentSymbol {
            name: entry.name,
            detail: Some(entry.detail),
            kind,
            tags: None,
            deprecated: None,
            range: self.positions.range(entry.span),
            selection_range: self.positions.range(entry.head),
            children: None,
        };
        let flat = |entry: outline::OutlineEntry| FlatSymbol {
            name: entry.name,
            kind,
            location: self.location(entry.span),
        };
        match self.snapshot.support.nested_symbols {
            true => OneOf::Left(entries.map(nested).collect()),
            false => OneOf::Right(entries.map(flat).collect()),
        }
    }

    pub fn folds(&self) -> Vec<FoldingRange> {
        let range = |fold: outline::Fold| FoldingRange {
            start_line: *fold.lines.start() as u32,
            end_line: *fold.lines.end() as u32,
            kind: fold.is_comment.then_some(FoldingRangeKind::Comment),
            ..Default::default()
        };
        outline::folds(self.analysis).into_iter().map(range).collect()
    }

    pub fn format(&self) -> Vec<TextEdit> {
        self.positions.edits(format::edits(self.analysis))
    }

    pub fn hints(&self, range: Range) -> Vec<InlayHint> {
        let hint = |hint: hints::Hint| InlayHint {
            position: self.positions.position(hint.offset),
            label: hint.label.into(),
            tooltip: Some(hint.tooltip.into()),
            padding_left: Some(true),
            padding_right: None,
            kind: None,
            text_edits: None,
            data: None,
        };
        let hints = || {
            hints::hints(self.analysis, self.positions.span(range), self.budget)
                .into_iter()
                .map(hint)
                .collect()
        };
        if self.snapshot.settings.inlay_hints { hints() } else { Vec::new() }
    }

    pub fn lenses(&self) -> Vec<CodeLens> {
        if !self.snapshot.settings.code_lens {
            return Vec::new();
        }
        let range = self.positions.range(self.analysis.start_span());
        let convert = |(title, tab)| {
            let command = Some(self.lens_command(title, tab));
            CodeLens { range, command, data: None }
        };
        let parts = lens::parts(self.analysis, &*self.snapshot.files(), self.budget);
        parts.into_iter().map(convert).collect()
    }

    /// A plug-in opens the `tab`. Without one, the command gives the nearest answer as a message.
    fn lens_command(&self, title: String, tab: Tab) -> Command {
        let (name, mut argument) = match tab {
            Tab::Overview => ("cfg.words", json!({})),
            Tab::Parse => {
                let test = self.analysis.reading.examples.first();
                ("cfg.runCyk", json!({ "text": test.map_or("", |test| &test.text) }))
            }
            Tab::Convert => ("cfg.workedConversion", json!({ "format": "text" })),
            Tab::Tables => ("cfg.table", json!({ "kind": "ll1" })),
        };
        (argument["uri"], argument["tab"]) = (json!(self.snapshot.uri), json!(tab));
        Command::new(title, name.into(), Some(vec![argument]))
    }

    pub fn colours(&self, range: Option<Range>) -> EncodedTokens {
        let document = &self.analysis.document;
        let span = range.map_or(document.span(), |range| self.positions.span(range));
        let (first, last) = (document.line_of(span.start), document.line_of(span.end));
        let size = FEWEST_COLOURED_LINES.max((last - first) / COLOURED_PARTS + 1);
        let part = |line: usize| {
            let span = document.line_span(line).to(document.line_span(last.min(line + size - 1)));
            colours::pieces(self.analysis, span)
        };
        semantic_tokens::convert((first..=last).step_by(size).flat_map(part), self.positions)
    }
}
