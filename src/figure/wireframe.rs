//! Solids as facets, which a sketch takes its silhouettes, creases and hidden lines from.

use std::collections::BTreeMap;
use std::f64::consts::{PI, TAU};

use super::layout::sides;
use crate::geometry::{Area, Edge, Point, Solid, Vector, bounds, chained, point};
use crate::number::Scalar;

/// Facets around a solid of revolution. Neighbours meet at 5.6°, well below the angle of a crease.
const AROUND: usize = 64;
/// The cosine of about 20°. Facets that meet at a greater angle have a crease drawn between them.
const SMOOTH: f64 = 0.94;

#[derive(Default)]
pub struct Facets {
    pub corners: Vec<Vector>,
    /// Each is one or more loops of corners.
    pub faces: Vec<Vec<Vec<usize>>>,
}

fn loops_of(edges: Vec<Edge>) -> Vec<Vec<Point>> {
    let tolerance = 6e-4 * bounds(&edges).size();
    chained(edges).iter().map(|path| sides(path, tolerance).map(|side| side[0]).collect()).collect()
}

fn loops_of_area<S: Scalar>(area: &Area<S>) -> Vec<Vec<Point>> {
    loops_of(area.edges_from(Point::origin()))
}

impl Facets {
    pub fn of<S: Scalar>(solid: &Solid<S>) -> Self {
        let about_z = |p: Point, turn: Point| Vector([p.x * turn.x, p.x * turn.y, p.y]);
        match solid {
            Solid::Cuboid(sizes) => {
                let [l, b, h] = sizes.map(S::value);
                Self::extruded(&[[(-l, -b), (l, -b), (l, b), (-l, b)].map(|(x, y)| point(x, y) / 2.0).to_vec()], h)
            }
            Solid::Cylinder { radius, height } => {
                Self::extruded(&loops_of(vec![Edge::ellipse(radius.value(), radius.value())]), height.value())
            }
            Solid::Sphere { radius } => Self::revolved(
                &[(0..=AROUND / 2)
                    .map(|step| Point::towards(PI * (2.0 * step as f64 / AROUND as f64 - 0.5)) * radius.value())
                    .collect()],
                about_z,
            ),
            Solid::Cone { radius, height } => Self::revolved(
                &[vec![Point::origin(), point(radius.value(), 0.0), point(0.0, height.value())]],
                about_z,
            ),
            Solid::Extrusion { area, height } => Self::extruded(&loops_of_area(area), height.value()),
            Solid::Revolution(area) => {
                Self::revolved(&loops_of_area(area), |p, turn| Vector([p.x * turn.x, p.y, p.x * turn.y]))
            }
        }
    }

    /// Copies of a loop, joined by quadrilaterals. Returns the corners of each copy.
    fn sweep(
        &mut self,
        outline: &[Point],
        copies: usize,
        joins: usize,
        place: impl Fn(Point, usize) -> Vector,
    ) -> Vec<Vec<usize>> {
        let (first, count) = (self.corners.len(), outline.len());
        self.corners.extend(
            (0..copies).flat_map(|copy| outline.iter().map(move |p| (*p, copy))).map(|(p, copy)| place(p, copy)),
        );
        let corner = |copy: usize, index: usize| first + copy % copies * count + index % count;
        for (copy, index) in (0..joins).flat_map(|copy| (0..count).map(move |index| (copy, index))) {
            self.faces.push(vec![vec![
                corner(copy, index),
                corner(copy, index + 1),
                corner(copy + 1, index + 1),
                corner(copy + 1, index),
            ]]);
        }
        (0..copies).map(|copy| (0..count).map(|index| corner(copy, index)).collect()).collect()
    }

    fn extruded(loops: &[Vec<Point>], height: f64) -> Self {
        let mut facets = Self::default();
        let ends: Vec<_> = loops
            .iter()
            .map(|outline| facets.sweep(outline, 2, 1, |p, copy| Vector([p.x, p.y, height * (copy as f64 - 0.5)])))
            .collect();
        facets.faces.push(ends.iter().map(|end| end[0].iter().rev().copied().collect()).collect());
        facets.faces.push(ends.iter().map(|end| end[1].clone()).collect());
        facets
    }

    fn revolved(loops: &[Vec<Point>], place: impl Fn(Point, Point) -> Vector) -> Self {
        let mut facets = Self::default();
        for outline in loops {
            facets
                .sweep(outline, AROUND, AROUND, |p, copy| place(p, Point::towards(TAU * copy as f64 / AROUND as f64)));
        }
        facets
    }

    pub fn face_sides<'a>(&self, face: &'a [Vec<usize>]) -> impl Iterator<Item = [usize; 2]> + use<'a> {
        face.iter().flat_map(|corners| corners.iter().zip(corners.iter().cycle().skip(1)).map(|(a, b)| [*a, *b]))
    }

    /// Twice the face's area, along its normal.
    pub fn normal(&self, face: &[Vec<usize>]) -> Vector {
        let base = self.corners[face[0][0]];
        self.face_sides(face)
            .fold(Vector::zero(), |sum, [a, b]| sum + (self.corners[a] - base).cross(self.corners[b] - base))
    }

    /// The creases, and the silhouette as seen along z, in the order in which they follow one another.
    pub fn lines(&self) -> Vec<[Vector; 2]> {
        let mut beside: BTreeMap<[usize; 2], Vec<Vector>> = BTreeMap::new();
        for face in &self.faces {
            let normal = self.normal(face);
            for [a, b] in self.face_sides(face).filter(|_| normal.length() > 1e-9) {
                beside.entry([a.min(b), a.max(b)]).or_default().push(normal.unit());
            }
        }
        let shows =
            |normals: &[Vector]| matches!(normals, [a, b] if a.dot(*b) < SMOOTH || (a.0[2] > 0.0) != (b.0[2] > 0.0));
        beside
            .iter()
            .filter(|(_, normals)| shows(normals))
            .map(|(ends, _)| ends.map(|corner| self.corners[corner]))
            .collect()
    }
}
