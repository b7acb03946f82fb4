//! What carries stress in a cracked section, in the layers that the hand method sums.

use super::CrackedSection;
use crate::geometry::{Edge, Moments, Point, moments_below};
use crate::number::Scalar;
use crate::section::Section;

/// With more rows of bars than this, those on each side of the neutral axis are taken together.
const MOST_ROWS: usize = 4;

/// Transformed areas, by their depth under the most compressed fibre.
#[derive(Clone, Copy)]
pub struct CrackedLayer {
    pub area: f64,
    pub depth: f64,
    /// About its own centroid, parallel to the neutral axis.
    pub own_moment: f64,
}

pub struct CrackedLayers {
    /// Those that stay the same if the neutral axis moves a little.
    pub fixed: Vec<CrackedLayer>,
    /// What is compressed next to the neutral axis, and the depth at which it begins.
    pub last: Option<(CrackedLayer, f64)>,
}

impl CrackedLayer {
    fn with(self, other: Self) -> Self {
        let area = self.area + other.area;
        let depth = if area == 0.0 { self.depth } else { (self.area * self.depth + other.area * other.depth) / area };
        Self { area, depth, own_moment: self.moment_about(depth) + other.moment_about(depth) }
    }

    pub fn moment_about(self, depth: f64) -> f64 {
        self.own_moment + self.area * (self.depth - depth).powi(2)
    }

    /// If it is a rectangle that begins at `top`.
    pub fn width(self, top: f64) -> Option<f64> {
        let height = 2.0 * (self.depth - top);
        ((self.area * height * height / 12.0 - self.own_moment).abs() <= 1e-7 * self.own_moment)
            .then(|| self.area / height)
    }
}

impl<S: Scalar> CrackedSection<S> {
    /// None without bending.
    pub fn layers(&self, whole: &Section<S>) -> Option<CrackedLayers> {
        let (slope, centroid) = (self.stress.gradient.value(), whole.centroid().xy().value());
        let down = Some(slope.unit()).filter(|_| slope.max_norm() > 0.0)?;
        let [axis, at_centroid] =
            [S::zero(), self.stress.mean].map(|stress| (stress - self.least).value() / slope.length());
        let layer = |moments: Moments, from: Point| {
            let tensor = moments.central;
            let own_moment =
                tensor.xx * down.x * down.x + 2.0 * tensor.xy * down.x * down.y + tensor.yy * down.y * down.y;
            CrackedLayer { area: moments.total, depth: at_centroid + down.dot(moments.centroid_from(from)), own_moment }
        };
        let (mut rows, mut zone, near) = (Vec::<CrackedLayer>::new(), Vec::new(), 1e-9 * whole.size);
        for piece in self.section.composite.summands() {
            let whole_piece = layer(self.section.weighting.weighed(piece).plane().map(S::value), centroid);
            let weight = self.section.weighting.weight(piece).value() * if piece.is_negative { -1.0 } else { 1.0 };
            match (
                piece.area().filter(|_| piece.substance.cracks()),
                rows.iter().position(|row| (row.depth - whole_piece.depth).abs() <= near),
            ) {
                (Some(area), _) => zone.push((area.edges_from(centroid), weight, whole_piece)),
                (None, Some(index)) => rows[index] = rows[index].with(whole_piece),
                (None, None) => rows.push(whole_piece),
            }
        }
        if rows.len() > MOST_ROWS {
            let side = |is_above: bool| {
                rows.iter().copied().filter(|row| (row.depth < axis) == is_above).reduce(CrackedLayer::with)
            };
            rows = [true, false].into_iter().filter_map(side).collect();
        }
        let depths = zone
            .iter()
            .flat_map(|part| &part.0)
            .flat_map(|edge| corners(edge, down))
            .map(|place| at_centroid + down.dot(place));
        let top = depths.filter(|depth| (near..axis - near).contains(depth)).fold(0.0, f64::max);
        let above = |(edges, weight, _): &(Vec<Edge>, f64, CrackedLayer)| {
            moments_below(edges, at_centroid - top, down)
                .map(|moments| layer(moments.weighted(*weight), Point::origin()))
        };
        let head = zone.iter().filter(|_| top > 0.0).filter_map(above).reduce(CrackedLayer::with);
        let without_head = |all: CrackedLayer| {
            head.map_or(all, |head| all.with(CrackedLayer { area: -head.area, own_moment: -head.own_moment, ..head }))
        };
        let last = zone
            .iter()
            .map(|part| part.2)
            .reduce(CrackedLayer::with)
            .map(without_head)
            .filter(|last| last.area > near * whole.size);
        rows.retain(|row| row.area != 0.0);
        rows.sort_by(|a, b| a.depth.total_cmp(&b.depth));
        Some(CrackedLayers { fixed: head.into_iter().chain(rows).collect(), last: last.map(|last| (last, top)) })
    }
}

/// Where the width may change its course.
fn corners(edge: &Edge, down: Point) -> impl Iterator<Item = Point> {
    let turns = edge.curve.iter().flat_map(move |curve| curve.turning_points(down).into_iter().map(|t| curve.at(t)));
    turns.chain([edge.from])
}
