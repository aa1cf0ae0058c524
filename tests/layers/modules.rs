//! Parses a crate, and lists the names that each module defines, imports and uses.
//! Code under `#[cfg(test)]` is left out.

use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::{Delimiter, TokenStream, TokenTree};
use syn::visit::{self, Visit};
use syn::{Attribute, Expr, Ident, ImplItem, Item, Meta, UseTree, Visibility};

/// The segments of a path: `super::x::Y` is `["super", "x", "Y"]`.
pub type Segments = Vec<String>;

/// The modules of a crate, by their paths from the root. The root has the empty path.
pub type Modules = BTreeMap<Segments, Module>;

/// What stands inside a function counts for the whole module.
#[derive(Default)]
pub struct Module {
    pub file: String,
    /// Every name that is defined here, except those of modules.
    pub defined: BTreeSet<String>,
    /// The structs, enums, traits and type aliases among them.
    pub types: Vec<String>,
    /// Each name that a `use` or a `pub use` brings in, with its path.
    pub imports: Vec<(String, Segments)>,
    /// The `x` of each `use x::*`.
    pub globs: Vec<Segments>,
    /// The paths in the code and in each private `use`.
    pub used: BTreeSet<Segments>,
}

/// Reads the crate whose root is `lib.rs`. `read` gives the text of a file, if there is one.
pub fn parse_crate(read: impl Fn(&str) -> Option<String>) -> Modules {
    let parse = |files: &[String]| {
        let found = files.iter().find_map(|file| Some((file.clone(), read(file)?)));
        let (file, text) = found.unwrap_or_else(|| panic!("none of {files:?} exists"));
        let syntax = syn::parse_file(&text).unwrap_or_else(|error| panic!("{file}: {error}"));
        (file, syntax.items)
    };
    let mut modules = Modules::new();
    let mut pending = vec![(Segments::new(), parse(&["lib.rs".to_owned()]))];
    while let Some((path, (file, items))) = pending.pop() {
        let mut collector = Collector::default();
        items.iter().for_each(|item| collector.visit_item(item));
        for item in items.into_iter().filter(|item| !is_test_only(attributes(item))) {
            let Item::Mod(child) = item else { continue };
            let path = [&path[..], &[child.ident.to_string()]].concat();
            let stem = path.join("/");
            let content = match child.content {
                Some((_, items)) => (file.clone(), items),
                None => parse(&[format!("{stem}.rs"), format!("{stem}/mod.rs")]),
            };
            pending.push((path, content));
        }
        modules.insert(path, collector.finish(file));
    }
    modules
}

#[derive(Default)]
struct Collector {
    module: Module,
    /// Names that stand alone and are not called. Such a name may be a local variable.
    lone_names: BTreeSet<String>,
    locals: BTreeSet<String>,
}

impl Collector {
    fn finish(mut self, file: String) -> Module {
        let names = self.lone_names.difference(&self.locals);
        self.module.used.extend(names.map(|name| vec![name.clone()]));
        Module { file, ..self.module }
    }

    fn define_type(&mut self, name: &Ident) {
        self.module.types.push(name.to_string());
        self.define(name);
    }

    fn define(&mut self, name: &Ident) {
        self.module.defined.insert(name.to_string());
    }

    /// Macros are not expanded. A call such as `id! { Variable }` is taken to define the type that
    /// it names first.
    fn define_by_macro(&mut self, arguments: TokenStream) {
        let first = arguments.into_iter().find_map(|token| match token {
            TokenTree::Ident(name) => Some(name),
            _ => None,
        });
        if let Some(name) = first.filter(|name| name.to_string().starts_with(char::is_uppercase)) {
            self.define_type(&name);
        }
    }

    fn note_use(&mut self, path: Segments, is_called: bool) {
        match &path[..] {
            [name] if !is_called => self.lone_names.insert(name.clone()),
            _ => self.module.used.insert(path),
        };
    }

    /// Notes all that `tree` imports. `path` holds the segments before it.
    fn import(&mut self, mut path: Segments, tree: &UseTree, is_reexport: bool) {
        let (last, rename) = match tree {
            UseTree::Path(step) => {
                path.push(step.ident.to_string());
                return self.import(path, &step.tree, is_reexport);
            }
            UseTree::Group(group) => {
                for tree in &group.items {
                    self.import(path.clone(), tree, is_reexport);
                }
                return;
            }
            UseTree::Glob(_) => (None, None),
            UseTree::Name(name) => (Some(&name.ident), None),
            UseTree::Rename(rename) => (Some(&rename.ident), Some(rename.rename.to_string())),
        };
        path.extend(last.map(Ident::to_string));
        if !is_reexport {
            self.module.used.insert(path.clone());
        }
        let own_name = path.iter().rfind(|&segment| segment != "self").cloned();
        match last.and(rename.or(own_name)) {
            Some(name) => self.module.imports.push((name, path)),
            None => self.module.globs.push(path),
        }
    }

