//! The source keeps to the layout that docs/development.md describes.

use std::collections::{BTreeMap, BTreeSet};
use std::path::PathBuf;

use crate::modules::{Crate, files_under, name_of};
use crate::support::project;

fn guide() -> String {
    std::fs::read_to_string(project("docs/development.md")).unwrap()
}

/// The top-level modules, from the lowest up.
fn layers() -> Vec<String> {
    let page = guide();
    let rows = page.lines().skip_while(|line| !line.starts_with("| Folder")).take_while(|line| line.starts_with('|'));
    let names = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2));
    names.map(|name| name.trim_end_matches('/').trim_end_matches(".rs").to_owned()).collect()
}

#[test]
fn the_table_has_every_module() {
    let source = Crate::read();
    let modules: BTreeSet<String> = source.modules().filter_map(|module| module.first().cloned()).collect();
    assert_eq!(modules, layers().into_iter().collect());
}

#[test]
fn each_folder_uses_only_those_above_it() {
    let (source, layers) = (Crate::read(), layers());
    let rank = |name: &String| layers.iter().position(|layer| layer == name);
    for module in source.modules().filter(|module| !module.is_empty()) {
        for path in source.paths_in(module) {
            assert!(rank(&path[0]) <= rank(&module[0]), "{} uses {}", name_of(module), name_of(&path));
        }
    }
}

#[test]
fn front_ends_go_through_the_engine() {
    let source = Crate::read();
    for module in source.modules().filter(|module| module.first().is_some_and(|top| top == "cli" || top == "api")) {
        for path in source.paths_in(module) {
            let is_allowed = ["base", "engine", "ide", &module[0]].contains(&&*path[0]);
            assert!(is_allowed, "{} uses {}", name_of(module), name_of(&path));
        }
    }
}

#[test]
fn no_files_import_one_another_in_a_circle() {
    let source = Crate::read();
    let mut left: BTreeMap<_, _> = source.modules().map(|module| (module, source.used_by(module))).collect();
    assert!(left.values().map(BTreeSet::len).sum::<usize>() > left.len());
    // What cannot be peeled off from either end lies on a circle.
    loop {
        let known = left.clone();
        left.retain(|module, used| {
            used.iter().any(|other| known.contains_key(other)) && known.values().any(|other| other.contains(*module))
        });
        if left.len() == known.len() {
            break;
        }
    }
    assert!(left.is_empty(), "{:?}", left.keys().map(|module| name_of(module)).collect::<Vec<_>>());
}

/// The public types are exempt, since each wraps the inner one of its name.
#[test]
fn each_type_name_has_one_meaning() {
    let source = Crate::read();
    let mut homes = BTreeMap::new();
    for module in source.modules().filter(|module| module.first().is_none_or(|top| top != "api")) {
        for name in source.types_in(module) {
            let other = homes.insert(name, name_of(module));
            assert_eq!(other, None, "`{name}` is also in {}", name_of(module));
        }
    }
    let page = guide();
    let way = page.split("\n## ").find(|chapter| chapter.starts_with("From a part")).unwrap();
    let named: Vec<&str> = way.split("**`").skip(1).filter_map(|rest| rest.split('`').next()).collect();
    assert!(named.len() > 10);
    named.iter().for_each(|name| assert!(homes.contains_key(name), "the guide names `{name}`, which is no type"));
}

#[test]
fn the_core_knows_no_flags_and_nothing_tests_wording() {
    let source = Crate::read();
    for module in source.modules() {
        let code = source.code(module);
        let is_core = module.first().is_none_or(|top| top != "cli");
        assert!(!(is_core && code.contains("`--")), "{} names a flag", name_of(module));
        for test in ["message.contains(", "message.starts_with(", "message.ends_with(", "message == \""] {
            assert!(!code.contains(test), "{} tests a message's wording", name_of(module));
        }
    }
}

/// `cargo install --git` searches all folders but hidden ones, and gives up if it finds two packages with a program.
#[test]
fn only_one_package_has_a_program() {
    let folders = std::fs::read_dir(project("")).unwrap().map(|entry| entry.unwrap().path());
    let is_searched =
        |folder: &PathBuf| folder.is_dir() && !folder.file_name().unwrap().to_string_lossy().starts_with('.');
    let files: Vec<PathBuf> = folders.filter(is_searched).flat_map(|folder| files_under(&folder)).collect();
    for manifest in files.iter().filter(|file| file.ends_with("Cargo.toml")) {
        let has_program = std::fs::read_to_string(manifest).unwrap().contains("[[bin]]");
        assert!(!has_program && !manifest.with_file_name("src/main.rs").exists(), "{}", manifest.display());
    }
}
