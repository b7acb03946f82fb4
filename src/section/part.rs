//! Parts as the user placed them.

use std::fmt;
use std::rc::Rc;
use std::sync::Arc;

use super::Composite;
use crate::geometry::{Area, Bulk, Pose, Vector};
use crate::number::{Quantity, Scalar};
use crate::problem::Problem;
use crate::shapes::{Form, Recipe};

#[derive(Debug)]
pub struct Material<S> {
    pub name: String,
    pub modulus: Option<Quantity<S>>,
    /// Mass per volume.
    pub density: Option<Quantity<S>>,
    pub poisson: Option<S>,
    pub strength: Option<Quantity<S>>,
}

/// What a part is made of.
#[derive(Clone, Debug)]
pub struct Substance<S> {
    pub material: Option<Rc<Material<S>>>,
    /// Mass per unit of the part's measure.
    pub density: Option<S>,
}

impl<S: Scalar> Substance<S> {
    pub const NONE: Self = Self { material: None, density: None };

    pub fn is_none(&self) -> bool {
        self.material.is_none() && self.density.is_none()
    }

    /// Poisson's ratio, which is 0 unless the material states it.
    pub fn poisson(&self) -> f64 {
        self.material.as_ref().and_then(|material| material.poisson).map_or(0.0, S::value)
    }

    pub fn key(&self) -> (Option<*const Material<S>>, Option<u64>) {
        (self.material.as_ref().map(Rc::as_ptr), self.density.map(S::identity))
    }
}

/// How messages and tables call a part.
#[derive(Clone, Debug)]
pub struct Tag {
    /// The caller's handle for where the part was written.
    pub site: usize,
    pub number: usize,
    /// Its label, or else its shape.
    pub name: Arc<str>,
}

impl fmt::Display for Tag {
    fn fmt(&self, formatter: &mut fmt::Formatter) -> fmt::Result {
        write!(formatter, "part {} ({})", self.number, self.name)
    }
}

impl Tag {
    pub fn fault(&self, problem: Problem) -> Fault {
        Fault { problem, site: Some(self.site) }
    }
}

/// A problem, with the site of the part to blame if there is one.
#[derive(Clone, Debug)]
pub struct Fault {
    pub problem: Problem,
    pub site: Option<usize>,
}

impl From<Problem> for Fault {
    fn from(problem: Problem) -> Self {
        Self { problem, site: None }
    }
}

#[derive(Clone, Debug)]
pub struct Part<S> {
    pub tag: Tag,
    pub subtracts: bool,
    pub pose: Pose<S>,
    /// Whether it is a solid, or was given a third coordinate or turned out of the plane.
    pub is_spatial: bool,
    pub content: Content<S>,
    /// None for a shape of the user's.
    pub recipe: Option<Rc<Recipe<S>>>,
}

#[derive(Clone, Debug)]
pub enum Content<S> {
    Single { form: Form<S>, substance: Substance<S>, displace: Option<bool> },
    Group(Rc<Composite<S>>),
}

/// One form of one substance where it lies: a single part, or one of what a group comes to.
#[derive(Clone, Debug)]
pub struct Piece<S> {
    pub form: Form<S>,
    pub pose: Pose<S>,
    pub substance: Substance<S>,
    pub is_negative: bool,
    /// `displace=`, if it was written. Without it, only drawn areas replace what lies under them.
    pub displace: Option<bool>,
    /// The position of its part in the composite.
    pub part: usize,
}

impl<S: Scalar> Part<S> {
    pub fn pieces(&self, position: usize) -> Vec<Piece<S>> {
        match &self.content {
            Content::Single { form, substance, displace } => {
                vec![Piece {
                    form: form.clone(),
                    pose: self.pose,
                    substance: substance.clone(),
                    is_negative: self.subtracts,
                    displace: *displace,
                    part: position,
                }]
            }
            Content::Group(group) => self.carry(&group.pieces, position),
        }
    }

    /// What the parts of a group displace within it.
    pub fn displaced(&self, position: usize) -> Vec<Piece<S>> {
        match &self.content {
            Content::Single { .. } => Vec::new(),
            Content::Group(group) => self.carry(&group.displaced, position),
        }
    }

    fn carry(&self, pieces: &[Piece<S>], position: usize) -> Vec<Piece<S>> {
        let carried = |piece: &Piece<S>| Piece {
            pose: self.pose.after(&piece.pose),
            is_negative: piece.is_negative != self.subtracts,
            part: position,
            ..piece.clone()
        };
        pieces.iter().map(carried).collect()
    }
}

impl<S: Scalar> Piece<S> {
    pub fn area(&self) -> Option<Area<S>> {
        self.form.figure().map(|figure| Area { figure: figure.clone(), placement: self.pose.planar() })
    }

    /// Its moments with their sign, each unit of its measure counting 1.
    pub fn bulk(&self) -> Bulk<S> {
        let bulk = self.form.bulk().placed(&self.pose);
        if self.is_negative { bulk.weighted(-S::one()) } else { bulk }
    }

    /// The largest `direction · (P − base)` over it.
    pub fn reach(&self, direction: Vector<S>, base: Vector<S>) -> Option<S> {
        Some(direction.dot(self.pose.origin - base) + self.form.reach(self.pose.pull_back(direction))?)
    }
}
