//! The library's public face. All of it must keep working in later releases, so it is small.

use std::fmt;
use std::rc::Rc;

use crate::eval::{Interpreter, NoFiles, Settings, Solved};
use crate::number::Base;
use crate::section::Property;
use crate::syntax::Source;

/// Runs a script and returns its sections in order. The script cannot read files.
///
/// # Errors
/// The first error in the script. A failed `expect` is none; see [`Section::passed`].
pub fn evaluate(script: &str) -> Result<Vec<Section>, Error> {
    let run =
        Interpreter::<f64>::new(Rc::new(NoFiles), Settings::default()).run_script(&Source::new("script", None, script));
    match run.first_error() {
        Some(error) => Err(Error {
            message: error.problem.message.clone(),
            help: error.problem.help.clone(),
            place: error.span.as_ref().map(|span| (span.line(), span.column())),
        }),
        None => Ok(run.sections.into_iter().map(Section).collect()),
    }
}

/// One section of a script. Its results are computed when they are asked for, on the thread that evaluated it.
pub struct Section(Solved<f64>);

impl Section {
    /// The title after `section`, if it has one.
    pub fn title(&self) -> Option<&str> {
        self.0.title.as_deref()
    }

    /// The report's unit of length, or `None` if the script's numbers are bare.
    pub fn length_unit(&self) -> Option<&str> {
        self.0.system.map(|system| system.name(Base::Length))
    }

    /// A result by its name in the language, such as `"Ix"`, in the report's units; angles are in degrees.
    /// `None` if there is no such number, or it does not apply to this section.
    pub fn get(&self, name: &str) -> Option<f64> {
        let readout = self.0.readout.as_ref()?;
        let property = Property::named(name, readout.axes, readout.view.section.is_spatial())?;
        Some(readout.read(property, &readout.view).ok()?.number().ok()?.reading())
    }

    /// Whether every `expect` in it holds.
    pub fn passed(&self) -> bool {
        self.0.failed_checks().next().is_none()
    }
}

impl fmt::Debug for Section {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        formatter.debug_struct("Section").field("title", &self.title()).finish_non_exhaustive()
    }
}

/// A mistake in a script. It displays as its place, its cause and how to mend it.
#[derive(Clone, Debug)]
pub struct Error {
    message: String,
    help: Option<String>,
    place: Option<(usize, usize)>,
}

impl fmt::Display for Error {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        if let Some((line, column)) = self.place {
            write!(formatter, "{line}:{column}: ")?;
        }
        formatter.write_str(&self.message)?;
        self.help.iter().try_for_each(|help| write!(formatter, "; {help}"))
    }
}

impl std::error::Error for Error {}
