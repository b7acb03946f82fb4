//! The geometry of one part, in its own axes.

use std::rc::Rc;

use crate::base::Problem;
use crate::geometry::{Edge, Figure, MassProperties, Moments, Solid, Vector, length_moments, reach};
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
}

#[derive(Debug)]
pub enum Rod<S> {
    Plane(Vec<Edge<S>>),
    Space(Vec<Vector<S>>),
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

    pub fn length_power(self) -> i16 {
        self.dimension().power_of(Base::Length) as i16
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

    pub fn measure(&self) -> Measure {
        match self {
            Self::Rod(_, None) => Measure::Length,
            Self::Point(_, measure) => *measure,
            Self::Solid(_) => Measure::Volume,
            _ => Measure::Area,
        }
    }

    pub fn is_spatial(&self) -> bool {
        match self {
            Self::Rod(rod, _) => matches!(**rod, Rod::Space(_)),
            other => matches!(other, Self::Solid(_)),
        }
    }

    pub fn mass_properties(&self) -> MassProperties<S> {
        match self {
            Self::Area(figure) | Self::Tabulated(figure) => MassProperties::flat(&figure.moments),
            Self::Given { moments, .. } => MassProperties::flat(moments),
            Self::Point(amount, _) => MassProperties::upright(*amount, Vector::zero(), [S::zero(); 3]),
            Self::Solid(solid) => solid.mass_properties(),
            Self::Rod(rod, thickness) => {
                let segments: Vec<_> = match &**rod {
                    Rod::Plane(edges) => edges.iter().map(|edge| MassProperties::flat(&length_moments(edge))).collect(),
                    Rod::Space(points) => {
                        points.windows(2).map(|ends| MassProperties::segment(ends[0], ends[1])).collect()
                    }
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
            },
            Self::Point(..) => Some(S::zero()),
            Self::Given { .. } => None,
            Self::Solid(solid) => solid.reach(direction),
        }
    }
}

pub type BuiltForm<S> = Result<Form<S>, Problem>;
