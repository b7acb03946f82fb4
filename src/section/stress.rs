//! Normal stresses, the kern, and shear stress by the beam formula.

use std::f64::consts::PI;

use super::{Load, PartError, Piece, Section};
use crate::base::{Code, Problem};
use crate::geometry::{Edge, Moments, Point, Tensor, Vector, convex_hull, farthest, holds, passes_within, point};
use crate::number::Scalar;
use crate::shapes::Form;

pub const LOCATED: &str = "places on the boundary are found numerically";
/// A point within this fraction of the section's size outside it still counts as on its edge, because users round
/// coordinates.
pub(super) const EDGE_TOLERANCE: f64 = 5e-4;
/// Where bars alone balance the load, the search ends with a sliver of compression of up to this share of the mean stress.
pub(super) const BARELY_COMPRESSED: f64 = 1e-6;
/// The kern gets one corner for each 5° that a curved hull turns. A smaller step is smoother, but lists more points.
const KERN_STEP: f64 = PI / 36.0;

/// Keeps the table of shear stresses short. With more critical heights, only the worst is listed.
const MAX_LISTED_HEIGHTS: usize = 10;
/// Bounds the time spent searching for the worst height, at the risk of stepping over it.
const MAX_TRIED_HEIGHTS: usize = 100;
/// Limit on heights tried × edges, since each height cuts the whole outline.
const MAX_CUT_EDGES: usize = 100_000;

/// The linear stress field σ = mean + gradient·r in the reference material, with r measured from the centroid.
#[derive(Clone, Copy, Debug)]
pub struct NormalStress<S> {
    pub mean: S,
    pub gradient: Point<S>,
}

/// Rejects magnitudes outside 1e±140, so that squaring and unit conversion stay within f64's range of about 1e±308.
fn in_range<S: Scalar>(p: Point<S>) -> Result<Point<S>, Problem> {
    let is_bounded = |part: S| part.value().abs() < 1e140;
    let is_tiny = p.max_norm() > 0.0 && p.max_norm() < 1e-140;
    if is_bounded(p.x) && is_bounded(p.y) && !is_tiny { Ok(p) } else { Err(Problem::out_of_range()) }
}

impl<S: Scalar> NormalStress<S> {
    /// The stress at `arm` from the centroid. Where the two terms cancel to rounding error, it is exactly zero.
    pub fn at(&self, arm: Point<S>) -> S {
        let bending = self.gradient.dot(arm);
        (self.mean + bending)
            .snapped(1e-13 * (self.mean.value().abs() + self.gradient.value().length() * arm.value().length()))
    }
}

impl<S: Scalar> Section<S> {
    /// The gradient g for which ∫ (g·r) r dA is `moment`.
    pub(super) fn gradient_for(&self, moment: Point<S>) -> Result<Point<S>, Problem> {
        let tensor = self.moments().central;
        let Tensor { xx, yy, xy } = tensor;
        match tensor.determinant() {
            _ if moment.x.vanishes() && moment.y.vanishes() => Ok(Point::origin()),
            determinant if determinant.value() > 0.0 => {
                in_range(point(yy * moment.x - xy * moment.y, xx * moment.y - xy * moment.x) / determinant)
            }
            _ => Err(Problem::new(Code::NotApplicable, "the section has no stiffness about one of its axes")
                .help("draw its parts as areas")),
        }
    }

    /// Where a part cracks, its stress is this only as far as that is a compression.
    pub fn normal_stress(&self, load: &Load<S>) -> Result<NormalStress<S>, Problem> {
        if self.is_cracked_by(load) { self.cracked_stress(load) } else { self.uncracked_stress(load) }
    }

    /// A piece's own stress, where that in the reference material is `stress`.
    fn stress_in(&self, piece: &Piece<S>, stress: S) -> S {
        self.weighting.weight(piece) * if piece.substance.cracks() { stress.smaller(S::zero()) } else { stress }
    }

    pub(super) fn uncracked_stress(&self, load: &Load<S>) -> Result<NormalStress<S>, Problem> {
        self.require_areas("stresses")?;
        let mean = if load.normal.vanishes() { S::zero() } else { load.normal / self.total()? };
        in_range(point(mean, mean))?;
        Ok(NormalStress { mean, gradient: self.gradient_for(point(-load.bending.y, load.bending.x))? })
    }

