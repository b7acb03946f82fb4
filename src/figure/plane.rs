//! A plane section to scale.

use super::Purpose;
use super::layout::Layout;
use super::purpose::DIGITS;
use crate::document::Medium;
use crate::eval::SectionResults;
use crate::geometry::{Affine, Bounds, Edge, Point, Vector, point};
use crate::number::{Scalar, significant};
use crate::section::{Piece, ResultDimension};
use crate::shapes::Form;

pub struct Plane<'a, S> {
    pub results: &'a SectionResults<S>,
    pub layout: Layout,
    /// The point of the section that is at the page's origin.
    base: Point,
    /// Pixels per unit of length.
    pub scale: f64,
    /// The box of the parts on the page, without the ellipses that stand for `given` ones.
    pub body: Bounds,
    /// What the axes must reach beyond.
    pub frame: Bounds,
}

/// The box of a piece, counted from `base`; a `given` part has only its centroid.
fn box_of<S: Scalar>(piece: &Piece<S>, base: Vector<S>) -> Bounds {
    let far = |x: f64, y: f64| {
        let direction = Vector::in_plane(Point::of(x, y));
        piece.reach(direction, base).unwrap_or(direction.dot(piece.pose.origin - base)).value()
    };
    Bounds { min: point(-far(-1.0, 0.0), -far(0.0, -1.0)), max: point(far(1.0, 0.0), far(0.0, 1.0)) }
}

impl<'a, S: Scalar> Plane<'a, S> {
    /// `points` are brought into the frame, unless they are far away.
    pub fn new(results: &'a SectionResults<S>, purpose: Purpose, medium: Medium, points: &[Vector<S>]) -> Self {
        let section = &results.view.section;
        let base = section.composite.pieces[0].pose.origin;
        let body = section.composite.pieces.iter().map(|piece| box_of(piece, base)).fold(Bounds::EMPTY, Bounds::union);
        let mut frame = body;
        for piece in section.composite.pieces.iter().filter(|piece| matches!(piece.form, Form::Given { .. })) {
            let properties = piece.mass_properties().plane();
            let radii = point(properties.central.xx, properties.central.yy)
                .map(|moment| 2.0 * (moment / properties.total).value().sqrt());
            let center = properties.centroid_from(base.xy()).value();
            frame = frame.union(Bounds { min: center - radii, max: center + radii });
        }
        // A problem's figure must show how far it is from the axes.
        let near = frame.grown(frame.size() * if !points.is_empty() { 4.0 } else { 1.5 });
        // A cut that misses is most likely misplaced, and must be seen.
        let cuts = section
            .composite
            .parts
            .iter()
            .filter(|part| part.subtracts && purpose != Purpose::Problem)
            .flat_map(|part| part.pieces(0))
            .map(|piece| box_of(&piece, base));
        frame = cuts
            .filter(|cut| !cut.meets(body) && cut.meets(near) && cut.size() < near.size())
            .fold(frame, Bounds::union);
        let poles = results.turns.iter().filter(|_| purpose != Purpose::Problem).filter_map(|turn| turn.pole);
        let shear_center = (purpose == Purpose::Design).then(|| results.view.shear_center().ok()).flatten();
        let points = poles
            .chain(points.iter().copied())
            .chain(shear_center)
            .chain([Vector::zero()])
            .map(|p| (p - base).xy().value());
        frame = points
            .filter(|p| near.contains(*p) || near.size() == 0.0)
            .fold(frame, |frame, p| frame.union(Bounds::around([p])));
        let layout = Layout::new(medium);
        let scale = layout.scale_for(frame.sides());
        let [body, frame] = [body, frame].map(|bounds| Bounds { min: bounds.min * scale, max: bounds.max * scale });
        Self { results, layout, base: base.xy().value(), scale, body, frame }
    }

    pub fn on_page(&self, p: Vector<S>) -> Point {
        (p.xy().value() - self.base) * self.scale
    }

    pub fn to_page(&self) -> Affine {
        Affine::stretch(-self.base * self.scale, self.scale, self.scale)
    }

    /// The edges of an area or a rod on the page.
    pub fn edges(&self, piece: &Piece<S>) -> Vec<Edge> {
        let placement = Affine::stretch(Point::origin(), self.scale, self.scale)
            .after(&piece.pose.planar().map(S::value).seen_from(self.base));
        piece.form.placed_edges(placement).collect()
    }

    /// A distance on the page, as a number of the report's unit.
    pub fn measured(&self, pixels: f64) -> String {
        significant(
            self.results.quantity(S::one(), ResultDimension::Length(1)).value() * pixels / self.scale,
            DIGITS + 1,
        )
    }
}
