//! The example problems, against their published answers.

use crate::support::{project, run, run_in};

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

#[test]
fn untidy_files_and_hard_cases_give_their_values() {
    assert!(run(&["test", "tests/data/faults/values.sec"]).with_status(0).out.contains("\n24 sections, "));
}

#[test]
fn each_surprising_section_warns() {
    let script = std::fs::read_to_string(project("tests/data/faults/warnings.sec")).unwrap();
    let sections: Vec<&str> = script.split("\nsection ").skip(1).collect();
    let told = [
        &["part 3 (cylinder) overlaps part 2", "44.2, not 38.87"][..],
        &["subtracted all the same"],
        &["78.1 cm² count twice", "`displace=true`"],
        &["singular"],
        &["0.1 wide at (38, 20)", "open section"],
        &["moved the `center` away", "before `center at"],
        &["metres", "`unit=`"],
    ];
    assert_eq!(sections.len(), told.len());
    for (section, words) in sections.iter().zip(told) {
        let said = run_in(&project("tests/data/faults"), &["-"], &format!("section {section}")).with_status(0).err;
        assert!(words.iter().all(|word| said.contains(word)), "{section}\n{said}");
    }
}
