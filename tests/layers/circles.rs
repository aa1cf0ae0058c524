//! No files of `src/` depend on one another in a circle, and no two types have one name.

#[path = "dependencies.rs"]
mod dependencies;
#[path = "made_up.rs"]
mod made_up;
#[path = "modules.rs"]
mod modules;

use std::collections::BTreeMap;
use std::fs;
use std::path::Path;

use itertools::Itertools;
use petgraph::algo::tarjan_scc;
use petgraph::graph::DiGraph;

use dependencies::dependencies;
use modules::{Modules, parse_crate};

#[test]
fn no_files_depend_on_one_another_in_a_circle() {
    let circles = circles(&this_crate());
    assert!(
        circles.is_empty(),
        "These files form circles. Move what they share into a file that needs none of them.\n\n{}",
        circles.iter().map(|edges| edges.join("\n")).join("\n\n")
    );
}

#[test]
fn no_type_name_is_defined_twice() {
    let repeated = repeated_type_names(&this_crate());
    assert!(repeated.is_empty(), "Give each type a name of its own.\n\n{}", repeated.join("\n"));
}

fn this_crate() -> Modules {
    let source = Path::new(env!("CARGO_MANIFEST_DIR")).join("src");
    parse_crate(|file| fs::read_to_string(source.join(file)).ok())
}

/// The edges of each strongly connected component that has more than one file.
fn circles(modules: &Modules) -> Vec<Vec<String>> {
    let dependencies = dependencies(modules);
    let mut graph = DiGraph::<(), ()>::new();
    let files = modules.values().map(|module| module.file.as_str()).unique();
    let nodes: BTreeMap<_, _> = files.map(|file| (file, graph.add_node(()))).collect();
    graph.extend_with_edges(dependencies.keys().map(|(from, to)| (nodes[from], nodes[to])));
    let edges_within = |component: Vec<_>| {
        let is_member = |file| component.contains(&nodes[file]);
        dependencies
            .iter()
            .filter(|((from, to), _)| is_member(from) && is_member(to))
            .map(|((from, to), names)| format!("{from} -> {to}: {}", names.iter().join(", ")))
            .collect()
    };
    let components = tarjan_scc(&graph).into_iter().filter(|component| component.len() > 1);
    components.map(edges_within).sorted().collect()
}

/// Each name that several types have, with their files.
fn repeated_type_names(modules: &Modules) -> Vec<String> {
    modules
        .values()
        .flat_map(|module| module.types.iter().map(|name| (name, module.file.as_str())))
        .into_group_map()
        .into_iter()
        .filter(|(_, files)| files.len() > 1)
        .map(|(name, files)| format!("{name}: {}", files.join(", ")))
        .sorted()
        .collect()
}
