//! Each picture, put together from its layers.

use super::contours::{contours, usual_plot};
use super::mohr::mohr;
use super::parts::{Palette, legend};
use super::plane::Plane;
use super::problem::problem;
use super::{Picture, Purpose, solids};
use crate::base::Problem;
use crate::document::{Drawing, DrawnElement, Medium, Posed, ReportOptions};
use crate::eval::SectionResults;
use crate::number::Scalar;
use crate::section::PartsTable;

/// The section with its results, and with the elements that its parts were integrated by.
pub fn answer<S: Scalar>(
    results: &SectionResults<S>,
    purpose: Purpose,
    medium: Medium,
    elements: &[DrawnElement],
) -> Drawing {
    let section = &results.view.section;
    if section.is_spatial() {
        return solids::sketch(results, medium, elements);
    }
    let (parts_table, palette) = (PartsTable::of(section), Palette::of(section));
    let mut plane = Plane::new(results, purpose, medium, &[]);
    let zone = plane.parts(&parts_table, &palette);
    let elements = plane.elements(elements);
    let mut names = plane.overall_sizes();
    names.extend(plane.origin_axes());
    names.extend(plane.central_axes());
    names.extend(elements);
    names.extend(plane.load_point());
    names.extend(zone.as_ref().and_then(|_| plane.neutral_axis()));
    let marks = if purpose == Purpose::Design { plane.design_marks(&mut names) } else { Vec::new() };
    // Labels are placed after all lines are drawn, so that they can avoid them.
    names.into_iter().for_each(|(label, near)| plane.layout.label(label, near));
    plane.numbers(&parts_table);
    let legend = marks.into_iter().chain(zone).chain(legend(results, &palette, medium)).collect();
    plane.layout.finish("The section, with its centroid and principal axes", legend)
}

pub fn draw<S: Scalar>(
    posed: &Posed<S>,
    results: &SectionResults<S>,
    picture: Picture,
    medium: Medium,
) -> Result<Drawing, Problem> {
    match picture {
        Picture::Section(Purpose::Problem) => Ok(problem(posed, results, &ReportOptions::default(), medium, None)),
        Picture::Section(purpose) => Ok(answer(results, purpose, medium, &[])),
        Picture::Mohr => Ok(mohr(results, medium, None)),
        Picture::Contours(plot) => contours(results, plot.unwrap_or_else(|| usual_plot(results)), medium),
    }
}
