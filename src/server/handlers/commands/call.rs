//! What a command is given, and what it gives back.

use std::fmt::Display;
use std::ops::Deref;
use std::str::FromStr;
use std::sync::Arc;

use serde::Serialize;
use serde::de::DeserializeOwned;
use serde_json::{Value, json};
use tower_lsp::jsonrpc::{Error, Result};
use tower_lsp::lsp_types::Range;

use crate::analysis::Analysis;
use crate::budget::Budget;
use crate::cnf::Convention;
use crate::disk;
use crate::report::caveat::Caveat;
use crate::report::questions::Answer;
use crate::report::run_cyk;
use crate::server::convert::error::failed;
use crate::server::convert::results::DocumentEdit;
use crate::server::convert::uri::Uri;
use crate::server::state::snapshot::Snapshot;
use crate::server::transport::envelope::WrittenJson;

pub struct Call {
    pub argument: Value,
    pub snapshot: Option<Arc<Snapshot>>,
    /// The document named by `other`, if it is open.
    pub other: Option<Arc<Snapshot>>,
    pub budget: Budget,
}

pub enum OtherFile<'a> {
    Open(&'a Analysis),
    OnDisk(Box<Analysis>),
}

impl Deref for OtherFile<'_> {
    type Target = Analysis;

    fn deref(&self) -> &Analysis {
        match self {
            Self::Open(analysis) => analysis,
            Self::OnDisk(analysis) => analysis,
        }
    }
}

pub struct Reply {
    pub result: WrittenJson,
    /// For a user whose editor does nothing with the result.
    pub message: Option<String>,
    /// For the client to apply.
    pub edit: Option<DocumentEdit>,
}

impl Reply {
    pub fn new(result: impl Serialize, message: Option<String>) -> Result<Self> {
        Ok(Self { result: WrittenJson::of(&result)?, message, edit: None })
    }

    pub fn answer(
        answer: std::result::Result<Answer<impl Serialize>, impl Display>,
    ) -> Result<Self> {
        let answer = answer.map_err(failed)?;
        Self::new(&answer, Some(answer.report.clone()))
    }
}

pub fn field<T: DeserializeOwned>(argument: &Value, name: &str) -> Result<T> {
    T::deserialize(&argument[name])
        .map_err(|error| Error::invalid_params(format!("`{name}`: {error}")))
}

impl Call {
    pub fn field<T: DeserializeOwned>(&self, name: &str) -> Result<T> {
        field(&self.argument, name)
    }

    /// All fields as one value.
    pub fn whole<T: DeserializeOwned>(&self) -> Result<T> {
        T::deserialize(&self.argument).map_err(|error| Error::invalid_params(error.to_string()))
    }

    /// A field that may be absent, and is otherwise the name of a `T`.
    pub fn parsed<T: FromStr<Err: ToString>>(&self, name: &str) -> Result<Option<T>> {
        let parsed = self.field::<Option<String>>(name)?.map(|text| text.parse()).transpose();
        parsed.map_err(|error: T::Err| Error::invalid_params(error.to_string()))
    }

    pub fn snapshot(&self) -> Result<&Snapshot> {
        self.snapshot.as_deref().ok_or_else(|| Error::invalid_params("`uri` is missing"))
    }

    pub fn analysis(&self) -> Result<&Analysis> {
        self.snapshot()?.analysis().map_err(failed)
    }

    /// The grammar at `uri`, which is named by `other`, or a clause that says why there is none.
    pub fn other_file(&self, uri: &Uri) -> std::result::Result<OtherFile<'_>, String> {
        let other = match &self.other {
            Some(open) => OtherFile::Open(open.analysis().map_err(|cause| cause.to_string())?),
            None => {
                let path = uri.path().ok_or("it is neither open nor a file")?;
                let text = disk::read_file(&path).map_err(|cause| cause.to_string())?;
                let read = Analysis::of_text(&text, Convention::default());
                OtherFile::OnDisk(Box::new(read.map_err(|cause| cause.to_string())?))
            }
        };
        if other.reading.is_broken() { Err("it has a syntax error".into()) } else { Ok(other) }
    }

    /// An export, whose text stays free of remarks.
    pub fn text(&self, text: String) -> Result<Reply> {
        Reply::new(json!({ "text": text, "doubts": Caveat::of(self.analysis()?) }), Some(text))
    }

    /// The string that is given as `text`, or selected as `range`.
    pub fn string(&self) -> Result<String> {
        if let Some(text) = self.field("text")? {
            return Ok(text);
        }
        let range: Option<Range> = self.field("range")?;
        let selection = self
            .snapshot()?
            .positions()
            .span(range.ok_or_else(|| Error::invalid_params("`text` or `range` is needed"))?);
        let found = run_cyk::string_at(self.analysis()?, selection).map(|(_, string)| string);
        found.ok_or_else(|| failed("Select a string, or put the cursor on a test string."))
    }
}
