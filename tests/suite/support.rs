//! Running scripts and the program.

use std::io::Write;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};

use serde_json::Value;

pub const PROGRAM: &str = env!("CARGO_BIN_EXE_sectio");

pub fn project(path: &str) -> PathBuf {
    // Under Wine the folder has no drive yet.
    std::path::absolute(env!("CARGO_MANIFEST_DIR")).unwrap().join(path)
}

#[derive(Debug)]
pub struct Ran {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Ran {
    #[track_caller]
    pub fn with_status(self, status: i32) -> Self {
        assert_eq!(self.status, status, "\n{}{}", self.out, self.err);
        self
    }

    #[track_caller]
    pub fn json(&self) -> Value {
        serde_json::from_str(&self.out).unwrap_or_else(|_| panic!("no JSON in {self:?}"))
    }
}

/// A scratch folder to run the program in.
pub struct Folder(tempfile::TempDir);

impl Folder {
    pub fn with(files: &[(&str, &str)]) -> Self {
        Self(tempfile::tempdir().unwrap()).holding(files)
    }

    /// Under the network share that `SECTIO_SHARE` names.
    #[cfg(windows)]
    pub fn on_the_share(files: &[(&str, &str)]) -> Self {
        Self(tempfile::tempdir_in(std::env::var_os("SECTIO_SHARE").unwrap()).unwrap()).holding(files)
    }

    fn holding(self, files: &[(&str, &str)]) -> Self {
        files.iter().for_each(|(name, text)| self.write(name, text.as_bytes()));
        self
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.0.path().join(name)
    }

    pub fn write(&self, name: &str, content: &[u8]) {
        std::fs::create_dir_all(self.path(name).parent().unwrap()).unwrap();
        std::fs::write(self.path(name), content).unwrap();
    }

    pub fn read(&self, name: &str) -> String {
        std::fs::read_to_string(self.path(name)).unwrap()
    }

    pub fn run(&self, arguments: &[&str]) -> Ran {
        run_in(self.0.path(), arguments, "")
    }
}

/// A `file:` URI, for a path with nothing in it to escape.
pub fn uri_of(path: &Path) -> String {
    format!("file:///{}", path.display().to_string().replace('\\', "/").trim_start_matches('/'))
}

pub fn command(folder: &Path) -> Command {
    let mut command = Command::new(PROGRAM);
    command.current_dir(folder).env_remove("CLICOLOR_FORCE").env_remove("NO_COLOR").env_remove("CLICOLOR");
    command
}

pub fn run_in(folder: &Path, arguments: &[&str], input: &str) -> Ran {
    let mut child = command(folder)
        .args(arguments)
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .stderr(Stdio::piped())
        .spawn()
        .unwrap();
    child.stdin.take().unwrap().write_all(input.as_bytes()).unwrap();
    let output = child.wait_with_output().unwrap();
    Ran {
        status: output.status.code().unwrap_or(-1),
        out: String::from_utf8(output.stdout).unwrap(),
        err: String::from_utf8(output.stderr).unwrap(),
    }
}

pub fn run(arguments: &[&str]) -> Ran {
    run_in(&project(""), arguments, "")
}

/// The first section of a script, as JSON.
#[track_caller]
pub fn json(script: &str) -> Value {
    run(&["--format", "json", "-e", script]).with_status(0).json()["sections"][0].take()
}

/// Each student's answers as marked, from CSV.
#[track_caller]
pub fn marked(script: &str, answers: &str) -> Vec<Vec<Value>> {
    let folder = Folder::with(&[("a.sec", script), ("a.csv", answers)]);
    let class = folder.run(&["mark", "a.sec", "--answers", "a.csv", "--format", "json"]).with_status(0).json();
    class["students"].as_array().unwrap().iter().map(|student| student["answers"].as_array().unwrap().clone()).collect()
}

/// Scripts of one section each, with every kind of figure and question.
pub fn posed_problems() -> Vec<String> {
    include_str!("../data/posed.sec").lines().skip(1).map(str::to_owned).collect()
}

/// Asserts that the script has checks, and that they all hold.
#[track_caller]
pub fn holds(script: &str) {
    let ran = run_in(&project(""), &["test", "-"], script);
    assert!(ran.status == 0 && !ran.out.contains(" 0 passed"), "{script}\n{}{}", ran.out, ran.err);
}

/// Asserts that each script is refused, with all of its words in the message.
#[track_caller]
pub fn refuses(cases: &[(&str, &[&str])]) {
    let complaint = |(script, words): &(&str, &[&str])| match sectio::evaluate(script) {
        Ok(_) => Some(format!("`{script}` was accepted")),
        Err(error) => words
            .iter()
            .find(|word| !error.to_string().contains(**word))
            .map(|word| format!("`{script}`: no \"{word}\" in: {error}")),
    };
    let complaints: Vec<String> = cases.iter().filter_map(complaint).collect();
    assert!(complaints.is_empty(), "\n{}", complaints.join("\n"));
}

#[track_caller]
pub fn assert_close(got: f64, wanted: f64, tolerance: f64, context: &str) {
    assert!((got - wanted).abs() <= tolerance, "got {got}, wanted {wanted} ± {tolerance:e}\n{context}");
}

/// Runs `case` with the seeds from 0 up. `SECTIO_CASES` sets how many, for a longer search.
pub fn for_seeds(usual: u64, case: impl Fn(&mut fastrand::Rng)) {
    let count = std::env::var("SECTIO_CASES").map_or(usual, |count| count.parse().unwrap());
    let fails = |seed: &u64| catch_unwind(AssertUnwindSafe(|| case(&mut fastrand::Rng::with_seed(*seed)))).is_err();
    let failed: Vec<u64> = (0..count).filter(fails).take(5).collect();
    assert!(failed.is_empty(), "these seeds fail: {failed:?}");
}
