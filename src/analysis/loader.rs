//! How one file reaches another. The caller decides what a name may lead to.

/// Finds the files that a document names, as in `# cfg: same-as=solution.cfg`.
pub trait Loader {
    /// The text of the file called `name`. An error says why there is none, as a clause for the
    /// user, such as "it is not a regular file".
    fn load(&self, name: &str) -> Result<String, String>;
}
