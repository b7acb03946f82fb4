//! The parts' own edges. The true outline is traced numerically, so only they have the sizes as formulas.

use std::rc::Rc;

use crate::document::captions::{numeric_arguments, profile_of};
use crate::geometry::{Affine, Edge};
use crate::number::Scalar;
use crate::section::{Content, Part, ResultDimension};
use crate::shapes::Form;

pub struct OwnOutline<S> {
    /// In its own axes.
    pub edges: Vec<Edge<S>>,
    pub placement: Affine<S>,
    pub kind: OutlineRole,
    /// The sizes that the script gave it, which a reader expects to find.
    pub sizes: Vec<f64>,
}

#[derive(Clone, PartialEq)]
pub enum OutlineRole {
    Area,
    Wire,
    /// All its edges are arcs, radii or chords about its origin, so that it needs no axes of its own.
    Round {
        is_wire: bool,
    },
    Polar,
    Regular,
    /// A rolled profile, whose name stands for its sizes.
    Rolled(String),
    /// A point, or a part that is known by its properties.
    Spot,
    /// An axis of revolution.
    Axis,
}

impl<S: Scalar> OwnOutline<S> {
    pub fn new(edges: Vec<Edge<S>>, placement: Affine<S>, kind: OutlineRole) -> Self {
        Self { edges, placement, kind, sizes: Vec::new() }
    }

    /// Of a part that is no group.
    pub fn of(part: &Part<S>, form: &Form<S>, placement: Affine<S>) -> Self {
        let is_wire = matches!(form, Form::Rod(..));
        let kind = match (part.shape(), profile_of(part)) {
            (_, Some(name)) => OutlineRole::Rolled(name),
            ("circle" | "ring" | "semicircle" | "quarter_circle" | "sector" | "segment" | "arc", _) => {
                OutlineRole::Round { is_wire }
            }
            ("polar", _) => OutlineRole::Polar,
            ("regular_polygon", _) => OutlineRole::Regular,
            ("point" | "given", _) => OutlineRole::Spot,
            _ if is_wire => OutlineRole::Wire,
            _ => OutlineRole::Area,
        };
        let edges = form.figure().map_or(form.edges(), |figure| figure.integrable()).to_vec();
        Self { edges, placement, kind, sizes: sizes_of(part) }
    }
}

pub fn sizes_of<S: Scalar>(part: &Part<S>) -> Vec<f64> {
    let arguments = part.call.iter().flat_map(|call| numeric_arguments(call));
    arguments
        .filter(|argument| argument.2 == ResultDimension::Length(1))
        .map(|argument| argument.1.value().abs())
        .collect()
}

/// Those of plane parts.
pub fn own_outlines<S: Scalar>(parts: &[Rc<Part<S>>], outer: &Affine<S>) -> Vec<OwnOutline<S>> {
    let of_part = |part: &Rc<Part<S>>| {
        let placement = outer.after(&part.pose.planar());
        match &part.content {
            Content::Group(group) => own_outlines(&group.parts, &placement),
            Content::Single { form, .. } => vec![OwnOutline::of(part, form, placement)],
        }
    };
    parts.iter().flat_map(of_part).collect()
}