    /// Where two materials meet, the stiffer one counts.
    pub fn stress_at(&self, load: &Load<S>, place: Point<S>) -> Result<S, Problem> {
        let stress = self.normal_stress(load)?;
        let is_within = |piece: &Piece<S>, distance: f64| match (&piece.form, piece.area()) {
            (_, Some(area)) => holds(&area.edges_from(place.value()), Point::origin(), distance),
            // These lie on top of an area, and their coordinates too may have been rounded.
            (Form::Point(..), _) => (piece.pose.origin.xy() - place).value().length() <= EDGE_TOLERANCE * self.size,
            (form, _) if let Some(thickness) = form.wall_thickness() => {
                let placement = piece.pose.planar().map(S::value).seen_from(place.value());
                let edges: Vec<Edge> = form.placed_edges(placement).collect();
                passes_within(&edges, Point::origin(), thickness.value() / 2.0 + distance)
            }
            _ => false,
        };
        let stiffest = |is_there: &dyn Fn(&Piece<S>) -> bool| {
            let weight = |piece: &Piece<S>| self.weighting.weight(piece).value();
            self.composite
                .added()
                .filter(|piece| is_there(piece))
                .reduce(|best, other| if weight(other) > weight(best) { other } else { best })
        };
        let piece = [10.0 * self.noise, EDGE_TOLERANCE]
            .into_iter()
            .find_map(|share| stiffest(&|piece| is_within(piece, share * self.size)));
        let piece = piece.or_else(|| stiffest(&|piece| matches!(piece.form, Form::Given { .. } | Form::Rod(..))));
        let piece = piece.ok_or_else(|| {
            Problem::new(Code::NotApplicable, format!("there is no material at {}", place.text()))
                .help("give a point of the section, such as a labelled part's `.top`")
        })?;
        Ok(self.stress_in(piece, stress.at(-self.centroid_from(Vector::in_plane(place)).xy())))
    }

    /// The greatest stress if `sign` is 1 and the least if it is −1, with its place, among the pieces that `counts`
    /// accepts.
    pub fn extreme_stress(
        &self,
        load: &Load<S>,
        sign: f64,
        counts: impl Fn(&Piece<S>) -> bool,
    ) -> Result<(S, Point), Problem> {
        let stress = self.normal_stress(load)?;
        let uphill = Vector::in_plane(stress.gradient * S::of(sign));
        if stress.gradient.max_norm() != 0.0 {
            self.extent(uphill.unit(), self.mass_properties.base)?;
        }
        let extreme = |piece: &Piece<S>| {
            let reach = piece.reach(uphill, self.mass_properties.base).unwrap_or(S::zero())
                - uphill.dot(self.mass_properties.offset);
            let noise = if piece.substance.cracks() { BARELY_COMPRESSED } else { 1e-13 };
            let farthest = (stress.mean * sign + reach).snapped(noise * stress.mean.value().abs());
            (self.stress_in(piece, farthest * sign) * sign, piece.clone())
        };
        let best = self
            .composite
            .added()
            .filter(|piece| counts(piece))
            .map(extreme)
            .reduce(|best, candidate| if candidate.0.value() > best.0.value() { candidate } else { best });
        let (value, piece) = best.ok_or_else(|| Problem::new(Code::NotApplicable, "no part is of this material"))?;
        let placement = piece.pose.planar().map(S::value);
        let local_point = farthest(
            &piece.form.edges().iter().map(|edge| edge.map(S::value)).collect::<Vec<_>>(),
            placement.pull_back(uphill.xy().value()),
        );
        Ok((value * sign, placement.apply(local_point.unwrap_or(Point::origin()))))
    }

    /// The point of the neutral axis that is nearest to the centroid, and its angle from x in (−90°, 90°].
    pub fn neutral_axis(&self, load: &Load<S>) -> Result<(Point<S>, S), Problem> {
        let NormalStress { mean, gradient } = self.normal_stress(load)?;
        if gradient.max_norm() == 0.0 {
            return Err(Problem::new(Code::NotApplicable, "without bending there is no neutral axis")
                .help("add `Mx=` or `My=` to the `load`"));
        }
        let along =
            if (gradient.y.value(), -gradient.x.value()) > (0.0, 0.0) { -gradient.left() } else { gradient.left() };
        Ok((in_range(self.centroid().xy() - gradient * (mean / gradient.dot(gradient)))?, along.y.atan2(along.x)))
    }

