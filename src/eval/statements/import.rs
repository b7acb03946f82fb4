//! Taking names from other files.

use crate::base::{At, Code, Problem, SourceResult, limits};
use crate::eval::{Interpreter, State};
use crate::number::Scalar;
use crate::syntax;
use crate::syntax::ast::Word;

/// Reading and parsing a file costs a step for this many bytes, so that the step limit bounds repeated imports.
const BYTES_PER_STEP: u64 = 4;
/// A nominal cost for opening a file, so that small files are not free.
const STEPS_PER_FILE: u64 = 100;

impl<S: Scalar> Interpreter<S> {
    /// The file runs by itself, without its sections, and only its names are kept.
    pub(in crate::eval) fn import(&mut self, path: &Word) -> SourceResult<()> {
        let source = self.loader.script(&path.text, &path.span.source).at(&path.span)?;
        if let Some(start) =
            self.importing.iter().position(|open| open.path().is_some() && open.path() == source.path())
        {
            let names: Vec<&str> = self.importing[start..].iter().chain([&source]).map(|open| open.name()).collect();
            return Err(Problem::new(Code::ImportCycle, format!("these imports form a cycle: {}", names.join(" → ")))
                .help("move what they share into a file of its own")
                .at(&path.span));
        }
        if self.importing.len() > limits::NESTING {
            return Err(Problem::new(Code::Limit, format!("imports are nested more than {} deep", limits::NESTING))
                .help("import the files side by side")
                .at(&path.span));
        }
        self.budget.charge(STEPS_PER_FILE + source.text().len() as u64 / BYTES_PER_STEP);
        let outer = std::mem::take(&mut self.state);
        let caller = self.caller.take();
        self.importing.push(source.clone());
        let ran = syntax::parse(&source).and_then(|statements| self.block(&statements));
        self.importing.pop();
        self.caller = caller;
        let State { scope, builder, .. } = std::mem::replace(&mut self.state, outer);
        ran.map_err(|error| if error.related.is_none() { error.related(&path.span, "imported here") } else { error })?;
        self.state.scope.absorb(&scope);
        let known = &mut self.state.builder.imported_units;
        if let Some(units) = builder.units.declared.filter(|units| known.iter().all(|(earlier, _)| earlier != units)) {
            known.push((units, path.span.clone()));
        }
        Ok(())
    }
}
