//! A script that is being edited.

use std::ops::Range;
use std::rc::Rc;
use std::sync::Arc;

use crate::base::{Controls, RunContext, Source, Span};
use crate::eval::{Interpreter, Loader, Settings};

#[derive(Clone)]
pub struct Buffer {
    pub source: Arc<Source>,
    pub loader: Rc<dyn Loader>,
    /// Cancelling stops evaluation only: requests that need none are still answered.
    pub controls: Controls,
}

/// A byte range in a buffer or in a file that it imports.
pub struct Location {
    pub source: Arc<Source>,
    pub bytes: Range<usize>,
}

impl Location {
    pub(super) fn of(span: &Span) -> Self {
        Self { source: span.source.clone(), bytes: span.written_bytes() }
    }
}

impl Buffer {
    pub(super) fn text(&self) -> &str {
        self.source.text()
    }

    pub(super) fn span(&self, bytes: Range<usize>) -> Span {
        Span::new(&self.source, bytes)
    }

    pub(super) fn with_interpreter<T>(&self, work: impl FnOnce(&mut Interpreter<f64>) -> T) -> T {
        let mut interpreter = Interpreter::new(self.loader.clone(), Settings::default());
        RunContext::new(self.controls.clone()).enter(|| work(&mut interpreter))
    }

    /// A stretch of the text as a source of its own, since the rest may not parse.
    pub(super) fn excerpt(&self, bytes: Range<usize>) -> Arc<Source> {
        self.source.with_text(&self.text()[bytes])
    }
}
