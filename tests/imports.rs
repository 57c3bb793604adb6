//! No crate has an import circle: neither among its files, nor among its top folders. None imports upward.

use std::collections::{BTreeMap, BTreeSet};
use std::{fs, path::Path};

/// The segments of a path.
type Name = Vec<String>;

/// For each module, the paths that it imports, and those that it only re-exports.
type Modules = BTreeMap<Name, [Vec<Name>; 2]>;

/// `a::{b, c::d}` gives `a::b` and `a::c::d`, and any other text gives the paths in it.
fn paths_in(code: &str) -> Vec<Name> {
    let spaced = code.replace("::", " § ").replace('{', " { ").replace('}', " } ");
    let words = spaced.split(|c: char| !c.is_alphanumeric() && !"_§{}".contains(c));
    let (mut paths, mut prefixes, mut path, mut joined) = (vec![], vec![vec![]], vec![], false);
    for word in words.filter(|word| !word.is_empty()) {
        match word {
            "§" => {}
            "{" => prefixes.push(if joined { path.clone() } else { vec![] }),
            "}" => prefixes.truncate(prefixes.len().max(2) - 1),
            _ => {
                if joined {
                    paths.pop();
                } else {
                    path = prefixes.last().unwrap().clone();
                }
                path.push(word.to_owned());
                paths.push(path.clone());
            }
        }
        if word == "{" && joined {
            paths.pop();
        }
        joined = word == "§";
    }
    paths.retain(|path| path.len() > 1);
    paths
}

fn read_module(source: &str) -> [Vec<Name>; 2] {
    let (mut parts, mut in_export) = ([String::new(), String::new()], false);
    for line in source.lines().map(|line| line.split("//").next().unwrap()) {
        in_export |= line.starts_with("pub use") || line.starts_with("pub(crate) use");
        // In a module written inline, `super` is this same file.
        if !line.contains("    use super::") {
            parts[usize::from(in_export)] += &format!("{line}\n");
        }
        in_export &= !line.contains(';');
    }
    parts.map(|code| paths_in(&code))
}

fn read_folder(folder: &Path, module: &Name, modules: &mut Modules) {
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        let stem = path.file_stem().unwrap().to_str().unwrap().to_owned();
        let child = [module.clone(), vec![stem.clone()]].concat();
        if path.is_dir() {
            read_folder(&path, &child, modules);
        } else if path.extension().unwrap() == "rs" {
            let name = if stem == "lib" || stem == "mod" { module.clone() } else { child };
            modules.insert(name, read_module(&fs::read_to_string(path).unwrap()));
        }
    }
}

/// The module that defines what `path` names in `from`, if it is in this crate.
fn owner(modules: &Modules, from: &Name, path: &[String]) -> Option<Name> {
    let child = |module: &Name, name: &String| {
        Some([module.clone(), vec![name.clone()]].concat()).filter(|c| modules.contains_key(c))
    };
    let mut module = match path[0].as_str() {
        "crate" => vec![],
        "super" => from[..from.len().saturating_sub(1)].to_vec(),
        _ => child(from, &path[0])?,
    };
    for name in &path[1..] {
        let Some(inner) = child(&module, name) else {
            let export = modules[&module][1].iter().find(|export| export.last() == Some(name));
            return export.map_or(Some(module.clone()), |export| owner(modules, &module, export));
        };
        module = inner;
    }
    Some(module)
}

/// The imports that lie on a circle or between two, with modules cut to `depth` segments.
fn circles(modules: &Modules, depth: usize) -> BTreeSet<(String, String)> {
    let shown = |module: &Name| module[..depth.min(module.len())].join("::");
    let mut edges = BTreeSet::new();
    for (from, [imports, _]) in modules {
        let owners = imports.iter().filter_map(|path| owner(modules, from, path));
        edges.extend(owners.map(|to| (shown(from), shown(&to))).filter(|(from, to)| from != to));
    }
    loop {
        let before = edges.clone();
        edges.retain(|(from, to)| {
            before.iter().any(|edge| edge.0 == *to) && before.iter().any(|edge| edge.1 == *from)
        });
        if edges == before {
            return edges;
        }
    }
}

#[test]
fn a_circle_is_found_through_a_re_export() {
    let module = |name: &str, source: &str| {
        (name.split_terminator("::").map(str::to_owned).collect(), read_module(source))
    };
    let mut modules = Modules::from([
        module("", "pub use a::{A, Other};\npub use b::B;"),
        module("a", "use crate::{\n    B, c::C,\n};"),
        module("b", "// crate::A\nfn f() {}"),
        module("c", ""),
    ]);
    assert_eq!(circles(&modules, 9), BTreeSet::new());
    modules.extend([module("b", "fn f() { crate::Other::new(); }")]);
    assert_eq!(circles(&modules, 9), [("a".into(), "b".into()), ("b".into(), "a".into())].into());
}

#[test]
fn no_crate_has_an_import_circle() {
    let mut found = Vec::new();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/crates")).unwrap() {
        let (source, mut modules) = (entry.unwrap().path().join("src"), Modules::new());
        read_folder(&source, &vec![], &mut modules);
        for depth in [1, usize::MAX] {
            let edges = circles(&modules, depth);
            found.extend((!edges.is_empty()).then(|| format!("{}: {edges:?}", source.display())));
        }
    }
    assert!(found.is_empty(), "{}", found.join("\n"));
}

/// The imports of a top module that `lib.rs` declares after the importer.
fn upward_imports(modules: &Modules, root: &str) -> BTreeSet<(String, String)> {
    let declared =
        |line: &str| Some(line.trim_start_matches("pub ").strip_prefix("mod ")?.replace(';', ""));
    let layers: Vec<String> = root.lines().filter_map(declared).collect();
    let layer = |module: &Name| layers.iter().position(|name| Some(name) == module.first());
    let mut upward = BTreeSet::new();
    for (from, [imports, _]) in modules.iter().filter(|(from, _)| !from.is_empty()) {
        let owners = imports.iter().filter_map(|path| owner(modules, from, path));
        upward.extend(
            owners.filter(|to| layer(to) > layer(from)).map(|to| (from.join("::"), to.join("::"))),
        );
    }
    upward
}

#[test]
fn a_crate_in_layers_imports_no_later_one() {
    for name in ["rangered", "pipeline"] {
        let (source, mut modules) = (
            Path::new(env!("CARGO_MANIFEST_DIR")).join("crates").join(name).join("src"),
            Modules::new(),
        );
        read_folder(&source, &vec![], &mut modules);
        let root = fs::read_to_string(source.join("lib.rs")).unwrap();
        assert_eq!(upward_imports(&modules, &root), BTreeSet::new(), "{name}");
        let reversed: Vec<&str> = root.lines().rev().collect();
        assert!(!upward_imports(&modules, &reversed.join("\n")).is_empty(), "{name}");
    }
}

#[test]
fn the_evaluator_names_no_function() {
    let mut modules = Modules::new();
    read_folder(
        &Path::new(env!("CARGO_MANIFEST_DIR")).join("crates/kernel/src"),
        &vec![],
        &mut modules,
    );
    for (module, [imports, _]) in modules {
        assert!(!imports.iter().flatten().any(|segment| segment == "variant"), "{module:?}");
    }
}
