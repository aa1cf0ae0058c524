//! What the client can do, resolved once into plain flags.

use std::path::PathBuf;

use tower_lsp::lsp_types::*;

use super::positions::PositionEncoding;

#[derive(Debug, Clone, Default)]
pub struct ClientSupport {
    pub encoding: PositionEncoding,
    pub folders: Vec<PathBuf>,
    pub markdown_hover: bool,
    pub nested_symbols: bool,
    pub related_information: bool,
    pub prepare_rename: bool,
    pub disabled_actions: bool,
    pub lazy_edits: bool,
    pub apply_edit: bool,
    pub versioned_edits: bool,
    pub pull_diagnostics: bool,
    pub progress: bool,
    pub configuration: bool,
    pub register_configuration: bool,
    pub refresh_diagnostics: bool,
    pub refresh_hints: bool,
    pub refresh_lenses: bool,
}

impl ClientSupport {
    pub fn of(params: &InitializeParams) -> Self {
        let client = params.capabilities.clone();
        let (text, workspace) =
            (client.text_document.unwrap_or_default(), client.workspace.unwrap_or_default());
        let actions = text.code_action.unwrap_or_default();
        let is = |flag: Option<bool>| flag == Some(true);
        let folders = params
            .workspace_folders
            .iter()
            .flatten()
            .map(|folder| &folder.uri)
            .chain(&params.root_uri);
        let hover_formats = text.hover.and_then(|hover| hover.content_format).unwrap_or_default();
        let resolved =
            actions.resolve_support.map(|support| support.properties).unwrap_or_default();
        Self {
            encoding: PositionEncoding::negotiate(
                &client.general.and_then(|general| general.position_encodings).unwrap_or_default(),
            ),
            folders: folders.filter_map(|uri| uri.to_file_path().ok()).collect(),
            markdown_hover: hover_formats.first() == Some(&MarkupKind::Markdown),
            nested_symbols: is(text
                .document_symbol
                .and_then(|symbols| symbols.hierarchical_document_symbol_support)),
            related_information: is(text
                .publish_diagnostics
                .and_then(|diagnostics| diagnostics.related_information)),
            prepare_rename: is(text.rename.and_then(|rename| rename.prepare_support)),
            disabled_actions: is(actions.disabled_support),
            lazy_edits: is(actions.data_support)
                && resolved.iter().any(|property| property == "edit"),
            versioned_edits: is(workspace.workspace_edit.and_then(|edit| edit.document_changes)),
            pull_diagnostics: text.diagnostic.is_some(),
            progress: is(client.window.and_then(|window| window.work_done_progress)),
            apply_edit: is(workspace.apply_edit),
            configuration: is(workspace.configuration),
            register_configuration: is(workspace
                .did_change_configuration
                .and_then(|change| change.dynamic_registration)),
            refresh_diagnostics: is(workspace
                .diagnostic
                .and_then(|diagnostic| diagnostic.refresh_support)),
            refresh_hints: is(workspace.inlay_hint.and_then(|hints| hints.refresh_support)),
            refresh_lenses: is(workspace.code_lens.and_then(|lenses| lenses.refresh_support)),
        }
    }
}
