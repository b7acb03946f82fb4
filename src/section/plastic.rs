//! Plastic neutral axes and moduli, on the true boundary.

use super::{Piece, Section, Weighting};
use crate::base::{Code, Problem};
use crate::geometry::{Affine, Bounds, Edge, Point, area_integrals, beyond, length_moments, point};
use crate::number::{Quantity, Scalar, root};
use crate::shapes::Form;

pub const BY_SEARCH: &str = "the plastic neutral axis is found numerically";
const UP: Point = point(0.0, 1.0);

#[derive(Clone, Copy, Debug)]
pub struct Plastic {
    /// From the centroid to the neutral axis.
    pub level: f64,
    /// With each area weighted by its strength over the reference material's.
    pub modulus: f64,
}

/// A piece, rotated so that the neutral axis is horizontal.
struct Slab {
    strength: f64,
    /// Its edges, cut so that none turns back. Each has its area and that area's moment about level zero, since a search
    /// cuts only a few of them at a time.
    stretches: Vec<(Edge, f64, f64)>,
    kind: SlabKind,
}

#[derive(Clone, Copy)]
enum SlabKind {
    Area,
    Wall { thickness: f64 },
    Lump { area: f64, level: f64 },
}

impl SlabKind {
    /// The area that an edge stands for, and its moment about level zero.
    fn share_of(self, edge: &Edge) -> (f64, f64) {
        if let Self::Wall { thickness } = self {
            let wall = length_moments(edge);
            return (thickness * wall.total, thickness * wall.total * wall.centroid().y);
        }
        // The strip between the edge and the upright axis. A level cut adds nothing to such strips.
        let [start, end] = [edge.from, edge.to].map(|end| point(0.0, end.y));
        let (area, first, _) = area_integrals(&[edge.clone(), Edge::line(edge.to, end)], start);
        (area, first.y + area * start.y)
    }
}

impl Slab {
    fn new(strength: f64, edges: &[Edge], kind: SlabKind) -> Self {
        let with_share = |edge: Edge| {
            let (area, moment) = kind.share_of(&edge);
            (edge, area, moment)
        };
        Self {
            strength,
            stretches: beyond(edges, UP, f64::NEG_INFINITY, 0.0).into_iter().map(with_share).collect(),
            kind,
        }
    }

    /// The force in what lies above `level`, and its moment about that level.
    fn above(&self, level: f64) -> (f64, f64) {
        let share = |(edge, area, moment): &(Edge, f64, f64)| match [edge.from.y, edge.to.y] {
            [from, to] if from.min(to) >= level => (*area, *moment),
            [from, to] if from.max(to) <= level => (0.0, 0.0),
            _ => beyond(std::slice::from_ref(edge), UP, level, 0.0)
                .iter()
                .map(|kept| self.kind.share_of(kept))
                .fold((0.0, 0.0), added),
        };
        let (area, moment) = match self.kind {
            SlabKind::Lump { area, level: height } if height >= level => (area, area * height),
            _ => self.stretches.iter().map(share).fold((0.0, 0.0), added),
        };
        (self.strength * area, self.strength * (moment - area * level))
    }

    fn corners(&self) -> impl Iterator<Item = Point> {
        let lump = if let SlabKind::Lump { level, .. } = self.kind { Some(point(0.0, level)) } else { None };
        self.stretches.iter().flat_map(|(edge, ..)| [edge.from, edge.to]).chain(lump)
    }
}

fn added(sum: (f64, f64), term: (f64, f64)) -> (f64, f64) {
    (sum.0 + term.0, sum.1 + term.1)
}

impl<S: Scalar> Section<S> {
    /// The strength that plastic moduli are referred to, if the materials have one.
    pub fn reference_strength(&self) -> Option<Quantity<S>> {
        let first_strength =
            || self.composite.pieces.iter().find_map(|piece| piece.substance.material.as_ref()?.strength);
        if let Weighting::Transformed(reference) = &self.weighting {
            reference.strength.or_else(first_strength)
        } else {
            first_strength()
        }
    }

    pub fn is_of_one_material(&self) -> bool {
        self.composite.pieces.windows(2).all(|pair| pair[0].substance.key() == pair[1].substance.key())
    }

