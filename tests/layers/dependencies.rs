//! Which file depends on which.
//!
//! A file depends on the file that defines a name which it imports or spells by a path. `mod x;`
//! and `pub use` are no dependencies, but they are followed to the definition. Types are not
//! inferred, so a method call is no dependency.

use std::collections::{BTreeMap, BTreeSet};

use super::modules::{Modules, Segments};

/// For each pair of files, the names that the first takes from the second.
pub type Dependencies<'m> = BTreeMap<(&'m str, &'m str), BTreeSet<String>>;

pub fn dependencies(modules: &Modules) -> Dependencies<'_> {
    let mut resolver = Resolver { modules, in_progress: Vec::new() };
    let mut found = Dependencies::new();
    for (path, module) in modules {
        for target in module.used.iter().flat_map(|used| resolver.resolve(path, used)) {
            if let Target::Definition { file, name } = target
                && file != module.file
            {
                found.entry((&module.file, file)).or_default().insert(name);
            }
        }
    }
    found
}

/// What a path stands for.
enum Target<'m> {
    Module(Segments),
    Definition { file: &'m str, name: String },
}

struct Resolver<'m> {
    modules: &'m Modules,
    /// The look-ups that have begun and not ended. Imports may lead back to one of them.
    in_progress: Vec<(Segments, String)>,
}

impl<'m> Resolver<'m> {
    /// What `path` stands for inside `module`: nothing if it leads out of the crate, and two things
    /// if a module and a function share the name.
    fn resolve(&mut self, module: &[String], path: &[String]) -> Vec<Target<'m>> {
        let [name, rest @ ..] = path else { return vec![Target::Module(module.to_vec())] };
        let targets = match name.as_str() {
            "crate" => return self.resolve(&[], rest),
            "self" => return self.resolve(module, rest),
            "super" => return self.resolve(&module[..module.len() - 1], rest),
            _ => self.look_up(module, name),
        };
        if rest.is_empty() {
            return targets;
        }
        let inside = |target| match target {
            Target::Module(inner) => self.resolve(&inner, rest),
            // A type can stand before `::`, and a function cannot.
            _ if name.starts_with(char::is_uppercase) => vec![target],
            _ => Vec::new(),
        };
        targets.into_iter().flat_map(inside).collect()
    }

    fn look_up(&mut self, path: &[String], name: &str) -> Vec<Target<'m>> {
        let question = (path.to_vec(), name.to_owned());
        if self.in_progress.contains(&question) {
            return Vec::new();
        }
        let module = &self.modules[path];
        let mut targets = Vec::new();
        if module.defined.contains(name) {
            targets.push(Target::Definition { file: &module.file, name: name.to_owned() });
        }
        let child = [path, &[name.to_owned()]].concat();
        let is_child = self.modules.contains_key(&child);
        if is_child {
            targets.push(Target::Module(child.clone()));
        }
        self.in_progress.push(question);
        let mut is_imported = false;
        for (_, source) in module.imports.iter().filter(|(imported, _)| imported == name) {
            is_imported = true;
            targets.extend(match &source[..] {
                // As in `mod check; pub use check::check;`.
                [first, rest @ ..] if is_child && first == name => self.resolve(&child, rest),
                _ => self.resolve(path, source),
            });
        }
        if targets.is_empty() && !is_imported {
            for glob in &module.globs {
                for source in self.resolve(path, glob) {
                    if let Target::Module(source) = source {
                        targets.extend(self.look_up(&source, name));
                    }
                }
            }
        }
        self.in_progress.pop();
        targets
    }
}