    /// Finds the paths among the arguments of a macro or an attribute, which `syn` does not parse.
    fn scan(&mut self, tokens: TokenStream) {
        let tokens: Vec<TokenTree> = tokens.into_iter().collect();
        let is =
            |token: &TokenTree, mark| matches!(token, TokenTree::Punct(p) if p.as_char() == mark);
        let mut rest = &tokens[..];
        while let [first, after @ ..] = rest {
            rest = after;
            match (first, after) {
                (TokenTree::Group(group), _) => self.scan(group.stream()),
                // The `..` of a range, or the name of a field or a method.
                (_, [next, after @ ..]) if is(first, '.') && is(next, '.') => rest = after,
                (_, [TokenTree::Ident(_), after @ ..]) if is(first, '.') => rest = after,
                (TokenTree::Ident(name), _) => {
                    let mut path = vec![name.to_string()];
                    while let [one, two, TokenTree::Ident(name), after @ ..] = rest
                        && is(one, ':')
                        && is(two, ':')
                    {
                        path.push(name.to_string());
                        rest = after;
                    }
                    let is_called = matches!(rest, [TokenTree::Group(group), ..]
                        if group.delimiter() == Delimiter::Parenthesis);
                    self.note_use(path, is_called);
                }
                _ => {}
            }
        }
    }
}

impl Visit<'_> for Collector {
    fn visit_item(&mut self, item: &Item) {
        if is_test_only(attributes(item)) {
            return;
        }
        match item {
            Item::Mod(_) => return,
            Item::Use(item) => {
                let is_reexport = !matches!(item.vis, Visibility::Inherited);
                return self.import(Segments::new(), &item.tree, is_reexport);
            }
            Item::Struct(item) => self.define_type(&item.ident),
            Item::Enum(item) => self.define_type(&item.ident),
            Item::Trait(item) => self.define_type(&item.ident),
            Item::Type(item) => self.define_type(&item.ident),
            Item::Fn(item) => self.define(&item.sig.ident),
            Item::Const(item) => self.define(&item.ident),
            Item::Static(item) => self.define(&item.ident),
            Item::Macro(item) => match &item.ident {
                Some(name) => self.define(name),
                None => self.define_by_macro(item.mac.tokens.clone()),
            },
            _ => {}
        }
        visit::visit_item(self, item);
    }

    fn visit_impl_item(&mut self, item: &ImplItem) {
        match item {
            ImplItem::Fn(item) if is_test_only(&item.attrs) => {}
            ImplItem::Const(item) if is_test_only(&item.attrs) => {}
            _ => visit::visit_impl_item(self, item),
        }
    }

    fn visit_path(&mut self, path: &syn::Path) {
        self.note_use(segments(path), false);
        visit::visit_path(self, path);
    }

    fn visit_expr_call(&mut self, call: &syn::ExprCall) {
        if let Expr::Path(function) = &*call.func {
            self.note_use(segments(&function.path), true);
        }
        visit::visit_expr_call(self, call);
    }

    fn visit_pat_ident(&mut self, pattern: &syn::PatIdent) {
        // A pattern with a capital is a constant or a variant.
        let name = pattern.ident.to_string();
        match name.starts_with(char::is_uppercase) {
            true => self.lone_names.insert(name),
            false => self.locals.insert(name),
        };
        visit::visit_pat_ident(self, pattern);
    }

    fn visit_macro(&mut self, call: &syn::Macro) {
        self.note_use(segments(&call.path), true);
        self.scan(call.tokens.clone());
    }

    fn visit_attribute(&mut self, attribute: &Attribute) {
        if let Meta::List(list) = &attribute.meta {
            self.scan(list.tokens.clone());
        }
    }

    /// The path in `pub(super)` or `pub(in crate::x)` uses nothing.
    fn visit_visibility(&mut self, _: &Visibility) {}
}

fn segments(path: &syn::Path) -> Segments {
    path.segments.iter().map(|segment| segment.ident.to_string()).collect()
}

fn attributes(item: &Item) -> &[Attribute] {
    match item {
        Item::Const(item) => &item.attrs,
        Item::Enum(item) => &item.attrs,
        Item::Fn(item) => &item.attrs,
        Item::Impl(item) => &item.attrs,
        Item::Macro(item) => &item.attrs,
        Item::Mod(item) => &item.attrs,
        Item::Static(item) => &item.attrs,
        Item::Struct(item) => &item.attrs,
        Item::Trait(item) => &item.attrs,
        Item::Type(item) => &item.attrs,
        Item::Use(item) => &item.attrs,
        _ => &[],
    }
}

fn is_test_only(attributes: &[Attribute]) -> bool {
    attributes.iter().any(|attribute| {
        attribute.path().is_ident("cfg")
            && attribute.parse_args::<Ident>().is_ok_and(|condition| condition == "test")
    })
}