    fn relative_strength(&self, piece: &Piece<S>) -> Result<f64, Problem> {
        let material = piece.substance.material.as_ref();
        match (material.and_then(|material| material.strength), self.reference_strength()) {
            (Some(strength), Some(reference)) => {
                Ok(strength.converted(reference.unit.system).value() / reference.value())
            }
            _ if self.is_of_one_material() => Ok(1.0),
            _ => Err(Problem::new(
                Code::NotApplicable,
                format!(
                    "several materials yield by their strengths, and `{}` has none",
                    material.map_or("", |material| &material.name)
                ),
            )
            .help("give every material an `fy=`")),
        }
    }

    /// The plastic neutral axis and modulus for bending that stretches the side towards `direction`. The axis is where
    /// the yield forces above and below it are equal.
    pub fn plastic(&self, direction: Point) -> Result<Plastic, Problem> {
        self.require_areas("plastic results")?;
        self.composite.require_outlines(|piece| matches!(piece.form, Form::Given { .. } | Form::Tabulated(_)))?;
        self.caches.get_or_try([direction.x, direction.y], || self.find_neutral_axis(direction))
    }

    fn find_neutral_axis(&self, direction: Point) -> Result<Plastic, Problem> {
        let (base, offset) = (self.mass_properties.base.xy().value(), self.mass_properties.offset.xy().value());
        let turn = Affine::similarity(Point::origin(), point(direction.y, direction.x));
        let slab = |piece: &Piece<S>| {
            let placement = turn.after(&piece.pose.planar().map(S::value).seen_from(base).seen_from(offset));
            let kind = match piece.form {
                Form::Rod(_, Some(thickness)) => SlabKind::Wall { thickness: thickness.value() },
                Form::Point(area, _) => SlabKind::Lump { area: area.value(), level: placement.origin.y },
                _ => SlabKind::Area,
            };
            let strength = self.relative_strength(piece)? * if piece.is_negative { -1.0 } else { 1.0 };
            let edges: Vec<Edge> = piece.form.placed_edges(placement).collect();
            Ok(Slab::new(strength, &edges, kind))
        };
        let slabs = self.composite.summands().map(slab).collect::<Result<Vec<_>, Problem>>()?;
        let above = |level: f64| slabs.iter().map(|slab| slab.above(level)).fold((0.0, 0.0), added);
        let breakpoints: Vec<f64> = slabs.iter().flat_map(Slab::corners).map(|corner| corner.y).collect();
        // Any positive margin puts the ends of the root bracket clear of the section.
        let margin =
            0.01 * (Bounds::around(slabs.iter().flat_map(Slab::corners)).size().max(self.size) + f64::MIN_POSITIVE);
        let (low, high) = breakpoints.iter().fold((0.0_f64, 0.0_f64), |(low, high), breakpoint| {
            (low.min(breakpoint - margin), high.max(breakpoint + margin))
        });
        let (whole, moment_about_low) = above(low);
        // Across a gap in the section the force above stays at half the total, so the root is not unique. Solving for
        // just over and just under half finds the two sides of the gap.
        let [lower, upper] =
            [1.0, -1.0].map(|side| root(|level| above(level).0 - whole * (0.5 + side * 10.0 * self.noise), low, high));
        let nearest_breakpoint = |level: f64| {
            breakpoints
                .iter()
                .copied()
                .min_by(|a, b| (a - level).abs().total_cmp(&(b - level).abs()))
                .filter(|breakpoint| (breakpoint - level).abs() < 0.1 * (upper - lower))
                .unwrap_or(level)
        };
        // Roots more than 1e-5 of the size apart are taken as a gap. The axis is then put midway between its edges.
        let level = if upper - lower > 1e-5 * self.size {
            (nearest_breakpoint(lower) + nearest_breakpoint(upper)) / 2.0
        } else {
            (lower + upper) / 2.0
        };
        Ok(Plastic {
            level: level.snapped(100.0 * self.noise * self.size),
            modulus: 2.0 * above(level).1 - (moment_about_low - whole * (level - low)),
        })
    }
}
