//! Taking names from other files.

use std::sync::Arc;

use super::{Interpreter, State};
use crate::limits;
use crate::number::Scalar;
use crate::problem::Problem;
use crate::syntax::ast::Word;
use crate::syntax::{self, At, Outcome, Source};

/// How the evaluator reaches files.
pub trait Loader {
    /// The script at `path`, counted from `from`. One file always gets the same [`Source::path`].
    fn script(&self, path: &str, from: &Source) -> Result<Arc<Source>, Problem>;
    /// A file that may not be text.
    fn bytes(&self, path: &str, from: &Source) -> Result<Vec<u8>, Problem>;
}

pub struct NoFiles;

fn refusal(path: &str) -> Problem {
    Problem::new(format!("\"{path}\" cannot be read, because this script runs without access to files"))
        .help("put what it holds in the script itself")
}

impl Loader for NoFiles {
    fn script(&self, path: &str, _from: &Source) -> Result<Arc<Source>, Problem> {
        Err(refusal(path))
    }

    fn bytes(&self, path: &str, _from: &Source) -> Result<Vec<u8>, Problem> {
        Err(refusal(path))
    }
}

/// Reading and parsing a file counts as a step for this many bytes.
const BYTES_PER_STEP: u64 = 4;
const STEPS_PER_FILE: u64 = 100;

impl<S: Scalar> Interpreter<S> {
    /// The file runs by itself, without its sections, and only its names are kept.
    pub(super) fn import(&mut self, path: &Word) -> Outcome<()> {
        let source = self.loader.script(&path.text, &path.span.source).at(&path.span)?;
        if let Some(start) =
            self.importing.iter().position(|open| open.path().is_some() && open.path() == source.path())
        {
            let names: Vec<&str> = self.importing[start..].iter().chain([&source]).map(|open| open.name()).collect();
            return Err(Problem::new(format!("these imports form a cycle: {}", names.join(" → ")))
                .help("move what they share into a file of its own")
                .at(&path.span));
        }
        if self.importing.len() > limits::NESTING {
            return Err(Problem::new(format!("imports are nested more than {} deep", limits::NESTING))
                .help("import the files side by side")
                .at(&path.span));
        }
        self.steps += STEPS_PER_FILE + source.text().len() as u64 / BYTES_PER_STEP;
        let outer = std::mem::take(&mut self.state);
        let caller = self.caller.take();
        self.importing.push(source.clone());
        let ran = syntax::parse(&source).and_then(|statements| self.block(&statements));
        self.importing.pop();
        self.caller = caller;
        let State { scope, sheet, .. } = std::mem::replace(&mut self.state, outer);
        ran.map_err(|error| if error.related.is_none() { error.related(&path.span, "imported here") } else { error })?;
        self.state.scope.absorb(&scope);
        let known = &mut self.state.sheet.imported_units;
        if let Some(units) = sheet.measures.declared.filter(|units| known.iter().all(|(own, _)| own != units)) {
            known.push((units, path.span.clone()));
        }
        Ok(())
    }
}
