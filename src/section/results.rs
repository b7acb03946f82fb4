//! The one table of results. It feeds the evaluator, the reports, the help, completion and the reference page.

use Group::{
    Centroidal, Extents, Moduli, Normal, Origin, Plastic, Principal, Rotated, Shear, Stiffness as Stiffnesses, Torsion,
    Totals, Unlisted,
};
use Metric::{Angle, Length, Mass, Ratio, Stiffness, Strength, Stress, Weighted};
use Place::{Both, Plane, Space};

use super::View;
use crate::geometry::{Point, Vector};
use crate::number::Scalar;
use crate::problem::Problem;
use crate::shapes::Measure;

pub struct Property<S: 'static> {
    pub name: &'static str,
    pub group: Group,
    pub metric: Metric,
    place: Place,
    /// `{x}` and `{y}` stand for the names of the axes, and `{A}` for what is weighed.
    meaning: &'static str,
    pub compute: fn(&View<S>) -> Result<Reading<S>, Problem>,
}

/// The headings of a report, in order.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Group {
    Totals,
    Centroidal,
    Principal,
    Rotated,
    Origin,
    Stiffness,
    Extents,
    Moduli,
    Normal,
    Plastic,
    Torsion,
    Shear,
    Unlisted,
}

impl Group {
    /// Whether a report has it only with `--all`.
    pub fn is_on_request(self) -> bool {
        matches!(self, Plastic | Torsion | Shear)
    }

    /// What a meaning leaves to the report's heading.
    pub fn whereabouts(self) -> &'static str {
        match self {
            Centroidal => " (centroidal)",
            Principal => " (principal)",
            Rotated => " (in the axes of the last `rotate`)",
            Origin => " (about the origin)",
            Moduli => " (elastic modulus)",
            Normal | Shear => " (under the last `load`)",
            _ => "",
        }
    }
}

/// A result's dimension; the numbers are powers of length.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Metric {
    Length(i16),
    Mass(i16),
    /// Times whatever the section is weighed by.
    Weighted(i16),
    /// Times a modulus.
    Stiffness(i16),
    /// A strength times a length cubed.
    Strength,
    /// In the units of the load.
    Stress,
    Force(i16),
    Angle,
    Ratio,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Place {
    Plane,
    Space,
    Both,
}

#[derive(Clone, Debug)]
pub enum Reading<S> {
    Number(S),
    Points(Vec<Vector<S>>),
    Point(Vector<S>),
}

/// What the horizontal and the vertical axis are called.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Axes {
    #[default]
    Xy,
    Yz,
}

impl Axes {
    pub fn letters(self) -> [&'static str; 2] {
        if self == Self::Xy { ["x", "y"] } else { ["y", "z"] }
    }

    pub fn rename(self, name: &str) -> String {
        let shifted = |part: &str| part.replace('y', "z").replace('x', "y");
        if self == Self::Xy { name.to_owned() } else { name.split("max").map(shifted).collect::<Vec<_>>().join("max") }
    }
}

/// Other names, and the results they stand for.
pub const ALIASES: &[(&str, &str)] = &[
    ("Dxy", "Ixy"),
    ("Dxy0", "Ixy0"),
    ("Duv", "Iuv"),
    ("θ", "theta"),
    ("It", "J"),
    ("Cw", "Iw"),
    ("shear_centre", "shear_center"),
];

fn number<S>(value: S) -> Result<Reading<S>, Problem> {
    Ok(Reading::Number(value))
}

fn direction<S: Scalar>(axis: Vector) -> Result<Reading<S>, Problem> {
    Ok(Reading::Point(Vector(axis.0.map(|part| S::approximate(part, "principal directions are found numerically")))))
}

