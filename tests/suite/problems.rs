//! The example problems, against their published answers.

use crate::support::{project, run};

#[test]
fn every_check_in_the_examples_runs_and_holds() {
    let scripts = std::fs::read_dir(project("examples"))
        .unwrap()
        .map(|entry| entry.unwrap().path())
        .filter(|path| path.extension().is_some_and(|extension| extension == "sec"));
    let is_a_check = |statement: &&str| statement.trim_start().starts_with("expect ");
    let written: usize =
        scripts.map(|path| std::fs::read_to_string(path).unwrap().split(['\n', ';']).filter(is_a_check).count()).sum();
    let ran = run(&["test", "examples"]).with_status(0);
    assert!(written > 400);
    assert!(ran.out.ends_with(&format!("{written} passed, 0 failed\n")), "{}", ran.out);
}
