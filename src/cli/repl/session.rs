//! A session on the terminal: what it prints, and the files that it reads and saves.

use std::collections::BTreeSet;
use std::path::{Component, Path, PathBuf};
use std::rc::Rc;
use std::sync::Arc;

use crate::base::Source;
use crate::cli::host::console::Console;
use crate::cli::host::disk::Disk;
use crate::cli::host::inputs::Inputs;
use crate::engine::write::style::{FAINT, GOOD, paint, printable};
use crate::engine::{Reply, ReportOptions, RunOptions, Session};
use crate::ide::file_names;

pub struct Repl {
    pub session: Session,
    inputs: Inputs,
    pub options: ReportOptions,
    /// For each input that reads files, those that it imported or took outlines from.
    dependencies: Vec<(Arc<Source>, BTreeSet<PathBuf>)>,
    pub snapshots: Vec<Snapshot>,
    /// Every file read so far, even by inputs that failed or were undone.
    pub files_read: Inputs,
}

impl Repl {
    pub fn new(options: ReportOptions, run_options: RunOptions, disk: Disk) -> Self {
        Self {
            inputs: disk.inputs.clone(),
            session: Session::new(run_options, Rc::new(disk)),
            options,
            dependencies: Vec::new(),
            snapshots: Vec::new(),
            files_read: Inputs::default(),
        }
    }

    /// The files that the session's script reads.
    pub fn dependencies(&self) -> impl Iterator<Item = &PathBuf> {
        let is_held = |input: &Arc<Source>| self.session.inputs().any(|held| Arc::ptr_eq(held, input));
        self.dependencies.iter().filter(move |(input, _)| is_held(input)).flat_map(|(_, files)| files)
    }

    /// Runs an input and prints what it has to say. Returns whether it was accepted.
    pub fn enter(&mut self, console: &mut Console, source: Arc<Source>, description: &str) -> bool {
        // Discard the files recorded by a replay of earlier inputs, so that they are not attributed to this one.
        self.inputs.take();
        let reply = self.session.enter(source.clone(), description, self.options.is_exact);
        let files = self.inputs.take();
        files.iter().for_each(|path| self.files_read.add(path));
        self.dependencies.extend((!files.is_empty()).then_some((source, files)));
        reply.diagnostics.iter().for_each(|diagnostic| console.diagnose(diagnostic));
        self.echo(console, &reply);
        reply.is_accepted
    }

    /// Runs the session again with these values, and prints what it now has to say.
    pub fn set(&mut self, console: &mut Console, values: &str, description: &str) {
        let reply = self.session.set(values, description, self.options.is_exact);
        self.inputs.take().iter().for_each(|path| self.files_read.add(path));
        reply.diagnostics.iter().for_each(|diagnostic| console.diagnose(diagnostic));
        self.echo(console, &reply);
    }

    fn echo(&self, console: &mut Console, reply: &Reply) {
        let options = &self.options;
        let Some((open, closed)) = reply.sections.split_last() else { return };
        for section in closed {
            console.show(&section.document(section.title(), options));
            console.report_failures(section);
        }
        console.show(&open.output(options));
        console.report_failures(open);
        if let Some(passed) = open.verdict().filter(|_| open.checks().iter().all(|check| check.failure.is_none())) {
            console.print(&format!("{}\n", paint(&passed, GOOD, console.is_colored)));
        }
        for remark in open.remarks() {
            console.say(&paint(&printable(&format!("note: {remark}")), FAINT, console.is_colored));
        }
        reply.summaries(options).iter().for_each(|line| console.say(line));
    }

    /// A script that gives the present state when run from `folder`.
    pub fn script(&self, folder: &Path) -> String {
        self.session.inputs().map(|input| format!("{}\n", self.relocated(input, folder).trim_end())).collect()
    }

    /// The input with its files' names counted from `folder`, and `--set` values written in.
    fn relocated(&self, input: &Arc<Source>, folder: &Path) -> String {
        let moved = file_names(input.text()).into_iter().filter_map(|(bytes, written)| {
            let path =
                relative(&Disk::locate(&written, input), folder).filter(|_| Path::new(&written).is_relative())?;
            Some((bytes, format!("\"{}\"", path.replace('"', "\\\""))))
        });
        let mut changes: Vec<_> = moved.chain(self.session.overridden_in(input)).collect();
        changes.sort_by_key(|(bytes, _)| std::cmp::Reverse(bytes.start));
        changes.dedup();
        changes.into_iter().fold(input.text().to_owned(), |mut text, (bytes, replacement)| {
            text.replace_range(bytes, &replacement);
            text
        })
    }
}

/// The relative path from `folder` to `file`, with forward slashes.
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

/// A file as the session loaded or saved it.
pub struct Snapshot {
    pub path: PathBuf,
    pub content: Vec<u8>,
    /// The inputs that the content consists of; none if `--set` has changed it.
    pub sources: Option<Vec<Arc<Source>>>,
}
