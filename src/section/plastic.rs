//! Plastic neutral axes and moduli, on the true boundary.

use super::{Piece, Section, Weighting};
use crate::base::{Code, Problem};
use crate::geometry::{Affine, Edge, Point, area_integrals, beyond, bounds, length_moments, point};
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
    edges: Vec<Edge>,
    kind: SlabKind,
}

enum SlabKind {
    Area,
    Wall { thickness: f64 },
    Lump { area: f64, level: f64 },
}

impl Slab {
    /// The force in what lies above `level`, and its moment about that level.
    fn above(&self, level: f64) -> (f64, f64) {
        let clipped = beyond(&self.edges, UP, level, 0.0);
        let (area, moment) = match self.kind {
            // The cut's own edge passes through the base point, and so adds nothing.
            SlabKind::Area => {
                let (area, first, _) = area_integrals(&clipped, point(0.0, level));
                (area, first.y)
            }
            SlabKind::Wall { thickness } => clipped.iter().map(length_moments).fold((0.0, 0.0), |sum, wall| {
                (sum.0 + thickness * wall.total, sum.1 + thickness * wall.total * (wall.centroid().y - level))
            }),
            SlabKind::Lump { area, level: height } if height >= level => (area, area * (height - level)),
            SlabKind::Lump { .. } => (0.0, 0.0),
        };
        (self.strength * area, self.strength * moment)
    }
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
            Ok(Slab {
                strength,
                edges: piece.form.edges().iter().map(|edge| edge.map(S::value).placed(&placement)).collect(),
                kind,
            })
        };
        let slabs = self.composite.summands().map(slab).collect::<Result<Vec<_>, Problem>>()?;
        let above = |level: f64| {
            slabs.iter().map(|slab| slab.above(level)).fold((0.0, 0.0), |sum, term| (sum.0 + term.0, sum.1 + term.1))
        };
        let mut breakpoints: Vec<f64> =
            slabs.iter().flat_map(|slab| slab.edges.iter().flat_map(|edge| edge.levels(UP))).collect();
        breakpoints.extend(
            slabs
                .iter()
                .filter_map(|slab| if let SlabKind::Lump { level, .. } = slab.kind { Some(level) } else { None }),
        );
        // Any positive margin puts the ends of the root bracket clear of the section.
        let margin =
            0.01 * (slabs.iter().map(|slab| bounds(&slab.edges).size()).fold(self.size, f64::max) + f64::MIN_POSITIVE);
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
