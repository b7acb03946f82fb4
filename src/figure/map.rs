//! Where the parts and the coordinates lie in a section's picture, so that one can point at them.

use super::Purpose;
use super::layout::circle;
use super::plane::Plane;
use super::solids::{MOST_SOLIDS, blank};
use crate::document::Medium;
use crate::eval::SectionResults;
use crate::geometry::{Edge, Point, Vector, chained};
use crate::number::Scalar;
use crate::section::{PartsTable, Piece, ResultDimension};
use crate::shapes::Form;

pub struct PictureMap {
    /// In the script's order, so that the later lie on top.
    pub parts: Vec<MappedPart>,
    /// The origin on the page, and the pixels in the report's unit of length. A sketch in space has none.
    pub frame: Option<(Point, f64)>,
}

pub struct MappedPart {
    pub sites: Vec<usize>,
    /// One for each piece.
    pub outlines: Vec<Vec<Edge>>,
    /// Whether its outlines are lines that enclose nothing.
    pub is_wire: bool,
}

pub fn map<S: Scalar>(results: &SectionResults<S>, purpose: Purpose, medium: Medium) -> PictureMap {
    let section = &results.view.section;
    let parts = |outline: &dyn Fn(&Piece<S>) -> Vec<Edge>| {
        let rows = PartsTable::of(section).lines.into_iter();
        rows.map(|row| MappedPart {
            outlines: row.pieces.iter().map(outline).collect(),
            is_wire: row.pieces.iter().all(|piece| matches!(piece.form, Form::Rod(..))),
            sites: row.sites,
        })
        .collect()
    };
    if section.is_spatial() {
        let ((sketch, _), has_many) = (blank(section, medium), section.composite.pieces.len() > MOST_SOLIDS);
        return PictureMap { parts: parts(&|piece| sketch.cover(piece, has_many)), frame: None };
    }
    let plane = Plane::new(results, purpose, medium, &[]);
    let outline = |piece: &Piece<S>| match plane.edges(piece) {
        edges if edges.is_empty() => circle(plane.on_page(piece.pose.origin), 9.0),
        edges => chained(edges).concat(),
    };
    let unit = results.quantity(S::one(), ResultDimension::Length(1)).value();
    PictureMap { parts: parts(&outline), frame: Some((plane.on_page(Vector::zero()), plane.scale / unit)) }
}
