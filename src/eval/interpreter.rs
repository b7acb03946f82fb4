//! The interpreter, and the ways to start it.

use std::collections::HashMap;
use std::rc::Rc;
use std::sync::Arc;

use super::budget::Budget;
use super::solve::Requirement;
use super::{EvaluatedSection, Loader, NoFiles, Run, Scope, Settings, Shown, State, Use, Value};
use crate::base::{Diagnostic, Problem, Source, SourceResult, Span};
use crate::number::Scalar;
use crate::syntax;
use crate::syntax::ast::{Expression, Name, ShowItem, Statement};

/// Bounds the output, and the search for duplicates that each new warning makes.
const MAX_WARNINGS: usize = 100;

pub struct Interpreter<S> {
    pub state: State<S>,
    pub(super) loader: Rc<dyn Loader>,
    pub(super) settings: Settings,
    /// The defaults that were overridden.
    pub(super) overridden: Vec<(Name, Span)>,
    /// Variables with letters that only look Latin, keyed by the Latin name they resemble.
    pub(super) homoglyphs: HashMap<String, Name>,
    /// The spans of part statements. A part refers to its statement by an index into this.
    pub(super) sites: Vec<Span>,
    pub(super) site_numbers: HashMap<(*const Source, usize), usize>,
    /// The scope of the outermost call in progress, where its callees find what was defined after them.
    pub(super) caller: Option<Scope<S>>,
    pub(super) importing: Vec<Arc<Source>>,
    pub(super) is_in_section: bool,
    /// How many `section`s have been given a number. What stands outside them is not counted.
    pub(super) numbered: usize,
    pub(super) budget: Budget,
    /// What the innermost `solve` in progress has been required to meet so far.
    pub(super) requirements: Option<Vec<Requirement<S>>>,
    /// Whether a `solve` is trying a value, so that nothing need be printed or checked.
    pub(super) is_trial: bool,
    /// Whether the block of that `solve` has used a result that comes from finite elements.
    pub(super) has_meshed: bool,
    /// What the expression in progress has asked of sections, if that is wanted.
    pub(super) trail: Option<Vec<Use<S>>>,
    /// The active probe, with the values it has recorded.
    pub(super) probe: Option<(Rc<Probe>, Vec<Shown<S>>)>,
    pub(super) run: Run<S>,
}

/// Evaluates an expression outside any script, with only these variables in scope.
pub fn evaluate_alone(
    expression: &Expression,
    variables: impl IntoIterator<Item = (Name, Value<f64>)>,
) -> SourceResult<Value<f64>> {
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
            overridden: Vec::new(),
            homoglyphs: HashMap::new(),
            sites: Vec::new(),
            site_numbers: HashMap::new(),
            caller: None,
            importing: Vec::new(),
            is_in_section: false,
            numbered: 0,
            budget: Budget::default(),
            requirements: None,
            is_trial: false,
            has_meshed: false,
            trail: None,
            probe: None,
            run: Run::default(),
        }
    }

    /// Runs a whole script. An error in one `section` does not stop the others.
    pub fn run(&mut self, source: &Arc<Source>, statements: &[Statement]) -> Run<S> {
        self.start(source);
        let whole = Span::new(source, 0..source.text().len());
        if let Err(error) = self.block(statements).and_then(|()| self.finish_outer_section(&whole)) {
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
            .and_then(|()| self.finish_section(&whole, before.builder.parts.len()));
        match open {
            Ok(open) => self.run.sections.push(EvaluatedSection { state: self.state.clone(), ..open }),
            Err(error) => self.fail(error),
        }
        if self.run.first_error().is_some() {
            self.state = before;
            self.run.sections.clear();
        }
        std::mem::take(&mut self.run)
    }

    /// Runs an input only for its effect on the state. Its output and warnings are dropped.
    pub fn replay_input(&mut self, source: &Arc<Source>) -> Run<S> {
        self.start(source);
        let failure = syntax::parse(source).and_then(|statements| self.block(&statements)).err();
        (self.state.builder.entries, self.run) = Default::default();
        self.state.builder.told_notes = self.state.builder.notes.len();
        failure.map(|error| Run::failed(*error)).unwrap_or_default()
    }

    pub(super) fn start(&mut self, source: &Arc<Source>) {
        (self.budget, self.caller, self.is_in_section) = (Budget::renewed(), None, false);
        self.importing = vec![source.clone()];
    }

    /// The statement that a part names as its site.
    pub fn statement_at(&self, site: usize) -> &Span {
        &self.sites[site]
    }

    pub fn settings(&self) -> &Settings {
        &self.settings
    }

    /// The `param`s of this source whose defaults were overridden, and where those defaults stand.
    pub fn overridden_in(&self, source: &Arc<Source>) -> impl Iterator<Item = (&Name, std::ops::Range<usize>)> {
        self.overridden
            .iter()
            .filter(|(_, span)| Arc::ptr_eq(&span.source, source))
            .map(|(name, span)| (name, span.bytes()))
    }

    pub(super) fn fail(&mut self, error: Box<Diagnostic>) {
        self.run.diagnostics.push(*syntax::with_slip_guessed(error, |word| self.state.scope.defines(word)));
    }

    /// Adds a warning unless the same one was already given, as happens in loops.
    pub(super) fn warn_once(&mut self, problem: Problem, span: &Span) {
        if self.run.diagnostics.len() < MAX_WARNINGS
            && self.run.diagnostics.iter().all(|known| known.problem != problem)
        {
            self.run.diagnostics.push(Diagnostic::warning(problem, span));
        }
    }
}

/// An expression to evaluate each time that a run reaches a given statement.
pub struct Probe {
    /// The source to run.
    pub source: Arc<Source>,
    /// The statement's byte offset in `source`.
    pub statement: usize,
    pub is_after: bool,
    pub item: ShowItem,
}
