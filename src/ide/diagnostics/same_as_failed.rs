//! `same-as-failed`: the language is not that of the file named by `# cfg: same-as=`.
//!
//! The message shows a string of that file's language, and a grammar may come from anyone. So only a
//! regular file inside the document's folder or the workspace is read.

use std::path::PathBuf;

use super::{Code, Diagnostic, Report};
use crate::budget::{Budget, Stop};
use crate::ide::other_cut::OtherCut;
use crate::ide::{Analysis, show};
use crate::language::{Side, Verdict, compare};
use crate::syntax::Key;

/// For looking at every string, and as many again for sampling longer ones.
const STEPS: u64 = 100_000_000;
const SHOWN_CHARACTERS: usize = 120;

/// Where a document may point.
#[derive(Debug, Clone, Default)]
pub struct Folders {
    /// `None` for a document that is not on disk.
    pub document: Option<PathBuf>,
    pub workspace: Vec<PathBuf>,
}

pub fn check(
    analysis: &Analysis,
    folders: &Folders,
    report: &mut Report,
    budget: &Budget,
) -> Result<(), Stop> {
    let Some(setting) =
        analysis.reading.settings.get(Key::SameAs).filter(|_| !analysis.reading.is_broken())
    else {
        return Ok(());
    };
    let message = match load(&setting.value, folders) {
        Ok(other) => difference(analysis, &other, &setting.value, budget)?,
        Err(cause) => Some(format!("Could not compare with {}: {cause}.", setting.value)),
    };
    if let Some(message) = message {
        report.add(Code::SameAsFailed, setting.span, || Diagnostic::new(message));
    }
    Ok(())
}

fn difference(
    own: &Analysis,
    other: &Analysis,
    name: &str,
    budget: &Budget,
) -> Result<Option<String>, Stop> {
    let comparison = budget
        .share(2 * STEPS, |budget| compare(own.grammar(), other.grammar(), None, STEPS, budget));
    // A cancelled comparison must not pass for one that found no difference.
    budget.check_cancelled()?;
    let Verdict::Different { string, only_in } = comparison.verdict else { return Ok(None) };
    let grammars = only_in.own_and_other([(own, "this grammar"), (other, name)]);
    let shown = show::quoted_string(grammars[0].0, &string, SHOWN_CHARACTERS);
    let finding = match only_in {
        Side::First => {
            format!("This grammar has gained {shown}: it derives that, and {name} does not.")
        }
        Side::Second => format!(
            "This grammar has lost {shown}: {name} derives that, and this grammar does not."
        ),
    };
    Ok(Some(match budget.share(STEPS, |budget| OtherCut::find(grammars, &string, budget)) {
        Err(Stop::Cancelled) => return Err(Stop::Cancelled),
        Ok(Some(cut)) => format!("{finding} {}", cut.message()),
        _ => finding,
    }))
}

fn load(name: &str, folders: &Folders) -> Result<Analysis, String> {
    let mut allowed = folders.document.iter().chain(&folders.workspace);
    let base = allowed.clone().next().ok_or("save this file first, so that it has a folder")?;
    // One answer for both, so that a grammar cannot probe for files elsewhere.
    let missing = "there is no such file inside the workspace or this file's folder";
    if is_remote(name) {
        return Err(missing.into());
    }
    let path = base.join(name).canonicalize().map_err(|_| missing)?;
    if !allowed.any(|folder| folder.canonicalize().is_ok_and(|folder| path.starts_with(folder))) {
        return Err(missing.into());
    }
    let other = Analysis::of_file(&path)?;
    if other.reading.is_broken() { Err("it has a syntax error".into()) } else { Ok(other) }
}

/// Windows would go to the network for a path such as `\\host\share` before it could be checked.
fn is_remote(name: &str) -> bool {
    matches!(name.as_bytes(), [b'/' | b'\\', b'/' | b'\\', ..])
}