impl<S: Scalar> Property<S> {
    pub const ALL: &'static [Self] = &[
        Self {
            name: "A",
            group: Totals,
            metric: Length(2),
            place: Both,
            meaning: "area",
            compute: |v| number(v.total_of(Measure::Area)?),
        },
        Self {
            name: "length",
            group: Totals,
            metric: Length(1),
            place: Both,
            meaning: "length of the rods",
            compute: |v| number(v.total_of(Measure::Length)?),
        },
        Self {
            name: "mass",
            group: Totals,
            metric: Mass(0),
            place: Both,
            meaning: "mass",
            compute: |v| number(v.total_of(Measure::Mass)?),
        },
        Self {
            name: "volume",
            group: Totals,
            metric: Length(3),
            place: Both,
            meaning: "volume",
            compute: |v| number(v.total_of(Measure::Volume)?),
        },
        Self {
            name: "perimeter",
            group: Totals,
            metric: Length(1),
            place: Plane,
            meaning: "perimeter, that of holes included",
            compute: |v| number(v.section.perimeter()?),
        },
        Self {
            name: "mass_per_length",
            group: Totals,
            metric: Mass(-1),
            place: Plane,
            meaning: "mass per length of the member",
            compute: |v| number(v.mass_per_length()?),
        },
        Self {
            name: "Sx",
            group: Totals,
            metric: Weighted(1),
            place: Plane,
            meaning: "first moment about the {x} axis, ∫{y} d{A}",
            compute: |v| number(v.first_moments()?.y),
        },
        Self {
            name: "Sy",
            group: Totals,
            metric: Weighted(1),
            place: Plane,
            meaning: "first moment about the {y} axis, ∫{x} d{A}",
            compute: |v| number(v.first_moments()?.x),
        },
        Self {
            name: "xc",
            group: Totals,
            metric: Length(1),
            place: Both,
            meaning: "{x} of the centroid",
            compute: |v| number(v.section.centroid().0[0]),
        },
        Self {
            name: "yc",
            group: Totals,
            metric: Length(1),
            place: Both,
            meaning: "{y} of the centroid",
            compute: |v| number(v.section.centroid().0[1]),
        },
        Self {
            name: "zc",
            group: Totals,
            metric: Length(1),
            place: Space,
            meaning: "{z} of the centroid",
            compute: |v| number(v.section.centroid().0[2]),
        },
        Self {
            name: "centroid",
            group: Unlisted,
            metric: Length(1),
            place: Both,
            meaning: "the centroid, as a point",
            compute: |v| Ok(Reading::Point(v.section.centroid())),
        },
        Self {
            name: "Ix",
            group: Centroidal,
            metric: Weighted(2),
            place: Plane,
            meaning: "second moment, ∫{y}² d{A}",
            compute: |v| number(v.tensor()?.yy),
        },
        Self {
            name: "Iy",
            group: Centroidal,
            metric: Weighted(2),
            place: Plane,
            meaning: "second moment, ∫{x}² d{A}",
            compute: |v| number(v.tensor()?.xx),
        },
        Self {
            name: "Ixy",
            group: Centroidal,
            metric: Weighted(2),
            place: Plane,
            meaning: "product of inertia, ∫{x}{y} d{A}",
            compute: |v| number(v.tensor()?.xy),
        },
        Self {
            name: "Ip",
            group: Centroidal,
            metric: Weighted(2),
            place: Plane,
            meaning: "polar moment, I{x} + I{y}",
            compute: |v| number(v.tensor()?.polar()),
        },
        Self {
            name: "rx",
            group: Centroidal,
            metric: Length(1),
            place: Plane,
            meaning: "radius of gyration about {x}",
            compute: |v| number(v.gyration(v.tensor()?.yy)?),
        },
        Self {
            name: "ry",
            group: Centroidal,
            metric: Length(1),
            place: Plane,
            meaning: "radius of gyration about {y}",
            compute: |v| number(v.gyration(v.tensor()?.xx)?),
        },
        Self {
            name: "rp",
            group: Centroidal,
            metric: Length(1),
            place: Plane,
            meaning: "polar radius of gyration",
            compute: |v| number(v.gyration(v.tensor()?.polar())?),
        },
        Self {
            name: "Ix",
            group: Centroidal,
            metric: Weighted(2),
            place: Space,
            meaning: "moment of inertia, ∫(y² + z²) d{A}",
            compute: |v| number(v.inertia()?.entry(0, 0)),
        },
        Self {
            name: "Iy",
            group: Centroidal,
            metric: Weighted(2),
            place: Space,
            meaning: "moment of inertia, ∫(x² + z²) d{A}",
            compute: |v| number(v.inertia()?.entry(1, 1)),
        },
        Self {
            name: "Iz",
            group: Centroidal,
            metric: Weighted(2),
            place: Space,
            meaning: "moment of inertia, ∫(x² + y²) d{A}",
            compute: |v| number(v.inertia()?.entry(2, 2)),
        },
        Self {
            name: "Ixy",
            group: Centroidal,
            metric: Weighted(2),
            place: Space,
            meaning: "product of inertia, ∫xy d{A}",
            compute: |v| number(-v.inertia()?.entry(0, 1)),
        },
        Self {
            name: "Iyz",
            group: Centroidal,
            metric: Weighted(2),
            place: Space,
            meaning: "product of inertia, ∫yz d{A}",
            compute: |v| number(-v.inertia()?.entry(1, 2)),
        },
        Self {
            name: "Ixz",
            group: Centroidal,
            metric: Weighted(2),
            place: Space,
            meaning: "product of inertia, ∫xz d{A}",
            compute: |v| number(-v.inertia()?.entry(0, 2)),
        },
        Self {
            name: "Ip",
            group: Centroidal,
            metric: Weighted(2),
            place: Space,
            meaning: "moment about the point, ∫(x² + y² + z²) d{A}",
            compute: |v| number(v.inertia()?.trace() / 2.0),
        },
        Self {
            name: "rx",
            group: Centroidal,
            metric: Length(1),
            place: Space,
            meaning: "radius of gyration about x",
            compute: |v| number(v.gyration(v.inertia()?.entry(0, 0))?),
        },
        Self {
            name: "ry",
            group: Centroidal,
            metric: Length(1),
            place: Space,
            meaning: "radius of gyration about y",
            compute: |v| number(v.gyration(v.inertia()?.entry(1, 1))?),
        },
        Self {
            name: "rz",
            group: Centroidal,
            metric: Length(1),
            place: Space,
            meaning: "radius of gyration about z",
            compute: |v| number(v.gyration(v.inertia()?.entry(2, 2))?),
        },
        Self {
            name: "I",
            group: Centroidal,
            metric: Weighted(2),
            place: Space,
            meaning: "moment about the one axis of `about(P, direction)`",
            compute: |v| number(v.about_the_axis()?),
        },
        Self {
            name: "I1",
            group: Principal,
            metric: Weighted(2),
            place: Plane,
            meaning: "largest second moment",
            compute: |v| number(v.principal()?.major),
        },
        Self {
            name: "I2",
            group: Principal,
            metric: Weighted(2),
            place: Plane,
            meaning: "smallest second moment",
            compute: |v| number(v.principal()?.minor),
        },
        Self {
            name: "theta",
            group: Principal,
            metric: Angle,
            place: Plane,
            meaning: "from {x} to the axis of I1, counter-clockwise",
            compute: |v| number(v.principal()?.angle),
        },
        Self {
            name: "r1",
            group: Principal,
            metric: Length(1),
            place: Plane,
            meaning: "radius of gyration about axis 1",
            compute: |v| number(v.gyration(v.principal()?.major)?),
        },
        Self {
            name: "r2",
            group: Principal,
            metric: Length(1),
            place: Plane,
            meaning: "radius of gyration about axis 2",
            compute: |v| number(v.gyration(v.principal()?.minor)?),
        },
        Self {
            name: "I1",
            group: Principal,
            metric: Weighted(2),
            place: Space,
            meaning: "largest moment of inertia",
            compute: |v| number(v.principal_in_space()?.0[0]),
        },
        Self {
            name: "I2",
            group: Principal,
            metric: Weighted(2),
            place: Space,
            meaning: "middle moment of inertia",
            compute: |v| number(v.principal_in_space()?.0[1]),
        },
        Self {
            name: "I3",
            group: Principal,
            metric: Weighted(2),
            place: Space,
            meaning: "smallest moment of inertia",
            compute: |v| number(v.principal_in_space()?.0[2]),
        },
        Self {
            name: "r1",
            group: Principal,
            metric: Length(1),
            place: Space,
            meaning: "radius of gyration about axis 1",
            compute: |v| number(v.gyration(v.principal_in_space()?.0[0])?),
        },
        Self {
            name: "r2",
            group: Principal,
            metric: Length(1),
            place: Space,
            meaning: "radius of gyration about axis 2",
            compute: |v| number(v.gyration(v.principal_in_space()?.0[1])?),
        },
        Self {
            name: "r3",
            group: Principal,
            metric: Length(1),
            place: Space,
            meaning: "radius of gyration about axis 3",
            compute: |v| number(v.gyration(v.principal_in_space()?.0[2])?),
        },
        Self {
            name: "axis1",
            group: Principal,
            metric: Ratio,
            place: Space,
            meaning: "direction of the axis of I1",
            compute: |v| direction(v.principal_in_space()?.1[0]),
        },
        Self {
            name: "axis2",
            group: Principal,
            metric: Ratio,
            place: Space,
            meaning: "direction of the axis of I2",
            compute: |v| direction(v.principal_in_space()?.1[1]),
        },
        Self {
            name: "axis3",
            group: Principal,
            metric: Ratio,
            place: Space,
            meaning: "direction of the axis of I3",
            compute: |v| direction(v.principal_in_space()?.1[2]),
        },
        Self {
            name: "Iu",
            group: Rotated,
            metric: Weighted(2),
            place: Plane,
            meaning: "second moment about u",
            compute: |v| number(v.turned()?.tensor()?.yy),
        },
        Self {
            name: "Iv",
            group: Rotated,
            metric: Weighted(2),
            place: Plane,
            meaning: "second moment about v",
            compute: |v| number(v.turned()?.tensor()?.xx),
        },
        Self {
            name: "Iuv",
            group: Rotated,
            metric: Weighted(2),
            place: Plane,
            meaning: "product of inertia, ∫uv d{A}",
            compute: |v| number(v.turned()?.tensor()?.xy),
        },
        Self {
            name: "Ix0",
            group: Origin,
            metric: Weighted(2),
            place: Plane,
            meaning: "second moment about the {x} axis",
            compute: |v| number(v.about_origin().tensor()?.yy),
        },
        Self {
            name: "Iy0",
            group: Origin,
            metric: Weighted(2),
            place: Plane,
            meaning: "second moment about the {y} axis",
            compute: |v| number(v.about_origin().tensor()?.xx),
        },
        Self {
            name: "Ixy0",
            group: Origin,
            metric: Weighted(2),
            place: Plane,
            meaning: "product of inertia",
            compute: |v| number(v.about_origin().tensor()?.xy),
        },
        Self {
            name: "Ip0",
            group: Origin,
            metric: Weighted(2),
            place: Plane,
            meaning: "polar moment",
            compute: |v| number(v.about_origin().tensor()?.polar()),
        },
        Self {
            name: "Ix0",
            group: Origin,
            metric: Weighted(2),
            place: Space,
            meaning: "moment of inertia about the x axis",
            compute: |v| number(v.about_origin().inertia()?.entry(0, 0)),
        },
        Self {
            name: "Iy0",
            group: Origin,
            metric: Weighted(2),
            place: Space,
            meaning: "moment of inertia about the y axis",
            compute: |v| number(v.about_origin().inertia()?.entry(1, 1)),
        },
        Self {
            name: "Iz0",
            group: Origin,
            metric: Weighted(2),
            place: Space,
            meaning: "moment of inertia about the z axis",
            compute: |v| number(v.about_origin().inertia()?.entry(2, 2)),
        },
        Self {
            name: "Ixy0",
            group: Origin,
            metric: Weighted(2),
            place: Space,
            meaning: "product of inertia",
            compute: |v| number(-v.about_origin().inertia()?.entry(0, 1)),
        },
        Self {
            name: "Iyz0",
            group: Origin,
            metric: Weighted(2),
            place: Space,
            meaning: "product of inertia",
            compute: |v| number(-v.about_origin().inertia()?.entry(1, 2)),
        },
        Self {
            name: "Ixz0",
            group: Origin,
            metric: Weighted(2),
            place: Space,
            meaning: "product of inertia",
            compute: |v| number(-v.about_origin().inertia()?.entry(0, 2)),
        },
        Self {
            name: "Ip0",
            group: Origin,
            metric: Weighted(2),
            place: Space,
            meaning: "moment about the origin",
            compute: |v| number(v.about_origin().inertia()?.trace() / 2.0),
        },
        Self {
            name: "EA",
            group: Stiffnesses,
            metric: Stiffness(2),
            place: Plane,
            meaning: "axial stiffness",
            compute: |v| number(v.stiffness(v.section.total()?)?),
        },
        Self {
            name: "EIx",
            group: Stiffnesses,
            metric: Stiffness(4),
            place: Plane,
            meaning: "bending stiffness about {x}",
            compute: |v| number(v.stiffness(v.tensor()?.yy)?),
        },
        Self {
            name: "EIy",
            group: Stiffnesses,
            metric: Stiffness(4),
            place: Plane,
            meaning: "bending stiffness about {y}",
            compute: |v| number(v.stiffness(v.tensor()?.xx)?),
        },
        Self {
            name: "EIxy",
            group: Stiffnesses,
            metric: Stiffness(4),
            place: Plane,
            meaning: "product stiffness",
            compute: |v| number(v.stiffness(v.tensor()?.xy)?),
        },
        Self {
            name: "xmin",
            group: Extents,
            metric: Length(1),
            place: Both,
            meaning: "least {x}",
            compute: |v| number(-v.section.extent(-Vector::axis(0), Vector::zero())?),
        },
        Self {
            name: "xmax",
            group: Extents,
            metric: Length(1),
            place: Both,
            meaning: "greatest {x}",
            compute: |v| number(v.section.extent(Vector::axis(0), Vector::zero())?),
        },
        Self {
            name: "ymin",
            group: Extents,
            metric: Length(1),
            place: Both,
            meaning: "least {y}",
            compute: |v| number(-v.section.extent(-Vector::axis(1), Vector::zero())?),
        },
        Self {
            name: "ymax",
            group: Extents,
            metric: Length(1),
            place: Both,
            meaning: "greatest {y}",
            compute: |v| number(v.section.extent(Vector::axis(1), Vector::zero())?),
        },
        Self {
            name: "zmin",
            group: Extents,
            metric: Length(1),
            place: Space,
            meaning: "least {z}",
            compute: |v| number(-v.section.extent(-Vector::axis(2), Vector::zero())?),
        },
        Self {
            name: "zmax",
            group: Extents,
            metric: Length(1),
            place: Space,
            meaning: "greatest {z}",
            compute: |v| number(v.section.extent(Vector::axis(2), Vector::zero())?),
        },
        Self {
            name: "Wx_top",
            group: Moduli,
            metric: Length(3),
            place: Plane,
            meaning: "I{x} over the distance to the top fibre",
            compute: |v| number(v.elastic_modulus(v.tensor()?.yy, Point::of(0.0, 1.0))?),
        },
        Self {
            name: "Wx_bottom",
            group: Moduli,
            metric: Length(3),
            place: Plane,
            meaning: "I{x} over the distance to the bottom fibre",
            compute: |v| number(v.elastic_modulus(v.tensor()?.yy, Point::of(0.0, -1.0))?),
        },
        Self {
            name: "Wy_left",
            group: Moduli,
            metric: Length(3),
            place: Plane,
            meaning: "I{y} over the distance to the left fibre",
            compute: |v| number(v.elastic_modulus(v.tensor()?.xx, Point::of(-1.0, 0.0))?),
        },
        Self {
            name: "Wy_right",
            group: Moduli,
            metric: Length(3),
            place: Plane,
            meaning: "I{y} over the distance to the right fibre",
            compute: |v| number(v.elastic_modulus(v.tensor()?.xx, Point::of(1.0, 0.0))?),
        },
        Self {
            name: "Wx",
            group: Moduli,
            metric: Length(3),
            place: Plane,
            meaning: "the smaller about {x}",
            compute: |v| number(v.least_modulus(v.tensor()?.yy, Point::of(0.0, 1.0))?),
        },
        Self {
            name: "Wy",
            group: Moduli,
            metric: Length(3),
            place: Plane,
            meaning: "the smaller about {y}",
            compute: |v| number(v.least_modulus(v.tensor()?.xx, Point::of(1.0, 0.0))?),
        },
        Self {
            name: "W1",
            group: Moduli,
            metric: Length(3),
            place: Plane,
            meaning: "the smaller about axis 1",
            compute: |v| number(v.least_modulus(v.principal()?.major, Point::towards(v.principal()?.angle).left())?),
        },
        Self {
            name: "W2",
            group: Moduli,
            metric: Length(3),
            place: Plane,
            meaning: "the smaller about axis 2",
            compute: |v| number(v.least_modulus(v.principal()?.minor, Point::towards(v.principal()?.angle))?),
        },
        Self {
            name: "Wplx",
            group: Plastic,
            metric: Length(3),
            place: Plane,
            meaning: "plastic modulus about {x}",
            compute: |v| number(v.plastic_modulus('x')?),
        },
        Self {
            name: "Wply",
            group: Plastic,
            metric: Length(3),
            place: Plane,
            meaning: "plastic modulus about {y}",
            compute: |v| number(v.plastic_modulus('y')?),
        },
        Self {
            name: "Wpl1",
            group: Plastic,
            metric: Length(3),
            place: Plane,
            meaning: "plastic modulus about axis 1",
            compute: |v| number(v.plastic_modulus('1')?),
        },
        Self {
            name: "Wpl2",
            group: Plastic,
            metric: Length(3),
            place: Plane,
            meaning: "plastic modulus about axis 2",
            compute: |v| number(v.plastic_modulus('2')?),
        },
        Self {
            name: "xpl",
            group: Plastic,
            metric: Length(1),
            place: Plane,
            meaning: "{x} of the plastic neutral axis for bending about {y}",
            compute: |v| number(v.plastic_axis('y')?),
        },
        Self {
            name: "ypl",
            group: Plastic,
            metric: Length(1),
            place: Plane,
            meaning: "{y} of the plastic neutral axis for bending about {x}",
            compute: |v| number(v.plastic_axis('x')?),
        },
        Self {
            name: "pl1",
            group: Plastic,
            metric: Length(1),
            place: Plane,
            meaning: "from axis 1 to its plastic neutral axis, along axis 2",
            compute: |v| number(v.plastic_axis('1')?),
        },
        Self {
            name: "pl2",
            group: Plastic,
            metric: Length(1),
            place: Plane,
            meaning: "from axis 2 to its plastic neutral axis, along axis 1",
            compute: |v| number(v.plastic_axis('2')?),
        },
        Self {
            name: "kplx",
            group: Plastic,
            metric: Ratio,
            place: Plane,
            meaning: "shape factor about {x}, plastic over elastic",
            compute: |v| number(v.shape_factor('x')?),
        },
        Self {
            name: "kply",
            group: Plastic,
            metric: Ratio,
            place: Plane,
            meaning: "shape factor about {y}, plastic over elastic",
            compute: |v| number(v.shape_factor('y')?),
        },
        Self {
            name: "kpl1",
            group: Plastic,
            metric: Ratio,
            place: Plane,
            meaning: "shape factor about axis 1, plastic over elastic",
            compute: |v| number(v.shape_factor('1')?),
        },
        Self {
            name: "kpl2",
            group: Plastic,
            metric: Ratio,
            place: Plane,
            meaning: "shape factor about axis 2, plastic over elastic",
            compute: |v| number(v.shape_factor('2')?),
        },
        Self {
            name: "Mplx",
            group: Plastic,
            metric: Strength,
            place: Plane,
            meaning: "plastic moment about {x}",
            compute: |v| number(v.plastic_moment('x')?),
        },
        Self {
            name: "Mply",
            group: Plastic,
            metric: Strength,
            place: Plane,
            meaning: "plastic moment about {y}",
            compute: |v| number(v.plastic_moment('y')?),
        },
        Self {
            name: "Mpl1",
            group: Plastic,
            metric: Strength,
            place: Plane,
            meaning: "plastic moment about axis 1",
            compute: |v| number(v.plastic_moment('1')?),
        },
        Self {
            name: "Mpl2",
            group: Plastic,
            metric: Strength,
            place: Plane,
            meaning: "plastic moment about axis 2",
            compute: |v| number(v.plastic_moment('2')?),
        },
        Self {
            name: "J",
            group: Torsion,
            metric: Length(4),
            place: Plane,
            meaning: "torsion constant",
            compute: |v| number(v.by_elements(super::Torsion::constant)?),
        },
        Self {
            name: "Iw",
            group: Torsion,
            metric: Length(6),
            place: Plane,
            meaning: "warping constant",
            compute: |v| number(v.warping(|w| w.constant)?),
        },
        Self {
            name: "xs",
            group: Torsion,
            metric: Length(1),
            place: Plane,
            meaning: "{x} of the shear centre",
            compute: |v| number(v.shear_center()?.0[0]),
        },
        Self {
            name: "ys",
            group: Torsion,
            metric: Length(1),
            place: Plane,
            meaning: "{y} of the shear centre",
            compute: |v| number(v.shear_center()?.0[1]),
        },
        Self {
            name: "Asx",
            group: Torsion,
            metric: Length(2),
            place: Plane,
            meaning: "shear area for a force along {x}",
            compute: |v| number(v.warping(|w| w.shear_areas.x)?),
        },
        Self {
            name: "Asy",
            group: Torsion,
            metric: Length(2),
            place: Plane,
            meaning: "shear area for a force along {y}",
            compute: |v| number(v.warping(|w| w.shear_areas.y)?),
        },
        Self {
            name: "beta_x",
            group: Torsion,
            metric: Length(1),
            place: Plane,
            meaning: "monosymmetry constant, the top in compression",
            compute: |v| number(v.warping(|w| w.monosymmetry.x)?),
        },
        Self {
            name: "beta_y",
            group: Torsion,
            metric: Length(1),
            place: Plane,
            meaning: "monosymmetry constant, the right in compression",
            compute: |v| number(v.warping(|w| w.monosymmetry.y)?),
        },
        Self {
            name: "torsion_error",
            group: Torsion,
            metric: Ratio,
            place: Plane,
            meaning: "estimated relative error of these",
            compute: |v| number(v.by_elements(|torsion| torsion.error)?),
        },
        Self {
            name: "shear_center",
            group: Unlisted,
            metric: Length(1),
            place: Plane,
            meaning: "the shear centre, as a point",
            compute: |v| v.shear_center().map(Reading::Point),
        },
        Self {
            name: "kern",
            group: Unlisted,
            metric: Length(1),
            place: Plane,
            meaning: "the corners of the kern, as a list of points",
            compute: |v| Ok(Reading::Points(v.section.kern()?.into_iter().map(|corner| v.located(corner)).collect())),
        },
        Self {
            name: "sigma_max",
            group: Normal,
            metric: Stress,
            place: Plane,
            meaning: "greatest normal stress; tension is positive",
            compute: |v| number(v.extreme_stress(1.0)?.0),
        },
        Self {
            name: "sigma_max_at",
            group: Normal,
            metric: Length(1),
            place: Plane,
            meaning: "a place of the greatest normal stress",
            compute: |v| Ok(Reading::Point(v.extreme_stress(1.0)?.1)),
        },
        Self {
            name: "sigma_min",
            group: Normal,
            metric: Stress,
            place: Plane,
            meaning: "least normal stress; tension is positive",
            compute: |v| number(v.extreme_stress(-1.0)?.0),
        },
        Self {
            name: "sigma_min_at",
            group: Normal,
            metric: Length(1),
            place: Plane,
            meaning: "a place of the least normal stress",
            compute: |v| Ok(Reading::Point(v.extreme_stress(-1.0)?.1)),
        },
        Self {
            name: "neutral_point",
            group: Normal,
            metric: Length(1),
            place: Plane,
            meaning: "the neutral axis' point nearest to the centroid",
            compute: |v| {
                Ok(Reading::Point(Vector::in_plane(
                    v.section.neutral_axis(v.loaded()?)?.0.map(|part| v.section.tidy(part)),
                )))
            },
        },
        Self {
            name: "neutral_angle",
            group: Normal,
            metric: Angle,
            place: Plane,
            meaning: "from {x} to the neutral axis, counter-clockwise",
            compute: |v| number(v.section.neutral_axis(v.loaded()?)?.1),
        },
        Self {
            name: "tau_max",
            group: Shear,
            metric: Stress,
            place: Plane,
            meaning: "greatest shear stress from T, V{x} and V{y}",
            compute: |v| number(v.greatest_shear()?.0),
        },
        Self {
            name: "tau_max_at",
            group: Shear,
            metric: Length(1),
            place: Plane,
            meaning: "a place of the greatest shear stress",
            compute: |v| {
                v.greatest_shear()?
                    .1
                    .map(Reading::Point)
                    .ok_or_else(|| Problem::new("this load causes no shear").help("add `T=` or `Vy=` to it"))
            },
        },
        Self {
            name: "von_mises_max",
            group: Shear,
            metric: Stress,
            place: Plane,
            meaning: "greatest von Mises stress, √(σ² + 3τ²)",
            compute: |v| number(v.greatest_von_mises()?.0),
        },
        Self {
            name: "von_mises_max_at",
            group: Shear,
            metric: Length(1),
            place: Plane,
            meaning: "a place of the greatest von Mises stress",
            compute: |v| Ok(Reading::Point(v.greatest_von_mises()?.1)),
        },
    ];

    /// The results of a plane section, or of one in space.
    pub fn all_for(is_spatial: bool) -> impl Iterator<Item = &'static Self> + Clone {
        Self::ALL.iter().filter(move |property| property.place != if is_spatial { Plane } else { Space })
    }

    pub fn named(name: &str, axes: Axes, is_spatial: bool) -> Option<&'static Self> {
        let is_called = |own: &str| if axes == Axes::Xy { own == name } else { axes.rename(own) == name };
        let alias = ALIASES.iter().find(|alias| is_called(alias.0));
        Self::all_for(is_spatial)
            .find(|property| alias.map_or_else(|| is_called(property.name), |alias| alias.1 == property.name))
    }

    /// Whether `about(P)` has it.
    pub fn moves_with_axes(&self) -> bool {
        matches!(self.group, Centroidal | Principal) || matches!(self.name, "Sx" | "Sy")
    }

    pub fn meaning(&self, axes: Axes, measure: Measure) -> String {
        let [x, y] = axes.letters();
        let element = match measure {
            Measure::Length => "s",
            Measure::Area => "A",
            Measure::Volume => "V",
            Measure::Mass => "m",
        };
        self.meaning.replace("{x}", x).replace("{y}", y).replace("{z}", "z").replace("{A}", element)
    }
}
