//! What is different on Windows: drives, shares, devices, case, wildcards and files that are held open.

use std::fs::{self, OpenOptions};
use std::os::windows::fs::OpenOptionsExt;

use crate::support::{Folder, run_in};

/// Single quotes take a backslash as it is.
fn importing(path: &str) -> String {
    format!("import '{path}'; square side; expect A = 4")
}

#[test]
fn a_file_within_reach_is_found_however_its_path_is_written() {
    let folder = Folder::with(&[("work/my lib/Šířka.sec", "let side = 2")]);
    let whole = folder.path(r"work\my lib\Šířka.sec").display().to_string();
    let others = [whole.to_uppercase(), whole.replace('\\', "/"), format!(r"\\?\{whole}"), whole[2..].to_owned()];
    let relative = [r"my lib\Šířka.sec", r"..\WORK\my lib/šířka.SEC"].map(str::to_owned);
    for path in [whole.clone(), format!(r"{}my lib\Šířka.sec", &whole[..2])].iter().chain(&others).chain(&relative) {
        run_in(&folder.path("work"), &["-e", &importing(path)], "").with_status(0);
    }
}

#[test]
fn no_way_of_writing_a_path_leads_out() {
    let folder = Folder::with(&[("work/keep", ""), ("workshop/key.sec", "let side = 2")]);
    let whole = folder.path(r"workshop\key.sec").display().to_string();
    let (drive, rooted) = whole.split_at(2);
    for path in [
        &whole,
        rooted,
        r"..\workshop\key.sec",
        r"nosuch\..\..\workshop\key.sec",
        &format!(r"{drive}..\workshop\key.sec"),
        &format!(r"\\?\{whole}"),
        &format!(r"\\.\{whole}"),
        "NUL",
        "CON",
    ] {
        let ran = run_in(&folder.path("work"), &["-e", &importing(path)], "").with_status(2);
        assert!(ran.err.contains("leads outside"), "{path}: {}", ran.err);
    }
}

#[test]
#[ignore = "needs SECTIO_SHARE, which tests/windows/run sets"]
fn a_share_is_read_only_by_its_own_scripts_or_if_allowed() {
    let share = Folder::on_the_share(&[("a.sec", &importing(r"lib\b.sec")), ("lib/b.sec", "let side = 2")]);
    let (local, place) = (Folder::with(&[]), |name: &str| share.path(name).display().to_string());
    local.run(&["draw", &place("a.sec"), "-o", &place("a.svg")]).with_status(0);
    assert!(share.read("a.svg").starts_with("<svg"));
    let script = importing(&place(r"lib\b.sec"));
    assert!(local.run(&["-e", &script]).with_status(2).err.contains("leads outside"));
    local.run(&["-e", &script, "--allow-read", &place("lib")]).with_status(0);
}

#[test]
fn an_import_cycle_shows_through_another_case() {
    let folder = Folder::with(&[("a.sec", "import \"A.SEC\"")]);
    assert_eq!(folder.run(&["a.sec", "--format", "json"]).json()["diagnostics"][0]["code"], "import-cycle");
}

#[test]
fn wildcards_are_expanded() {
    let folder = Folder::with(&[("[1]/a.sec", "square 1"), ("[1]/B.SEC", "square 2"), ("[1]/c.txt", "?")]);
    let ran = folder.run(&[r"[1]\*.sec", "--format", "json"]).with_status(0);
    assert_eq!(ran.json()["sections"].as_array().unwrap().len(), 2);
    assert!(folder.run(&["test", "*.sec"]).with_status(2).err.contains("*.sec"));
}

#[test]
fn no_spelling_of_an_output_replaces_a_script() {
    let folder = Folder::with(&[("a.sec", "param b = 1; vary b in 1..9; square b"), ("t.csv", "name\nAda\n")]);
    for output in ["A.SEC", "a.sec.", "a.sec ", "T.CSV", r".\t.csv."] {
        let ran = folder.run(&["variants", "a.sec", "--roster", "t.csv", "-o", output]).with_status(2);
        assert!(folder.read("a.sec").starts_with("param") && folder.read("t.csv") == "name\nAda\n", "{}", ran.err);
    }
}

/// Excel holds a table so.
#[test]
fn a_file_that_another_program_holds_is_left_whole() {
    const OTHERS_MAY_READ: u32 = 1;
    let folder = Folder::with(&[("a.sec", "square 1; find A"), ("key.csv", "earlier")]);
    let held = OpenOptions::new().read(true).write(true).share_mode(OTHERS_MAY_READ).open(folder.path("key.csv"));
    let ran = folder.run(&["report", "a.sec", "--key", "-o", "key.csv"]).with_status(2);
    assert!(ran.err.contains("close it"), "{}", ran.err);
    drop(held.unwrap());
    assert_eq!((folder.read("key.csv"), fs::read_dir(folder.path("")).unwrap().count()), ("earlier".to_owned(), 2));
    folder.run(&["report", "a.sec", "--key", "-o", "key.csv"]).with_status(0);
}

#[test]
fn a_rewritten_file_is_not_marked_as_temporary() {
    const TEMPORARY: u32 = 0x100;
    let folder = Folder::with(&[("a.sec", "rect  4 3\r\n")]);
    folder.run(&["fmt", "a.sec"]).with_status(0);
    let attributes = std::os::windows::fs::MetadataExt::file_attributes(&fs::metadata(folder.path("a.sec")).unwrap());
    assert_eq!((folder.read("a.sec"), attributes & TEMPORARY), ("rect 4 3\r\n".to_owned(), 0));
}
