//! The tabs under the picture, as HTML.

use sectio::bindings::base::{Diagnostic, Problem};
use sectio::bindings::engine::write::html;
use sectio::bindings::engine::{Block, Document, Formulas, Medium, Picture, Plot, Purpose, ReportOptions, solutions};

use crate::script::{OpenScript, placed, report_options, unknown_request};

pub fn tab(script: &OpenScript, position: usize, name: &str, has_design: bool) -> Result<String, Problem> {
    let options = report_options(has_design);
    let formulas = match name {
        "results" => Formulas::WhenAsked,
        "formulas" => Formulas::Always,
        "steps" | "sheet" => Formulas::ForUnknowns,
        _ => Formulas::Never,
    };
    let section = script.section(position, formulas)?;
    let drawn = |picture| Ok(vec![Block::Figure(section.drawing(picture, Medium::Print)?)]);
    let stress = |plot| drawn(Picture::Contours(plot));
    let document: Result<Document, Problem> = match name {
        "results" => Ok(section.document(None, &options)),
        "formulas" => Ok(section.document(None, &ReportOptions { is_exact: true, ..options })),

        "steps" => section.worked(None, &options).map_err(|error| placed(&error)),
        "sheet" => Ok(solutions("Problem", [section], false, Purpose::Problem, &options)),
        "mohr" => drawn(Picture::Mohr),
        "stresses" => stress(None),
        "normal" => stress(Some(Plot::Normal)),
        "shear" => stress(Some(Plot::Shear)),
        "von-mises" => stress(Some(Plot::VonMises)),
        "warping" => stress(Some(Plot::Warping)),
        _ => Err(unknown_request(name)),
    };
    let document = document?;
    // Only now is it known which results were needed, and so what is doubtful.
    Ok(html::fragment(&section.cautions().iter().map(remark).chain(document).collect::<Document>()))
}

pub fn remark(diagnostic: &Diagnostic) -> Block {
    let hints = diagnostic.problem.hint_line().map(|hints| format!("; {hints}")).unwrap_or_default();
    Block::prose(&format!("{}: {}{hints}", diagnostic.severity.name(), diagnostic.problem.message))
}
