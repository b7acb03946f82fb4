//! The geometry of one part, in its own axes.

use std::rc::Rc;

use crate::base::Problem;
use crate::geometry::{
    Affine, Area, Body, Edge, Figure, Generator, MassProperties, Moments, Pose, Shell, Solid, Vector, Wire,
    length_moments, reach,
};
use crate::number::{Base, Dimension, Scalar};

#[derive(Clone, Debug)]
pub enum Form<S> {
    Area(Rc<Figure<S>>),
    /// A profile's outline, carrying the moments that its table gives.
    Tabulated(Rc<Figure<S>>),
    Rod(Rc<Rod<S>>, Option<S>),
    Point(S, Measure),
    /// Without a known area, the total is a placeholder of 1.
    Given {
        moments: Moments<S>,
        has_area: bool,
    },
    Solid(Rc<Solid<S>>),
    /// With a thickness, it counts by its volume.
    Shell(Rc<Shell<S>>, Option<S>),
}

#[derive(Debug)]
pub enum Rod<S> {
    Plane(Vec<Edge<S>>),
    Space(Vec<Vector<S>>),
    /// In space, along formulas.
    Curved(Vec<Wire<S>>),
}

impl<S: Scalar> Rod<S> {
    /// `of_edge` chooses the parameter along a plane rod's edges.
    pub fn wires(&self, of_edge: fn(&Edge<S>) -> Wire<S>) -> Vec<Wire<S>> {
        match self {
            Self::Plane(edges) => edges.iter().map(of_edge).collect(),
            Self::Space(points) => points.windows(2).map(|ends| Wire::segment(ends[0], ends[1])).collect(),
            Self::Curved(wires) => wires.clone(),
        }
    }
}

/// The kind of quantity that a form's zeroth moment is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Measure {
    Length,
    Area,
    Volume,
    Mass,
}

impl Measure {
    pub fn dimension(self) -> Dimension {
        match self {
            Self::Length => Dimension::LENGTH,
            Self::Area => Dimension::length(2),
            Self::Volume => Dimension::length(3),
            Self::Mass => Dimension::MASS,
        }
    }

    /// Of a mass for each unit of it.
    pub fn density(self) -> Dimension {
        Dimension::MASS.times_power(self.dimension(), -1.0).unwrap_or_default()
    }

    pub fn length_power(self) -> i16 {
        self.dimension().power_of(Base::Length) as i16
    }

    /// What it becomes when it is extruded or revolved.
    pub fn swept(self) -> Self {
        if self == Self::Length { Self::Area } else { Self::Volume }
    }

    /// As in dA.
    pub fn letter(self) -> &'static str {
        match self {
            Self::Length => "L",
            Self::Area => "A",
            Self::Volume => "V",
            Self::Mass => "m",
        }
    }

    /// The name of the result that is a section's total.
    pub fn result_name(self) -> &'static str {
        if self == Self::Area { "A" } else { self.noun() }
    }

    pub fn noun(self) -> &'static str {
        match self {
            Self::Length => "length",
            Self::Area => "area",
            Self::Volume => "volume",
            Self::Mass => "mass",
        }
    }
}

impl<S: Scalar> Form<S> {
    pub fn area(edges: Vec<Edge<S>>) -> Self {
        Self::Area(Rc::new(Figure::new(edges)))
    }

    pub fn figure(&self) -> Option<&Rc<Figure<S>>> {
        match self {
            Self::Area(figure) | Self::Tabulated(figure) => Some(figure),
            _ => None,
        }
    }

    /// The edges of an area or of a rod in the plane.
    pub fn edges(&self) -> &[Edge<S>] {
        match self {
            Self::Rod(rod, _) if let Rod::Plane(edges) = &**rod => edges,
            form => form.figure().map_or(&[], |figure| &figure.edges),
        }
    }

    /// Those edges in floats, moved by `placement`.
    pub fn placed_edges(&self, placement: Affine) -> impl Iterator<Item = Edge> {
        self.edges().iter().map(move |edge| edge.map(S::value).placed(&placement))
    }

