//! Finding and running the scripts that a command names.

use std::collections::HashSet;
use std::path::Path;
use std::rc::Rc;
use std::sync::Arc;

use super::arguments::Scripts;
use crate::eval::{Interpreter, Nudge, Run, Settings};
use crate::host::console::Console;
use crate::host::disk::Disk;
use crate::host::files;
use crate::number::Scalar;
use crate::problem::Problem;
use crate::spelling::did_you_mean;
use crate::syntax::ast::Name;
use crate::syntax::{self, Diagnostic, Outcome, Severity, Source, TokenKind};

/// A script by its name, or why it could not be read.
pub type Script = (String, Result<Arc<Source>, Problem>);

pub fn settings(scripts: &Scripts) -> Outcome<Settings> {
    let parse = |setting: &String| {
        let Some((name, value)) =
            setting.split_once('=').filter(|(name, value)| !name.trim().is_empty() && !value.trim().is_empty())
        else {
            return Err(Diagnostic::unplaced(
                Problem::new(format!("`--set {setting}` needs a name and a value"))
                    .help("write it as in `--set b=200`"),
            ));
        };
        let parsed = syntax::parse_expression(&Source::new(format!("--set {}", name.trim()), None, value));
        let sets_several = value.split_once(',').is_some_and(|(_, rest)| rest.contains('='));
        let problem = || Problem::new("each `--set` takes one value").help("repeat it, as in `--set b=12 --set h=5`");
        Ok((
            name.trim().into(),
            parsed.map_err(|error| if sets_several { Diagnostic::unplaced(problem()) } else { error })?,
        ))
    };
    Ok(Settings {
        overrides: scripts.settings.iter().map(parse).collect::<Outcome<_>>()?,
        tolerance: scripts.tolerance,
        ..Settings::default()
    })
}

pub fn disk(scripts: &Scripts) -> Outcome<Disk> {
    Disk::allowing(&scripts.allow_read).map_err(Diagnostic::unplaced)
}

fn read(path: &Path) -> Result<Arc<Source>, Problem> {
    let usage = match path.extension().unwrap_or_default().to_string_lossy().to_lowercase().as_str() {
        _ if path == Path::new("-") => return files::read_standard_input(),
        "dxf" => format!("a script reads it with `dxf \"{}\"`", path.display()),
        "csv" => format!("give it to `--table`, or read it in a script with `points \"{}\"`", path.display()),
        _ => return files::read_script(path),
    };
    Err(Problem::new(format!("`{}` is not a script", path.display())).help(usage))
}

/// Runs scripts with the same settings, and remembers which `param`s they have.
pub struct Runner {
    pub scripts: Vec<Script>,
    pub settings: Settings,
    pub disk: Disk,
    pub params: HashSet<Name>,
    had_error: bool,
}

impl Runner {
    /// Reads the scripts, or standard input if none is named.
    pub fn new(scripts: &Scripts) -> Outcome<Self> {
        let settings = settings(scripts)?;
        let disk = disk(scripts)?;
        let piped = scripts.is_empty().then_some(Path::new("-"));
        for path in scripts.files.iter().map(AsRef::as_ref).chain(piped) {
            // The shell may have opened a file as standard input.
            disk.inputs.add(if path == Path::new("-") { Path::new("/dev/stdin") } else { path });
        }
        let typed = (!scripts.lines.is_empty())
            .then(|| ("-e".to_owned(), Ok(Source::new("-e", None, &scripts.lines.join("\n")))));
        let scripts = scripts
            .files
            .iter()
            .map(AsRef::as_ref)
            .chain(piped)
            .map(|path| (path.display().to_string(), read(path)))
            .chain(typed)
            .collect();
        Ok(Self { scripts, settings, disk, params: HashSet::new(), had_error: false })
    }

    pub fn asks_for_formulas(&self) -> bool {
        self.scripts
            .iter()
            .any(|(_, source)| source.as_ref().is_ok_and(|source| syntax::asks_for_formulas(source.text())))
    }

    pub fn run<S: Scalar>(&mut self, (_, source): &Script) -> Run<S> {
        let disk = source.as_ref().map_or_else(|_| self.disk.clone(), |source| self.disk.for_script(source));
        let mut interpreter = Interpreter::new(Rc::new(disk), self.settings.clone());
        let run = match source {
            Ok(source) => interpreter.run_script(source),
            Err(problem) => Run::failed(*Diagnostic::unplaced(problem.clone())),
        };
        self.params.extend(interpreter.params().cloned());
        self.had_error |= run.first_error().is_some();
        run
    }

    pub fn run_nudged(&self, (_, source): &Script, nudge: Nudge) -> Run<f64> {
        let settings = Settings { nudge: Some(nudge), checks_identities: false, ..self.settings.clone() };
        source
            .as_ref()
            .map(|source| Interpreter::new(Rc::new(self.disk.for_script(source)), settings).run_script(source))
            .unwrap_or_default()
    }

    /// Runs every script and says what went wrong in each. A script with nothing in it is an error.
    pub fn run_all<S: Scalar>(&mut self, console: &mut Console) -> Outcome<Vec<Run<S>>> {
        let mut runs = Vec::new();
        for script in self.scripts.clone() {
            let mut run = self.run(&script);
            if run.sections.is_empty() && run.diagnostics.is_empty() {
                let is_blank = script.1.is_ok_and(|source| {
                    syntax::tokens(source.text())
                        .all(|token| matches!(token.kind, TokenKind::Comment | TokenKind::Newline))
                });
                let problem = Problem::new(format!("`{}` has no parts, so the section is empty", script.0))
                    .help("add one, such as `rect 4 3`");
                run.diagnostics.push(Diagnostic {
                    severity: if is_blank { Severity::Error } else { Severity::Warning },
                    ..*Diagnostic::unplaced(problem)
                });
            }
            run.diagnostics.iter().for_each(|diagnostic| console.diagnose(diagnostic));
            runs.push(run);
        }
        self.check_settings()?;
        Ok(runs)
    }

    /// A setting that no script has a `param` for would leave the answers silently unchanged.
    pub fn check_settings(&self) -> Outcome<()> {
        let Some((name, _)) =
            self.settings.overrides.iter().find(|(name, _)| !self.had_error && !self.params.contains(name))
        else {
            return Ok(());
        };
        let mut known: Vec<&str> = self.params.iter().map(|name| &**name).collect();
        known.sort_unstable();
        let help = did_you_mean(name, &known).unwrap_or_else(|| match known.is_empty() {
            true => format!("declare it in the script with `param {name} = …`; `let` cannot be overridden"),
            false => format!("the parameters are {}", known.join(", ")),
        });
        Err(Diagnostic::unplaced(
            Problem::new(format!("`--set` names `{name}`, but there is no such `param`")).help(help),
        ))
    }
}

/// With each folder replaced by the scripts under it.
pub fn with_folders_opened(scripts: &Scripts) -> Result<Scripts, Problem> {
    let mut files = Vec::new();
    for path in &scripts.files {
        crate::host::watch::depend_on(path);
        files.extend(files::scripts_at(path)?);
    }
    Ok(Scripts { files, ..scripts.clone() })
}
