//! Syntax trees to sections, shown values and checks.

mod arguments;
mod built_in_shape;
mod builtins;
mod call;
mod check;
mod clause;
mod comparison;
mod control;
mod declaration;
mod drawn;
mod expression;
mod import;
mod load;
mod material;
mod measures;
mod member;
mod names;
mod notes;
mod output;
mod part;
mod readout;
mod scope;
mod settings;
mod sheet;
mod special;
mod statement;
mod substance;
mod value;

use std::collections::{HashMap, HashSet};
use std::rc::Rc;
use std::sync::Arc;

pub use builtins::BUILTINS;
pub use import::{Loader, NoFiles};
pub use output::{Check, Entry, Shown, Solved};
pub use readout::Readout;
pub use scope::Scope;
pub use settings::{Cell, Nudge, Settings};
pub use value::Value;

use self::sheet::Sheet;
use crate::number::Scalar;
use crate::problem::Problem;
use crate::section::Axes;
use crate::syntax::ast::{Expression, Name, Statement};
use crate::syntax::{self, Diagnostic, Outcome, Source, Span};
use crate::{effort, interrupt, limits};

const MOST_WARNINGS: usize = 100;

/// All that statements change. It is cheap to copy, which is how the REPL takes a step back.
#[derive(Clone)]
pub struct State<S> {
    pub scope: Scope<S>,
    sheet: Sheet<S>,
    /// How many statements have changed it.
    changes: u64,
}

pub struct Interpreter<S> {
    pub state: State<S>,
    loader: Rc<dyn Loader>,
    settings: Settings,
    /// The names of all the `param`s met.
    params: HashSet<Name>,
    /// The defaults that were overridden.
    overridden: Vec<(Name, Span)>,
    /// The variables that have letters which only look Latin, by the name that they look like.
    disguised: HashMap<String, Name>,
    /// The places that parts were written at.
    sites: Vec<Span>,
    site_numbers: HashMap<(*const Source, usize), usize>,
    /// The scope of the outermost call in progress, where its callees find what was defined after them.
    caller: Option<Scope<S>>,
    importing: Vec<Arc<Source>>,
    is_in_section: bool,
    steps: u64,
    call_depth: usize,
    run: Run<S>,
}

/// What running a script or a REPL input brought forth.
pub struct Run<S> {
    pub sections: Vec<Solved<S>>,
    pub diagnostics: Vec<Diagnostic>,
    pub has_params: bool,
}

impl<S> Default for Run<S> {
    fn default() -> Self {
        Self { sections: Vec::new(), diagnostics: Vec::new(), has_params: false }
    }
}

impl<S> Run<S> {
    pub fn failed(error: Diagnostic) -> Self {
        Self { diagnostics: vec![error], ..Self::default() }
    }

    pub fn first_error(&self) -> Option<&Diagnostic> {
        self.diagnostics.iter().find(|diagnostic| diagnostic.severity == syntax::Severity::Error)
    }
}

impl<S: Scalar> Default for State<S> {
    fn default() -> Self {
        Self { scope: Scope::default(), sheet: Sheet::default(), changes: 0 }
    }
}

impl<S: Scalar> State<S> {
    pub fn axes(&self) -> Axes {
        self.sheet.axes
    }

    pub fn is_spatial(&self) -> bool {
        self.sheet.parts.iter().any(|part| part.is_spatial)
    }

    /// Of parts, and of `rotate`s.
    pub fn counts(&self) -> (usize, usize) {
        (self.sheet.parts.len(), self.sheet.turns.len())
    }

    /// Whether only questions were asked since `earlier`.
    pub fn is_same_as(&self, earlier: &Self) -> bool {
        self.changes == earlier.changes
    }
}

/// The value of an expression that needs no script around it, only these variables.
pub fn evaluate_alone(
    expression: &Expression,
    variables: impl IntoIterator<Item = (Name, Value<f64>)>,
) -> Outcome<Value<f64>> {
    let mut interpreter = Interpreter::new(Rc::new(NoFiles), Settings::default());
    interpreter.state.scope.variables = variables.into_iter().collect();
    interpreter.evaluate(expression)
}

