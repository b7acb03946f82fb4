//! A script that grows input by input, and can step back.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use super::evaluation::Evaluation;
use super::section::Numbers;
use super::{Outcome, Reply, RunOptions, SolvedSection};
use crate::base::{Code, Diagnostic, Problem, Source, SourceResult, Span};
use crate::eval::{Entry, Loader, Run, State};
use crate::ide::Names;
use crate::number::{Exact, Scalar};
use crate::syntax;
use crate::syntax::outline::{DefinedName, OutlineStatement, outline};

/// It runs on floats, and is replayed on exact numbers whenever formulas are wanted.
pub struct Session {
    evaluation: Rc<Evaluation<f64>>,
    options: RunOptions,
    loader: Rc<dyn Loader>,
    /// The inputs that were accepted, which replay to the present state.
    inputs: rpds::Vector<Arc<Source>>,
    history: Vec<Checkpoint>,
}

/// What stood before a change.
struct Checkpoint {
    /// These two change only with `set`.
    evaluation: Rc<Evaluation<f64>>,
    options: RunOptions,
    state: State<f64>,
    inputs: rpds::Vector<Arc<Source>>,
    change: String,
}

impl Session {
    pub fn new(options: RunOptions, loader: Rc<dyn Loader>) -> Self {
        let evaluation = Evaluation::new(options.clone(), &loader);
        Self { evaluation, options, loader, inputs: rpds::Vector::new(), history: Vec::new() }
    }

    fn state(&self) -> State<f64> {
        self.evaluation.interpreter.borrow().state.clone()
    }

    /// What is defined so far, for completion and help.
    pub fn names(&self) -> Names {
        Names::new(self.state())
    }

    pub fn inputs(&self) -> impl Iterator<Item = &Arc<Source>> {
        self.inputs.iter()
    }

    /// The defaults in this input that were overridden, each with the text of its new value.
    pub fn overridden_in(&self, input: &Arc<Source>) -> Vec<(Range<usize>, String)> {
        let interpreter = self.evaluation.interpreter.borrow();
        let replaced = interpreter.overridden_in(input).filter_map(|(name, default)| {
            let (_, value) = self.options.settings.overrides.iter().rfind(|(overridden, _)| overridden == name)?;
            Some((default, value.span.text().to_owned()))
        });
        replaced.collect()
    }

    /// After an error, the session is as it was. `change` is what `undo` will call this input.
    pub fn enter(&mut self, input: Arc<Source>, change: &str, with_formulas: bool) -> Reply {
        let before = self.state();
        let mut run = self.evaluation.with_interpreter(|interpreter| interpreter.run_input(&input));
        let mut diagnostics = std::mem::take(&mut run.diagnostics);
        let Some((open, closed)) = run.sections.split_last() else { return Reply { diagnostics, ..Reply::default() } };
        diagnostics.extend(self.repeated_params(&input, &before));
        let has_closed = !closed.is_empty();
        let has_output = has_closed || open.entries.iter().any(|entry| !matches!(entry, Entry::Check(..)));
        let outcome = match has_output && (with_formulas || run.asks_for_formulas) {
            true => self.replay(&input),
            false => Outcome::of(&self.evaluation, run, Numbers::Floats),
        };
        diagnostics.extend(outcome.first_error().cloned());
        let (is_question, (parts, axes)) = {
            let state = &self.evaluation.interpreter.borrow().state;
            (state.is_same_as(&before) && !has_closed, state.counts())
        };
        let (changes_parts, changes_axes) = (parts != before.counts().0, axes != before.counts().1);
        // A mere question is kept among the inputs, but is nothing to undo.
        if !is_question || self.history.is_empty() {
            self.remember(before, change);
        }
        self.inputs.push_back_mut(input);
        Reply { diagnostics, is_accepted: true, sections: outcome.sections, changes_parts, changes_axes }
    }

    fn remember(&mut self, state: State<f64>, change: &str) {
        let (evaluation, options) = (self.evaluation.clone(), self.options.clone());
        self.history.push(Checkpoint {
            evaluation,
            options,
            state,
            inputs: self.inputs.clone(),
            change: change.to_owned(),
        });
    }

    /// The `param`s that the inputs declare.
    pub fn params(&self) -> Vec<String> {
        self.inputs().flat_map(|input| params_in(&outline(input.text()), true)).map(|param| param.name).collect()
    }

    /// Parts keep the sizes that they were made with, which surprises one who declares a `param` again.
    fn repeated_params(&self, input: &Arc<Source>, before: &State<f64>) -> Vec<Diagnostic> {
        let mut repeated = params_in(&outline(input.text()), false);
        repeated.retain(|param| {
            before.counts().0 > 0 && before.scope.defines(&param.name) && self.params().contains(&param.name)
        });
        let warning = |param: DefinedName| {
            let message = format!("`{}` is a `param` already, and the parts so far keep its earlier value", param.name);
            Diagnostic::warning(Problem::new(Code::RepeatedParam, message), &Span::new(input, param.bytes))
        };
        repeated.into_iter().map(warning).collect()
    }

