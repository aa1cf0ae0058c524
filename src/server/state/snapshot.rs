//! One version of one open document, with all that a handler needs to answer about it.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock, PoisonError};

use tower_lsp::lsp_types::{
    DocumentChanges, OneOf, OptionalVersionedTextDocumentIdentifier,
    TextDocumentContentChangeEvent, TextDocumentEdit, Url, WorkspaceEdit,
};

use crate::analysis::{Analysis, Known, NoGrammar};
use crate::budget::Watch;
use crate::parallel;
use crate::server::convert::capabilities::Abilities;
use crate::server::convert::positions::Positions;
use crate::server::convert::settings::Settings;
use crate::syntax::{Document, Key, TextEdit};

pub struct Snapshot {
    pub uri: Url,
    pub version: i32,
    pub abilities: Arc<Abilities>,
    pub settings: Arc<Settings>,
    /// Cancelled when there is a newer version.
    pub freshness: Watch,
    document: Document,
    analysis: OnceLock<Result<Analysis, NoGrammar>>,
    /// From the version that was last analysed.
    known: Arc<Mutex<Option<Known>>>,
}

impl Snapshot {
    pub fn new(
        uri: Url,
        version: i32,
        text: &str,
        abilities: Arc<Abilities>,
        settings: Arc<Settings>,
    ) -> Self {
        let (freshness, analysis, known) = Default::default();
        Self {
            uri,
            version,
            abilities,
            settings,
            freshness,
            document: Document::new(text),
            analysis,
            known,
        }
    }

    /// The same text under `settings`, not yet analysed.
    pub fn renewed(&self, settings: Arc<Settings>) -> Self {
        Self {
            uri: self.uri.clone(),
            version: self.version,
            abilities: self.abilities.clone(),
            settings,
            freshness: Watch::default(),
            document: self.document.clone(),
            analysis: OnceLock::new(),
            known: self.known.clone(),
        }
    }

    /// The next version. Each change is to the text that the one before it left.
    pub fn changed(&self, version: i32, changes: &[TextDocumentContentChangeEvent]) -> Self {
        let mut next = Self { version, ..self.renewed(self.settings.clone()) };
        for change in changes {
            match change.range.map(|range| next.positions().span(range)) {
                Some(span) => drop(next.document.edit(span, &change.text)),
                None => next.document = Document::new(&change.text),
            }
        }
        next
    }

    /// Made by the first to ask, and shared.
    pub fn analysis(&self) -> Result<&Analysis, NoGrammar> {
        let analyse = || {
            let read = || Analysis::new(self.document.clone(), self.settings.convention);
            let mut analysis = parallel::on_own_thread(self.document.line_count(), read)?;
            analysis.inherit(&mut self.known.lock().unwrap_or_else(PoisonError::into_inner));
            Ok(analysis)
        };
        self.analysis.get_or_init(analyse).as_ref().map_err(|&cause| cause)
    }

    /// Whether some version so far was found to be a grammar.
    pub fn is_known_grammar(&self) -> bool {
        self.known.lock().unwrap_or_else(PoisonError::into_inner).is_some()
    }

    /// Whether this version was found to have a `same-as` setting.
    pub fn depends_on_a_file(&self) -> bool {
        matches!(self.analysis.get(), Some(Ok(analysis)) if analysis.reading.settings.get(Key::SameAs).is_some())
    }

    pub fn positions(&self) -> Positions<'_> {
        Positions { document: &self.document, encoding: self.abilities.encoding }
    }

    /// With the version where the client takes one, so that it refuses an edit that comes too late.
    pub fn workspace_edit(&self, edits: Vec<TextEdit>) -> WorkspaceEdit {
        let edits = self.positions().edits(edits);
        if !self.abilities.versioned_edits {
            return WorkspaceEdit::new(HashMap::from([(self.uri.clone(), edits)]));
        }
        let text_document =
            OptionalVersionedTextDocumentIdentifier::new(self.uri.clone(), self.version);
        let edit =
            TextDocumentEdit { text_document, edits: edits.into_iter().map(OneOf::Left).collect() };
        WorkspaceEdit {
            document_changes: Some(DocumentChanges::Edits(vec![edit])),
            ..Default::default()
        }
    }
}
