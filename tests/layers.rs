//! Imports go one way, as `docs/architecture.md` draws them.

#[path = "layers/circles.rs"]
mod circles;

use std::fs;
use std::path::Path;

use walkdir::WalkDir;

/// Each layer, and the layers that it may use beside `budget`, `parallel` and `grammar`.
const LAYERS: &[(&str, &[&str])] = &[
    ("grammar", &[]),
    ("syntax", &[]),
    ("cnf", &[]),
    ("cyk", &[]),
    ("jflap", &[]),
    ("language", &["cyk"]),
    ("export", &["cyk"]),
    ("ide", &["syntax", "cnf", "cyk", "jflap", "language", "export"]),
    ("server", &["ide", "syntax", "cnf"]),
    ("cli", &["server", "ide", "syntax", "cnf", "jflap", "export"]),
];

/// Crates that only one layer may know.
const CONFINED: &[(&str, &str)] =
    &[("tower_lsp", "server"), ("tokio", "server"), ("clap", "cli"), ("ropey", "syntax")];

#[test]
fn each_layer_uses_only_those_below_it() {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let folders = fs::read_dir(&source)
        .unwrap()
        .flatten()
        .filter(|entry| entry.path().is_dir() && entry.file_name() != "testing");
    let mut faults = Vec::new();
    for folder in folders {
        let &(layer, below) = LAYERS
            .iter()
            .find(|(layer, _)| folder.file_name() == *layer)
            .expect("every folder is a layer");
        let files = WalkDir::new(folder.path())
            .into_iter()
            .flatten()
            .filter(|file| file.file_type().is_file());
        for file in files.filter(|file| {
            !file.path().strip_prefix(&source).unwrap().to_string_lossy().contains("tests")
        }) {
            let text = fs::read_to_string(file.path()).unwrap();
            let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap();
            let used = code
                .split("crate::")
                .skip(1)
                .map(|rest| rest.split(|c: char| !c.is_alphanumeric()).next().unwrap());
            let foreign = used.filter(|used| {
                ![layer, "budget", "parallel", "grammar"].contains(used) && !below.contains(used)
            });
            let confined = CONFINED
                .iter()
                .filter(|(name, home)| layer != *home && code.contains(&format!("{name}::")));
            faults.extend(
                foreign
                    .chain(confined.map(|(name, _)| *name))
                    .map(|used| format!("{} uses `{used}`", file.path().display())),
            );
        }
    }
    assert!(faults.is_empty(), "{faults:#?}");
}
