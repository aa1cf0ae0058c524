//! Diagnostics as the protocol has them.

use tower_lsp::lsp_types::{
    self as lsp, DiagnosticRelatedInformation, DiagnosticSeverity, DiagnosticTag, Location,
    NumberOrString, Url,
};

use super::positions::Positions;
use crate::report::diagnostics::{Diagnostic, Severity};

/// Without a `uri` the related places are left out.
pub fn convert(
    diagnostic: &Diagnostic,
    positions: Positions,
    uri: Option<&Url>,
) -> lsp::Diagnostic {
    let related = |uri: &Url| {
        let place = |(span, note): &(_, String)| DiagnosticRelatedInformation {
            location: Location::new(uri.clone(), positions.range(*span)),
            message: note.clone(),
        };
        diagnostic.related.iter().map(place).collect()
    };
    lsp::Diagnostic {
        range: positions.range(diagnostic.span),
        severity: Some(match diagnostic.code.severity() {
            Severity::Error => DiagnosticSeverity::ERROR,
            Severity::Warning => DiagnosticSeverity::WARNING,
            Severity::Information => DiagnosticSeverity::INFORMATION,
        }),
        code: Some(NumberOrString::String(diagnostic.code.name().into())),
        source: Some("cfg-lsp".into()),
        message: diagnostic.message.clone(),
        related_information: uri.filter(|_| !diagnostic.related.is_empty()).map(related),
        tags: diagnostic.code.is_faded().then(|| vec![DiagnosticTag::UNNECESSARY]),
        ..Default::default()
    }
}
