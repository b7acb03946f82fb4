//! Standard output and standard error, and the exit status that they add up to.

use std::collections::HashSet;
use std::io::{self, ErrorKind, Write};

use anstream::{AutoStream, ColorChoice};

use super::diagnostic;
use crate::base::{Code, Diagnostic, Problem, Severity};
use crate::cli::wording::with_flag_hint;
use crate::engine::write::text;
use crate::engine::{Block, Check, SolvedSection};

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    Fine = 0,
    Failed = 1,
    Error = 2,
}

pub struct Console {
    pub status: Status,
    pub is_colored: bool,
    /// Whether documents are fitted to the terminal's width.
    pub is_wrapping: bool,
    are_errors_colored: bool,
    is_closed: bool,
    /// The warnings given so far.
    warned: HashSet<String>,
    /// All errors and warnings, once an output wants to list them.
    pub diagnosed: Option<Vec<Diagnostic>>,
}

impl Console {
    pub fn new() -> Self {
        Self {
            status: Status::Fine,
            is_colored: AutoStream::choice(&io::stdout()) != ColorChoice::Never,
            are_errors_colored: AutoStream::choice(&io::stderr()) != ColorChoice::Never,
            is_wrapping: false,
            is_closed: false,
            warned: HashSet::new(),
            diagnosed: None,
        }
    }

    pub fn raise(&mut self, status: Status) {
        self.status = self.status.max(status);
    }

    pub fn print(&mut self, text: &str) {
        self.write(AutoStream::always(io::stdout().lock()), text.as_bytes());
    }

    /// For text in another encoding than UTF-8.
    pub fn print_bytes(&mut self, bytes: &[u8]) {
        self.write(io::stdout().lock(), bytes);
    }

    /// A reader that has gone away, as `head` does, is no error.
    fn write(&mut self, mut out: impl Write, bytes: &[u8]) {
        if self.is_closed {
            return;
        }
        if let Err(error) = out.write_all(bytes).and_then(|()| out.flush()) {
            self.is_closed = true;
            if error.kind() != ErrorKind::BrokenPipe {
                self.complain(Problem::new(
                    Code::Unwritable,
                    format!("the output cannot be written: {}", super::files::cause(&error)),
                ));
            }
        }
    }

    pub fn show(&mut self, document: &[Block]) {
        self.print(&text::write_within(document, self.is_colored, self.width()));
    }

    /// Prints one line of words or values.
    pub fn say(&mut self, line: &str) {
        self.print(&(text::wrap::values(line, self.width()).join("\n") + "\n"));
    }

    /// Asked each time, since the window may have been resized.
    fn width(&self) -> usize {
        let size = self.is_wrapping.then(|| terminal_size::terminal_size_of(io::stdout())).flatten();
        size.map_or(usize::MAX, |(width, _)| width.0.into())
    }

    /// If standard error cannot be written, there is nowhere left to say so.
    pub fn remark(&self, text: &str) {
        drop(AutoStream::always(io::stderr().lock()).write_all(text.as_bytes()));
    }

    pub fn diagnose(&mut self, diagnostic: &Diagnostic) {
        if diagnostic.severity == Severity::Error {
            self.raise(Status::Error);
        } else {
            self.warned.insert(diagnostic.problem.message.clone());
        }
        let diagnostic = with_flag_hint(diagnostic);
        self.remark(&diagnostic::render(&diagnostic, self.are_errors_colored));
        self.diagnosed.iter_mut().for_each(|all| all.push(diagnostic.clone()));
    }

    pub fn complain(&mut self, problem: Problem) {
        self.diagnose(&Diagnostic::unplaced(problem));
    }

    pub fn warn(&mut self, problem: Problem) {
        self.diagnose(&Diagnostic { severity: Severity::Warning, ..*Diagnostic::unplaced(problem) });
    }

    pub fn is_closed(&self) -> bool {
        self.is_closed
    }

    pub fn report_failures(&mut self, solved: &SolvedSection) {
        self.report(&Failures::of(solved));
    }

    pub fn report(&mut self, failures: &Failures) {
        for caution in &failures.cautions {
            if !self.warned.contains(&caution.problem.message) {
                self.diagnose(caution);
            }
        }
        for check in &failures.checks {
            self.raise(Status::Failed);
            self.remark(&diagnostic::failure(check, self.are_errors_colored));
        }
    }
}

/// What follows a section's output: its failed checks, and doubts about results that the script itself did not ask for.
pub struct Failures {
    cautions: Vec<Diagnostic>,
    pub checks: Vec<Check>,
}

impl Failures {
    pub fn is_empty(&self) -> bool {
        self.cautions.is_empty() && self.checks.is_empty()
    }

    pub fn of(section: &SolvedSection) -> Self {
        let failed = section.checks().into_iter().filter(|check| check.failure.is_some());
        Self { cautions: section.cautions(), checks: failed.cloned().collect() }
    }
}
