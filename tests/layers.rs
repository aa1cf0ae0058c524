//! Imports go one way, as `docs/architecture.md` draws them.

#[path = "layers/circles.rs"]
mod circles;

use std::fs;
use std::path::Path;

use itertools::Itertools;
use walkdir::WalkDir;

/// Each layer, and the layers that it may use beside `budget`, `parallel`, `grammar` and `weights`.
const LAYERS: &[(&str, &[&str])] = &[
    ("grammar", &[]),
    ("weights", &[]),
    ("syntax", &[]),
    ("cnf", &[]),
    ("cyk", &["lr"]),
    ("jflap", &[]),
    ("bison", &[]),
    ("lr", &[]),
    ("description", &[]),
    ("language", &["cyk", "cnf", "lr", "description"]),
    ("export", &["cyk"]),
    ("analysis", &["syntax", "cnf", "cyk", "language", "description"]),
    ("rewrite", &["analysis", "syntax", "cnf", "cyk", "language"]),
    (
        "report",
        &[
            "rewrite",
            "analysis",
            "syntax",
            "cnf",
            "cyk",
            "jflap",
            "bison",
            "language",
            "export",
            "lr",
            "description",
        ],
    ),
    ("ide", &["report", "rewrite", "analysis", "syntax", "cnf", "language", "export"]),
    ("disk", &["analysis", "syntax"]),
    ("server", &["disk", "ide", "report", "rewrite", "analysis", "syntax", "cnf"]),
    (
        "cli",
        &["server", "disk", "report", "rewrite", "analysis", "syntax", "cnf", "jflap", "export"],
    ),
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
                ![layer, "budget", "parallel", "grammar", "weights"].contains(used)
                    && !below.contains(used)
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

/// The folders that talk to the operating system. All others must also run in a web page.
const OUTERMOST: [&str; 3] = ["disk", "server", "cli"];

/// The ways to files, clocks and the rest of the system.
const SYSTEM: [&str; 9] = [
    "std::env",
    "std::fs",
    "std::io",
    "std::net",
    "std::path",
    "std::process",
    "std::time",
    "tempfile::",
    "walkdir::",
];

#[test]
fn only_the_outermost_layers_use_files_or_clocks() {
    for (layer, _) in LAYERS.iter().filter(|(layer, _)| !OUTERMOST.contains(layer)) {
        for (file, code) in code_below(layer) {
            let used = SYSTEM.iter().find(|name| code.contains(*name));
            assert_eq!(used, None, "{file} must get this from its caller");
        }
    }
}

#[test]
fn the_command_line_needs_the_server_only_to_start_it() {
    for (file, code) in code_below("cli") {
        assert!(!code.replace("crate::server::serve(", "").contains("crate::server"), "{file}");
    }
}

#[test]
fn each_part_of_the_server_uses_only_those_before_it() {
    let parts = ["transport", "convert", "state", "handlers", "backend"];
    for [part, later] in parts.into_iter().array_combinations() {
        for (file, code) in code_below(&format!("server/{part}")) {
            assert!(!code.contains(&format!("::{later}::")), "{file} uses `{later}`");
        }
    }
}

#[test]
fn each_stage_of_the_reader_uses_only_those_before_it() {
    let stages = [
        "text", "scan", "detect", "unwrap", "lex", "parse", "infer", "resolve", "lower", "lint",
        "print",
    ];
    for [stage, later] in stages.into_iter().array_combinations() {
        for (file, code) in code_below(&format!("syntax/{stage}")) {
            let paths = [format!("syntax::{later}::"), format!("use super::{later}::")];
            assert!(!paths.iter().any(|path| code.contains(path)), "{file} uses `{later}`");
        }
    }
}

#[test]
fn only_one_file_makes_unclear_notation() {
    let makes_it = |(_, code): &(String, String)| code.contains("kind: ProblemKind::Doubt");
    let makers =
        code_below("").into_iter().filter(makes_it).map(|(file, _)| file.replace('\\', "/"));
    assert_eq!(makers.collect_vec(), ["syntax/lint/unclear_notation.rs"]);
}

/// The name of each file below `folder` of `src/`, and its code without the tests.
fn code_below(folder: &str) -> Vec<(String, String)> {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    let entries = WalkDir::new(source.join(folder)).into_iter().map(Result::unwrap);
    let read = |file: walkdir::DirEntry| {
        let name = file.path().strip_prefix(&source).unwrap().display().to_string();
        let text = fs::read_to_string(file.path()).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().to_owned();
        (!name.contains("tests")).then_some((name, code))
    };
    entries.filter(|entry| entry.file_type().is_file()).filter_map(read).collect()
}
