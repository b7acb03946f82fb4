//! Reads which of the crate's files use which. It relies on the source being formatted by rustfmt.

use std::collections::{BTreeMap, BTreeSet};
use std::path::{Path, PathBuf};

use crate::support::project;

/// The names from the crate's root down to a module or an item.
pub type ItemPath = Vec<String>;

pub fn name_of(path: &[String]) -> String {
    path.join("::")
}

pub fn files_under(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(_) if path.ends_with("target") || path.ends_with("node_modules") => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| files_under(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

/// The single paths of a grouped import.
fn ungrouped(tree: &str) -> Vec<String> {
    let tree = tree.trim();
    let Some((stem, group)) = tree.split_once('{') else {
        return tree.split_whitespace().take(1).map(|path| path.trim_end_matches("::self").to_owned()).collect();
    };
    let mut depth = 0;
    let branches = group[..group.len() - 1].split(|letter| {
        depth += i32::from(letter == '{') - i32::from(letter == '}');
        letter == ',' && depth == 0
    });
    branches
        .filter(|branch| !branch.trim().is_empty())
        .flat_map(|branch| ungrouped(&[stem, branch.trim()].concat()))
        .collect()
}

#[derive(Default)]
struct File {
    /// Without comment lines and unit tests.
    code: String,
    /// Imported, or written out in the code.
    paths: BTreeSet<String>,
    exports: Vec<String>,
}

impl File {
    fn parse(text: &str) -> Self {
        let product = text.split("#[cfg(test)]\nmod tests").next().unwrap();
        let lines: Vec<&str> =
            product.lines().map(str::trim_end).filter(|line| !line.trim().starts_with("//")).collect();
        let mut file = Self { code: lines.join("\n"), ..Self::default() };
        let mut lines = lines.into_iter().map(str::trim);
        while let Some(line) = lines.next() {
            match line.split_once("use ") {
                Some((visibility @ ("" | "pub " | "pub(crate) " | "pub(super) "), start)) => {
                    let mut tree = start.to_owned();
                    while !tree.ends_with(';') {
                        tree.push_str(lines.next().unwrap());
                    }
                    let paths = ungrouped(tree.trim_end_matches(';'));
                    if visibility.is_empty() { file.paths.extend(paths) } else { file.exports.extend(paths) }
                }
                _ => {
                    let line = line.split_once("(in crate::").map_or(line, |(_, rest)| rest);
                    let words = line.split(|letter: char| !letter.is_alphanumeric() && !"_:".contains(letter));
                    file.paths.extend(words.filter(|word| word.contains("::")).map(str::to_owned));
                }
            }
        }
        file
    }
}

pub struct Crate(BTreeMap<ItemPath, File>);

impl Crate {
    pub fn read() -> Self {
        let root = project("src");
        let files = files_under(&root).into_iter().filter(|file| file.extension().is_some_and(|ending| ending == "rs"));
        let modules = files.filter(|file| *file != root.join("main.rs")).map(|file| {
            let stem = file.strip_prefix(&root).unwrap().with_extension("");
            let names = stem.iter().map(|name| name.to_string_lossy().into_owned());
            let module = names.filter(|name| name != "mod" && name != "lib").collect();
            (module, File::parse(&std::fs::read_to_string(file).unwrap().replace("\r\n", "\n")))
        });
        Self(modules.collect())
    }

    pub fn modules(&self) -> impl Iterator<Item = &ItemPath> {
        self.0.keys()
    }

    pub fn code(&self, module: &[String]) -> &str {
        &self.0[module].code
    }

    pub fn types_in(&self, module: &[String]) -> impl Iterator<Item = &str> {
        self.code(module).lines().filter_map(|line| {
            let line = if line.starts_with("pub") { line.split_once(' ')?.1 } else { line };
            let rest = ["struct ", "enum ", "trait ", "type "].iter().find_map(|word| line.strip_prefix(word))?;
            rest.split(|letter: char| !letter.is_alphanumeric()).next()
        })
    }

    /// None for a path into another crate or a type.
    fn absolute(&self, module: &[String], written: &str) -> Option<ItemPath> {
        let mut path = module.to_vec();
        for (position, name) in written.split("::").enumerate() {
            match name {
                "crate" => path.clear(),
                "super" => drop(path.pop()),
                "self" => {}
                _ => path.push(name.to_owned()),
            }
            if position == 0 && !self.0.contains_key(&path) {
                return None;
            }
        }
        Some(path).filter(|path| !path.is_empty())
    }

    /// Every path into this crate that the module writes, re-exports too.
    pub fn paths_in(&self, module: &[String]) -> Vec<ItemPath> {
        let file = &self.0[module];
        file.paths.iter().chain(&file.exports).filter_map(|path| self.absolute(module, path)).collect()
    }

    /// The module that defines an item, through any re-exports.
    fn home(&self, path: &[String]) -> ItemPath {
        let depth = (0..=path.len()).rev().find(|depth| self.0.contains_key(&path[..*depth])).unwrap();
        let (module, item) = (&path[..depth], path.get(depth));
        let export =
            self.0[module].exports.iter().find(|export| export.rsplit("::").next() == item.map(|name| &**name));
        export.and_then(|export| self.absolute(module, export)).map_or_else(|| module.to_vec(), |path| self.home(&path))
    }

    /// The other modules whose items it uses.
    pub fn used_by(&self, module: &[String]) -> BTreeSet<ItemPath> {
        let paths = self.0[module].paths.iter().filter_map(|path| self.absolute(module, path));
        paths.map(|path| self.home(&path)).filter(|home| home != module).collect()
    }
}

#[test]
fn grouped_and_written_out_paths_are_seen() {
    let file = File::parse("use crate::{\n    a::{self, B as C},\n    d,\n};\n// super::no\nfn f() { super::e::g() }");
    assert_eq!(Vec::from_iter(file.paths), ["crate::a", "crate::a::B", "crate::d", "super::e::g"]);
}
