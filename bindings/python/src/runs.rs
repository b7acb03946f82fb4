//! The runs and the parsed scripts that this thread has used last.

use std::cell::RefCell;
use std::collections::VecDeque;
use std::rc::Rc;
use std::sync::{Arc, Weak};

use sectio::bindings::base::{Code, Diagnostic, Problem, Source, SourceResult, limits};
use sectio::bindings::engine::{Formulas, Outcome, RunOptions, Script, SolvedSection};

use crate::inputs::RunInputs;
use crate::interrupts::was_interrupted;

/// A run may hold a mesh of many megabytes. One that has been let go is made again when it is needed.
const MOST_KEPT: usize = 16;
const LONGEST_SCRIPT_KEPT: usize = 64 << 10;

struct KeptRun {
    inputs: Weak<()>,
    formulas: Formulas,
    outcome: Outcome,
}

/// The latest first.
#[derive(Default)]
struct Store {
    runs: VecDeque<KeptRun>,
    scripts: VecDeque<(Arc<Source>, Rc<Script>)>,
}

/// Dropping a deep script takes a deep stack, and a thread that ends may have a small one.
impl Drop for Store {
    fn drop(&mut self) {
        limits::with_stack_to_parse(|| {
            self.runs.clear();
            self.scripts.clear();
        });
    }
}

thread_local!(static STORE: RefCell<Store> = RefCell::default());

/// Parsing takes longer than running, and a loop gives one script again and again.
fn parsed(source: &Arc<Source>) -> SourceResult<Rc<Script>> {
    let is_same = |known: &Source| {
        (known.name(), known.path(), known.written()) == (source.name(), source.path(), source.written())
    };
    STORE.with_borrow_mut(|Store { scripts, .. }| {
        if let Some((_, script)) = scripts.iter().find(|(known, _)| is_same(known)) {
            return Ok(script.clone());
        }
        let script = Rc::new(Script::parse(source)?);
        if source.text().len() <= LONGEST_SCRIPT_KEPT {
            scripts.truncate(MOST_KEPT - 1);
            scripts.push_front((source.clone(), script.clone()));
        }
        Ok(script)
    })
}

/// The run's first error, or else an argument that no `param` has taken.
pub fn check(outcome: &Outcome, options: &RunOptions) -> SourceResult<()> {
    if let Some(error) = outcome.first_error() {
        return Err(Box::new(error.clone()));
    }
    options.check_overrides(outcome.params.iter().map(|name| &**name), "an argument").map_err(Diagnostic::unplaced)
}

/// The position of the one section that has parts.
pub fn only_section(sections: &[SolvedSection]) -> SourceResult<usize> {
    let mut drawn = (0..sections.len()).filter(|position| sections[*position].has_parts());
    let problem = match (drawn.next(), drawn.count()) {
        (Some(position), 0) => return Ok(position),
        (None, _) => Problem::no_parts("the script has no parts, so the section is empty"),
        (Some(_), more) => Problem::new(Code::SeveralSections, format!("the script has {} sections", more + 1))
            .help("`sectio.run` gives them all; `sectio.section` and `sectio.sweep` need a script with one"),
    };
    Err(Diagnostic::unplaced(problem))
}

/// The run is out of the store meanwhile, since a signal's handler may ask about the same section.
pub fn with_outcome<T>(
    inputs: &RunInputs,
    formulas: Formulas,
    ask: impl FnOnce(&Outcome) -> SourceResult<T>,
) -> SourceResult<T> {
    let identity = Arc::downgrade(&inputs.identity);
    let kept = STORE.with_borrow_mut(|Store { runs, .. }| {
        runs.retain(|run| run.inputs.strong_count() > 0);
        let position = runs.iter().position(|run| run.inputs.ptr_eq(&identity) && run.formulas == formulas)?;
        runs.remove(position)
    });
    let run = match kept {
        Some(run) => run,
        None => {
            let options = inputs.options(formulas)?;
            let outcome = parsed(&inputs.script)?.run(options.clone(), &inputs.loader());
            check(&outcome, &options)?;
            KeptRun { inputs: identity, formulas, outcome }
        }
    };
    let answer = ask(&run.outcome);
    // What was cut short may have left gaps in it.
    if !was_interrupted() {
        STORE.with_borrow_mut(|Store { runs, .. }| {
            runs.truncate(MOST_KEPT - 1);
            runs.push_front(run);
        });
    }
    answer
}
