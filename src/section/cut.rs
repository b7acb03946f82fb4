//! Results of cutting a plane section along a line.

use std::rc::Rc;

use super::{Composite, Content, Part, PartError, Piece, Section, Substance};
use crate::base::{Code, Problem};
use crate::geometry::{Affine, Edge, Point, Pose, TRACED, Vector, beyond, edge_length, lifted, point, polygon, widths};
use crate::number::Scalar;
use crate::shapes::{Form, Rod};

const CUT: &str = "the section is cut numerically";

type PlacedForm<S> = (Form<S>, Pose<S>);

impl<S: Scalar> Section<S> {
    fn require_plane(&self) -> Result<(), Problem> {
        match self.is_spatial() {
            true => {
                Err(Problem::new(Code::NotApplicable, "only a plane section can be cut, and this one lies in space"))
            }
            false => {
                self.composite.require_outlines(|piece| matches!(piece.form, Form::Given { .. } | Form::Tabulated(_)))
            }
        }
    }

    /// The piece where `direction · P` is at least `level`, unless there is none; `direction` is along x or y.
    pub fn beyond(&self, direction: Point<S>, level: S) -> Result<Option<Self>, PartError> {
        self.require_plane()?;
        self.made_of(|piece| self.piece_beyond(piece, direction, level))
    }

    /// The section of what is `kept` of each piece, unless that is nothing.
    pub(super) fn made_of(
        &self,
        kept: impl Fn(&Piece<S>) -> Result<Vec<PlacedForm<S>>, PartError>,
    ) -> Result<Option<Self>, PartError> {
        let mut parts = Vec::new();
        for piece in self.composite.summands() {
            let name = self.composite.name_of(piece).clone();
            for (form, pose) in kept(piece)? {
                // Overlaps are already resolved, so no piece may replace another.
                let content =
                    Content::Single { form, substance: piece.substance.placed(&pose.inverse()), displace: Some(false) };
                parts.push(Rc::new(Part {
                    name: name.clone(),
                    subtracts: piece.is_negative,
                    pose,
                    is_spatial: false,
                    call: None,
                    stated: None,
                    content,
                }));
            }
        }
        if parts.is_empty() {
            return Ok(None);
        }
        Self::new(Rc::new(Composite::disjoint(parts)), self.weighting.clone(), self.tolerance).map(Some)
    }

    pub(super) fn piece_beyond(
        &self,
        piece: &Piece<S>,
        direction: Point<S>,
        level: S,
    ) -> Result<Vec<PlacedForm<S>>, PartError> {
        let origin = piece.pose.origin;
        let level = level - direction.dot(origin.xy());
        let tolerance = 10.0 * self.noise * self.size;
        let reach = |side: Point<S>| piece.reach(Vector::in_plane(side), origin).unwrap_or(S::zero());
        let (near, far) = (-reach(-direction), reach(direction));
        let is_upper = (direction.x + direction.y).value() > 0.0;
        let reaches_past = far.value() > level.value() + tolerance;
        if near.value() >= level.value() - tolerance && (reaches_past || is_upper) {
            return Ok(vec![(piece.form.clone(), piece.pose)]);
        }
        if let Form::Rod(rod, thickness) = &piece.form
            && let Rod::Plane(edges) = &**rod
        {
            let turn = Affine { origin: Point::origin(), ..piece.pose.planar() }.map(S::value);
            let edges: Vec<Edge> = edges.iter().map(|edge| edge.map(S::value).placed(&turn)).collect();
            let remaining = beyond(&edges, direction.value(), level.value(), tolerance);
            let rod = (!remaining.is_empty())
                .then(|| (Form::Rod(Rc::new(Rod::Plane(lifted(&remaining, CUT))), *thickness), Pose::at(origin)));
            return Ok(rod.into_iter().collect());
        }
        if !reaches_past {
            return Ok(Vec::new());
        }
        let (along, margin) = (direction.left(), far - near);
        let (first, last) = (-reach(-along) - margin, reach(along) + margin);
        let corners =
            [point(near - margin, first), point(level, first), point(level, last), point(near - margin, last)];
        let cutter =
            Form::area(polygon(&corners.map(|corner| Affine::similarity(Point::origin(), direction).vector(corner))));
        let part = |form: Form<S>, pose: Pose<S>, subtracts: bool| {
            let content = Content::Single { form, substance: Substance::NONE, displace: None };
            Rc::new(Part {
                name: self.composite.name_of(piece).clone(),
                subtracts,
                pose,
                is_spatial: false,
                call: None,
                stated: None,
                content,
            })
        };
        let rest =
            Composite::new(vec![part(piece.form.clone(), piece.pose, false), part(cutter, Pose::at(origin), true)])?;
        Ok(rest.pieces.into_iter().map(|rest| (rest.form, rest.pose)).collect())
    }

    /// The first moment, about the centroidal x axis, of what lies above `y`.
    pub fn first_moment_above(&self, y: S) -> Result<S, PartError> {
        let Some(piece) = self.beyond(Point::of(0.0, 1.0), y)? else { return Ok(S::zero()) };
        let lever =
            piece.mass_properties.centroid_from(self.mass_properties.base).0[1] - self.mass_properties.offset.0[1];
        Ok(piece.mass_properties.total * self.tidy(lever))
    }

    /// Where the width jumps, as under a flange, the narrower side counts: it carries the higher shear stress.
    pub fn width(&self, y: S) -> Result<S, Problem> {
        self.require_plane()?;
        if self.is_of_walls() {
            return Err(Problem::new(Code::NotApplicable, "thin walls have no width at a height")
                .help("ask at a point of a wall, as in `tau((0, 75))` or `q((0, 75))`"));
        }
        // A bar that is lumped in a point adds no width.
        self.composite
            .require_outlines(|piece| piece.form.figure().is_none() && !matches!(piece.form, Form::Point(..)))?;
        let base = self.moments().centroid().value();
        let [below, above] = widths(&self.composite.outline(base)?, y.value() - base.y, 10.0 * self.noise * self.size)
            .map(|width| width.snapped(self.noise * self.size));
        Ok(S::approximate(if below.min(above) > 0.0 { below.min(above) } else { below.max(above) }, CUT))
    }

    /// The length of the whole boundary, that of holes too.
    pub fn perimeter(&self) -> Result<S, Problem> {
        self.composite.require_outlines(|piece| piece.form.figure().is_none() || piece.is_negative)?;
        match &self.composite.pieces[..] {
            [only] if let Some(figure) = only.form.figure() => Ok(figure.along_boundary(&edge_length)),
            _ => {
                let outline: Vec<Edge<S>> = lifted(&self.composite.outline(self.moments().base.value())?, TRACED);
                Ok(S::total(outline.iter().map(Edge::length)))
            }
        }
    }
}
