//! The one way in: a source, options and a loader give an outcome, and that gives every output. It does no I/O.
//!
//! Only here is it known whether a run's numbers are floats or formulas, and only here is a run's state installed.

mod answer;
mod baseline;
mod catalogue;
mod class;
mod draws;
mod evaluation;
mod identities;
mod options;
mod outcome;
mod pictures;
mod preview;
mod reply;
mod section;
mod session;
mod sliders;
mod submissions;
mod table;
mod variants;

pub use answer::{Answer, Datum, FromValue, Notations, PlainAnswer};
pub use baseline::Baseline;
pub use catalogue::{PROFILE_CREDITS, ProfileQuery, search_profiles};
pub use class::Class;
pub use options::{Formulas, RunOptions, check_tolerance};
pub use outcome::{Outcome, Script, json_document, run, solutions};
pub use pictures::Pictures;
pub use preview::Preview;
pub use reply::Reply;
pub use section::{SolvedSection, result_names};
pub use session::Session;
pub use sliders::sliders;
pub use table::ParameterTable;
pub use variants::{Variants, VariantsRequest};

// What the outputs are made of and written with, and the work on text that needs no run.
pub use crate::document::{Block, Document, Drawing, Medium, ReportOptions, Wording};
pub use crate::eval::{Check, Loader, NoFiles, PlainValue};
pub use crate::figure::{Picture, Purpose};
pub use crate::import::encoding;
pub use crate::import::spreadsheet::SpreadsheetRow;
pub use crate::marking::{MarkedClass, MarkedStudent, StudentRow};
pub use crate::number::{DEFAULT_DIGITS, UNIT_NAMES};
pub use crate::report::exercise::{Exercise, Worksheet};
pub use crate::report::{json, key, marks, write};
pub use crate::section::Plot;
pub use crate::syntax::{format, line_ending};
