//! The source keeps to the layout that docs/development.md describes.

use std::path::{Path, PathBuf};

use crate::support::project;

fn sources(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
        Ok(_) if path.ends_with("target") => Vec::new(),
        Ok(entries) => entries.flat_map(|entry| sources(&entry.unwrap().path())).collect(),
        Err(_) => vec![path.to_owned()],
    }
}

#[test]
fn each_folder_uses_only_those_above_it() {
    let page = std::fs::read_to_string(project("docs/development.md")).unwrap();
    let rows = page.lines().skip_while(|line| !line.starts_with("| Folder")).take_while(|line| line.starts_with('|'));
    let layers: Vec<&str> = rows.flat_map(|row| row.split('|').nth(1).unwrap().split('`').skip(1).step_by(2)).collect();
    assert!(layers.len() > 10);
    for (position, layer) in layers.iter().enumerate() {
        for file in sources(&project("src").join(layer)) {
            let text = std::fs::read_to_string(&file).unwrap();
            for later in &layers[position + 1..] {
                let path = format!("crate::{}::", later.trim_end_matches('/').trim_end_matches(".rs"));
                assert!(!text.contains(&path), "{} uses {path}", file.display());
            }
        }
    }
}

/// `cargo install --git` searches all folders but hidden ones, and gives up if it finds two packages with a program.
#[test]
fn only_one_package_has_a_program() {
    let folders = std::fs::read_dir(project("")).unwrap().map(|entry| entry.unwrap().path());
    let is_searched =
        |folder: &PathBuf| folder.is_dir() && !folder.file_name().unwrap().to_string_lossy().starts_with('.');
    let files: Vec<PathBuf> = folders.filter(is_searched).flat_map(|folder| sources(&folder)).collect();
    for manifest in files.iter().filter(|file| file.ends_with("Cargo.toml")) {
        let has_program = std::fs::read_to_string(manifest).unwrap().contains("[[bin]]");
        assert!(!has_program && !manifest.with_file_name("src/main.rs").exists(), "{}", manifest.display());
    }
}
