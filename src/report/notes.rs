//! The notes that end a report.

use crate::document::{Block, Document, Inline, ReportOptions};
use crate::eval::{EvaluatedSection, SectionResults};
use crate::number::Scalar;
use crate::shapes::Form;

pub fn after<S: Scalar>(report: &[Block], results: &SectionResults<S>, options: &ReportOptions) -> Document {
    let section = &results.view.section;
    let mut notes = all_notes(results, options);
    notes.extend(options.is_exact.then(|| notes_on_formulas(report, &results.fixed)).into_iter().flatten());
    if section.composite.pieces.iter().any(|piece| matches!(piece.form, Form::Solid(_))) {
        notes.push(
            "solids are a signed sum: where two overlap, both count, and a subtracted one counts whole".to_owned(),
        );
    }
    if results.system.is_none() && results.number("EA").is_some_and(|stiffness| !stiffness.unit.is_bare()) {
        notes.push(
            "the lengths are bare, so their unit is missing from the stiffnesses; `units mm` would supply it"
                .to_owned(),
        );
    }
    listed(notes)
}

/// Where questions take the report's place: what bears on any answer.
pub fn after_answers<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Document {
    let cautions = results.view.cautions().into_iter().map(|caution| caution.message);
    let formulas = options.is_exact.then(|| notes_on_formulas(&[], &results.fixed)).into_iter().flatten();
    listed(
        results.notes.iter().cloned().chain(results.view.assumptions(false)).chain(cautions).chain(formulas).collect(),
    )
}

fn listed(notes: Vec<String>) -> Document {
    if notes.is_empty() {
        Vec::new()
    } else {
        vec![Block::heading(2, "Notes"), Block::List(notes.iter().map(|note| Inline::prose(note)).collect())]
    }
}

/// Those of its results, or else what its statements remarked.
pub fn of_section<S: Scalar>(section: &EvaluatedSection<S>, options: &ReportOptions) -> Vec<String> {
    section.results.as_ref().map_or_else(|| section.remarks.clone(), |results| all_notes(results, options))
}

/// The section's notes, the reasons why requested results are missing, and cautions about the others.
pub fn all_notes<S: Scalar>(results: &SectionResults<S>, options: &ReportOptions) -> Vec<String> {
    let wanted = [("Wplx", "plastic results"), ("J", "torsion results"), ("Iw", "warping and shear results")]
        .into_iter()
        .filter(|_| options.has_all);
    let loaded = [Some(("sigma_max", "extreme stresses")), options.has_all.then_some(("tau_max", "shear stresses"))]
        .into_iter()
        .flatten()
        .filter(|_| results.view.load.is_some());
    let refusal = |(name, what): (&str, &'static str)| match results.properties().find(|property| property.name == name)
    {
        Some(property) => results.read(property, &results.view).err().map(|problem| (what, problem.message)),
        None => Some((what, "they belong to plane sections".to_owned())),
    };
    let mut refusals: Vec<(&str, String)> = wanted.chain(loaded).filter_map(refusal).collect();
    refusals.dedup_by(|later, earlier| later.1 == earlier.1 && !earlier.0.starts_with("plastic"));
    let cautions = results.view.cautions().into_iter().map(|caution| caution.message);
    results
        .notes
        .iter()
        .cloned()
        .chain(refusals.iter().map(|(what, cause)| format!("no {what}: {cause}")))
        .chain(results.view.assumptions(options.has_all))
        .chain((!options.has_all && results.view.load.is_some_and(|load| load.has_shear())).then(|| {
            format!("the stresses from shear and torsion, such as `tau_max`, are listed {}", options.wording.with_all)
        }))
        .chain(cautions)
        .collect()
}

/// Where the formulas hold, and why some values have none.
fn notes_on_formulas(report: &[Block], fixed: &[String]) -> Vec<String> {
    let mut missing: Vec<(&str, Vec<String>)> = Vec::new();
    for row in report.iter().flat_map(|block| if let Block::Values(rows) = block { &rows[..] } else { &[] }) {
        let Some(Err(reason)) = row.formula else { continue };
        match missing.iter_mut().find(|known| known.0 == reason) {
            Some(known) => known.1.push(row.name.plain()),
            None => missing.push((reason, vec![row.name.plain()])),
        }
    }
    let listed = |names: &[String]| {
        if names.len() > 6 {
            format!("{} and {} more", names[..5].join(", "), names.len() - 5)
        } else {
            names.join(", ")
        }
    };
    let layout =
        "the formulas hold for this layout: as long as the parts keep their order and contacts, and no sign changes"
            .to_owned();
    let counts = (!fixed.is_empty())
        .then(|| format!("what counts parts or sides keeps its value in the formulas: {}", listed(fixed)));
    [layout]
        .into_iter()
        .chain(counts)
        .chain(missing.iter().map(|(reason, names)| format!("≈ marks {}, with no formula: {reason}", listed(names))))
        .collect()
}
