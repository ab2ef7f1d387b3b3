//! The imports point one way: between the folders of `src/`, and between the files of each folder.
//!
//! A path counts as an import of the file that defines its item, whatever re-exports lie between. `mod x;` is no
//! import, and code that only tests see is left out.
#![allow(clippy::indexing_slicing, reason = "a panic fails the test")]

#[path = "tree/source.rs"]
mod source;

use std::collections::{BTreeMap, BTreeSet, VecDeque};
use std::fs;

use source::{Path, Source};

/// Re-exports in a row. It also ends `use anyhow::anyhow`, which seems to name itself.
const MAX_HOPS: usize = 8;

type Modules = BTreeMap<Path, Source>;
/// From a file or folder, to the neighbours that it imports, each with one path that shows it.
type Graph = BTreeMap<String, BTreeMap<String, String>>;

fn load(module: Path, read: &dyn Fn(&str) -> Option<String>, modules: &mut Modules) {
    let stem = module.join("/");
    let files = if module.is_empty() {
        vec!["lib.rs".to_owned()]
    } else {
        vec![format!("{stem}.rs"), format!("{stem}/mod.rs")]
    };
    let text = files.iter().find_map(|file| read(file));
    assert!(text.is_some(), "there is no file for `{stem}`");
    let source = Source::of(&text.unwrap_or_default());
    for child in &source.children {
        load(
            [&module[..], std::slice::from_ref(child)].concat(),
            read,
            modules,
        );
    }
    modules.insert(module, source);
}

/// The module that defines the item. None for another crate's, and for a path that names only a module.
fn home_of(modules: &Modules, from: &[String], path: &[String], hops: usize) -> Option<Path> {
    let mut at = from.to_vec();
    for (index, name) in path.iter().enumerate() {
        let (source, rest) = (modules.get(&at)?, path.get(index + 1..)?);
        let import = source.imports.get(name);
        // A function may have the name of a module.
        let is_item = rest.is_empty() && (import.is_some() || source.functions.contains(name));
        match name.as_str() {
            "crate" => at.clear(),
            "super" => drop(at.pop()),
            "self" => {}
            _ if source.children.contains(name) && !is_item => at.push(name.clone()),
            _ => {
                return match import {
                    Some(import) if hops < MAX_HOPS => {
                        home_of(modules, &at, &[import, rest].concat(), hops + 1)
                    }
                    Some(_) => None,
                    None => (index > 0).then_some(at),
                };
            }
        }
    }
    None
}

/// An import is an edge in the innermost folder that holds both of its ends.
fn graph(modules: &Modules) -> Graph {
    let mut graph = Graph::new();
    for (from, source) in modules {
        for path in &source.paths {
            let Some(to) = home_of(modules, from, path, 0).filter(|to| to != from) else {
                continue;
            };
            let shared = from.iter().zip(&to).take_while(|(a, b)| a == b).count();
            let node = |module: &Path| match module.get(..=shared) {
                Some(inner) => inner.join("/"),
                None => format!("{}/mod", module.join("/")),
            };
            let example = format!("{} has {}", from.join("/"), path.join("::"));
            let edges = graph.entry(node(from)).or_default();
            edges.entry(node(&to)).or_insert(example);
        }
    }
    graph
}

/// The shortest way from a node back to itself, with the node at both ends.
fn circle_through<'a>(graph: &'a Graph, start: &'a str) -> Option<Vec<&'a str>> {
    let (mut ways, mut seen) = (VecDeque::from([vec![start]]), BTreeSet::new());
    while let Some(way) = ways.pop_front() {
        for next in graph.get(*way.last()?).into_iter().flat_map(BTreeMap::keys) {
            let longer = [&way[..], &[next]].concat();
            if next == start {
                return Some(longer);
            } else if seen.insert(next) {
                ways.push_back(longer);
            }
        }
    }
    None
}

/// Each circle, as `a -> b -> a`, and the imports that make it.
fn circles(read: &dyn Fn(&str) -> Option<String>) -> BTreeMap<String, Vec<String>> {
    let mut modules = Modules::new();
    load(Path::new(), read, &mut modules);
    let (graph, mut seen) = (graph(&modules), BTreeSet::new());
    assert!(!graph.is_empty(), "no import was understood");
    let examples = |way: &[&str]| {
        let steps = way.iter().zip(way.iter().skip(1));
        Vec::from_iter(steps.filter_map(|(from, to)| graph.get(*from)?.get(*to).cloned()))
    };
    graph
        .keys()
        .filter_map(|node| circle_through(&graph, node))
        .filter(|way| seen.insert(BTreeSet::from_iter(way.clone())))
        .map(|way| (way.join(" -> "), examples(&way)))
        .collect()
}

#[test]
fn the_imports_point_one_way() {
    let root = env!("CARGO_MANIFEST_DIR");
    let found = circles(&|file| fs::read_to_string(format!("{root}/src/{file}")).ok());
    assert!(found.is_empty(), "{found:#?}");
}

/// In a small crate without a circle, where `b` imports `a/two`, which imports `a/one`, once `a/one` has this text too.
fn circles_with(text: &str) -> Vec<String> {
    let one = format!("{text}\npub struct One;");
    let files = BTreeMap::from([
        ("lib.rs", "mod a; mod b; #[cfg(test)] mod absent;"),
        (
            "a/mod.rs",
            "mod one; mod two; pub use one::One; pub use two::{Two, two}; pub struct Own;",
        ),
        ("a/one.rs", &one),
        (
            "a/two.rs",
            "use super::One; pub struct Two; pub fn two() {}",
        ),
        ("b.rs", "use crate::a::Two; pub struct B;"),
    ]);
    let read = |file: &str| files.get(file).map(|text| (*text).to_owned());
    circles(&read).into_keys().collect()
}

#[test]
fn a_circle_is_found_however_it_is_written() {
    let (files, folders) = ("a/one -> a/two -> a/one", "a -> b -> a");
    for (text, circle) in [
        ("use super::two::Two;", files),
        ("use super::two::*;", files),
        ("use crate::a::Two as Second;", files),
        ("use super::two;", files),
        ("use crate::a; fn f() { a::two() }", files),
        (
            "use crate::{a::{self}, b::{self as c}}; type C = c::B;",
            folders,
        ),
        ("fn f<'a>(_: char) { f('\"'); crate::b::B; }", folders),
        ("#[cfg(test)] fn f<A, B>() {} use crate::b::B;", folders),
        ("#[cfg(not(test))] use crate::b::B;", folders),
        ("use super::Own;", "a/mod -> a/one -> a/mod"),
    ] {
        let found = circles_with(text);
        assert!(found.iter().any(|way| way == circle), "{text}: {found:?}");
    }
}

#[test]
fn what_is_no_import_makes_no_circle() {
    for text in [
        "",
        "// use crate::b::B;",
        "/* use crate::b::B; */",
        r##"const A: [&str; 2] = ["\" crate::b::B", r#"" crate::b::B"#];"##,
        "#[cfg(test)] mod tests { fn f() {} use crate::b::B; }",
        "#[cfg(any(test, fuzzing))] use crate::b::B;",
        "pub(in crate::a) fn f() {}",
        "use anyhow::anyhow; use other::b::B;",
    ] {
        assert_eq!(circles_with(text), [""; 0], "{text}");
    }
}
