//! Errors, warnings and failed checks, as an editor shows them.

use std::collections::HashSet;
use std::sync::Arc;

use serde_json::{Value, json};

use super::document::Document;
use super::outline::outline;
use crate::eval::Check;
use crate::problem::Problem;
use crate::syntax::{Diagnostic, Severity, Span};

const MOST: usize = 500;

pub fn diagnostics(document: &Document) -> Vec<Value> {
    let run = document.interpreter().run_script(&document.source);
    let failures = run.sections.iter().flat_map(|solved| solved.checks()).filter_map(failure);
    let mut places = HashSet::new();
    // Of the passes of a loop, the first to fail speaks for all.
    let failures = failures.filter(|failure| places.insert(failure.span.as_ref().map(ToString::to_string)));
    run.diagnostics.into_iter().chain(failures).take(MOST).map(|diagnostic| shown(document, &diagnostic)).collect()
}

fn failure(check: &Check) -> Option<Diagnostic> {
    let (got, wanted) = check.failure.as_ref()?;
    Some(*Problem::new(format!("check failed: got {got}, wanted {wanted}")).at(&check.span))
}

fn shown(document: &Document, diagnostic: &Diagnostic) -> Value {
    let is_here = |span: &&Span| Arc::ptr_eq(&span.source, &document.source);
    let (own, related) = (diagnostic.span.as_ref(), diagnostic.related.as_ref());
    // A mistake in another file is shown where this one leads to it.
    let bytes = own.filter(is_here).or(related.map(|(span, _)| span).filter(is_here)).map(Span::bytes);
    let first_import = || outline(document.text()).into_iter().find(|own| own.is(&["import"])).map(|own| own.bytes);
    let elsewhere = own.filter(|span| !is_here(span));
    let mut message = elsewhere.map(|span| format!("{span}: ")).unwrap_or_default() + &diagnostic.problem.message;
    message.extend(diagnostic.problem.help.iter().map(|help| format!("\nhelp: {help}")));
    let pointer = |(span, what): (&Span, &str)| {
        let location = match is_here(&span) {
            true => document.location(span.bytes()),
            false => document.imported(&span.source)?.location(span.bytes()),
        };
        Some(json!({"location": location, "message": what}))
    };
    let pointers =
        elsewhere.map(|span| (span, "it is here")).into_iter().chain(related.map(|(span, what)| (span, &**what)));
    json!({
        "range": document.range(bytes.or_else(|| elsewhere.and_then(|_| first_import())).unwrap_or(0..0)),
        "severity": if diagnostic.severity == Severity::Error { 1 } else { 2 },
        "source": "sectio",
        "message": message,
        "relatedInformation": pointers.filter_map(pointer).collect::<Vec<_>>(),
    })
}
