//! The files that the page offers, each as the command line would write it.

use sectio::bindings::base::Problem;
use sectio::bindings::engine::write::{html, svg};
use sectio::bindings::engine::{
    Formulas, Picture, Pictures, Purpose, ReportOptions, Wording, json_document, solutions,
};

use crate::script::{OpenScript, placed, purpose, report_options, unknown_request};

pub fn content(script: &OpenScript, position: usize, kind: &str, has_design: bool) -> Result<String, Problem> {
    let options = report_options(has_design);
    let picture = || Pictures::of([script.section(position, Formulas::Never)?], Picture::Section(purpose(has_design)));
    let report = |title: &str, purpose: Purpose| {
        let outcome = script.outcome(Formulas::ForUnknowns);
        match outcome.first_error() {
            // A report that lacks a section must not pass for a whole one.
            Some(error) => Err(placed(error)),
            None if outcome.sections.is_empty() => Err(Problem::no_parts("there is nothing to report")),
            None => Ok(html::write(&solutions(title, &outcome.sections, false, purpose, &options))),
        }
    };
    match kind {
        "svg" => Ok(svg::write(&picture()?.on_one_page()?)),
        "dxf" => picture()?.dxf(),
        "report" => report("Worked solutions", Purpose::Answer),
        "sheet" => report("Problems", Purpose::Problem),
        "json" => {
            // Programs read it, and are to find no difference from the command line's.
            let options = ReportOptions {
                wording: &Wording { with_all: "with `--all`", design_picture: "`sectio draw --all`" },
                ..options
            };
            let outcome = script.outcome(Formulas::WhenAsked);
            Ok(json_document(&outcome.sections.iter().collect::<Vec<_>>(), outcome.diagnostics.clone(), &options))
        }
        _ => Err(unknown_request(kind)),
    }
}
