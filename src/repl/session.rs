//! What has been typed, and the states that it led through.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use super::storage::Snapshot;
use crate::eval::{Entry, Interpreter, Readout, Run, Settings, Solved, State};
use crate::host::console::Console;
use crate::host::disk::Disk;
use crate::host::inputs::Inputs;
use crate::number::{Exact, Scalar};
use crate::problem::Problem;
use crate::report::write::text::{FAINT, GOOD, paint, printable};
use crate::report::{Options, results};
use crate::syntax::{Source, TokenKind, asks_for_formulas, tokens};

/// The words that a file's name follows.
const FILE_WORDS: [&str; 3] = ["import", "dxf", "points"];

#[derive(Clone)]
struct Input {
    source: Arc<Source>,
    /// The files that it imported, or took outlines from.
    dependencies: BTreeSet<PathBuf>,
}

pub struct Session {
    interpreter: Interpreter<f64>,
    settings: Settings,
    disk: Disk,
    pub options: Options,
    /// The inputs that were accepted, which replay to the present state.
    inputs: rpds::Vector<Input>,
    /// What stood before each change, and what the change was.
    earlier: Vec<(State<f64>, rpds::Vector<Input>, String)>,
    pub snapshots: Vec<Snapshot>,
    /// Also by inputs that failed or were taken back.
    pub files_read: Inputs,
}

impl Session {
    pub fn new(options: Options, settings: Settings, disk: Disk) -> Self {
        Self {
            interpreter: Interpreter::new(Rc::new(disk.clone()), settings.clone()),
            disk,
            settings,
            options,
            inputs: rpds::Vector::new(),
            earlier: Vec::new(),
            snapshots: Vec::new(),
            files_read: Inputs::default(),
        }
    }

    pub fn state(&self) -> &State<f64> {
        &self.interpreter.state
    }

    pub fn sources(&self) -> impl Iterator<Item = &Arc<Source>> {
        self.inputs.iter().map(|input| &input.source)
    }

    /// The files that the session's script reads.
    pub fn dependencies(&self) -> impl Iterator<Item = &PathBuf> {
        self.inputs.iter().flat_map(|input| &input.dependencies)
    }

    /// Whether `--set` replaces a value in this input.
    pub fn overrides(&self, source: &Arc<Source>) -> bool {
        self.interpreter.overridden_in(source).next().is_some()
    }

    /// Runs an input and prints what it has to say. Returns whether it was accepted.
    pub fn enter(&mut self, console: &mut Console, source: Arc<Source>, description: &str) -> bool {
        let before = self.state().clone();
        // What a replay has read belongs to earlier inputs.
        self.disk.inputs.take();
        let run: Run<f64> = self.interpreter.run_input(&source);
        let dependencies = self.disk.inputs.take();
        dependencies.iter().for_each(|path| self.files_read.add(path));
        run.diagnostics.iter().for_each(|diagnostic| console.diagnose(diagnostic));
        let Some((open, closed)) = run.sections.split_last() else { return false };
        let has_output = !closed.is_empty() || open.entries.iter().any(|entry| !matches!(entry, Entry::Check(_)));
        if has_output && (self.options.is_exact || asks_for_formulas(source.text())) {
            self.echo(console, &self.replay(&source), &before);
        } else {
            self.echo(console, &run, &before);
        }
        // A mere question is kept for `:save`, but is nothing to undo.
        if !closed.is_empty() || !self.state().is_same_as(&before) || self.earlier.is_empty() {
            self.earlier.push((before, self.inputs.clone(), description.to_owned()));
        }
        self.inputs.push_back_mut(Input { source, dependencies });
        true
    }

    /// The session runs on floats; for formulas it is run again on exact numbers, with one more input.
    pub fn replay(&self, last: &Arc<Source>) -> Run<Exact> {
        Exact::forget_all();
        let mut interpreter = Interpreter::new(Rc::new(self.disk.clone()), self.settings.clone());
        let failed =
            self.sources().map(|input| interpreter.replay_input(input)).find(|run| run.first_error().is_some());
        failed.unwrap_or_else(|| interpreter.run_input(last))
    }

