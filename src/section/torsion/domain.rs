//! What is meshed: the true boundary, about the centroid and in units of the polar radius of gyration.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use super::simplify::{Divide, open_cusps, straightened};
use crate::geometry::overlay::{Cover, Overlay, tolerance};
use crate::geometry::{Affine, Bounds, Edge, Law, Point, bounds};
use crate::number::{Scalar, root};
use crate::problem::Problem;
use crate::section::{Piece, Section};

/// Meshing decides on coordinates rounded to this grid, so that rounding in the input does not change the mesh.
const GRID: f64 = (1_u64 << 32) as f64;
/// A corner must be this much over a straight angle to count as re-entrant.
const SLIGHT: f64 = 0.02;
/// As shares of the section's size.
const CUSP_WIDTHS: [f64; 2] = [1e-6, 2e-5];

pub struct Domain {
    pub borders: Vec<Border>,
    pub corners: Vec<Corner>,
    /// The section's point at the origin here, and its length that is 1 here.
    pub center: Point,
    pub scale: f64,
    pub size: f64,
    /// Poisson's ratio: E/2G − 1 of the moduli's means.
    pub poisson: f64,
}

/// An edge between two stiffnesses; 0 is nothing.
pub struct Border {
    pub edge: Edge,
    pub ends: [usize; 2],
    pub left: f64,
    pub right: f64,
}

pub struct Corner {
    pub place: Point,
    /// Whether shear stresses grow without bound there.
    pub is_singular: bool,
}

pub fn on_grid(p: Point) -> Point {
    p.map(|coordinate| (coordinate * GRID).round() / GRID + 0.0)
}

pub fn key(p: Point) -> [i64; 2] {
    [p.x, p.y].map(|coordinate| (coordinate * GRID).round() as i64)
}

impl Border {
    /// The parameter and the point a `share` of the way between two parameters. A graph is shared out along
    /// its chord, since its own parameter crawls where it is steep.
    pub fn between(&self, [start, end]: [f64; 2], share: f64) -> (f64, Point) {
        let mut t = start + (end - start) * share;
        let Some(curve) = &self.edge.curve else { return (t, self.edge.from + (self.edge.to - self.edge.from) * t) };
        if !matches!(curve.law, Law::Circle) {
            let (from, chord) = (curve.at(start), curve.at(end) - curve.at(start));
            t = root(|t| (curve.at(t) - from).dot(chord) - share * chord.dot(chord), start, end);
        }
        (t, curve.at(t))
    }

    pub fn range(&self) -> [f64; 2] {
        self.edge.curve.as_ref().map_or([0.0, 1.0], |curve| [curve.start, curve.end])
    }

    /// The angle at which it leaves one of its ends, and the stiffness to the left of that way.
    fn leaving(&self, end: usize) -> (f64, f64) {
        let (share, from, left) = [(1e-4, self.edge.from, self.left), (1.0 - 1e-4, self.edge.to, self.right)][end];
        let way = self.between(self.range(), share).1 - from;
        (way.y.atan2(way.x), left)
    }
}

impl Domain {
    /// What `mesh` makes of the section's domain. If it fails, it is tried again with the cusps opened wider.
    pub fn meshed<S: Scalar, T>(section: &Section<S>, mesh: impl Fn(Self) -> Result<T, Problem>) -> Result<T, Problem> {
        let [narrow, wide] = CUSP_WIDTHS;
        mesh(Self::of(section, narrow)?).or_else(|_| mesh(Self::of(section, wide)?))
    }

