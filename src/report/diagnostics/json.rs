//! A diagnostic for scripts. It has the shape that the Language Server Protocol gives it, with lines
//! and UTF-16 columns that count from 0. The fields are written in dictionary order.

use serde::Serialize;

use super::Diagnostic;
use super::code::Severity;
use crate::syntax::{Document, Span};

/// The protocol's tag for text that an editor fades.
const UNNECESSARY: u8 = 1;

#[derive(Debug, Serialize)]
#[serde(rename_all = "camelCase")]
pub struct JsonDiagnostic {
    code: &'static str,
    message: String,
    range: JsonRange,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    related_information: Vec<JsonRelated>,
    severity: u8,
    source: &'static str,
    #[serde(skip_serializing_if = "Option::is_none")]
    tags: Option<[u8; 1]>,
}

#[derive(Debug, Serialize)]
struct JsonRelated {
    location: JsonLocation,
    message: String,
}

#[derive(Debug, Serialize)]
struct JsonLocation {
    range: JsonRange,
    uri: String,
}

#[derive(Debug, Serialize)]
struct JsonRange {
    end: JsonPosition,
    start: JsonPosition,
}

#[derive(Debug, Serialize)]
struct JsonPosition {
    character: usize,
    line: usize,
}

impl JsonDiagnostic {
    /// Without the `uri` of the `document`, the related places are left out.
    pub fn new(diagnostic: Diagnostic, document: &Document, uri: Option<&str>) -> Self {
        let Diagnostic { code, span, message, related, .. } = diagnostic;
        let place = |(span, message)| {
            let location = JsonLocation { range: range(document, span), uri: uri?.to_owned() };
            Some(JsonRelated { location, message })
        };
        Self {
            code: code.name(),
            message,
            range: range(document, span),
            related_information: related.into_iter().filter_map(place).collect(),
            severity: match code.severity() {
                Severity::Error => 1,
                Severity::Warning => 2,
                Severity::Information => 3,
            },
            source: "cfg-lsp",
            tags: code.is_faded().then_some([UNNECESSARY]),
        }
    }
}

fn range(document: &Document, span: Span) -> JsonRange {
    JsonRange { start: position(document, span.start), end: position(document, span.end) }
}

fn position(document: &Document, offset: usize) -> JsonPosition {
    let line = document.line_of(offset);
    let before = Span::new(document.line_span(line).start, offset);
    JsonPosition { line, character: document.utf16_length(before) }
}