    /// The corners of the kern. Each tangent to the convex hull is the neutral axis for a force at one point of the
    /// kern's boundary, the tangent's antipole: −C·n/(A·d), for outward normal n, distance d and central second moments
    /// C.
    pub fn kern(&self) -> Result<Vec<Point>, Problem> {
        self.require_areas("the kern")?;
        self.composite.require_outlines(|piece| matches!(piece.form, Form::Given { .. }) || piece.is_negative)?;
        let Moments { total, base, offset, central } = self.moments().map(S::value);
        let mut corners = Vec::new();
        for piece in &self.composite.pieces {
            let placement = piece.pose.planar().map(S::value).seen_from(base).seen_from(offset);
            corners.extend(piece.form.edges().is_empty().then_some(placement.origin));
            for edge in piece.form.placed_edges(placement) {
                corners.extend([edge.from, edge.to]);
                let turns = |curve: &crate::geometry::Curve| {
                    (0..36)
                        .flat_map(|step| curve.turning_points(Point::towards(KERN_STEP * f64::from(step))))
                        .map(|t| curve.at(t))
                        .collect::<Vec<_>>()
                };
                corners.extend(edge.curve.as_deref().map(turns).unwrap_or_default());
            }
        }
        let hull = convex_hull(corners, 1e-9 * self.size);
        if hull.len() < 3 {
            return Err(Problem::new(Code::NotApplicable, "the section has no width, and so no kern"));
        }
        let corner = |(from, to): (&Point, &Point)| {
            let outward = -(*to - *from).unit().left();
            // Finding the farthest fibre for every side takes quadratic time, so a very fine hull stands in for the
            // true outline.
            let distance = if hull.len() > 2000 {
                outward.dot(*from)
            } else {
                self.farthest_fibre(Vector::in_plane(outward.map(|part| S::approximate(part, LOCATED))))?.value()
            };
            let arm =
                point(central.xx * outward.x + central.xy * outward.y, central.xy * outward.x + central.yy * outward.y);
            in_range(base + offset - arm / (total * distance))
        };
        hull.iter().zip(hull.iter().cycle().skip(1)).map(corner).collect()
    }

    /// The heights where the width jumps or has a neck. If there are many, only the one with the greatest shear stress.
    pub fn critical_heights(&self, load: &Load<S>) -> Vec<S> {
        let base = self.moments().centroid().value();
        let outline = self.composite.outline(base).unwrap_or_default();
        let necks = outline
            .iter()
            .filter_map(|edge| edge.curve.as_deref())
            .flat_map(|curve| curve.turning_points(Point::of(1.0, 0.0)).into_iter().map(|t| curve.at(t)));
        let mut heights: Vec<f64> =
            outline.iter().map(|edge| edge.from).chain(necks).map(|place| base.y + place.y).collect();
        heights.sort_by(f64::total_cmp);
        heights.dedup_by(|a, b| *a - *b < 1e-9 * self.size);
        let tries = (MAX_CUT_EDGES / outline.len().max(1)).clamp(1, MAX_TRIED_HEIGHTS);
        let stride = heights.len().div_ceil(tries).max(1);
        let tried = heights.iter().step_by(stride).map(|y| self.tidy(S::approximate(*y, LOCATED)));
        let stresses = tried.filter_map(|y| Some((y, self.beam_shear(load, y).ok()?.value().abs())));
        match heights.len() <= MAX_LISTED_HEIGHTS {
            true => stresses.map(|(y, _)| y).collect(),
            false => stresses.max_by(|a, b| a.1.total_cmp(&b.1)).map(|(y, _)| y).into_iter().collect(),
        }
    }

    /// The mean shear stress across the width at height `y`: Zhuravskii's formula VQ/(I·b), generalised to axes that
    /// are not principal.
    pub fn beam_shear(&self, load: &Load<S>, y: S) -> Result<S, PartError> {
        self.require_areas("stresses")?;
        // Once cracked, only what carries stress has a first moment, but the shear still crosses the whole width.
        let cracked = self.is_cracked_by(load).then(|| self.cracked(load)).transpose()?;
        let active = cracked.as_ref().map_or(self, |cracked| &cracked.section);
        let width = self.width(y)?;
        let gradient = active.gradient_for(load.shear)?;
        let Some(piece) = active.beyond(Point::of(0.0, 1.0), y)? else { return Ok(S::zero()) };
        let lever = (piece.mass_properties.centroid_from(active.mass_properties.base) - active.mass_properties.offset)
            .xy()
            .map(|part| self.tidy(part));
        match gradient.dot(lever) * piece.mass_properties.total {
            flow if flow.value() == 0.0 => Ok(S::zero()),
            _ if width.value() == 0.0 => {
                Err(Problem::new(Code::NotApplicable, "there is no material at this height to carry the shear")
                    .help("choose a height at which the section has a width")
                    .into())
            }
            flow => Ok(flow / width),
        }
    }
}
