//! Outputs lose no work: they spare what the run read, and change nothing of a file but its content.

use crate::support::Folder;

const SCRIPT: &str = "rect 4 3; expect A = 12\n";
const POINTS: &str = "0 0\n4 0\n0 3\n";

#[track_caller]
fn assert_spares(folder: &Folder, arguments: &[&str], file: &str) {
    let before = folder.read(file);
    let ran = folder.run(arguments).with_status(2);
    assert!(ran.err.contains("would replace") && ran.err.contains("help:"), "{ran:?}");
    assert_eq!(folder.read(file), before);
}

#[test]
fn no_output_replaces_a_script() {
    let folder = Folder::with(&[("a.sec", SCRIPT), ("b.sec", SCRIPT), ("C.SEC", SCRIPT), ("plain.md", SCRIPT)]);
    assert_spares(&folder, &["test", "--junit", "a.sec", "b.sec"], "a.sec");
    assert_spares(&folder, &["test", "--junit", "C.SEC", "b.sec"], "C.SEC");
    assert_spares(&folder, &["draw", "b.sec", "-o", "a.sec"], "a.sec");
    assert_spares(&folder, &["report", "plain.md", "-o", "./plain.md"], "plain.md");
}

#[test]
fn no_output_replaces_what_the_run_read() {
    let folder = Folder::with(&[
        ("a.sec", "param b = 1\nsquare b\npoints \"r-1.svg\" at (b, 0)"),
        ("r-1.svg", POINTS),
        ("lib.tex", "let b = 2"),
        ("t.html", "b\n1\n2\n"),
        ("sub/keep", ""),
    ]);
    folder.run(&["draw", "-e", "rect 4 3", "-o", "in.dxf"]).with_status(0);
    assert_spares(&folder, &["draw", "-e", "dxf \"in.dxf\" rotate 9deg", "-o", "sub/../in.dxf"], "in.dxf");
    assert_spares(&folder, &["test", "a.sec", "--junit", "r-1.svg"], "r-1.svg");
    assert_spares(&folder, &["report", "-e", "import \"lib.tex\"; square b", "-o", "lib.tex"], "lib.tex");
    assert_spares(&folder, &["report", "a.sec", "--table", "t.html", "-o", "t.html"], "t.html");
    // Markdown's figures are outputs too, and a table's rows run on other threads.
    assert_spares(&folder, &["report", "a.sec", "--table", "t.html", "-o", "r.md"], "r-1.svg");
    assert!(!folder.path("r.md").exists());
}

#[cfg(unix)]
mod unix {
    use std::fs::{self, Permissions};
    use std::os::unix::fs::{MetadataExt, PermissionsExt, chown, symlink};
    use std::process::Command;

    use super::*;
    use crate::support::PROGRAM;

    /// The program is `$0`. Returns whether the commands succeeded.
    fn shell(folder: &Folder, commands: &str) -> bool {
        Command::new("sh")
            .args(["-c", commands, PROGRAM])
            .current_dir(folder.path(""))
            .output()
            .unwrap()
            .status
            .success()
    }

    #[test]
    fn links_and_standard_input_hide_nothing() {
        let folder =
            Folder::with(&[("a.sec", SCRIPT), ("far/other.sec", SCRIPT), ("p.txt", POINTS), ("s.txt", SCRIPT)]);
        for (index, file) in ["p.txt", "far/other.sec"].into_iter().enumerate() {
            let (soft, hard) = (format!("soft{index}.svg"), format!("hard{index}.svg"));
            symlink(file, folder.path(&soft)).unwrap();
            fs::hard_link(folder.path(file), folder.path(&hard)).unwrap();
            for link in [soft, hard] {
                assert_spares(&folder, &["draw", "-e", "points \"p.txt\"", "-o", &link], file);
            }
        }
        assert!(!shell(&folder, "$0 test - --junit s.txt < s.txt"));
        assert_eq!(folder.read("s.txt"), SCRIPT);
    }

    #[test]
    fn saving_keeps_the_owner_the_mode_and_the_links() {
        let folder = Folder::with(&[("a.sec", "rect   4 3"), ("b.sec", "rect   4   3")]);
        fs::hard_link(folder.path("b.sec"), folder.path("twin")).unwrap();
        let attributes =
            |name| fs::metadata(folder.path(name)).map(|file| (file.uid(), file.gid(), file.mode())).unwrap();
        for name in ["a.sec", "b.sec"] {
            // Only root may give a file away.
            drop(chown(folder.path(name), Some(1234), Some(4321)));
            fs::set_permissions(folder.path(name), Permissions::from_mode(0o750)).unwrap();
            let before = attributes(name);
            folder.run(&["fmt", name]).with_status(0);
            assert_eq!((attributes(name), folder.read(name)), (before, "rect 4 3\n".to_owned()));
        }
        assert_eq!(folder.read("twin"), "rect 4 3\n");
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 3);
    }

    #[test]
    fn a_dangling_link_is_written_through_and_a_loop_is_an_error() {
        let folder = Folder::with(&[("a.sec", SCRIPT), ("out/keep", "")]);
        symlink("real.svg", folder.path("out/link.svg")).unwrap();
        symlink("loop.svg", folder.path("loop.svg")).unwrap();
        folder.run(&["draw", "a.sec", "-o", "out/link.svg"]).with_status(0);
        folder.run(&["draw", "a.sec", "-o", "loop.svg"]).with_status(2);
        assert!(folder.read("out/real.svg").contains("<svg"));
        assert!(folder.path("out/link.svg").is_symlink() && folder.path("loop.svg").is_symlink());
    }

    #[test]
    fn streams_are_added_to() {
        for commands in [
            "$0 test a.sec --junit /dev/stdout >> log; echo last >> log",
            "$0 test a.sec --junit /dev/stderr 2>> log; echo last >> log",
            "$0 test a.sec --junit /dev/fd/3 3>> log; echo last >> log",
            "{ echo first; $0 test a.sec --junit /dev/stdout; echo last; } > log",
            "mkfifo pipe; cat pipe >> log & $0 test a.sec --junit pipe; wait; test -p pipe && echo last >> log",
        ] {
            let folder = Folder::with(&[("a.sec", SCRIPT), ("log", "first\n")]);
            assert!(shell(&folder, commands));
            let log = folder.read("log");
            assert!(
                log.starts_with("first\n") && log.contains("<?xml") && log.ends_with("</testsuites>\nlast\n"),
                "{commands}\n{log}"
            );
        }
    }

    #[test]
    fn a_failed_write_leaves_the_old_content() {
        let folder = Folder::with(&[("a.sec", SCRIPT), ("alone.html", "old"), ("linked.html", "old")]);
        fs::hard_link(folder.path("linked.html"), folder.path("twin")).unwrap();
        for name in ["alone.html", "linked.html"] {
            assert!(!shell(&folder, &format!("trap '' XFSZ; ulimit -f 1; $0 report a.sec -o {name}")));
            assert_eq!(folder.read(name), "old");
        }
        assert_eq!(fs::read_dir(folder.path("")).unwrap().count(), 4);
    }
}
