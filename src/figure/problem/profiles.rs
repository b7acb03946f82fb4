//! Bodies in space as the plane figures that they are made from.

use std::rc::Rc;

use super::sources::{OutlineRole, OwnOutline, own_outlines, sizes_of};
use super::tags::is_swept;
use crate::geometry::{Affine, Edge, Pose, Solid, SweepPath, Turn, Vector, bounds, reach};
use crate::number::Scalar;
use crate::section::{Content, Part, Piece};
use crate::shapes::{ArgumentValue, Form, Rod};

pub struct BodyProfile<S> {
    /// Where the figure's plane lies in the section.
    pub frame: Pose<S>,
    pub outlines: Vec<OwnOutline<S>>,
    /// The edges that can be seen.
    pub seen: Vec<Edge>,
    /// Where the body begins and ends along the normal of that plane.
    pub levels: Vec<S>,
    /// For a body of revolution: the figure's axis that it turns about, and how.
    pub turn: Option<(usize, Turn<S>)>,
    pub sizes: Vec<f64>,
    /// With its pose in the section.
    pub part: Part<S>,
}

/// The parts that are no groups, or are swept from theirs, with their poses in the section.
pub fn leaves<S: Scalar>(parts: &[Rc<Part<S>>], outer: &Pose<S>, is_cut: bool) -> Vec<Part<S>> {
    let of_part = |part: &Rc<Part<S>>| {
        let (pose, subtracts) = (outer.after(&part.pose), is_cut != part.subtracts);
        match &part.content {
            Content::Group(group) if group.is_spatial && !is_swept(part) => leaves(&group.parts, &pose, subtracts),
            _ => vec![Part { pose, subtracts, ..(**part).clone() }],
        }
    };
    parts.iter().flat_map(of_part).collect()
}

fn numeric<S: Scalar>(edges: &[Edge<S>], placement: &Affine<S>) -> Vec<Edge> {
    edges.iter().map(|edge| edge.map(S::value).placed(&placement.map(S::value))).collect()
}

impl<S: Scalar> BodyProfile<S> {
    /// `None` for a point or a wire that is not plane. `is_lathed` says that all the bodies turn about one axis.
    pub fn of(part: &Part<S>, is_lathed: bool) -> Option<Self> {
        let unmoved = Affine::identity();
        let mut profile = Self {
            frame: part.pose,
            outlines: Vec::new(),
            seen: Vec::new(),
            levels: vec![S::zero()],
            turn: None,
            sizes: sizes_of(part),
            part: part.clone(),
        };
        match &part.content {
            Content::Group(group) => {
                profile.outlines = own_outlines(&group.parts, &unmoved);
                group.pieces.iter().for_each(|piece| profile.add_piece(piece));
            }
            Content::Single { form: Form::Solid(solid), .. } => profile.of_solid(solid, is_lathed),
            Content::Single { form, .. } if !form.edges().is_empty() => {
                profile.outlines.push(OwnOutline::of(part, form, unmoved));
                profile.seen = numeric(form.edges(), &unmoved);
            }
            Content::Single { .. } => return None,
        }
        if let Some((axis, _)) = profile.turn {
            let along = Vector::axis(axis).xy();
            let edges: Vec<Edge<S>> = profile
                .outlines
                .iter()
                .flat_map(|own| own.edges.iter().map(|edge| edge.placed(&own.placement)))
                .collect();
            let ends = Edge::line(along * -reach(&edges, -along)?, along * reach(&edges, along)?);
            let ends = if ends.from.value() == ends.to.value() {
                Edge::line(ends.from, ends.from + along * S::of(1e-3 * bounds(&edges).size()))
            } else {
                ends
            };
            profile.outlines.push(OwnOutline::new(vec![ends], unmoved, OutlineRole::Axis));
        }
        Some(profile)
    }

    /// Of a block: the piece's figure as it was drawn there.
    fn add_piece(&mut self, piece: &Piece<S>) {
        let axis = match self.part.call.as_ref().and_then(|call| call.arguments.if_any("axis")) {
            Some(ArgumentValue::Texts(letters)) => letters[0].as_str(),
            _ => "y",
        };
        let back = if axis == "x" { Affine::swap() } else { Affine::identity() };
        let (edges, turn) = match &piece.form {
            Form::Solid(solid) => {
                let sweep = solid.sweep();
                if let SweepPath::Straight(depth) = sweep.path {
                    self.levels = vec![-depth / 2.0, depth / 2.0];
                }
                (
                    numeric(&sweep.profile.figure.edges, &back.after(&sweep.profile.placement)),
                    if let SweepPath::Turned(turn) = sweep.path { Some(turn) } else { None },
                )
            }
            Form::Shell(shell, _) => (numeric(&shell.meridian, &back), Some(shell.turn)),
            form => (numeric(form.edges(), &piece.pose.planar()), None),
        };
        self.turn = turn.map(|turn| (usize::from(axis != "x"), turn));
        self.frame = if axis == "z" { self.part.pose.after(&Pose::upright()) } else { self.part.pose };
        self.seen.extend(edges);
    }

    fn of_solid(&mut self, solid: &Solid<S>, is_lathed: bool) {
        let unmoved = Affine::identity();
        let outline = match *solid {
            Solid::Cylinder { radius, height } if !is_lathed => {
                self.levels = vec![-height / 2.0, height / 2.0];
                OwnOutline::new(vec![Edge::ellipse(radius, radius)], unmoved, OutlineRole::Round { is_wire: false })
            }
            Solid::Sphere { radius } => {
                self.frame = Pose::at(self.frame.origin).after(&Pose::upright());
                OwnOutline::new(vec![Edge::ellipse(radius, radius)], unmoved, OutlineRole::Round { is_wire: false })
            }
            Solid::Ellipsoid([a, b, c]) => {
                self.levels.push(c);
                OwnOutline::new(vec![Edge::ellipse(a, b)], unmoved, OutlineRole::Area)
            }
            _ => {
                let sweep = solid.sweep();
                self.frame = self.frame.after(&sweep.frame);
                match sweep.path {
                    SweepPath::Straight(depth) => self.levels = vec![-depth / 2.0, depth / 2.0],
                    SweepPath::Tapered(height) => {
                        self.levels.push(height);
                        self.outlines.push(OwnOutline::new(Vec::new(), unmoved, OutlineRole::Spot));
                    }
                    SweepPath::Turned(turn) => self.turn = Some((1, turn)),
                }
                OwnOutline::new(sweep.profile.figure.edges.clone(), sweep.profile.placement, OutlineRole::Area)
            }
        };
        self.seen = numeric(&outline.edges, &outline.placement);
        self.outlines.push(outline);
    }
}

/// The corners of a rod that has only straight stretches.
pub fn corners_of<S: Scalar>(part: &Part<S>) -> Option<Vec<Vector<S>>> {
    let Content::Single { form: Form::Rod(rod, _), .. } = &part.content else { return None };
    let own = match &**rod {
        Rod::Space(points) => points.clone(),
        Rod::Plane(edges) if edges.iter().all(|edge| edge.curve.is_none()) => {
            edges.iter().flat_map(|edge| [edge.from, edge.to]).map(Vector::in_plane).collect()
        }
        _ => return None,
    };
    Some(own.into_iter().map(|corner| part.pose.apply(corner)).collect())
}