    fn of<S: Scalar>(section: &Section<S>, cusp_width: f64) -> Result<Self, Problem> {
        let pieces: Vec<&Piece<S>> = section.composite.added().filter(|piece| piece.form.figure().is_some()).collect();
        let (base, offset) = (section.bulk.base.xy().value(), section.bulk.offset.xy().value());
        let shrink = Affine::stretch(-offset / section.size, 1.0 / section.size, 1.0 / section.size);
        let outlines: Vec<Vec<Edge>> = pieces
            .iter()
            .filter_map(|piece| piece.area())
            .map(|area| area.edges_from(base).iter().map(|edge| edge.placed(&shrink)).collect())
            .collect();
        let weights: Vec<f64> = pieces.iter().map(|piece| section.weighing.weight(piece).value()).collect();
        let size = outlines.iter().fold(Bounds::EMPTY, |all, edges| all.union(bounds(edges))).size();
        let tolerance = tolerance(outlines.iter().flatten(), size, base.magnitude() / section.size);
        let overlay = Overlay::with_contacts(&outlines.iter().map(Vec::as_slice).collect::<Vec<_>>(), tolerance)?;
        let stiffness = |cover: &Cover| cover.iter().map(|piece| weights[*piece as usize]).sum::<f64>();
        let sides = overlay.sides().iter().map(|[left, right]| (stiffness(left), stiffness(right)));
        let mut edges: Vec<Divide> = sides
            .enumerate()
            .filter(|(_, (left, right))| left != right)
            .map(|(link, (left, right))| (overlay.link(link), left, right))
            .collect();
        edges = edges
            .into_iter()
            .map(|(edge, left, right)| if left > right { (edge, left, right) } else { (edge.reversed(), right, left) })
            .collect();
        let mut edges = straightened(edges);
        open_cusps(&mut edges, size, cusp_width * size);
        edges.sort_by_key(|(edge, ..)| (key(edge.from), key(edge.to)));

        let mut numbers: BTreeMap<[i64; 2], usize> = BTreeMap::new();
        let mut corners = Vec::new();
        let mut number = |place: Point| {
            *numbers.entry(key(place)).or_insert_with(|| {
                corners.push(Corner { place, is_singular: false });
                corners.len() - 1
            })
        };
        let borders = edges.into_iter().map(|(edge, left, right)| Border {
            ends: [number(edge.from), number(edge.to)],
            edge,
            left,
            right,
        });
        let borders = borders.filter(|border| border.ends[0] != border.ends[1]).collect();
        let stiffnesses = pieces.iter().zip(&weights).map(|(piece, weight)| {
            (
                weight * piece.bulk().total.value(),
                piece.substance.material.as_ref().and_then(|material| material.poisson).map_or(0.0, S::value),
            )
        });
        let (axial, shear) =
            stiffnesses.fold((0.0, 0.0), |(axial, shear), (own, poisson)| (axial + own, shear + own / (1.0 + poisson)));
        let mut domain =
            Self { borders, corners, center: base + offset, scale: section.size, size, poisson: axial / shear - 1.0 };
        domain.find_singular_corners();
        Ok(domain)
    }

    fn find_singular_corners(&mut self) {
        let mut fans: Vec<Vec<(f64, f64)>> = vec![Vec::new(); self.corners.len()];
        for border in &self.borders {
            (0..2).for_each(|end| fans[border.ends[end]].push(border.leaving(end)));
        }
        for (corner, mut fan) in self.corners.iter_mut().zip(fans) {
            fan.sort_by(|a, b| a.0.total_cmp(&b.0));
            // Each sector's angle and stiffness.
            let mut sectors: Vec<(f64, f64)> = fan
                .iter()
                .zip(fan.iter().cycle().skip(1))
                .map(|(own, next)| ((next.0 - own.0).rem_euclid(TAU), own.1))
                .collect();
            corner.is_singular = match sectors.iter().position(|sector| sector.1 == 0.0) {
                None => sectors.iter().any(|sector| (sector.0 - PI).abs() > SLIGHT),
                Some(void) => {
                    sectors.rotate_left(void);
                    sectors
                        .split(|sector| sector.1 == 0.0)
                        .any(|solid| solid.iter().map(|sector| sector.0).sum::<f64>() > PI + SLIGHT)
                }
            };
        }
    }
}