impl<S: Scalar> Interpreter<S> {
    pub fn new(loader: Rc<dyn Loader>, settings: Settings) -> Self {
        Self {
            state: State::default(),
            loader,
            settings,
            params: HashSet::new(),
            overridden: Vec::new(),
            disguised: HashMap::new(),
            sites: Vec::new(),
            site_numbers: HashMap::new(),
            caller: None,
            importing: Vec::new(),
            is_in_section: false,
            steps: 0,
            call_depth: 0,
            run: Run::default(),
        }
    }

    /// Runs a whole script. An error in one `section` does not stop the others.
    pub fn run_script(&mut self, source: &Arc<Source>) -> Run<S> {
        match syntax::parse(source) {
            Ok(statements) => self.run_parsed(source, &statements),
            Err(error) => Run::failed(*error),
        }
    }

    pub fn run_parsed(&mut self, source: &Arc<Source>, statements: &[Statement]) -> Run<S> {
        self.start(source);
        let whole = Span::new(source, 0..source.text().len());
        if let Err(error) = self.block(statements).and_then(|()| self.finish_outer_sheet(&whole)) {
            self.fail(error);
        }
        std::mem::take(&mut self.run)
    }

    /// Runs one more input on top of those before. The last section of the run is the open one, with only
    /// what this input added to its output and notes. After an error, the state is as it was.
    pub fn run_input(&mut self, source: &Arc<Source>) -> Run<S> {
        let before = self.state.clone();
        self.start(source);
        let whole = Span::new(source, 0..source.text().len());
        let open = syntax::parse(source)
            .and_then(|statements| self.block(&statements))
            .and_then(|()| self.solve(&whole, before.sheet.parts.len()));
        match open {
            Ok(open) => self.run.sections.push(open),
            Err(error) => self.fail(error),
        }
        if self.run.first_error().is_some() {
            self.state = before;
            self.run.sections.clear();
        }
        std::mem::take(&mut self.run)
    }

    /// Runs an input that is known to be sound, only for its effect on the state.
    pub fn replay_input(&mut self, source: &Arc<Source>) -> Run<S> {
        self.start(source);
        let failure = syntax::parse(source).and_then(|statements| self.block(&statements)).err();
        (self.state.sheet.entries, self.run) = Default::default();
        failure.map(|error| Run::failed(*error)).unwrap_or_default()
    }

    fn start(&mut self, source: &Arc<Source>) {
        (self.steps, self.call_depth, self.caller, self.is_in_section) = (0, 0, None, false);
        self.importing = vec![source.clone()];
        effort::reset();
    }

    /// The names of the `param`s that have been run.
    pub fn params(&self) -> impl Iterator<Item = &Name> {
        self.params.iter()
    }

    /// The `param`s of this source whose defaults were overridden, and where those defaults stand.
    pub fn overridden_in(&self, source: &Arc<Source>) -> impl Iterator<Item = (&Name, std::ops::Range<usize>)> {
        self.overridden
            .iter()
            .filter(|(_, span)| Arc::ptr_eq(&span.source, source))
            .map(|(name, span)| (name, span.bytes()))
    }

    fn fail(&mut self, error: Box<Diagnostic>) {
        self.run.diagnostics.push(*syntax::with_slip_blamed(error));
    }

    /// Whether the whole run must end, and not only the section that failed.
    fn is_spent(&self) -> bool {
        interrupt::requested() || effort::is_exhausted() || self.steps > limits::STEPS
    }

    /// Once, however often a loop comes by.
    fn warn_once(&mut self, problem: Problem, span: &Span) {
        if self.run.diagnostics.len() < MOST_WARNINGS
            && self.run.diagnostics.iter().all(|known| known.problem != problem)
        {
            self.run.diagnostics.push(Diagnostic::warning(problem, span));
        }
    }

    fn count_step(&mut self, span: &Span) -> Outcome<()> {
        self.steps += 1;
        if interrupt::requested() {
            return Err(Problem::interrupted().at(span));
        }
        if effort::is_exhausted() {
            return Err(Problem::new("the script has reached the limit on geometric work in one run")
                .help("ask for results after a loop and not in it; for many variants, use `--table`")
                .at(span));
        }
        if self.steps > limits::STEPS {
            return Err(Problem::new(format!("the script has taken more than {} steps", limits::STEPS))
                .help("check the ends and steps of its loops")
                .at(span));
        }
        Ok(())
    }
}
