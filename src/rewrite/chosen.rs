//! A conversion as the view chooses it: it may follow another book than the file does.

use serde::Deserialize;

use super::converted::{NormalForm, converted_text, with_conversion};
use super::error::EditError;
use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::{Choices, Convention, Conversion};
use crate::syntax::{Key, TextEdit, apply_edits};

#[derive(Debug, Deserialize)]
#[serde(tag = "form", rename_all = "lowercase")]
pub enum ConversionChoice {
    Cnf { convention: Option<Convention> },
    Gnf,
}

impl ConversionChoice {
    /// Calls `then` with the file as it is once it names the chosen book, and its conversion.
    pub fn convert<T>(
        &self,
        analysis: &Analysis,
        budget: &Budget,
        then: impl FnOnce(&Analysis, &Conversion) -> Result<T, EditError>,
    ) -> Result<T, EditError> {
        let (form, book) = match *self {
            Self::Cnf { convention } => (NormalForm::Chomsky(Choices::default()), convention),
            Self::Gnf => (NormalForm::Greibach, None),
        };
        let other_book = book.filter(|book| book.book() != analysis.convention.book());
        let changed = other_book.map(|book| following(analysis, book)).transpose()?;
        let analysis = changed.as_ref().unwrap_or(analysis);
        with_conversion(analysis, &form, budget, |conversion| then(analysis, conversion))
    }

    /// The edit that names the book and takes the first `stages`, if that changes anything.
    pub fn edit(
        &self,
        analysis: &Analysis,
        stages: usize,
        budget: &Budget,
    ) -> Result<Option<TextEdit>, EditError> {
        if analysis.reading.may_be_configuration {
            return Err(EditError::MayBeConfiguration);
        }
        let text = self.convert(analysis, budget, |analysis, conversion| {
            converted_text(analysis, &conversion.up_to(stages), budget)
        })?;
        Ok(TextEdit::between(&analysis.document.text(), &text, 0))
    }
}

fn following(analysis: &Analysis, book: Convention) -> Result<Analysis, EditError> {
    let setting = analysis.reading.settings.set(Key::Cnf, book.name());
    let changed = Analysis::of_text(&apply_edits(&analysis.document.text(), &[setting]), book);
    changed.ok().filter(|it| it.grammar() == analysis.grammar()).ok_or(EditError::Unwritable)
}
