//! An interpreter with all the state that its numbers depend on.

use std::cell::RefCell;
use std::rc::Rc;

use super::{Formulas, RunOptions};
use crate::base::RunContext;
use crate::eval::{Interpreter, Loader, Settings};
use crate::number::{ExactState, Scalar};

/// The sections of a run share it, and keep it alive for as long as they may be asked something.
pub struct Evaluation<S> {
    context: Rc<RunContext>,
    /// The tape that exact numbers point into; floats have none.
    exact: Option<Rc<ExactState>>,
    pub interpreter: RefCell<Interpreter<S>>,
}

impl<S: Scalar> Evaluation<S> {
    pub fn new(options: RunOptions, loader: &Rc<dyn Loader>) -> Rc<Self> {
        let settings = Settings { checks_identities: options.formulas == Formulas::Identities, ..options.settings };
        Rc::new(Self {
            context: RunContext::new(options.controls),
            exact: S::EXACT.then(Rc::default),
            interpreter: RefCell::new(Interpreter::new(loader.clone(), settings)),
        })
    }

    /// All work with the run's numbers must happen in here.
    pub fn enter<T>(&self, work: impl FnOnce() -> T) -> T {
        let _tape = self.exact.as_ref().map(ExactState::install);
        self.context.enter(work)
    }

    pub fn with_interpreter<T>(&self, work: impl FnOnce(&mut Interpreter<S>) -> T) -> T {
        self.enter(|| work(&mut self.interpreter.borrow_mut()))
    }
}
