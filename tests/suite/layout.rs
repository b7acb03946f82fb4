//! The source keeps to the layout that docs/development.md describes.

use std::path::{Path, PathBuf};

use crate::support::project;

fn sources(path: &Path) -> Vec<PathBuf> {
    match std::fs::read_dir(path) {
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