    fn echo<S: Scalar>(&self, console: &mut Console, run: &Run<S>, before: &State<f64>) {
        let Some((open, closed)) = run.sections.split_last() else {
            return run.first_error().into_iter().for_each(|error| console.diagnose(error));
        };
        for solved in closed {
            console.show(&results::section(solved, solved.title.as_deref(), &self.options));
            console.report_failures(solved);
        }
        console.show(&results::output(open, &self.options));
        console.report_failures(open);
        if open.failed_checks().next().is_none() {
            results::checks(open)
                .iter()
                .for_each(|passed| console.print(&format!("{}\n", paint(passed, GOOD, console.is_colored))));
        }
        open.remarks
            .iter()
            .for_each(|remark| console.say(&paint(&printable(&format!("note: {remark}")), FAINT, console.is_colored)));
        let Some(readout) =
            open.readout.as_ref().filter(|_| !open.entries.iter().any(|entry| matches!(entry, Entry::Report(_))))
        else {
            return;
        };
        let (parts, turns) = self.state().counts();
        if parts != before.counts().0 {
            console.say(&results::one_line(readout, &self.options));
        }
        if turns != before.counts().1 {
            console.say(&results::named_values(readout, ["Iu", "Iv", "Iuv"], &self.options));
        }
    }

    /// The open section as it stands, without running anything.
    pub fn current(&mut self) -> Option<Solved<f64>> {
        self.interpreter.run_input(&Source::new("input", None, "")).sections.pop()
    }

    pub fn readout(&mut self) -> Result<Readout<f64>, Problem> {
        self.current()
            .and_then(|open| open.readout)
            .ok_or_else(|| Problem::new("the section is empty").help("add a part first, such as `rect 4 3`"))
    }

    /// Takes back the last change, and says what it was.
    pub fn undo(&mut self) -> Option<String> {
        let description;
        (self.interpreter.state, self.inputs, description) = self.earlier.pop()?;
        Some(description)
    }

    pub fn reset(&mut self) {
        self.earlier.push((
            std::mem::take(&mut self.interpreter.state),
            std::mem::take(&mut self.inputs),
            ":reset".to_owned(),
        ));
    }

    /// A script that gives the present state when run from `folder`.
    pub fn script(&self, folder: &Path) -> String {
        self.sources().map(|input| format!("{}\n", self.relocated(input, folder).trim_end())).collect()
    }

    /// The input with its files' names counted from `folder`, and `--set` values written in.
    fn relocated(&self, input: &Arc<Source>, folder: &Path) -> String {
        let all: Vec<_> = tokens(input.text()).collect();
        let names = all.windows(2).filter(|pair| {
            FILE_WORDS.iter().any(|word| word.eq_ignore_ascii_case(pair[0].text)) && pair[1].kind == TokenKind::Text
        });
        let moved = names.filter_map(|pair| {
            let written = crate::syntax::unquoted(pair[1].text);
            let path =
                relative(&Disk::locate(&written, input), folder).filter(|_| Path::new(&*written).is_relative())?;
            Some((pair[1].bytes.clone(), format!("\"{}\"", path.replace('"', "\\\""))))
        });
        let set = self.interpreter.overridden_in(input).filter_map(|(name, bytes)| {
            let (_, value) = self.settings.overrides.iter().rfind(|(own, _)| own == name)?;
            Some((bytes, value.span.text().to_owned()))
        });
        let mut changes: Vec<_> = moved.chain(set).collect();
        changes.sort_by_key(|(bytes, _)| std::cmp::Reverse(bytes.start));
        changes.dedup();
        changes.into_iter().fold(input.text().to_owned(), |mut text, (bytes, replacement)| {
            text.replace_range(bytes, &replacement);
            text
        })
    }
}

/// The way from `folder` to `file`, with forward slashes.
fn relative(file: &Path, folder: &Path) -> Option<String> {
    let (file, folder) = (file.canonicalize().ok()?, folder.canonicalize().ok()?);
    let shared = file.components().zip(folder.components()).take_while(|(a, b)| a == b).count();
    let steps = folder.components().skip(shared).map(|_| Component::ParentDir).chain(file.components().skip(shared));
    Some(if shared == 0 {
        file.display().to_string()
    } else {
        steps.map(|step| step.as_os_str().to_string_lossy()).collect::<Vec<_>>().join("/")
    })
}