    /// Runs all inputs again with values such as `b=4, h=0.6` for its `param`s. After an error, the session is as it was.
    pub fn set(&mut self, values: &str, change: &str, with_formulas: bool) -> Reply {
        let options = match self.options_with(values) {
            Ok(options) => options,
            Err(error) => return Reply { diagnostics: vec![*error], ..Reply::default() },
        };
        let (evaluation, run) = self.rerun::<f64>(&options);
        if run.sections.is_empty() && run.first_error().is_some() {
            return Reply { diagnostics: run.diagnostics, ..Reply::default() };
        }
        self.remember(self.state(), change);
        let Outcome { sections, diagnostics, .. } = match with_formulas || run.asks_for_formulas {
            true => {
                let (exact, run) = self.rerun::<Exact>(&options);
                Outcome::of(&exact, run, Numbers::Exact)
            }
            false => Outcome::of(&evaluation, run, Numbers::Floats),
        };
        (self.evaluation, self.options) = (evaluation, options);
        let (parts, axes) = self.state().counts();
        Reply { diagnostics, is_accepted: true, sections, changes_parts: parts > 0, changes_axes: axes > 0 }
    }

    /// All inputs as one run, whose open section has the output of them all. After an error it has no sections.
    fn rerun<S: Scalar>(&self, options: &RunOptions) -> (Rc<Evaluation<S>>, Run<S>) {
        let evaluation = Evaluation::new(options.clone(), &self.loader);
        let (mut whole, mut entries, mut open) = (Run::default(), Vec::new(), None);
        for input in self.inputs() {
            let mut run = evaluation.with_interpreter(|interpreter| interpreter.run_input(input));
            open = run.sections.pop();
            let Some(open) = &mut open else { return (evaluation, run) };
            // Reports would bury the new values.
            entries.extend(open.entries.drain(..).filter(|entry| !matches!(entry, Entry::Report(_))));
            whole.sections.append(&mut run.sections);
            whole.diagnostics.append(&mut run.diagnostics);
            whole.asks_for_formulas |= run.asks_for_formulas;
        }
        whole.sections.extend(open.map(|mut open| {
            open.entries = entries;
            open
        }));
        (evaluation, whole)
    }

    fn options_with(&self, values: &str) -> SourceResult<RunOptions> {
        let (mut options, mut given) = (self.options.clone(), RunOptions::default());
        given.settings.overrides = syntax::parse_bindings(&Source::new("input", None, values))?;
        given.check_overrides(self.params().iter().map(String::as_str), "this").map_err(Diagnostic::unplaced)?;
        options.settings.overrides.append(&mut given.settings.overrides);
        Ok(options)
    }

    /// All inputs on exact numbers, and one more.
    fn replay(&self, last: &Arc<Source>) -> Outcome {
        let evaluation = Evaluation::<Exact>::new(self.options.clone(), &self.loader);
        let run = evaluation.with_interpreter(|interpreter| {
            let failed =
                self.inputs().map(|input| interpreter.replay_input(input)).find(|run| run.first_error().is_some());
            failed.unwrap_or_else(|| interpreter.run_input(last))
        });
        Outcome::of(&evaluation, run, Numbers::Exact)
    }

    /// The open section as it stands.
    pub fn current(&self, with_formulas: bool) -> Result<SolvedSection, Problem> {
        let nothing = Source::new("input", None, "");
        let mut outcome = match with_formulas {
            true => self.replay(&nothing),
            false => {
                let run = self.evaluation.with_interpreter(|interpreter| interpreter.run_input(&nothing));
                Outcome::of(&self.evaluation, run, Numbers::Floats)
            }
        };
        outcome
            .sections
            .pop()
            .ok_or_else(|| outcome.first_error().map_or_else(Problem::cancelled, |error| error.problem.clone()))
    }

    /// Takes back the last change, and says what it was.
    pub fn undo(&mut self) -> Option<String> {
        let Checkpoint { evaluation, options, state, inputs, change } = self.history.pop()?;
        (self.evaluation, self.options) = (evaluation, options);
        (self.evaluation.interpreter.borrow_mut().state, self.inputs) = (state, inputs);
        Some(change)
    }

    /// Starts afresh, as a change that can be undone.
    pub fn reset(&mut self, change: &str) {
        let state = std::mem::take(&mut self.evaluation.interpreter.borrow_mut().state);
        self.remember(state, change);
        self.inputs = rpds::Vector::new();
    }
}

fn params_in(statements: &[OutlineStatement], with_blocks: bool) -> Vec<DefinedName> {
    let own = statements.iter().filter(|statement| statement.is(&["param"])).flat_map(OutlineStatement::definitions);
    let blocks = statements.iter().flat_map(|statement| &statement.blocks).filter(|_| with_blocks);
    own.chain(blocks.flat_map(|block| params_in(&block.statements, true))).collect()
}
