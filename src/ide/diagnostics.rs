//! Errors and warnings, as an editor shows them in one file.

use std::ops::Range;
use std::sync::Arc;

use super::{Buffer, Location};
use crate::base::{Diagnostic, Span};
use crate::syntax::outline::outline;

pub struct Underline {
    pub bytes: Range<usize>,
    /// Includes the hints, and the error's location if that is in another file.
    pub message: String,
    /// Related locations, each with its label.
    pub related: Vec<(Location, String)>,
}

impl Buffer {
    /// An error in another file is underlined at the call or import in this file that leads to it.
    pub fn underline(&self, diagnostic: &Diagnostic) -> Underline {
        let is_here = |span: &&Span| Arc::ptr_eq(&span.source, &self.source);
        let (place, related) = (diagnostic.span.as_ref(), diagnostic.related.as_ref());
        let elsewhere = place.filter(|span| !is_here(span));
        let first_import = || {
            let import = outline(self.text()).into_iter().find(|statement| statement.is(&["import"]));
            import.filter(|_| elsewhere.is_some()).map(|import| self.span(import.bytes))
        };
        let span =
            place.filter(is_here).or(related.map(|(span, _)| span).filter(is_here)).cloned().or_else(first_import);
        let mut message = elsewhere.map(|span| format!("{span}: ")).unwrap_or_default() + &diagnostic.problem.message;
        message.extend(diagnostic.problem.hint_line().map(|hints| format!("\nhelp: {hints}")));
        let pointers =
            elsewhere.map(|span| (span, "it is here")).into_iter().chain(related.map(|(span, what)| (span, &**what)));
        Underline {
            bytes: span.map_or(0..0, |span| span.written_bytes()),
            message,
            related: pointers.map(|(span, what)| (Location::of(span), what.to_owned())).collect(),
        }
    }
}
