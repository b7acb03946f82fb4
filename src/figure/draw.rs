//! Each picture, put together from its layers.

use super::contours::{contours, usual_plot};
use super::mohr::mohr;
use super::parts::{Palette, legend};
use super::plane::Plane;
use super::{Picture, Purpose, solids};
use crate::base::Problem;
use crate::document::{Drawing, Medium};
use crate::eval::SectionResults;
use crate::number::Scalar;
use crate::section::PartsTable;

pub fn section<S: Scalar>(results: &SectionResults<S>, purpose: Purpose, medium: Medium) -> Drawing {
    if results.view.section.is_spatial() {
        solids::sketch(results, purpose, medium)
    } else {
        plane_section(results, purpose, medium)
    }
}

fn plane_section<S: Scalar>(results: &SectionResults<S>, purpose: Purpose, medium: Medium) -> Drawing {
    let section = &results.view.section;
    let (parts_table, palette) = (PartsTable::of(section), Palette::of(section));
    let mut plane = Plane::new(results, purpose, medium);
    plane.parts(&parts_table, &palette, purpose);
    let mut names = plane.dimension_lines(purpose);
    names.extend(plane.origin_axes());
    if purpose != Purpose::Problem {
        names.extend(plane.central_axes());
    }
    let marks = if purpose == Purpose::Design { plane.design_marks(&mut names) } else { Vec::new() };
    // Labels are placed after all lines are drawn, so that they can avoid them.
    names.into_iter().for_each(|(label, near)| plane.layout.label(label, near));
    plane.numbers(&parts_table);
    let description = if purpose != Purpose::Problem {
        "The section, with its centroid and principal axes"
    } else {
        "The section, with its dimensions"
    };
    plane.layout.finish(
        description,
        marks.into_iter().chain(legend(results, &parts_table, &palette, purpose, medium)).collect(),
    )
}

pub fn draw<S: Scalar>(results: &SectionResults<S>, picture: Picture, medium: Medium) -> Result<Drawing, Problem> {
    match picture {
        Picture::Section(purpose) => Ok(section(results, purpose, medium)),
        Picture::Mohr => Ok(mohr(results, medium)),
        Picture::Contours(plot) => contours(results, plot.unwrap_or_else(|| usual_plot(results)), medium),
    }
}
