//! Every example in the README and the docs is run.
//!
//! A `sec` block must run with all its checks holding. A block whose fence names a file is also saved under that name
//! for the commands after it. In a `console` block each `$ sectio` command must print the lines under it,
//! where `...` stands for any lines; it must succeed unless those lines show an error or a failure.

use std::fs;
use std::path::PathBuf;

use crate::support::{Folder, project};

fn pages() -> Vec<PathBuf> {
    let docs = fs::read_dir(project("docs")).unwrap().map(|entry| entry.unwrap().path());
    docs.filter(|path| path.extension().is_some_and(|extension| extension == "md"))
        .chain(["README.md", "examples/README.md"].map(project))
        .collect()
}

fn matches(wanted: &[&str], got: &[&str]) -> bool {
    match wanted.split_first() {
        None => got.is_empty(),
        Some((&"...", rest)) => (0..=got.len()).any(|skipped| matches(rest, &got[skipped..])),
        Some((line, rest)) => got.first().is_some_and(|first| first.trim_end() == *line) && matches(rest, &got[1..]),
    }
}

fn run_console(folder: &Folder, block: &str) {
    for session in format!("\n{block}").split("\n$ sectio").skip(1) {
        let (command, wanted) = session.split_once('\n').unwrap_or((session, ""));
        let words = shlex::split(command).unwrap();
        let ran = folder.run(&words.iter().map(String::as_str).collect::<Vec<_>>());
        let printed = format!("{}{}", ran.out, ran.err);
        let is_as_shown = matches(&wanted.lines().collect::<Vec<_>>(), &printed.lines().collect::<Vec<_>>());
        assert!(
            is_as_shown && (ran.status != 0) == (wanted.contains("error") || wanted.contains("FAIL")),
            "sectio{command}\n{printed}"
        );
    }
}

#[test]
fn every_example_runs_as_shown() {
    let mut count = 0;
    for page in pages() {
        let folder = Folder::with(&[]);
        for example in fs::read_dir(project("examples")).unwrap().map(Result::unwrap) {
            folder.write(&format!("examples/{}", example.file_name().display()), &fs::read(example.path()).unwrap());
        }
        for block in fs::read_to_string(&page).unwrap().split("```").skip(1).step_by(2) {
            let (fence, body) = block.split_once('\n').unwrap();
            let (kind, name) = fence.split_once(' ').unwrap_or((fence, "example.sec"));
            folder.write(name, body.as_bytes());
            match kind {
                "sec" => drop(folder.run(&["test", name]).with_status(0)),
                "console" => run_console(&folder, body),
                _ => continue,
            }
            count += 1;
        }
    }
    assert!(count > 40, "only {count} examples were found");
}

#[test]
fn every_link_leads_somewhere() {
    for page in pages() {
        let prose: String = fs::read_to_string(&page).unwrap().split("```").step_by(2).collect();
        for link in prose.split("](").skip(1).map(|rest| rest.split([')', '#']).next().unwrap()) {
            assert!(
                link.starts_with("http") || page.parent().unwrap().join(link).exists(),
                "{link} in {}",
                page.display()
            );
        }
    }
}

#[test]
fn every_page_and_example_is_listed() {
    for (index, folder) in [("README.md", "docs"), ("examples/README.md", "examples")] {
        let listed = fs::read_to_string(project(index)).unwrap();
        let files = fs::read_dir(project(folder)).unwrap().map(|entry| entry.unwrap().path());
        for file in files.filter(|path| path.is_file() && !path.ends_with("README.md")) {
            assert!(listed.contains(&format!("{})", file.file_name().unwrap().display())), "{}", file.display());
        }
    }
}