    /// If it is a wall: a rod in the plane that has a thickness.
    pub fn wall_thickness(&self) -> Option<S> {
        if let Self::Rod(rod, thickness) = self
            && let Rod::Plane(_) = **rod
        {
            *thickness
        } else {
            None
        }
    }

    pub fn measure(&self) -> Measure {
        match self {
            Self::Rod(_, None) => Measure::Length,
            Self::Point(_, measure) => *measure,
            Self::Solid(_) | Self::Shell(_, Some(_)) => Measure::Volume,
            _ => Measure::Area,
        }
    }

    pub fn is_spatial(&self) -> bool {
        match self {
            Self::Rod(rod, _) => !matches!(**rod, Rod::Plane(_)),
            other => matches!(other, Self::Solid(_) | Self::Shell(..)),
        }
    }

    pub fn mass_properties(&self) -> MassProperties<S> {
        match self {
            Self::Area(figure) | Self::Tabulated(figure) => MassProperties::flat(&figure.moments),
            Self::Given { moments, .. } => MassProperties::flat(moments),
            Self::Point(amount, _) => MassProperties::upright(*amount, Vector::zero(), [S::zero(); 3]),
            Self::Solid(solid) => solid.mass_properties(),
            Self::Shell(shell, thickness) => shell.mass_properties.weighted(thickness.unwrap_or(S::one())),
            Self::Rod(rod, thickness) => {
                let segments: Vec<_> = match &**rod {
                    Rod::Plane(edges) => edges.iter().map(|edge| MassProperties::flat(&length_moments(edge))).collect(),
                    Rod::Space(points) => {
                        points.windows(2).map(|ends| MassProperties::segment(ends[0], ends[1])).collect()
                    }
                    Rod::Curved(wires) => vec![Body::plain(Generator::Wires(wires.clone())).mass_properties(None)],
                };
                MassProperties::sum(&segments).weighted(thickness.unwrap_or(S::one()))
            }
        }
    }

    /// The largest `direction · P`; a `given` part has none.
    pub fn reach(&self, direction: Vector<S>) -> Option<S> {
        match self {
            Self::Area(figure) | Self::Tabulated(figure) => figure.reach(direction.xy()),
            Self::Rod(rod, _) => match &**rod {
                Rod::Plane(edges) => reach(edges, direction.xy()),
                Rod::Space(points) => points.iter().map(|p| p.dot(direction)).reduce(S::larger),
                Rod::Curved(wires) => wires.iter().map(|wire| wire.reach(direction)).reduce(S::larger),
            },
            Self::Point(..) => Some(S::zero()),
            Self::Given { .. } => None,
            Self::Solid(solid) => solid.reach(direction),
            Self::Shell(shell, _) => shell.reach(direction),
        }
    }

    /// What a density is integrated over, once it is placed.
    /// A part known only by its properties has nothing.
    pub fn body(&self, pose: &Pose<S>) -> Option<Body<S>> {
        let (body, thickness) = match self {
            Self::Area(figure) => {
                let area = |placement| Body::plain(Generator::Area(Area { figure: figure.clone(), placement }));
                // A density that depends on the distance from the origin has formulas only if the edges are counted from there.
                if [pose.origin, pose.axes[0], pose.axes[1]].iter().all(|vector| vector.0[2].value() == 0.0) {
                    return Some(area(pose.planar()));
                }
                (area(Affine::identity()), None)
            }
            Self::Rod(rod, thickness) => (Body::plain(Generator::Wires(rod.wires(Wire::of_edge))), *thickness),
            Self::Solid(solid) => (solid.sweep().body(), None),
            Self::Shell(shell, thickness) => (shell.body(), *thickness),
            Self::Tabulated(_) | Self::Point(..) | Self::Given { .. } => return None,
        };
        Some(Body { element: body.element.clone() * thickness.unwrap_or(S::one()), ..body }.placed(pose))
    }
}

pub type BuiltForm<S> = Result<Form<S>, Problem>;
