//! Solids, each in its own axes.

use super::point::point;
use super::{Area, Edge, MassProperties, Matrix, Vector, area_integral};
use crate::number::Scalar;

#[derive(Debug)]
pub enum Solid<S> {
    /// Sizes along x, y and z.
    Cuboid([S; 3]),
    Cylinder {
        radius: S,
        height: S,
    },
    Sphere {
        radius: S,
    },
    Cone {
        radius: S,
        height: S,
    },
    Extrusion {
        area: Area<S>,
        height: S,
    },
    /// About the y axis, of an area that lies on one side of it.
    Revolution(Area<S>),
}

impl<S: Scalar> Solid<S> {
    pub fn mass_properties(&self) -> MassProperties<S> {
        let disc = |radius: S| S::pi() * radius.squared();
        match *self {
            Self::Cuboid(sizes) => MassProperties::upright(
                sizes[0] * sizes[1] * sizes[2],
                Vector::zero(),
                sizes.map(|size| size.squared() / 12.0),
            ),
            Self::Cylinder { radius, height } => {
                let across = radius.squared() / 4.0;
                MassProperties::upright(
                    disc(radius) * height,
                    Vector::zero(),
                    [across, across, height.squared() / 12.0],
                )
            }
            Self::Sphere { radius } => {
                MassProperties::upright(disc(radius) * radius * 4.0 / 3.0, Vector::zero(), [radius.squared() / 5.0; 3])
            }
            Self::Cone { radius, height } => {
                let across = radius.squared() * 3.0 / 20.0;
                MassProperties::upright(
                    disc(radius) * height / 3.0,
                    Vector::axis(2) * (height / 4.0),
                    [across, across, height.squared() * 3.0 / 80.0],
                )
            }
            Self::Extrusion { ref area, height } => {
                let mut mass_properties = MassProperties::flat(&area.moments()).weighted(height);
                mass_properties.central.0[2].0[2] = mass_properties.total * height.squared() / 12.0;
                mass_properties
            }
            Self::Revolution(ref area) => revolved(area),
        }
    }

    /// The largest `direction · P` over the solid.
    pub fn reach(&self, direction: Vector<S>) -> Option<S> {
        let [x, y, z] = direction.0;
        let origin = point(S::zero(), S::zero());
        match *self {
            Self::Cuboid(sizes) => Some(Vector(direction.0.map(S::abs)).dot(Vector(sizes)) / 2.0),
            Self::Cylinder { radius, height } => Some(radius * point(x, y).length() + z.abs() * height / 2.0),
            Self::Sphere { radius } => Some(radius * direction.length()),
            Self::Cone { radius, height } => Some((radius * point(x, y).length()).larger(z * height)),
            Self::Extrusion { ref area, height } => Some(area.reach(point(x, y), origin)? + z.abs() * height / 2.0),
            Self::Revolution(ref area) => {
                area.reach(point(point(x, z).length() * area.moments().centroid().x.value().signum(), y), origin)
            }
        }
    }
}

/// Each element of area sweeps a ring of volume 2πx·dA, as in Pappus's centroid theorem. Around that ring the mean of
/// x², and of z², is half its radius squared.
fn revolved<S: Scalar>(area: &Area<S>) -> MassProperties<S> {
    let moments = area.moments();
    let centroid = moments.centroid();
    let base = point(S::zero(), moments.base.y);
    let edges: Vec<Edge<S>> = area.figure.integrable().iter().map(|edge| edge.placed(&area.placement)).collect();
    let turn = S::pi() * (2.0 * centroid.x.value().signum());
    let total = turn * moments.total * centroid.x;
    let height = turn * moments.about(base).xy / total;
    let across = turn * area_integral(&edges, base, 3, 0) / 2.0;
    let along = turn * area_integral(&edges, base, 1, 2) - total * height.squared();
    MassProperties {
        total,
        base: Vector::in_plane(base),
        offset: Vector::axis(1) * height,
        central: Matrix::diagonal([across, along, across]),
    }
}
